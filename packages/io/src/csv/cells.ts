import { decodeUtf8 } from '../text/decode-text.ts';

export const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/** Thrown for what only the forgiving readers take. */
export class IrregularCsv extends Error {}

/** Whole rows of a file. Cell `n`, counted along the rows, is `bytes` from `bounds[2n]` to `bounds[2n + 1]`, unquoted. */
export type Cells = { bytes: Uint8Array; bounds: Int32Array; rows: number; width: number };

/** Finds the cells of strictly regular CSV in its bytes, and makes no string. Each result holds until the next call. */
export class CellFinder {
  private bytes = new Uint8Array(0);
  private readonly bounds: Int32Array;
  private start = 0;
  private end = 0;
  /** The cells that have doubled quotes. */
  private escaped: number[] = [];
  /** Every byte that was met, joined by "or". */
  private bits = 0;

  constructor(
    private readonly width: number,
    private readonly delimiter: number,
    private readonly mayQuote: boolean,
    private readonly mostRows: number,
  ) {
    this.bounds = new Int32Array(mostRows * width * 2);
  }

  /** How many bytes are not part of a row yet. */
  get waiting(): number {
    return this.end - this.start;
  }

  add(chunk: Uint8Array): void {
    const rest = this.bytes.subarray(this.start, this.end);
    const length = rest.length + chunk.length;
    if (length >= this.bytes.length) this.bytes = new Uint8Array(length * 2);
    this.bytes.set(rest);
    this.bytes.set(chunk, length - chunk.length);
    [this.start, this.end] = [0, length];
    // Stops every search without a test of the position.
    this.bytes[length] = LF;
  }

  /** The next rows, at most `mostRows`, or null if none is complete. */
  take(): Cells | null {
    const { bytes, bounds, width, start } = this;
    let rows = 0;
    [this.escaped, this.bits] = [[], 0];
    while (rows < this.mostRows && this.findRow(rows * width * 2)) rows++;
    if (rows === 0) return null;
    if (this.bits > 127 && decodeUtf8(bytes.subarray(start, this.start)) === null) throw new IrregularCsv();
    for (const cell of this.escaped) {
      if (cell >= rows * width * 2) break;
      let to = bounds[cell];
      for (let from = to; from < bounds[cell + 1]; from += bytes[to - 1] === QUOTE ? 2 : 1) bytes[to++] = bytes[from];
      bounds[cell + 1] = to;
    }
    return { bytes, bounds, rows, width };
  }

  private findRow(first: number): boolean {
    const { bytes, bounds, delimiter, end } = this;
    const last = first + this.width * 2 - 2;
    let at = this.start;
    let bits = 0;
    let filled = 0;
    for (let cell = first; cell <= last; cell += 2) {
      let code = bytes[at];
      if (code === QUOTE) {
        if (!this.mayQuote) throw new IrregularCsv();
        at = this.findQuoted(cell, at + 1);
        if (at < 0) return false;
        code = bytes[at];
      } else {
        if (code === SPACE && this.hasPaddedQuote(at)) throw new IrregularCsv();
        bounds[cell] = at;
        while (code !== delimiter && (code > CR || (code !== LF && code !== CR))) {
          bits |= code;
          code = bytes[++at];
        }
        bounds[cell + 1] = at;
      }
      filled |= bounds[cell + 1] - bounds[cell];
      if (code === CR && cell === last) code = bytes[++at];
      if (at++ >= end) return false;
      if (code !== (cell === last ? LF : delimiter)) throw new IrregularCsv();
    }
    if (filled === 0) throw new IrregularCsv();
    this.start = at;
    this.bits |= bits;
    return true;
  }

  private hasPaddedQuote(from: number): boolean {
    let at = from;
    while (this.bytes[at] === SPACE) at++;
    return this.bytes[at] === QUOTE;
  }

  /** Gives the position after the closing quote, or -1 if that has not come yet. */
  private findQuoted(cell: number, from: number): number {
    const { bytes, bounds, end } = this;
    let bits = 0;
    for (let at = from; at + 1 < end; at++) {
      bits |= bytes[at];
      if (bytes[at] !== QUOTE) continue;
      if (bytes[++at] === QUOTE) {
        if (this.escaped.at(-1) !== cell) this.escaped.push(cell);
        continue;
      }
      bounds[cell] = from;
      bounds[cell + 1] = at - 1;
      this.bits |= bits;
      return at;
    }
    return -1;
  }
}
