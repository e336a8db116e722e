import { tightBounds } from './bounds.ts';
import type { Paths, Points, Shapes } from './shapes.ts';

/** The shapes of a run of rows, which count from `firstRow`. */
export type ShapesPart = { shapes: Shapes; firstRow: number };

function concat<Values extends Float64Array | Uint16Array>(
  Type: new (length: number) => Values,
  runs: Values[],
): Values {
  const all = new Type(runs.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const run of runs) {
    all.set(run, at);
    at += run.length;
  }
  return all;
}

/** With `shifts[n]` added to the values of run `n`. */
function concatShifted(runs: Uint32Array[], shifts: number[]): Uint32Array {
  const all = new Uint32Array(runs.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (let n = 0; n < runs.length; n++) {
    const run = runs[n];
    const shift = shifts[n];
    for (let index = 0; index < run.length; index++) all[at++] = run[index] + shift;
  }
  return all;
}

function firstVertices(parts: Points[]): number[] {
  let count = 0;
  return parts.map(({ rows }) => {
    count += rows.length;
    return count - rows.length;
  });
}

function joinPoints(parts: Points[], firstRows: number[]): Points {
  return {
    coordinates: concat(
      Float64Array,
      parts.map(({ coordinates }) => coordinates),
    ),
    rows: concatShifted(
      parts.map(({ rows }) => rows),
      firstRows,
    ),
  };
}

/** Each part's first start is the count that the one before ends with. */
function joinStarts(parts: Paths[]): Uint32Array {
  return concatShifted(
    parts.map(({ starts }, n) => starts.subarray(n > 0 ? 1 : 0)),
    firstVertices(parts),
  );
}

/** Takes at least one part, and the parts in the order of their rows. */
export function joinShapes(parts: ShapesPart[]): Shapes {
  const firstRows = parts.map(({ firstRow }) => firstRow);
  const each = <Kind extends keyof Shapes>(kind: Kind): Shapes[Kind][] => parts.map(({ shapes }) => shapes[kind]);
  const points = joinPoints(each('points'), firstRows);
  const lines = { ...joinPoints(each('lines'), firstRows), starts: joinStarts(each('lines')) };
  const areas = each('areas');
  const corners = joinPoints(areas, firstRows);
  return {
    points,
    lines,
    areas: {
      ...corners,
      starts: joinStarts(areas),
      edges: concat(
        Uint16Array,
        areas.map(({ edges }) => edges),
      ),
      triangles: concatShifted(
        areas.map(({ triangles }) => triangles),
        firstVertices(areas),
      ),
      outlines: { ...corners, starts: joinStarts(areas.map(({ outlines }) => outlines)) },
    },
    bounds: tightBounds(points.coordinates, lines.coordinates, corners.coordinates),
    crossings: each('crossings').reduce((sum, count) => sum + count, 0),
  };
}
