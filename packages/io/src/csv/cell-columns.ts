import {
  Bool,
  type Data,
  type DataType,
  DateDay,
  Float64,
  Int64,
  makeData,
  TimestampMicrosecond,
  Utf8,
} from 'apache-arrow';
import { newBits } from '../load/arrow-column.ts';
import { cleanCell, plainCell } from '../typing/column-sql.ts';
import { DOUBLE, INTEGER } from '../typing/number-spellings.ts';
import { BOOLEAN, fits, type Spelling } from '../typing/spelling.ts';
import { ISO_SPELLINGS } from '../typing/time-spellings.ts';
import {
  type ReadCell,
  readBoolean,
  readDate,
  readDouble,
  readInteger,
  readTimestamp,
  readZoned,
} from './cell-values.ts';
import type { Cells } from './cells.ts';

/** `values` has NaN for a missing one. It is absent for text. */
export type CellColumn = { data: Data; values?: Float64Array };

/** Is told of each trimmed value that is not blank and could not be read. */
export type OnMisfit = (text: string) => void;

type Form = { type: DataType; read: ReadCell; store(values: Float64Array): ArrayBufferView };

function toInt64(values: Float64Array): BigInt64Array {
  const halves = new Int32Array(values.length * 2);
  for (let row = 0; row < values.length; row++) {
    halves[row * 2] = values[row];
    halves[row * 2 + 1] = Math.floor(values[row] / 2 ** 32);
  }
  return new BigInt64Array(halves.buffer);
}

function toBits(values: Float64Array): Uint8Array {
  const bits = newBits(values.length);
  for (let row = 0; row < values.length; row++) bits[row >> 3] |= values[row] << (row & 7);
  return bits;
}

const [ISO_DATE, ISO_TIMESTAMP, ISO_ZONED] = ISO_SPELLINGS;

/** The spellings that can be read from bytes. */
export const FORMS = new Map<Spelling, Form>([
  [INTEGER, { type: new Int64(), read: readInteger, store: toInt64 }],
  [DOUBLE, { type: new Float64(), read: readDouble, store: (values) => values }],
  [BOOLEAN, { type: new Bool(), read: readBoolean, store: toBits }],
  [ISO_DATE, { type: new DateDay(), read: readDate, store: (values) => new Int32Array(values) }],
  [ISO_TIMESTAMP, { type: new TimestampMicrosecond(), read: readTimestamp, store: toInt64 }],
  [ISO_ZONED, { type: new TimestampMicrosecond('UTC'), read: readZoned, store: toInt64 }],
]);

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

export function cellText({ bytes, bounds }: Cells, cell: number): string {
  return decoder.decode(bytes.subarray(bounds[cell * 2], bounds[cell * 2 + 1]));
}

/** A value that `read` will not take: one with spaces around it, or a number with an exponent. */
function readUnusual(spelling: Spelling, read: ReadCell, text: string): number {
  const value = spelling === DOUBLE && fits(DOUBLE, text) ? Number(text) : Number.NaN;
  if (Number.isFinite(value)) return value;
  // Readers look a little past the end, which must not be the end of the array.
  const bytes = encoder.encode(text + ' '.repeat(10));
  return read(bytes, 0, bytes.length - 10);
}

export function typedColumn(cells: Cells, column: number, spelling: Spelling, onMisfit: OnMisfit): CellColumn {
  const { bytes, bounds, rows: length, width } = cells;
  const { type, read, store } = FORMS.get(spelling) as Form;
  const values = new Float64Array(length);
  const nullBitmap = newBits(length);
  let nullCount = 0;
  for (let row = 0, cell = column; row < length; row++, cell += width) {
    const start = bounds[cell * 2];
    const end = bounds[cell * 2 + 1];
    let value = start < end ? read(bytes, start, end) : Number.NaN;
    if (start < end && Number.isNaN(value)) {
      const text = cleanCell(cellText(cells, cell));
      if (text !== null) value = readUnusual(spelling, read, text);
      if (text !== null && Number.isNaN(value)) onMisfit(text);
    }
    values[row] = value;
    if (Number.isNaN(value)) nullCount++;
    else nullBitmap[row >> 3] |= 1 << (row & 7);
  }
  return { values, data: makeData({ type, length, nullCount, nullBitmap, data: store(values) } as never) };
}

/** Whether text may have white space or a spreadsheet's guard at either end. */
function mayBePadded(bytes: Uint8Array, start: number, end: number): boolean {
  const [first, last] = [bytes[start], bytes[end - 1]];
  return first <= 32 || first === 39 || first === 61 || first === 0xc2 || last <= 32 || last === 0xa0;
}

/** As `plainText` gives it, or if it `isRaw`, as it stands. `onValue` is for a column that is expected to be blank. */
export function textColumn(cells: Cells, column: number, isRaw: boolean, onValue?: OnMisfit): CellColumn {
  const { bytes, bounds, rows: length, width } = cells;
  let size = 0;
  for (let cell = column * 2; cell < length * width * 2; cell += width * 2) size += bounds[cell + 1] - bounds[cell];
  const data = new Uint8Array(size);
  const valueOffsets = new Int32Array(length + 1);
  const nullBitmap = newBits(length);
  let nullCount = 0;
  for (let row = 0, cell = column, to = 0; row < length; row++, cell += width) {
    const start = bounds[cell * 2];
    const end = bounds[cell * 2 + 1];
    let isMissing = start === end;
    if (!isMissing && !isRaw && (onValue || mayBePadded(bytes, start, end))) {
      const text = cleanCell(cellText(cells, cell));
      isMissing = text === null;
      if (text !== null) onValue?.(text);
      if (text !== null) to += encoder.encodeInto(plainCell(text), data.subarray(to)).written;
    } else if (end - start > 64) {
      data.set(bytes.subarray(start, end), to);
      to += end - start;
    } else for (let at = start; at < end; at++) data[to++] = bytes[at];
    valueOffsets[row + 1] = to;
    if (isMissing) nullCount++;
    else nullBitmap[row >> 3] |= 1 << (row & 7);
  }
  return { data: makeData({ type: new Utf8(), length, nullCount, nullBitmap, valueOffsets, data }) };
}
