import type { Command } from '../commands/command.ts';
import { layerConfigChange, moveLayer } from '../commands/layer-commands.ts';
import type { Layer } from '../document/layer.ts';
import type { Dataset } from '../runtime/dataset.ts';

/** Types whose marks are small, and would be lost under a fill. */
const MARKS = ['point', 'line', 'icon', 'text', 'cluster', 'arc', 'od-line', 'trip'];

function footprint(dataset: Dataset | undefined): string {
  const main = dataset?.geometries[0];
  return JSON.stringify([dataset?.rows, main?.types, main?.rowsWith, main?.bounds]);
}

/**
 * What tidies the map once a default layer has been added on top of `existing`. A fill goes under the marks, and a
 * result that colours the very features of another layer switches that one off, since it would hide it.
 */
export function placeLayer(
  layer: Layer,
  dataset: Dataset,
  existing: Layer[],
  datasets: Record<string, Dataset>,
): Command[] {
  const isCovered = ({ type, visible, side, datasetId }: Layer): boolean =>
    visible && !side && type === layer.type && footprint(datasets[datasetId ?? '']) === footprint(dataset);
  const covered = layer.channels.color ? existing.filter(isCovered) : [];
  const commands = covered.map(({ id }) => layerConfigChange(id, { visible: false }));
  if (MARKS.includes(layer.type)) return commands;
  return [...commands, moveLayer(layer.id, existing.find(({ type }) => !MARKS.includes(type))?.id ?? null)];
}
