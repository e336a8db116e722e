import { AlidadeError, type TaskOptions } from '@alidade/core';
import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import { DataType, type Field, type RecordBatch, Table } from 'apache-arrow';
import type { Connection } from '../engine.ts';
import { inTurn } from '../in-turn.ts';
import { readIpc } from '../read-ipc.ts';
import { refusal } from '../refusal.ts';
import { CONNECTION_SET_UP } from '../settings.ts';
import { checkIsSelectQuery } from '../sql/script.ts';
import { copyStatement } from '../statements.ts';
import type { Database } from './database.ts';
import type { EngineFiles } from './file-system.ts';
import { type InsertTarget, insertTable } from './insert.ts';
import { joinBatches } from './join-batches.ts';
import { nextTurn } from './next-turn.ts';
import { wasmError } from './wasm-error.ts';

const FETCH_MS = 25;

function hasDictionary({ type }: Field): boolean {
  return DataType.isDictionary(type) || Boolean(type.children?.some(hasDictionary));
}

export function wasmConnection(database: Database, files: EngineFiles, onClose: () => void): Connection {
  const id = database.enter((bindings) => bindings.connect().useUnsafe((_, handle) => handle));

  function call<T>(sql: string, use: (bindings: DuckDBBindings) => T, onPercent?: (percent: number) => void): T {
    try {
      return database.enter(use, onPercent);
    } catch (error) {
      throw wasmError(error, sql, database.extensions);
    }
  }

  async function* run(
    sql: string,
    streaming: boolean,
    { signal, onProgress }: TaskOptions = {},
  ): AsyncGenerator<RecordBatch> {
    let fraction: number | undefined;
    const step = <T>(use: (bindings: DuckDBBindings) => T): T =>
      call(sql, use, (percent) => {
        fraction = percent >= 0 ? Math.min(1, percent / 100) : undefined;
      });
    const pause = async (): Promise<void> => {
      onProgress?.(fraction === undefined ? {} : { fraction });
      await nextTurn();
      signal?.throwIfAborted();
    };
    signal?.throwIfAborted();
    // A log file that cannot be opened takes the whole database down.
    if (/enable_logging/i.test(sql) && /\bstorage/i.test(sql)) throw refusal('Logging to a file');
    database.closeIdleFiles();
    let header = step((bindings) => bindings.startPendingQuery(id, sql, streaming));
    try {
      while (!header) {
        header = step((bindings) => bindings.pollPendingQuery(id));
        if (!header) await pause();
      }
    } finally {
      if (!header) step((bindings) => bindings.cancelPendingQuery(id));
    }

    if (readIpc([header])[0].schema.fields.some(hasDictionary)) {
      // Fetched results lack the labels of their ENUMs. Only a result that is run and sent in one go has them.
      if (!checkIsSelectQuery(sql))
        throw new AlidadeError('sql', 'The statement ran, but cannot return an ENUM. Cast it to VARCHAR.');
      return yield* readIpc([step((bindings) => bindings.runQuery(id, sql))]);
    }
    for (let given = false, ended = false; !ended; ) {
      const pieces = [header];
      for (const until = performance.now() + FETCH_MS; !ended && performance.now() < until; ) {
        const piece = step((bindings) => bindings.fetchQueryResults(id));
        ended = piece?.length === 0;
        if (piece?.length) pieces.push(piece);
      }
      if (pieces.length > 1 || (ended && !given)) yield* joinBatches(readIpc(pieces));
      given ||= pieces.length > 1;
      if (!ended) await pause();
    }
  }

  async function query(sql: string, options?: TaskOptions): Promise<Table> {
    const batches: RecordBatch[] = [];
    for await (const batch of run(sql, false, options)) batches.push(batch);
    return new Table(batches);
  }

  const target: InsertTarget = {
    query,
    insertStream: (bytes, into) => call('', (bindings) => bindings.insertArrowFromIPCStream(id, bytes, into)),
  };

  // What DuckDB-WASM prints its progress to is the runtime.
  call('', (bindings) => bindings.runQuery(id, `${CONNECTION_SET_UP}; SET enable_progress_bar_print = true`));
  return inTurn({
    query,
    insert: (...args) => insertTable(target, ...args),
    stream: (sql, options) => run(sql, true, options),
    copy: (sql, settings, options) => files.scratch((path) => query(copyStatement(sql, path, settings), options)),
    async close(): Promise<void> {
      onClose();
      // A query that is still open would keep the connection, and its transaction, alive.
      await query('SELECT 1').catch(() => {});
      call('', (bindings) => bindings.disconnect(id));
      database.closeIdleFiles();
    },
  });
}
