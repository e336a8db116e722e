import { splitFilters } from '@alidade/workspace';
import type { DataContext, DataLayerType } from '../layers/layer-type.ts';
import { categoryMask } from './category-mask.ts';
import { identityOf } from './identity.ts';
import { plainMask, type RowMask } from './row-mask.ts';
import type { RowState } from './scene.ts';

/** How many range and time filters the row shader tests. Any more become part of the mask. */
export const GPU_FILTERS = 4;

export function countSelection(rows: Uint8Array): RowState['selection'] {
  let count = 0;
  for (let row = 0; row < rows.length; row++) count += rows[row];
  return { rows, count };
}

export async function loadRows(type: DataLayerType, context: DataContext): Promise<RowState> {
  const { dataset, read, selection, remember } = context;
  const filters = context.filters.filter((filter) => !type.takesFilter?.(context.columns, filter));
  const { gpu, where } = splitFilters(dataset, filters, type.filtersInSql ? 0 : GPU_FILTERS);
  const rest = filters.filter(
    (filter) => filter.datasetId === dataset.id && filter.enabled && filter.value !== null && !gpu.includes(filter),
  );
  const mask = async (): Promise<RowMask> => {
    const coded = await categoryMask(context, rest);
    if (coded) return coded;
    const kept = await read.mask(type.filtersInSql ? 'all filters' : 'filters', where);
    return remember('mask', identityOf(kept), async () => plainMask(kept));
  };
  const [keep, selected, ...ranges] = await Promise.all([
    where === 'true' ? undefined : mask(),
    selection === null ? undefined : read.mask('selection', selection),
    ...gpu.map(async (filter) => {
      const { values, range } = await read.gpuFilter(filter);
      return { values, range: range(filter.value) };
    }),
  ]);
  return {
    keep,
    ranges,
    selection: selected && (await remember('selection', identityOf(selected), async () => countSelection(selected))),
  };
}
