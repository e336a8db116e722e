import type { Bounds, ColumnInfo } from '@alidade/core';
import { type Queryable, quoteIdentifier } from '@alidade/engine';
import { wkbColumn } from '@alidade/geo';
import { type Dataset, type Filter, type GpuFilter, loadGpuFilter } from '@alidade/workspace';
import type { Vector } from 'apache-arrow';
import { tightBounds } from '../geometry/bounds.ts';
import { presentPoints } from '../geometry/build-shapes.ts';
import type { Points, Shapes } from '../geometry/shapes.ts';
import { CATEGORY_COLORS } from '../scales/ramps.ts';
import type { Geometry } from '../work/jobs.ts';
import type { RunJob } from '../work/run-job.ts';
import { categoryCodeSql, categorySql, numberSql, textList } from './column-sql.ts';
import type { Memo } from './memo.ts';
import { arePlainPoints, readPlainPoints } from './plain-points.ts';
import { readShapes } from './read-shapes.ts';

/** Columns of one dataset, by row id. Each is fetched once and shared by all layers, so never change one. */
export type DatasetReader = {
  shapes(geometry: string): Promise<Shapes>;
  /** One longitude and latitude on each row's geometry, NaN where it has none. */
  anchors(geometry: string): Promise<Float64Array>;
  /** The column's points, or where it has none, a point on each line or polygon. */
  points(geometry: string): Promise<{ points: Points; bounds: Bounds | null }>;
  /** NaN is missing. */
  numbers(column: ColumnInfo): Promise<Float64Array>;
  texts(column: ColumnInfo): Promise<Vector>;
  /** `fixed`, then the most frequent other values for as long as colours last. */
  categories(column: ColumnInfo, fixed: string[]): Promise<string[]>;
  /** Positions in `categories`; its length for any other value, and NaN for a missing one. */
  categoryCodes(column: ColumnInfo, categories: string[]): Promise<Float64Array>;
  /** 1 where the SQL condition holds. The latest for each purpose is kept. */
  mask(purpose: string, where: string): Promise<Uint8Array>;
  gpuFilter(filter: Filter): Promise<GpuFilter>;
};

export type ReaderParts = { engine: Queryable; run: RunJob; memo: Memo };

/** Text stays in order of frequency. Other values have an order of their own. */
export function listCategories({ kind }: ColumnInfo, fixed: string[], found: string[]): string[] {
  return [
    ...fixed,
    ...(kind === 'text' ? found : found.toSorted((a, b) => Number(a) - Number(b) || a.localeCompare(b))),
  ];
}

export function createReader(dataset: Dataset, { engine, run, memo }: ReaderParts, caller: AbortSignal): DatasetReader {
  const once = <Result>(slot: string, compute: (signal: AbortSignal) => Promise<Result>): Promise<Result> =>
    memo(slot, null, caller, compute);

  // DuckDB keeps the order of a scan, which is the order of the row ids.
  async function select(expression: string, signal: AbortSignal): Promise<Vector> {
    const table = await engine.query(`SELECT ${expression} AS value FROM ${dataset.from}`, { signal });
    return table.getChildAt(0) as Vector;
  }

  const doubles = async (expression: string, signal: AbortSignal): Promise<Float64Array> =>
    (await select(`coalesce((${expression})::DOUBLE, 'NaN')`, signal)).toArray();
  const wkb = async (geometry: string, signal: AbortSignal): Promise<Geometry> => ({
    column: wkbColumn(await select(quoteIdentifier(geometry), signal)),
    name: dataset.name,
  });

  async function topCategories(column: ColumnInfo, fixed: string[], signal: AbortSignal): Promise<string[]> {
    const table = await engine.query(
      `SELECT value FROM (SELECT ${categorySql(column)} AS value FROM ${dataset.from})
       WHERE value IS NOT NULL AND NOT list_contains(${textList(fixed)}, value)
       GROUP BY value ORDER BY count(*) DESC, value LIMIT ${Math.max(0, CATEGORY_COLORS.length - fixed.length)}`,
      { signal },
    );
    return listCategories(column, fixed, [...(table.getChildAt(0) ?? [])]);
  }

  /** It crosses as one value with a bit for each row, and the condition is pushed into the scan. */
  async function maskOf(where: string, signal: AbortSignal): Promise<Uint8Array> {
    const { rows, rowId, from } = dataset;
    const last = Math.max(1, Math.ceil(rows / 8)) * 8 - 1;
    const sql = `SELECT bitstring_agg(${rowId}, 0, ${last})::BLOB FROM ${from} WHERE ${where}`;
    const bits: Uint8Array | null = (await engine.query(sql, { signal })).getChildAt(0)?.get(0);
    const mask = new Uint8Array(rows);
    for (let row = 0; bits && row < rows; row++) mask[row] = (bits[row >> 3] >> (7 - (row & 7))) & 1;
    return mask;
  }

  const reader: DatasetReader = {
    shapes: (geometry) => once(`shapes ${geometry}`, (s) => readShapes({ engine, run }, dataset, geometry, s)),
    anchors: (geometry) => once(`anchors ${geometry}`, async (s) => run('anchors', await wkb(geometry, s), s)),
    async points(geometry) {
      const info = dataset.geometries.find(({ column }) => column === geometry);
      if (info && arePlainPoints(info))
        return once(`points ${geometry}`, (s) => readPlainPoints(engine, dataset, info, s));
      if (info?.rowsWith.point) return reader.shapes(geometry);
      const anchors = await reader.anchors(geometry);
      return once(`points ${geometry}`, async () => {
        const points = presentPoints(anchors);
        return { points, bounds: tightBounds(points.coordinates) };
      });
    },
    numbers: (column) => once(`numbers ${column.name}`, (s) => doubles(numberSql(column), s)),
    texts: (column) => once(`texts ${column.name}`, (s) => select(categorySql(column), s)),
    categories: (column, fixed) =>
      memo(`categories ${column.name}`, fixed, caller, (s) => topCategories(column, fixed, s)),
    categoryCodes: (column, categories) =>
      memo(`codes ${column.name}`, categories, caller, (s) =>
        doubles(categoryCodeSql(categorySql(column), categories), s),
      ),
    mask: (purpose, where) => memo(`mask ${purpose}`, where, caller, (s) => maskOf(where, s)),
    gpuFilter: (filter) =>
      once(`${filter.kind} filter ${filter.column}`, (signal) => loadGpuFilter(engine, dataset, filter, { signal })),
  };
  return reader;
}
