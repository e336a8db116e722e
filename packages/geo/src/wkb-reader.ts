import { AlidadeError, type GeometryType } from '@alidade/core';

/** In the order of their WKB codes, which start at 1. */
export const GEOMETRY_TYPES: readonly GeometryType[] = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
];
export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;
export const COLLECTION = 7;

const EWKB_Z = 0x8000_0000;
const EWKB_M = 0x4000_0000;
const EWKB_SRID = 0x2000_0000;
/** Collections may nest; this keeps damaged bytes from overflowing the stack. */
const MAX_DEPTH = 64;

export const POINT_BYTES = 21;

/** Whether a value is a little-endian point of two dimensions, whose x is at byte 5 and y at byte 13. */
export function isPlainPoint(view: DataView, start: number, end: number): boolean {
  return end - start === POINT_BYTES && view.getUint8(start) === 1 && view.getUint32(start + 1, true) === POINT;
}

/** A cursor over ISO or PostGIS extended WKB. It never reads past the end of the value it is in. */
export class WkbReader {
  readonly view: DataView;
  position = 0;
  /** These four describe the last header that was read. */
  littleEndian = true;
  hasZ = false;
  hasM = false;
  /** Bytes in a vertex. */
  stride = 16;
  private end: number;
  private row = -1;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.end = bytes.byteLength;
  }

  seek(start: number, end: number, row: number): void {
    this.position = start;
    this.end = end;
    this.row = row;
  }

  /** Gives the type code, 1 to 7. `parent` is the code of the geometry that holds this one. */
  header(parent = COLLECTION, depth = 0): number {
    if (depth > MAX_DEPTH) this.fail(`its collections nest more than ${MAX_DEPTH} deep`);
    const at = this.take(5);
    const order = this.view.getUint8(at);
    if (order > 1) this.fail('it does not start with a byte order mark');
    this.littleEndian = order === 1;
    const word = this.view.getUint32(at + 1, this.littleEndian);
    let type = word;
    this.hasZ = this.hasM = false;
    this.stride = 16;
    if (word > COLLECTION) {
      const iso = word & 0x1fff_ffff;
      const thousands = Math.floor(iso / 1000);
      type = thousands > 3 ? iso : iso % 1000;
      this.hasZ = (word & EWKB_Z) !== 0 || (thousands & 1) !== 0;
      this.hasM = (word & EWKB_M) !== 0 || (thousands & 2) !== 0;
      this.stride += (this.hasZ ? 8 : 0) + (this.hasM ? 8 : 0);
      if (word & EWKB_SRID) this.take(4);
    }
    if (type < POINT || type > COLLECTION) {
      this.fail(`type ${type} is not a point, line, polygon or a collection of them (turn curves into lines first)`);
    }
    if (parent !== COLLECTION && type !== parent - 3) {
      this.fail(`a ${GEOMETRY_TYPES[parent - 1]} holds a ${GEOMETRY_TYPES[type - 1]}`);
    }
    return type;
  }

  count(): number {
    return this.view.getUint32(this.take(4), this.littleEndian);
  }

  /** Reads a count, then that many items. */
  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.count(); left > 0; left--) items.push(read());
    return items;
  }

  /** Steps over vertices and gives the position of the first. */
  vertices(count: number): number {
    return this.take(count * this.stride);
  }

  number(at: number): number {
    return this.view.getFloat64(at, this.littleEndian);
  }

  /** WKB has no empty point of its own: writers give it NaN coordinates. */
  isEmptyPoint(at: number): boolean {
    return Number.isNaN(this.number(at)) || Number.isNaN(this.number(at + 8));
  }

  private take(length: number): number {
    const at = this.position;
    if (at + length > this.end) this.fail('it is cut short');
    this.position = at + length;
    return at;
  }

  private fail(reason: string): never {
    const subject = this.row < 0 ? 'The geometry' : `The geometry in row ${this.row + 1}`;
    throw new AlidadeError('invalid-wkb', `${subject} cannot be read as WKB: ${reason}.`);
  }
}
