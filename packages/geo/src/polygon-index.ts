import Flatbush from 'flatbush';
import type { FlatPoints, FlatPolygons } from './flat-geometry.ts';
import { PolygonLocator } from './polygon-locator.ts';

const CELLS_PER_POLYGON = 64;
const MAX_SIDE = 512;
/** Beyond this many polygons in a cell, searching the tree is quicker than testing each box. */
const MAX_PER_CELL = 48;

/** Finds the polygons that hold a point. Edges are straight in the coordinates given, as they are for GEOS. */
export class PolygonIndex {
  private readonly polygons: FlatPolygons;
  /** West, south, east and north of each polygon. */
  private readonly boxes: Float64Array;
  private readonly tree: Flatbush | undefined;
  /** A grid over the tree remembers its answers: the polygons near each cell, or null where there are too many. */
  private readonly cells: (number[] | null | undefined)[];
  private readonly side: number;
  /** Made when a point first falls in the polygon's box. */
  private readonly locators: (PolygonLocator | undefined)[];

  constructor(polygons: FlatPolygons) {
    const { coordinates: xy, ringStarts, polygonStarts, rows } = polygons;
    this.polygons = polygons;
    this.boxes = new Float64Array(rows.length * 4);
    this.side = Math.min(MAX_SIDE, Math.ceil(Math.sqrt(rows.length * CELLS_PER_POLYGON)) + 32);
    this.cells = new Array(this.side ** 2).fill(undefined);
    this.locators = new Array(rows.length).fill(undefined);
    if (rows.length === 0) return;
    this.tree = new Flatbush(rows.length);
    for (let polygon = 0; polygon < rows.length; polygon++) {
      const shell = polygonStarts[polygon];
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let i = ringStarts[shell] * 2; i < ringStarts[shell + 1] * 2; i += 2) {
        if (xy[i] < west) west = xy[i];
        if (xy[i] > east) east = xy[i];
        if (xy[i + 1] < south) south = xy[i + 1];
        if (xy[i + 1] > north) north = xy[i + 1];
      }
      this.boxes.set([west, south, east, north], polygon * 4);
      this.tree.add(west, south, east, north);
    }
    this.tree.finish();
  }

  /** Calls `visit` for each polygon that holds the point, in no set order: once for each such part of a row. */
  forEachAt(x: number, y: number, visit: (row: number, onBoundary: boolean) => void): void {
    const { tree, boxes } = this;
    const cell = this.cellAt(x, y);
    if (!tree || cell < 0) return;
    const near = this.near(tree, cell) ?? tree.search(x, y, x, y);
    for (let i = 0; i < near.length; i++) {
      const polygon = near[i];
      const at = polygon * 4;
      if (x < boxes[at] || y < boxes[at + 1] || x > boxes[at + 2] || y > boxes[at + 3]) continue;
      this.locators[polygon] ??= new PolygonLocator(this.polygons, polygon);
      const location = this.locators[polygon].locate(x, y);
      if (location !== 'outside') visit(this.polygons.rows[polygon], location === 'boundary');
    }
  }

  /**
   * The points in an order that keeps neighbours together. Looked up in that order they meet the same few polygons
   * again and again, which is much quicker than fetching others from memory each time.
   */
  sortNearby({ coordinates, rows }: FlatPoints): FlatPoints {
    const cells = new Uint32Array(rows.length);
    const starts = new Uint32Array(this.cells.length + 1);
    for (let point = 0; point < cells.length; point++) {
      cells[point] = Math.max(0, this.cellAt(coordinates[point * 2], coordinates[point * 2 + 1]));
      starts[cells[point] + 1]++;
    }
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const sorted = { coordinates: new Float64Array(coordinates.length), rows: new Uint32Array(rows.length) };
    for (let point = 0; point < cells.length; point++) {
      const to = starts[cells[point]]++;
      sorted.coordinates[to * 2] = coordinates[point * 2];
      sorted.coordinates[to * 2 + 1] = coordinates[point * 2 + 1];
      sorted.rows[to] = rows[point];
    }
    return sorted;
  }

  /** The first row that holds the point, inside or on its boundary, or -1. */
  rowAt(x: number, y: number): number {
    let first = -1;
    this.forEachAt(x, y, (row) => {
      if (first < 0 || row < first) first = row;
    });
    return first;
  }

  /** -1 outside the grid. */
  private cellAt(x: number, y: number): number {
    const { tree, side } = this;
    if (!tree || !(x >= tree.minX && x <= tree.maxX && y >= tree.minY && y <= tree.maxY)) return -1;
    const column = Math.min(side - 1, (((x - tree.minX) * side) / (tree.maxX - tree.minX)) | 0);
    return Math.min(side - 1, (((y - tree.minY) * side) / (tree.maxY - tree.minY)) | 0) * side + column;
  }

  private near(tree: Flatbush, cell: number): number[] | null {
    const { side, cells } = this;
    const known = cells[cell];
    if (known !== undefined) return known;
    const width = (tree.maxX - tree.minX) / side;
    const height = (tree.maxY - tree.minY) / side;
    // A margin, for points that rounding puts in the next cell.
    const [west, south] = [
      tree.minX + ((cell % side) - 0.01) * width,
      tree.minY + (Math.floor(cell / side) - 0.01) * height,
    ];
    const found = tree.search(west, south, west + 1.02 * width, south + 1.02 * height);
    cells[cell] = found.length <= MAX_PER_CELL && Number.isFinite(width + height) ? found : null;
    return cells[cell] ?? null;
  }
}
