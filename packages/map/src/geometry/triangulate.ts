import type { FlatPolygons } from '@alidade/geo';
import earcut from 'earcut';
import { mercatorY } from './mercator.ts';

function isAnticlockwise(xy: Float64Array, start: number, end: number): boolean {
  let sum = 0;
  for (let i = start * 2; i < end * 2 - 2; i += 2) sum += (xy[i + 2] - xy[i]) * (xy[i + 3] + xy[i + 1]);
  return sum < 0;
}

function reverse(xy: Float64Array, start: number, end: number): void {
  for (let a = start * 2, b = end * 2 - 2; a < b; a += 2, b -= 2) {
    const [x, y] = [xy[a], xy[a + 1]];
    xy[a] = xy[b];
    xy[a + 1] = xy[b + 1];
    xy[b] = x;
    xy[b + 1] = y;
  }
}

/** Turns shells anticlockwise and holes clockwise, in place, so that extruded walls are lit from outside. */
export function orientRings({ coordinates, ringStarts, polygonStarts, rows }: FlatPolygons): void {
  for (let polygon = 0; polygon < rows.length; polygon++) {
    for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
      const isShell = ring === polygonStarts[polygon];
      if (isAnticlockwise(coordinates, ringStarts[ring], ringStarts[ring + 1]) !== isShell) {
        reverse(coordinates, ringStarts[ring], ringStarts[ring + 1]);
      }
    }
  }
}

/** Over fewer degrees of latitude than this, Mercator bends a straight edge by less than a 2,000th of its length. */
const FLAT_DEGREES = 0.05;

/** A polygon's vertices where its edges will be straight. */
function straightened(xy: Float64Array): Float64Array {
  let [south, north] = [xy[1], xy[1]];
  for (let i = 3; i < xy.length; i += 2) {
    if (xy[i] < south) south = xy[i];
    if (xy[i] > north) north = xy[i];
  }
  if (north - south < FLAT_DEGREES && Math.max(-south, north) < 75) return xy;
  const projected = xy.slice();
  for (let i = 1; i < xy.length; i += 2) projected[i] = mercatorY(xy[i]);
  return projected;
}

/** Three vertex numbers for each triangle. */
export function triangulate({ coordinates, ringStarts, polygonStarts, rows }: FlatPolygons): Uint32Array {
  // A polygon of n vertices and h holes has n + 2h - 2 triangles at most.
  const triangles = new Uint32Array((coordinates.length / 2 + 2 * ringStarts.length) * 3);
  let count = 0;
  for (let polygon = 0; polygon < rows.length; polygon++) {
    const shell = polygonStarts[polygon];
    const nextShell = polygonStarts[polygon + 1];
    const first = ringStarts[shell];
    const holes = nextShell - shell > 1 ? ringStarts.slice(shell + 1, nextShell).map((start) => start - first) : null;
    const vertices = earcut(straightened(coordinates.subarray(first * 2, ringStarts[nextShell] * 2)), holes);
    for (let corner = 0; corner < vertices.length; corner++) triangles[count++] = first + vertices[corner];
  }
  return triangles.subarray(0, count);
}
