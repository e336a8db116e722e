import { readDecimal } from './decimal.ts';
import type { TextPiece } from './decode-text.ts';

const COMMA = 44;
const OPEN = 91;
const CLOSE = 93;
const LETTER_E = 101;

const spaced = (pattern: string): RegExp => new RegExp(pattern.replaceAll(' ', '[ \\t\\r\\n]*'), 'y');
const START = spaced('"geometry" : \\{ (?:"type" : "(\\w+)" , )?"coordinates" : ');
const END = spaced(' (?:, "type" : "(\\w+)" )?\\}');
const NUMBER = /-?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

const WKB_CODES = new Map(
  ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'].map((type, n) => [type, n + 1]),
);

const encoder = new TextEncoder();

/** `[0,0],` in a MultiPoint takes the most: 21 bytes for six letters. */
const BYTES_PER_LETTER = 4;

/**
 * Turns the text of a GeoJSON geometry straight into WKB, with no array for each position. It takes only what is
 * beyond doubt: no empty part, open ring, mix of dimensions or further member. The rest is left to `JSON.parse`.
 */
export class GeometryLifter {
  /** The bytes written for the current text. */
  size = 0;
  private text = '';
  /** A byte for each letter of the text, as bytes are quicker to read. */
  private codes: Uint8Array = new Uint8Array(0);
  private at = 0;
  private view = new DataView(new ArrayBuffer(0));
  private dimensions = 2;
  private readonly number = new Float64Array(1);

  start({ text, ascii }: TextPiece): void {
    [this.text, this.size] = [text, 0];
    this.codes = ascii ?? encoder.encode(text.replace(/[\x80-\uffff]/g, '?'));
    const most = text.length * BYTES_PER_LETTER;
    if (this.view.byteLength < most) this.view = new DataView(new ArrayBuffer(most));
  }

  /** They hold until the next text. */
  bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.size);
  }

  /** Writes the member `"geometry": {…}` that starts here and gives its end. Otherwise it writes nothing and gives -1. */
  lift(from: number): number {
    const { text, codes, size } = this;
    START.lastIndex = from;
    const start = START.exec(text);
    const close = start ? text.indexOf('}', START.lastIndex) : -1;
    if (!start || close < 0) return -1;
    const listEnd = text.lastIndexOf(']', close) + 1;
    END.lastIndex = listEnd;
    const end = END.exec(text);
    const code = WKB_CODES.get(end?.[1] ?? start[1]);
    if (!end || !code || listEnd <= START.lastIndex) return -1;
    this.at = START.lastIndex;
    this.dimensions = 0;
    for (let at = this.at; at < listEnd && codes[at] !== CLOSE; at++) if (codes[at] === COMMA) this.dimensions++;
    this.dimensions++;
    if ((this.dimensions === 2 || this.dimensions === 3) && this.geometry(code) && this.at === listEnd)
      return close + 1;
    this.size = size;
    return -1;
  }

  private geometry(code: number): boolean {
    this.view.setUint8(this.size, 1);
    this.view.setUint32(this.size + 1, code + (this.dimensions === 3 ? 1000 : 0), true);
    this.size += 5;
    return code === 1 ? this.position() : this.list(code);
  }

  /** The items of a geometry with this code: positions, rings or parts. */
  private list(code: number): boolean {
    if (this.next() !== OPEN) return false;
    const countAt = this.size;
    this.size += 4;
    for (let count = 1; ; count++) {
      if (!(code === 2 ? this.position() : code === 3 ? this.ring() : this.geometry(code - 3))) return false;
      const after = this.next();
      if (after === COMMA) continue;
      this.view.setUint32(countAt, count, true);
      return after === CLOSE;
    }
  }

  private ring(): boolean {
    const { view } = this;
    const first = this.size + 4;
    if (!this.list(2)) return false;
    const last = this.size - this.dimensions * 8;
    return (
      view.getFloat64(first, true) === view.getFloat64(last, true) &&
      view.getFloat64(first + 8, true) === view.getFloat64(last + 8, true)
    );
  }

  private position(): boolean {
    const { codes, view, number } = this;
    let at = skipSpace(codes, this.at);
    let { size } = this;
    if (codes[at] !== OPEN) return false;
    for (let left = this.dimensions; left > 0; left--, size += 8) {
      const start = skipSpace(codes, at + 1);
      at = readDecimal(codes, start, number);
      if (at < 0 || (codes[at] | 32) === LETTER_E) at = this.readAnyNumber(start);
      at = skipSpace(codes, at);
      if (at === start || codes[at] !== (left > 1 ? COMMA : CLOSE)) return false;
      view.setFloat64(size, number[0], true);
    }
    this.at = at + 1;
    this.size = size;
    return true;
  }

  /** Gives the position after it, or `start` where there is none. */
  private readAnyNumber(start: number): number {
    NUMBER.lastIndex = start;
    const found = NUMBER.exec(this.text)?.[0] ?? '';
    this.number[0] = Number(found);
    return start + found.length;
  }

  /** Steps over the next letter that is not white space, and gives it. */
  private next(): number {
    this.at = skipSpace(this.codes, this.at) + 1;
    return this.codes[this.at - 1];
  }
}

function skipSpace(codes: Uint8Array, from: number): number {
  let at = from;
  for (let code = codes[at]; code <= 32 && (code === 32 || code === 10 || code === 13 || code === 9); )
    code = codes[++at];
  return at;
}
