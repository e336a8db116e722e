import { AlidadeError } from '@alidade/core';
import type { LayerContent, ReadContext, SourceLayer } from '../file-format.ts';
import { claimName } from '../file-name.ts';
import { planGeometry } from '../geometry/plan-geometry.ts';
import { settleGeometry } from '../geometry/settle-geometry.ts';
import type { ImportedTable } from '../source-file.ts';
import { TypeGuesser } from '../typing/type-guesser.ts';
import { renamedColumns } from '../wording.ts';
import type { RawColumn } from './raw-table.ts';
import { stageContent } from './stage-content.ts';
import type { Staging } from './staging.ts';

/** How DuckDB says that it cannot make sense of a file's bytes. */
const UNREADABLE =
  /CSV|irregular row|Invalid Input Error|Not implemented Error|IO Error|Invalid Error|Parquet|Thrift|TProtocol/i;

/** Reads a layer into a table under a staging name. */
export async function buildTable(staging: Staging, layer: SourceLayer, context: ReadContext): Promise<ImportedTable> {
  const content = await layer.read(context);
  context.options = { ...content.defaults, ...context.options };
  if (!('fallback' in content)) return buildFrom(staging, content, context);
  if (!content.nativeOnly || staging.engine.kind === 'native') {
    try {
      return await buildFrom(staging, content, {
        ...context,
        notices: [...context.notices],
        used: { ...context.used },
      });
    } catch (error) {
      // The slower reader takes more, and says better what is wrong.
      const isOurs = error instanceof AlidadeError && /crs|column|option/.test(error.code);
      if (isOurs || !(error instanceof Error) || !UNREADABLE.test(error.message)) throw error;
    }
  }
  return buildFrom(staging, await content.fallback(context), context);
}

async function buildFrom(staging: Staging, content: LayerContent, context: ReadContext): Promise<ImportedTable> {
  const raw = await stageContent(staging, content, context);
  const guesser = new TypeGuesser(staging, { ...raw, columns: nameColumns(raw.columns, context) }, context);
  await guesser.sample();
  for (;;) {
    const plan = planGeometry(guesser.columns(), raw.geometryColumn, context.options, staging.engine.kind === 'native');
    const table = await guesser.tryCreate(plan);
    if (table === null) continue;
    await guesser.report(table, plan.columns);
    if (raw.staged) await staging.drop(raw.staged);
    const settled = await settleGeometry(staging, table, plan, content, context);
    return {
      ...settled,
      fileColumns: guesser.columns().map(({ name, type }) => ({ name, type })),
      used: context.used,
      notices: context.notices,
      ...(content.metadata ? { metadata: content.metadata } : {}),
    };
  }
}

/** Gives each column a name that no other has in any letter case. */
function nameColumns(columns: RawColumn[], { notices, used }: ReadContext): RawColumn[] {
  const firsts = new Map<string, RawColumn>();
  // A file's geometry has first claim on its name.
  for (const column of [...columns.filter(({ type }) => type === 'GEOMETRY'), ...columns]) {
    if (column.name && !firsts.has(column.name.toLowerCase())) firsts.set(column.name.toLowerCase(), column);
  }
  const taken = new Set(firsts.keys());
  const named = columns.map((column, index) =>
    firsts.get(column.name.toLowerCase()) === column
      ? column
      : { ...column, name: claimName(column.name || `column_${index + 1}`, taken) },
  );
  const changed = named.filter((column, index) => column !== columns[index]).map(({ name }) => name);
  if (changed.length > 0 && used.headerRow !== 0) notices.push(renamedColumns(changed));
  return named;
}
