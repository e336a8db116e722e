import type { ColumnInfo } from '@alidade/core';
import { quoteIdentifier, quoteLiteral } from '@alidade/engine';
import type { Filter } from '@alidade/workspace';
import type { DataContext } from '../layers/layer-type.ts';
import { plainMask, type RowMask } from './row-mask.ts';

/** With fewer rows, a query for each change is as quick. */
const MANY_ROWS = 50_000;
/** A code is one byte, and the last stands for a missing value. */
const MISSING = 255;

type Coded = { values: string[]; codes: Uint8Array };

/** Null where the column has too many values. */
async function readCodes(
  { engine, dataset }: DataContext,
  { name }: ColumnInfo,
  signal: AbortSignal,
): Promise<Coded | null> {
  const column = quoteIdentifier(name);
  const distinct = `SELECT DISTINCT ${column} FROM ${dataset.from} WHERE ${column} IS NOT NULL LIMIT ${MISSING + 1}`;
  const values: string[] = [...((await engine.query(distinct, { signal })).getChildAt(0) ?? [])];
  // An ENUM takes plain literals alone, and a NUL cannot be written as one.
  if (values.length === 0 || values.length > MISSING || values.some((value) => /[\0\ufffd]/.test(value))) return null;
  const code = `enum_code(TRY_CAST(${column} AS ENUM(${values.map(quoteLiteral).join(', ')})))`;
  const sql = `SELECT coalesce(${code}, if(${column} IS NULL, ${MISSING}, NULL))::UTINYINT FROM ${dataset.from}`;
  const codes = (await engine.query(sql, { signal })).getChildAt(0);
  // A value that did not survive the trip as text has no code.
  return codes && codes.nullCount === 0 ? { values, codes: codes.toArray() } : null;
}

/**
 * The rows that category filters on text keep, from a byte for each row that is fetched once, so that a change needs no
 * query. Undefined unless all of the filters are such.
 */
export async function categoryMask(context: DataContext, filters: Filter[]): Promise<RowMask | undefined> {
  const { dataset, remember } = context;
  const columns = filters.map(({ kind, column, value }) =>
    kind === 'category' && (value as unknown[]).every((item) => item === null || typeof item === 'string')
      ? dataset.columns.find(({ name, type }) => name === column && type === 'VARCHAR')
      : undefined,
  );
  if (dataset.rows < MANY_ROWS || filters.length === 0 || !columns.every((column) => column !== undefined))
    return undefined;
  const coded = await Promise.all(
    columns.map((column) => remember(`codes ${column.name}`, null, (signal) => readCodes(context, column, signal))),
  );
  if (!coded.every((each) => each !== null)) return undefined;
  return remember('category mask', filters, async () => {
    const masks = coded.map(({ values, codes }, n): RowMask => {
      const kept = new Set(filters[n].value as unknown[]);
      const passes = new Uint8Array(MISSING + 1).map((_, code) =>
        Number(kept.has(values[code] ?? null) !== Boolean(filters[n].invert)),
      );
      return { codes, passes };
    });
    return masks.reduce(both);
  });
}

function both(first: RowMask, second: RowMask): RowMask {
  const kept = new Uint8Array(first.codes.length);
  for (let row = 0; row < kept.length; row++)
    kept[row] = first.passes[first.codes[row]] & second.passes[second.codes[row]];
  return plainMask(kept);
}
