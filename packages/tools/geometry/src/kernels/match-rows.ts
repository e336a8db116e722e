import { AlidadeError } from '@alidade/core';
import { type Groups, groupRows, membersOf } from '@alidade/geo/aggregate';
import { PolygonIndex } from '@alidade/geo/polygon-index';
import Flatbush from 'flatbush';
import { DistanceIndex, Pieces } from './distance-index.ts';
import type { Shapes } from './shapes.ts';
import type { Work } from './work.ts';

const MAX_PAIRS = 30_000_000;
const LABEL = 'Matching rows';

/** Each relation's test in GEOS, and the relation that holds with its sides swapped. */
const RELATIONS = {
  intersects: { test: 'GEOSPreparedIntersects', converse: 'intersects' },
  contains: { test: 'GEOSPreparedContains', converse: 'within' },
  within: { test: 'GEOSPreparedWithin', converse: 'contains' },
} as const;

export type Relation = keyof typeof RELATIONS;

type Add = (row: number, otherRow: number) => void;

/** For each row of `shapes`, the rows of `others` to which it has the relation, ascending. */
export function matchRows(shapes: Shapes, others: Shapes, relation: Relation, work: Work): Promise<Groups> {
  return collect(shapes, others, (add) => {
    const swapped: Add = (otherRow, row) => add(row, otherRow);
    const { converse } = RELATIONS[relation];
    if (shapes.isPolygons && others.isSinglePoints) return matchPoints(shapes, others, relation, work, add);
    if (others.isPolygons && shapes.isSinglePoints) return matchPoints(others, shapes, converse, work, swapped);
    return bytesPerRow(shapes) >= bytesPerRow(others)
      ? matchWithGeos(shapes, others, relation, work, add)
      : matchWithGeos(others, shapes, converse, work, swapped);
  });
}

/** As `matchRows`, for the rows that lie within a geodesic distance. */
export async function matchWithin(shapes: Shapes, others: Shapes, meters: number, work: Work): Promise<Groups> {
  const touching = await matchTouching(shapes, others, work);
  const index = new DistanceIndex(others);
  const from = new Pieces(shapes);
  return collect(shapes, others, (add) =>
    work.each(shapes.rowCount, LABEL, (row) => {
      const found = new Set(membersOf(touching, row));
      index.addWithin(from, row, meters, found);
      for (const other of found) add(row, other);
    }),
  );
}

/** The pairs at distance 0 that a `DistanceIndex` may miss. Between points it misses none. */
export async function matchTouching(shapes: Shapes, others: Shapes, work: Work): Promise<Groups> {
  const [a, b] = [shapes, others].map(({ dimensions }) => dimensions.reduce((most, next) => Math.max(most, next), 0));
  return a + b < 2 ? groupRows([], shapes.rowCount) : matchRows(shapes, others, 'intersects', work);
}

async function collect({ rowCount }: Shapes, others: Shapes, find: (add: Add) => Promise<void>): Promise<Groups> {
  let rows: Uint32Array = new Uint32Array(Math.max(rowCount, others.rowCount, 1));
  let otherRows: Uint32Array = new Uint32Array(rows.length);
  let count = 0;
  await find((row, otherRow) => {
    if (count === rows.length) [rows, otherRows] = [doubled(rows), doubled(otherRows)];
    rows[count] = row;
    otherRows[count++] = otherRow;
  });
  const groups = groupRows(rows.subarray(0, count), rowCount, otherRows);
  for (let row = 0; row < rowCount; row++) {
    let next = groups.starts[row] + 1;
    while (next < groups.starts[row + 1] && groups.members[next - 1] < groups.members[next]) next++;
    if (next < groups.starts[row + 1]) membersOf(groups, row).sort();
  }
  return groups;
}

function doubled(full: Uint32Array): Uint32Array {
  if (full.length >= MAX_PAIRS) {
    const message = 'More than 30 million pairs of rows match. Filter either dataset first, or use a smaller distance.';
    throw new AlidadeError('too-large', message);
  }
  const grown = new Uint32Array(Math.min(full.length * 2, MAX_PAIRS));
  grown.set(full);
  return grown;
}

function bytesPerRow({ column: { offsets }, rowCount }: Shapes): number {
  return (offsets[rowCount] - offsets[0]) / rowCount;
}

async function matchPoints(polygons: Shapes, points: Shapes, relation: Relation, work: Work, add: Add): Promise<void> {
  if (relation === 'within') return;
  const index = new PolygonIndex(polygons.flat.polygons);
  const { coordinates, rows } = index.sortNearby(points.flat.points);
  // A point can touch two parts of one row.
  const lastPoint = new Int32Array(polygons.rowCount).fill(-1);
  let point = 0;
  const visit = (row: number, onBoundary: boolean): void => {
    if (lastPoint[row] === point || (onBoundary && relation === 'contains')) return;
    lastPoint[row] = point;
    add(row, rows[point]);
  };
  await work.each(rows.length, LABEL, (next) => {
    point = next;
    index.forEachAt(coordinates[point * 2], coordinates[point * 2 + 1], visit);
  });
}

/** Each `large` row is read and prepared once; the `small` rows near it are read as they are met. */
async function matchWithGeos(large: Shapes, small: Shapes, relation: Relation, work: Work, add: Add): Promise<void> {
  if (small.rowCount === 0) return;
  const index = new Flatbush(small.rowCount);
  await work.each(small.rowCount, 'Indexing rows', (row) => index.add(...small.box(row)));
  index.finish();
  const geos = await work.geos();
  const test = geos.api[RELATIONS[relation].test];
  await work.each(large.rowCount, LABEL, (row) => {
    const wkb = large.wkb(row);
    const candidates = wkb ? index.search(...large.box(row)) : [];
    if (!wkb || candidates.length === 0) return;
    geos.scope(() => {
      const prepared = geos.prepare(geos.read(wkb));
      for (const other of candidates) {
        const otherWkb = small.wkb(other);
        if (otherWkb && geos.scope(() => geos.test(test(prepared, geos.read(otherWkb))))) add(row, other);
      }
    });
  });
}
