import { AlidadeError, type Json } from '@alidade/core';
import { type RecordBatch, Table } from 'apache-arrow';
import type { Copyable, CopySettings, Engine, Queryable } from '../engine.ts';
import { readIpc } from '../read-ipc.ts';
import { encodeBatches } from './encode-batches.ts';
import { Leases } from './leases.ts';
import type { Body, Service, ServiceCall } from './service.ts';

const PIECE_BYTES = 1 << 20;

function field(args: Json, name: string): Json | undefined {
  return (args as Record<string, Json> | null)?.[name];
}

function text(args: Json, name: string): string {
  const value = field(args, name);
  if (typeof value !== 'string') throw new AlidadeError('invalid-call', `The argument "${name}" must be a string.`);
  return value;
}

function bodyOf({ body }: ServiceCall): Body {
  if (!body) throw new AlidadeError('invalid-call', 'The call must have a body.');
  return body;
}

async function wholeBody(body: Body): Promise<Uint8Array> {
  if (body instanceof Blob) return new Uint8Array(await body.arrayBuffer());
  const pieces: Uint8Array[] = [];
  for await (const piece of body) pieces.push(piece);
  if (pieces.length === 1 && pieces[0].byteOffset === 0) return pieces[0];
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** Each piece is a whole IPC stream, of as many batches as make it worth a message. */
async function emitBatches(
  batches: Iterable<RecordBatch> | AsyncIterable<RecordBatch>,
  call: ServiceCall,
): Promise<null> {
  let waiting: RecordBatch[] = [];
  let size = 0;
  const emit = (): Promise<void> => call.emit(encodeBatches(waiting));
  for await (const batch of batches) {
    waiting.push(batch);
    size += batch.data.byteLength;
    if (size < PIECE_BYTES) continue;
    await emit();
    waiting = [];
    size = 0;
  }
  if (waiting.length) await emit();
  return null;
}

/** An engine as methods named `engine.…`, to be spread into a larger service. A client cannot add a file by path. */
export function engineService(engine: Engine): Service {
  const leases = new Leases();
  const target = (args: Json): Queryable & Copyable =>
    field(args, 'connection') ? leases.renew(text(args, 'connection')) : engine;
  return {
    'engine.kind': async () => engine.kind,
    'engine.connect': async () => leases.add(await engine.connect()),
    'engine.renew': async (args) => leases.renew(text(args, 'connection')) && null,
    'engine.disconnect': (args) => leases.close(text(args, 'connection')).then(() => null),
    'engine.query': async (args, call) =>
      emitBatches((await target(args).query(text(args, 'sql'), call)).batches, call),
    'engine.stream': async (args, call) => emitBatches(target(args).stream(text(args, 'sql'), call), call),
    async 'engine.insert'(args, call): Promise<null> {
      const bytes = await wholeBody(bodyOf(call));
      await target(args).insert(text(args, 'table'), new Table(readIpc([bytes])), call);
      return null;
    },
    async 'engine.copy'(args, call): Promise<null> {
      const settings = (field(args, 'settings') ?? {}) as CopySettings;
      for await (const bytes of target(args).copy(text(args, 'sql'), settings, call)) await call.emit(bytes);
      return null;
    },
    'engine.addFile': (args, call) => engine.addFile(text(args, 'name'), bodyOf(call), call),
    'engine.removeFile': (args) => engine.removeFile(text(args, 'path')).then(() => null),
    'engine.loadExtension': (args, call) => engine.loadExtension(text(args, 'name'), call).then(() => null),
  };
}
