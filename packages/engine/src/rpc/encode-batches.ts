import { type RecordBatch, Table, tableToIPC } from 'apache-arrow';
import { readIpc } from '../read-ipc.ts';
import { handOver } from './hand-over.ts';

/** The piece that a batch came in by itself. A service that relays another engine sends that on as it is. */
const pieces = new WeakMap<RecordBatch, Uint8Array>();

export function decodeBatches(bytes: Uint8Array): RecordBatch[] {
  const batches = readIpc([bytes]);
  if (batches.length === 1) pieces.set(batches[0], bytes);
  return batches;
}

/** A whole IPC stream. The batches cannot be used afterwards. */
export function encodeBatches(batches: RecordBatch[]): Uint8Array {
  return handOver((batches.length === 1 && pieces.get(batches[0])) || tableToIPC(new Table(batches)));
}
