import type { GeometryInfo, TaskOptions } from '@alidade/core';
import { DISK_CATALOG, type Queryable, quoteIdentifier, quoteLiteral } from '@alidade/engine';
import type { Dataset } from '@alidade/workspace';
import { verticesSql } from '../in-view/loads-whole.ts';
import { bucketSql, type CopiedColumn, chooseColumns } from './choose-columns.ts';
import { insertExtents } from './extents.ts';
import { EXTENT, GX, GY, gridX, gridY, inZOrder, own, X, Y } from './grid.ts';

/** A copy of a dataset's rows that have geometry, sorted by place, with their row ids and some of their columns. */
export type Prepared = {
  table: string;
  /** Points are kept as coordinates, and other geometry as it is. */
  isPoints: boolean;
  columns: CopiedColumn[];
  /** About how many cells hold a row, for cells of 2^n units. */
  cellCounts: number[];
  /** The tolerance of the column `COARSE`, where there is one. */
  coarse?: number;
};

type Plan = Omit<Prepared, 'cellCounts'>;

export type Subject = { engine: Queryable; dataset: Dataset; info: GeometryInfo; name: string };

export const [COARSE, VERTICES, COARSE_VERTICES] = ['coarse', 'vertices', 'coarse vertices'].map(own);

/** Shapes of more vertices than this get a simpler copy for far views. */
const DETAILED = 64;
/** How many rows are read to count cells, and how many of them lie together. */
const [RUN_ROWS, RUN] = [500_000, 2048];

/** With its dot, or nothing for the current schema. A table made there is dropped with the dataset. */
export function schemaOf({ table }: Dataset): string {
  return /^"(?:[^"]|"")*"\./.exec(table)?.[0] ?? '';
}

async function abilities(engine: Queryable, options: TaskOptions): Promise<{ spatial: boolean; disk: boolean }> {
  const sql = `SELECT EXISTS (FROM duckdb_types() WHERE upper(type_name) = 'POINT_2D') AS spatial,
    EXISTS (FROM duckdb_databases() WHERE database_name = ${quoteLiteral(DISK_CATALOG)}) AS disk`;
  const [{ spatial, disk }] = (await engine.query(sql, options)).toArray();
  return { spatial, disk };
}

/** In Z order a new cell starts wherever neighbours differ in a high enough bit, which a few runs of rows can tell. */
async function countCells({ engine, dataset }: Subject, table: string, options: TaskOptions): Promise<number[]> {
  // A system sample takes whole runs.
  const sample =
    dataset.rows > RUN_ROWS ? `USING SAMPLE ${((100 * RUN_ROWS) / dataset.rows).toFixed(4)}% (system, 1)` : '';
  const runs = await engine.query(`SELECT ${GX} AS x, ${GY} AS y FROM ${table} ${sample}`, options);
  const [x, y] = ['x', 'y'].map((name): Int32Array => runs.getChild(name)?.toArray());
  const byBits = new Float64Array(33);
  for (let row = 1; row < x.length; row++) {
    // The step from one run to the next says nothing.
    if (sample && row % RUN === 0) continue;
    byBits[32 - Math.clz32((x[row] ^ x[row - 1]) | (y[row] ^ y[row - 1]))]++;
  }
  const above = (shift: number): number => byBits.subarray(shift + 1).reduce((a, b) => a + b, 0);
  return Array.from({ length: 31 }, (_, shift) => 1 + (above(shift) * dataset.rows) / (x.length || 1));
}

/** `sides` is SQL for each row's west, south, east and north. */
function placedSql({ dataset, info }: Subject, from: string, sides: string[], plan: Plan): string {
  const { isPoints, columns, coarse } = plan;
  const geometry = quoteIdentifier(info.column);
  const copied = [
    `${dataset.rowId}::UINTEGER AS ${dataset.rowId}`,
    ...columns.map(({ name }) => quoteIdentifier(name)),
    ...columns.flatMap(({ buckets }) => (buckets ? [`${bucketSql(buckets)} AS ${buckets.name}`] : [])),
  ];
  // Some count longitude from 0 to 360.
  const wraps = info.bounds && (info.bounds[0] < -180.001 || info.bounds[2] > 180.001);
  const onGrid = (x: string, middle: string): string =>
    gridX(wraps ? `${x} - if(abs(${middle}) > 180, 360 * sign(${middle}), 0)` : x);
  if (isPoints) {
    return `SELECT *, ${onGrid(X, X)} AS ${GX}, ${gridY(Y)} AS ${GY}
      FROM (SELECT ${copied.join(', ')}, ${sides[0]} AS ${X}, ${sides[1]} AS ${Y} FROM ${from} OFFSET 0)
      WHERE isfinite(${X} + ${Y})`;
  }
  const [west, south, east, north] = EXTENT;
  const [x, y] = [`(${west} + ${east}) / 2`, `(${south} + ${north}) / 2`];
  const extent = EXTENT.map((side, n) => `${n % 2 ? gridY(side) : onGrid(side, x)} AS ${side}`);
  const measured = [geometry, `(${verticesSql(geometry)})::INTEGER AS ${VERTICES}`];
  if (coarse) {
    const simpler = `ST_SimplifyPreserveTopology(${geometry}, ${quoteLiteral(coarse)})`;
    measured.push(`CASE WHEN ${verticesSql(geometry)} > ${DETAILED} THEN try(${simpler}) END AS ${COARSE}`);
  }
  const more = coarse ? `, coalesce(${verticesSql(COARSE)}, ${VERTICES})::INTEGER AS ${COARSE_VERTICES}` : '';
  return `SELECT * REPLACE (${extent.join(', ')}), ${onGrid(x, x)} AS ${GX}, ${gridY(y)} AS ${GY}${more}
    FROM (SELECT ${[...copied, ...measured, ...sides.map((side, n) => `${side} AS ${EXTENT[n]}`)].join(', ')} FROM ${from} OFFSET 0)
    WHERE isfinite(${x} + ${y})`;
}

/** Makes or replaces the copy. `needed` are the columns that it must have, its own geometry aside. */
export async function prepare(
  subject: Subject,
  needed: string[],
  { signal, onProgress }: TaskOptions,
): Promise<Prepared> {
  const { engine, dataset, info, name } = subject;
  const label = `Preparing ${dataset.name} for the map`;
  const share = (from: number, to: number): TaskOptions => ({
    signal,
    onProgress: ({ fraction = 0 }) => onProgress?.({ label, fraction: from + (to - from) * fraction }),
  });
  onProgress?.({ label, fraction: 0 });
  const { spatial, disk } = await abilities(engine, { signal });
  const columns = await chooseColumns(engine, dataset, { needed, spare: disk ? 6 : 3 }, share(0, 0.05));
  const schema = disk ? `${DISK_CATALOG}.${schemaOf(dataset) || 'main.'}` : schemaOf(dataset);
  if (disk) await engine.query(`CREATE SCHEMA IF NOT EXISTS ${schema.slice(0, -1)}`, { signal });
  const isPoints = info.types.every((type) => type === 'Point');
  const [west, south, east, north] = info.bounds ?? [0, 0, 0, 0];
  const coarse = spatial && !isPoints ? Math.max(east - west, north - south) / 2 ** 14 : undefined;
  const plan = { table: schema + quoteIdentifier(name), isPoints, columns, coarse };
  const create = (from: string, sides: string[], start: number): Promise<unknown> =>
    engine.query(
      `CREATE OR REPLACE TABLE ${plan.table} AS ${inZOrder(placedSql(subject, from, sides, plan))}`,
      share(start, 0.98),
    );

  if (info.coordinates) {
    const { x, y } = info.coordinates;
    await create(
      dataset.from,
      [x, y].map((column) => `${quoteIdentifier(column)}::DOUBLE`),
      0.05,
    );
  } else if (spatial) {
    const functions = isPoints ? ['ST_X', 'ST_Y'] : ['ST_XMin', 'ST_YMin', 'ST_XMax', 'ST_YMax'];
    await create(
      dataset.from,
      functions.map((side) => `${side}(${quoteIdentifier(info.column)})`),
      0.05,
    );
  } else {
    const table = `${name}_extents_${crypto.getRandomValues(new Uint32Array(1))[0]}`;
    const names = Array.from({ length: isPoints ? 2 : 4 }, (_, side) => `alidade#side${side}`);
    try {
      await insertExtents(engine, { dataset, geometry: info.column, table, names }, share(0.05, 0.4));
      await create(
        `${dataset.from} POSITIONAL JOIN ${quoteIdentifier(table)}`,
        names.map((side) => quoteIdentifier(side)),
        0.4,
      );
    } finally {
      await engine.query(`DROP TABLE IF EXISTS ${quoteIdentifier(table)}`).catch(() => {});
    }
  }
  return { ...plan, cellCounts: isPoints ? await countCells(subject, plan.table, { signal }) : [] };
}
