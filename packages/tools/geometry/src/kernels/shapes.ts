import type { Bounds } from '@alidade/core';
import { decodeGeometry, type FlatGeometry, type WkbColumn, wkbAt } from '@alidade/geo';
import { type Path, pathOf } from './paths.ts';

/** A geometry column that does not cross 180°, as WKB and as coordinates. */
export class Shapes {
  readonly column: WkbColumn;
  readonly flat: FlatGeometry;
  readonly rowCount: number;
  /** By row: 0 for points, 1 for lines, 2 for polygons (the highest that it holds), -1 when null or empty. */
  readonly dimensions: Int8Array;

  constructor(column: WkbColumn) {
    this.column = column;
    this.flat = decodeGeometry(column);
    this.rowCount = this.flat.rowCount;
    this.dimensions = new Int8Array(this.rowCount).fill(-1);
    for (const [dimension, { rows }] of [this.flat.points, this.flat.lines, this.flat.polygons].entries()) {
      for (let part = 0; part < rows.length; part++) this.dimensions[rows[part]] = dimension;
    }
  }

  /** Null for an empty row too. */
  wkb(row: number): Uint8Array | null {
    return this.dimensions[row] < 0 ? null : wkbAt(this.column, row);
  }

  /** Whether every row is one point, or nothing. */
  get isSinglePoints(): boolean {
    const { points, lines, polygons } = this.flat;
    for (let part = 1; part < points.rows.length; part++) if (points.rows[part] === points.rows[part - 1]) return false;
    return lines.rows.length + polygons.rows.length === 0;
  }

  get isPolygons(): boolean {
    return this.flat.points.rows.length + this.flat.lines.rows.length === 0;
  }

  /** Visits a row's points, then its lines, then its rings, each as a range of vertices. */
  forEachRun(row: number, visit: (xy: Float64Array, start: number, end: number, kind: RunKind) => void): void {
    const { points, lines, polygons } = this.flat;
    for (let part = firstPart(points.rows, row); points.rows[part] === row; part++) {
      visit(points.coordinates, part, part + 1, 'point');
    }
    for (let part = firstPart(lines.rows, row); lines.rows[part] === row; part++) {
      visit(lines.coordinates, lines.lineStarts[part], lines.lineStarts[part + 1], 'line');
    }
    const { coordinates, ringStarts, polygonStarts } = polygons;
    for (let part = firstPart(polygons.rows, row); polygons.rows[part] === row; part++) {
      for (let ring = polygonStarts[part]; ring < polygonStarts[part + 1]; ring++) {
        visit(coordinates, ringStarts[ring], ringStarts[ring + 1], ring === polygonStarts[part] ? 'shell' : 'hole');
      }
    }
  }

  paths(row: number): { path: Path; kind: RunKind }[] {
    const paths: { path: Path; kind: RunKind }[] = [];
    this.forEachRun(row, (xy, start, end, kind) => paths.push({ path: pathOf(xy, start, end), kind }));
    return paths;
  }

  /** Inside out (west above east) for an empty row. */
  box(row: number): Bounds {
    const box: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
    this.forEachRun(row, (xy, start, end) => extend(box, xy, start, end));
    return box;
  }

  /** The narrowest box round these rows, or all. Where that lies across 180°, east is above 180. Null if all are empty. */
  narrowestBox(rows: Iterable<number> = new Uint32Array(this.rowCount).map((_, row) => row)): Bounds | null {
    const [wests, easts]: number[][] = [[], []];
    let [south, north] = [Infinity, -Infinity];
    for (const row of rows) {
      this.forEachRun(row, (xy, start, end) => {
        const box = extend([Infinity, south, -Infinity, north], xy, start, end);
        wests.push(box[0]);
        easts.push(box[2]);
        [south, north] = [box[1], box[3]];
      });
    }
    if (wests.length === 0) return null;
    // Sorted apart, the ends still show every gap: it follows the k-th east where k parts have begun.
    const [starts, ends] = [Float64Array.from(wests).sort(), Float64Array.from(easts).sort()];
    let [west, east] = [starts[0], ends[ends.length - 1]];
    for (let i = 1; i < starts.length; i++) {
      if (ends[i - 1] < starts[i] && ends[i - 1] + 360 - starts[i] < east - west - 1e-9) {
        [west, east] = [starts[i], ends[i - 1] + 360];
      }
    }
    return [west, south, east, north];
  }
}

export type RunKind = 'point' | 'line' | 'shell' | 'hole';

export function dimensionOf(kind: RunKind): number {
  return kind === 'point' ? 0 : kind === 'line' ? 1 : 2;
}

function extend(box: Bounds, xy: Float64Array, start: number, end: number): Bounds {
  for (let i = start * 2; i < end * 2; i += 2) {
    box[0] = Math.min(box[0], xy[i]);
    box[1] = Math.min(box[1], xy[i + 1]);
    box[2] = Math.max(box[2], xy[i]);
    box[3] = Math.max(box[3], xy[i + 1]);
  }
  return box;
}

function firstPart(rows: Uint32Array, row: number): number {
  if (rows[row] === row && rows[row - 1] !== row) return row;
  let low = 0;
  for (let high = rows.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
