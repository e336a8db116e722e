import duckdb from '@duckdb/node-bindings';
import { type ByteBuffer, isSet, wordsOf } from './byte-buffer.ts';

/** A DuckDB string is 16 bytes: its length, then up to this many bytes inline, or else a prefix and a pointer. */
export const INLINE_BYTES = 12;
/** A gap shorter than a page lies within the pages of its neighbours, so it is safe to span. */
const MAX_GAP = 4095;
/** Up to this length, a loop is quicker than making a view to copy from. A stored column lies back to front. */
const SHORT_BYTES = 96;

/** Takes at least four bytes. */
function copyShort(from: DataView, source: number, to: DataView, target: number, size: number): void {
  for (let at = 0; at < size - 4; at += 4) to.setInt32(target + at, from.getInt32(source + at, true), true);
  to.setInt32(target + size - 4, from.getInt32(source + size - 4, true), true);
}

/** Appends the bytes of a vector's strings to `values`, and the end of each to `ends`. */
export function readStrings(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | null,
  values: ByteBuffer,
  ends: Int32Array,
): void {
  const entries = duckdb.vector_get_data(vector, count * 16);
  const words = wordsOf(entries);
  const first = values.length;
  let end = first;
  for (let row = 0; row < count; row++) {
    if (isSet(validity, row)) end += words[4 * row];
    ends[row] = end;
  }
  values.extend(end - first);
  const { bytes } = values;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const startOf = (row: number): number => (row ? ends[row - 1] : first);
  const address = (row: number): number => (words[4 * row + 3] >>> 0) * 2 ** 32 + (words[4 * row + 2] >>> 0);

  // Strings mostly follow one another on the heap, so one call across the binding fetches a whole run of them.
  const copyRun = (from: number, to: number, length: number): void => {
    const pointerAt = entries.byteOffset + from * 16 + 8;
    const heap = duckdb.get_data_from_pointer(entries.buffer as ArrayBuffer, pointerAt, length);
    const heapView = new DataView(heap.buffer, heap.byteOffset, heap.length);
    const base = address(from);
    for (let row = from; row < to; ) {
      const target = startOf(row);
      const source = address(row) - base;
      if (ends[row++] - target <= INLINE_BYTES) continue;
      while (
        row < to &&
        ends[row] - ends[row - 1] > INLINE_BYTES &&
        address(row) - base - source === ends[row - 1] - target
      )
        row++;
      const size = ends[row - 1] - target;
      if (size > SHORT_BYTES) bytes.set(heap.subarray(source, source + size), target);
      else copyShort(heapView, source, view, target, size);
    }
  };

  let runRow = -1;
  let runEnd = 0;
  for (let row = 0; row < count; row++) {
    const target = startOf(row);
    const length = ends[row] - target;
    if (length <= INLINE_BYTES) {
      for (let index = 0; index < length; index++) bytes[target + index] = entries[row * 16 + 4 + index];
      continue;
    }
    const start = address(row);
    if (runRow < 0 || start < address(runRow) || start > runEnd + MAX_GAP) {
      if (runRow >= 0) copyRun(runRow, row, runEnd - address(runRow));
      runRow = row;
      runEnd = start;
    }
    runEnd = Math.max(runEnd, start + length);
  }
  if (runRow >= 0) copyRun(runRow, count, runEnd - address(runRow));
}
