import { quoteIdentifier } from '@alidade/engine';
import { Table } from 'apache-arrow';
import type { ArrowContent, LayerContent, ReadContext, SqlContent } from '../file-format.ts';
import { checkCount, LIMITS } from '../limits.ts';
import { toTable } from './arrow-column.ts';
import { describeColumns, type RawTable } from './raw-table.ts';
import { stageGrid } from './stage-grid.ts';
import { stageFeatures, stageRows } from './stage-objects.ts';
import type { Staging } from './staging.ts';

/** Brings a layer's rows within reach of SQL. */
export function stageContent(staging: Staging, content: LayerContent, context: ReadContext): Promise<RawTable> {
  if ('rows' in content) return stageRows(staging, content);
  if ('features' in content) return stageFeatures(staging, content, context);
  if ('grid' in content) return stageGrid(staging, content, context);
  return 'batches' in content ? stageArrow(staging, content) : stageFile(staging, content);
}

async function stageArrow(staging: Staging, { batches, hints, geometryColumn }: ArrowContent): Promise<RawTable> {
  const staged = staging.newTableName();
  let names: string[] = [];
  for await (const piece of batches) {
    const { fields } = piece.schema;
    checkCount(fields.length, LIMITS.columns, 'columns');
    names = fields.map(({ name }) => name);
    // Names may be blank or differ only in case, which DuckDB would change without a word.
    const numbered = fields.map((field, index) => field.clone({ name: `c${index}` }));
    for (const { data } of piece instanceof Table ? piece.batches : [piece]) {
      await staging.insert(staged, toTable(numbered.map((field, index) => ({ field, data: data.children[index] }))));
    }
  }
  const from = quoteIdentifier(staged);
  return { from, staged, geometryColumn, columns: await describeColumns(staging, from, hints, names) };
}

async function stageFile(staging: Staging, content: SqlContent): Promise<RawTable> {
  const { text, hints, geometryColumn } = content;
  const from = content.from(await staging.addFile(content.file));
  if (!text) return { from, geometryColumn, columns: await describeColumns(staging, from, hints) };
  return {
    from,
    prefersDecimalComma: text.prefersDecimalComma,
    csv: text.csv && { ...text.csv, data: content.file.data },
    columns: text.names.map((name, index) => ({ name, sql: `c${index}`, type: 'VARCHAR', guess: 'any' })),
  };
}
