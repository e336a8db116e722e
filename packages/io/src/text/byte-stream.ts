import type { ReadContext } from '../file-format.ts';
import { cutShort } from '../refusals.ts';

export const CHUNK_BYTES = 2 ** 20;

export async function readBytes(blob: Blob, start = 0, end = blob.size): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(start, Math.min(end, blob.size)).arrayBuffer());
}

/** Chromium streams a blob several times quicker than it gives slices. In Node slices are as quick. */
async function* piecesOf(blob: Blob, length: number): AsyncGenerator<Uint8Array> {
  if (globalThis.process?.versions?.node) {
    for (let at = 0; at < blob.size; at += length) yield await readBytes(blob, at, at + length);
    return;
  }
  const reader = blob.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** A blob in chunks of one length, but for the last. Each holds only until the next is asked for. */
export async function* readChunks(blob: Blob, length = CHUNK_BYTES): AsyncGenerator<Uint8Array> {
  const chunk = new Uint8Array(Math.min(length, blob.size));
  let filled = 0;
  for await (const piece of piecesOf(blob, length)) {
    for (let at = 0; at < piece.length; ) {
      const part = piece.subarray(at, at + length - filled);
      at += part.length;
      if (part.length < length) chunk.set(part, filled);
      filled = (filled + part.length) % length;
      if (filled === 0) yield part.length < length ? chunk : part;
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads a file of records from front to back, a megabyte at a time. */
export class ByteReader {
  private readonly blob: Blob;
  private readonly name: string;
  private readonly context: ReadContext;
  private buffer = new Uint8Array();
  private bufferStart = 0;
  position = 0;

  /** `name` is for the message when the bytes run out: `the .dbf`. */
  constructor(blob: Blob, name: string, context: ReadContext) {
    this.blob = blob;
    this.name = name;
    this.context = context;
  }

  async read(length: number): Promise<Uint8Array> {
    const end = this.position + length;
    if (length < 0 || end > this.blob.size) throw cutShort(`${this.name} ends in the middle of a record`);
    if (this.position < this.bufferStart || end > this.bufferStart + this.buffer.length) {
      await this.context.checkpoint(this.position / this.blob.size);
      this.bufferStart = this.position;
      this.buffer = await readBytes(this.blob, this.position, this.position + Math.max(length, CHUNK_BYTES));
    }
    this.position = end;
    return this.buffer.subarray(end - length - this.bufferStart, end - this.bufferStart);
  }
}

/** A stream's bytes as a blob, which a browser may keep on disk. `onSize` can stop it by throwing. */
export async function collectBlob(
  stream: ReadableStream<Uint8Array>,
  onSize: (size: number) => void | Promise<void>,
): Promise<Blob> {
  const reader = stream.getReader();
  const blobs: Blob[] = [];
  let pending: BlobPart[] = [];
  let [size, stored] = [0, 0];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      await onSize(size);
      pending.push(next.value as BlobPart);
      if (size - stored < 8 * CHUNK_BYTES) continue;
      blobs.push(new Blob(pending));
      [pending, stored] = [[], size];
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
  return new Blob([...blobs, ...pending]);
}
