import type { FlatGeometry, FlatPoints, WkbColumn } from './flat-geometry.ts';
import { walkColumn } from './walk-wkb.ts';
import { isPlainPoint, LINE, POINT, POINT_BYTES, POLYGON, type WkbReader } from './wkb-reader.ts';

/** Splits a column into single parts by kind, with no object for each row. A ring that is left open is closed. */
export function decodeGeometry(column: WkbColumn): FlatGeometry {
  const rowCount = column.offsets.length - 1;
  const plainPoints = decodePlainPoints(column);
  if (plainPoints) return { ...allocate(rowCount, noSizes()), points: plainPoints };

  const flat = allocate(rowCount, measure(column));
  const { points, lines, polygons } = flat;
  const next = noSizes();
  walkColumn(column, (kind, reader, at, count, row) => {
    if (kind === POINT) {
      copyVertices(reader, at, 1, points.coordinates, next.points);
      points.rows[next.points++] = row;
    } else if (kind === LINE) {
      next.lineVertices = copyVertices(reader, at, count, lines.coordinates, next.lineVertices);
      lines.rows[next.lines++] = row;
      lines.lineStarts[next.lines] = next.lineVertices;
    } else {
      if (kind === POLYGON) polygons.rows[next.polygons++] = row;
      next.ringVertices = copyVertices(reader, at, count, polygons.coordinates, next.ringVertices);
      if (isOpen(reader, at, count)) {
        next.ringVertices = copyVertices(reader, at, 1, polygons.coordinates, next.ringVertices);
      }
      polygons.ringStarts[++next.rings] = next.ringVertices;
      polygons.polygonStarts[next.polygons] = next.rings;
    }
  });
  return flat;
}

/** The common large case in one pass: nothing but nulls and little-endian 2D points. Otherwise null. */
function decodePlainPoints({ bytes, offsets }: WkbColumn): FlatPoints | null {
  const rowCount = offsets.length - 1;
  const capacity = (offsets[rowCount] - offsets[0]) / POINT_BYTES;
  if (!Number.isInteger(capacity) || capacity > rowCount) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const coordinates = new Float64Array(capacity * 2);
  const rows = new Uint32Array(capacity);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const at = offsets[row];
    if (offsets[row + 1] === at) continue;
    if (!isPlainPoint(view, at, offsets[row + 1])) return null;
    const x = view.getFloat64(at + 5, true);
    const y = view.getFloat64(at + 13, true);
    if (Number.isNaN(x) || Number.isNaN(y)) continue;
    coordinates[count * 2] = x;
    coordinates[count * 2 + 1] = y;
    rows[count++] = row;
  }
  return { coordinates: coordinates.subarray(0, count * 2), rows: rows.subarray(0, count) };
}

type Sizes = Record<'points' | 'lines' | 'lineVertices' | 'polygons' | 'rings' | 'ringVertices', number>;

function noSizes(): Sizes {
  return { points: 0, lines: 0, lineVertices: 0, polygons: 0, rings: 0, ringVertices: 0 };
}

function measure(column: WkbColumn): Sizes {
  const sizes = noSizes();
  walkColumn(column, (kind, reader, at, count) => {
    if (kind === POINT) {
      sizes.points++;
    } else if (kind === LINE) {
      sizes.lines++;
      sizes.lineVertices += count;
    } else {
      if (kind === POLYGON) sizes.polygons++;
      sizes.rings++;
      sizes.ringVertices += isOpen(reader, at, count) ? count + 1 : count;
    }
  });
  return sizes;
}

function allocate(rowCount: number, sizes: Sizes): FlatGeometry {
  return {
    rowCount,
    points: { coordinates: new Float64Array(sizes.points * 2), rows: new Uint32Array(sizes.points) },
    lines: {
      coordinates: new Float64Array(sizes.lineVertices * 2),
      rows: new Uint32Array(sizes.lines),
      lineStarts: new Uint32Array(sizes.lines + 1),
    },
    polygons: {
      coordinates: new Float64Array(sizes.ringVertices * 2),
      rows: new Uint32Array(sizes.polygons),
      ringStarts: new Uint32Array(sizes.rings + 1),
      polygonStarts: new Uint32Array(sizes.polygons + 1),
    },
  };
}

function isOpen(reader: WkbReader, at: number, count: number): boolean {
  const last = at + (count - 1) * reader.stride;
  return reader.number(at) !== reader.number(last) || reader.number(at + 8) !== reader.number(last + 8);
}

/** Gives the next free vertex of the target. */
function copyVertices(reader: WkbReader, at: number, count: number, target: Float64Array, vertex: number): number {
  const { view, stride, littleEndian } = reader;
  for (let i = vertex * 2, end = i + count * 2, from = at; i < end; i += 2, from += stride) {
    target[i] = view.getFloat64(from, littleEndian);
    target[i + 1] = view.getFloat64(from + 8, littleEndian);
  }
  return vertex + count;
}
