import { AlidadeError, type Json, type TaskOptions } from '@alidade/core';
import { type RecordBatch, Table, tableToIPC } from 'apache-arrow';
import type { Connection, Copyable, Engine, Queryable } from '../engine.ts';
import { inTurn } from '../in-turn.ts';
import { decodeBatches } from './encode-batches.ts';
import { handOver } from './hand-over.ts';
import { everyRenewal } from './leases.ts';
import type { Transport } from './service.ts';
import { streamBytes } from './stream-bytes.ts';

/** Options often come with more on them, such as the `body` of the call that is being served. */
function task(options?: TaskOptions): TaskOptions {
  return { signal: options?.signal, onProgress: options?.onProgress };
}

function remoteCalls(transport: Transport, connection: string | null): Queryable & Copyable {
  return {
    async query(sql, options): Promise<Table> {
      const batches: RecordBatch[] = [];
      const onBytes = (bytes: Uint8Array): void => void batches.push(...decodeBatches(bytes));
      await transport.call('engine.query', { connection, sql }, { ...task(options), onBytes });
      return new Table(batches);
    },
    async *stream(sql, options): AsyncGenerator<RecordBatch> {
      for await (const bytes of streamBytes(transport, 'engine.stream', { connection, sql }, task(options))) {
        yield* decodeBatches(bytes);
      }
    },
    async insert(table, data, options): Promise<void> {
      const body = handOver(tableToIPC(data));
      await transport.call('engine.insert', { connection, table }, { ...task(options), body });
    },
    copy: (sql, settings, options) =>
      streamBytes(transport, 'engine.copy', { connection, sql, settings: settings as Json }, task(options)),
  };
}

/** The engine that an `engineService` serves. Closing it closes its connections and the transport, not the server. */
export async function connectEngine(transport: Transport): Promise<Engine> {
  const open = new Set<Connection>();
  return {
    ...remoteCalls(transport, null),
    kind: (await transport.call('engine.kind', null)) as Engine['kind'],
    async connect(): Promise<Connection> {
      const id = (await transport.call('engine.connect', null)) as string;
      const renewal = everyRenewal(() => transport.call('engine.renew', { connection: id }).catch(() => {}));
      const connection = inTurn({
        ...remoteCalls(transport, id),
        async close(): Promise<void> {
          clearInterval(renewal);
          open.delete(connection);
          // A server that cannot be told lets the lease run out.
          await transport.call('engine.disconnect', { connection: id }).catch(() => {});
        },
      });
      open.add(connection);
      return connection;
    },
    async addFile(name, body, options): Promise<string> {
      if (body instanceof Blob || Symbol.asyncIterator in body) {
        return (await transport.call('engine.addFile', { name }, { ...task(options), body })) as string;
      }
      throw new AlidadeError('path-refused', `${name}: this engine cannot open a path. Pass a Blob or a stream.`);
    },
    removeFile: async (path) => void (await transport.call('engine.removeFile', { path })),
    loadExtension: async (name, options) =>
      void (await transport.call('engine.loadExtension', { name }, task(options))),
    async close(): Promise<void> {
      await Promise.all([...open].map((connection) => connection.close()));
      transport.close();
    },
  };
}
