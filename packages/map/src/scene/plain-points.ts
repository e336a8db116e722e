import { type Bounds, createCheckpoint, type GeometryInfo } from '@alidade/core';
import { type Engine, type Queryable, quoteIdentifier } from '@alidade/engine';
import { decodeGeometry, wkbColumn } from '@alidade/geo';
import type { Dataset } from '@alidade/workspace';
import type { RecordBatch, Vector } from 'apache-arrow';
import { tightBounds } from '../geometry/bounds.ts';
import type { Points } from '../geometry/shapes.ts';

/** Nothing but single points within the world, which need no cutting and no check. */
export function arePlainPoints({ types, bounds }: GeometryInfo): boolean {
  const isWithin = !!bounds && bounds.every((side, n) => Math.abs(side) <= (n % 2 ? 90 : 180));
  return isWithin && types.every((type) => type === 'Point');
}

/** SQL for a point's x and y, where the engine gives those quicker than its bytes. */
function coordinateSql(kind: Engine['kind'] | undefined, { column, coordinates }: GeometryInfo): string[] | undefined {
  if (coordinates) return [coordinates.x, coordinates.y].map((name) => `${quoteIdentifier(name)}::DOUBLE`);
  // The native engine always has the spatial extension.
  return kind === 'native' ? ['ST_X', 'ST_Y'].map((axis) => `${axis}(${quoteIdentifier(column)})`) : undefined;
}

/** These two add a batch whose rows count from `first` to the `count` points there are, and give the new count. */
function addColumns(batch: RecordBatch, first: number, { coordinates, rows }: Points, count: number): number {
  const [x, y] = [0, 1].map((axis): Float64Array => batch.getChildAt(axis)?.toArray());
  let next = count;
  for (let row = 0; row < x.length; row++) {
    if (!Number.isFinite(x[row] + y[row])) continue;
    coordinates[next * 2] = x[row];
    coordinates[next * 2 + 1] = y[row];
    rows[next++] = first + row;
  }
  return next;
}

function addWkb(batch: RecordBatch, first: number, { coordinates, rows }: Points, count: number): number {
  const part = decodeGeometry(wkbColumn(batch.getChildAt(0) as Vector)).points;
  coordinates.set(part.coordinates, count * 2);
  for (let point = 0; point < part.rows.length; point++) rows[count + point] = first + part.rows[point];
  return count + part.rows.length;
}

/** The commonest large case, a batch at a time. That takes less than it would to hand the bytes to a worker. */
export async function readPlainPoints(
  engine: Queryable & Partial<Pick<Engine, 'kind'>>,
  dataset: Dataset,
  geometry: GeometryInfo,
  signal: AbortSignal,
): Promise<{ points: Points; bounds: Bounds | null }> {
  const axes = coordinateSql(engine.kind, geometry);
  const values = axes?.map((sql, axis) => `coalesce(${sql}, 'NaN') AS c${axis}`).join(', ');
  const sql = `SELECT ${values ?? quoteIdentifier(geometry.column)} FROM ${dataset.from}`;
  const all = { coordinates: new Float64Array(dataset.rows * 2), rows: new Uint32Array(dataset.rows) };
  const checkpoint = createCheckpoint({ signal });
  let [count, first] = [0, 0];
  for await (const batch of engine.stream(sql, { signal })) {
    count = (axes ? addColumns : addWkb)(batch, first, all, count);
    first += batch.numRows;
    await checkpoint();
  }
  const points = { coordinates: all.coordinates.subarray(0, count * 2), rows: all.rows.subarray(0, count) };
  return { points, bounds: tightBounds(points.coordinates) };
}
