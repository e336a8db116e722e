import { cutColumn, decodeGeometry, type FlatLines, type FlatPolygons, type WkbColumn } from '@alidade/geo';
import { tightBounds } from './bounds.ts';
import type { Areas, Paths, Points, Shapes } from './shapes.ts';
import { simplifyPaths } from './simplify.ts';
import { orientRings, triangulate } from './triangulate.ts';

/** Repeats each part's value for every item from its start to the next. */
function repeat(values: Uint32Array, starts: Uint32Array): Uint32Array {
  const result = new Uint32Array(starts[values.length]);
  for (let part = 0; part < values.length; part++) result.fill(values[part], starts[part], starts[part + 1]);
  return result;
}

function toPaths({ coordinates, lineStarts, rows }: FlatLines): Paths {
  return { coordinates, starts: lineStarts, rows: repeat(rows, lineStarts) };
}

function buildAreas(polygons: FlatPolygons): Areas {
  orientRings(polygons);
  const { coordinates, ringStarts, polygonStarts } = polygons;
  const starts = polygonStarts.map((ring) => ringStarts[ring]);
  const rows = repeat(polygons.rows, starts);
  const edges = new Uint16Array(rows.length).fill(1);
  for (let ring = 1; ring < ringStarts.length; ring++) edges[ringStarts[ring] - 1] = 0;
  const outlines = { coordinates, starts: ringStarts, rows };
  return { coordinates, starts, rows, edges, triangles: triangulate(polygons), outlines };
}

/** `name` and `firstRow` are for the error where the dataset is not in longitude and latitude. */
export function buildShapes(whole: WkbColumn, name: string, tolerance = 0, firstRow = 0): Shapes {
  const { column, cutRows } = cutColumn(whole, name, { firstRow });
  const { points, lines, polygons } = decodeGeometry(column);
  if (tolerance > 0) {
    lines.coordinates = simplifyPaths(lines.coordinates, lines.lineStarts, tolerance);
    polygons.coordinates = simplifyPaths(polygons.coordinates, polygons.ringStarts, tolerance);
  }
  const bounds = tightBounds(points.coordinates, lines.coordinates, polygons.coordinates);
  return { points, lines: toPaths(lines), areas: buildAreas(polygons), bounds, crossings: cutRows };
}

/** From one longitude and latitude for each row, leaving out the rows that have NaN. */
export function presentPoints(byRow: Float64Array): Points {
  const all = Uint32Array.from({ length: byRow.length / 2 }, (_, row) => row);
  const rows = all.filter((row) => Number.isFinite(byRow[row * 2] + byRow[row * 2 + 1]));
  return { coordinates: pickVertices(byRow, rows), rows };
}

export function pickVertices(coordinates: Float64Array, vertices: Uint32Array): Float64Array {
  const picked = new Float64Array(vertices.length * 2);
  for (let i = 0; i < vertices.length; i++) {
    picked[i * 2] = coordinates[vertices[i] * 2];
    picked[i * 2 + 1] = coordinates[vertices[i] * 2 + 1];
  }
  return picked;
}
