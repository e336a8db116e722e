import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import type { Connection, Engine } from '../engine.ts';
import { closedError } from '../in-turn.ts';
import { quoteIdentifier, quoteLiteral } from '../quote.ts';
import { refusal } from '../refusal.ts';
import { LOCK_SETTINGS } from '../settings.ts';
import { callsThrough } from '../with-connection.ts';
import { wasmConnection } from './connection.ts';
import { openDatabase } from './database.ts';
import type { EngineFiles } from './file-system.ts';
import { loadExtension } from './load-extension.ts';
import type { WasmEngineOptions } from './options.ts';

/** DuckDB-WASM on the calling thread, which it gives back between slices of work. */
export async function createLocalEngine(
  bindings: DuckDBBindings,
  files: EngineFiles,
  options: WasmEngineOptions,
): Promise<Engine> {
  const database = openDatabase(bindings, files);
  const open = new Set<Connection>();
  let closing: Promise<void> | undefined;
  const calls = callsThrough(async () => {
    if (closing) throw closedError('engine');
    const connection: Connection = wasmConnection(database, files, () => open.delete(connection));
    open.add(connection);
    return connection;
  });
  const settings = {
    autoload_known_extensions: 'false',
    autoinstall_known_extensions: 'false',
    // In memory a checkpoint saves nothing, and stalls a run of inserts.
    checkpoint_threshold: '1TB',
    ...options.settings,
  };
  for (const [name, value] of Object.entries(settings))
    await calls.query(`SET ${quoteIdentifier(name)} = ${quoteLiteral(value)}`);
  if (options.sandbox) await calls.query(LOCK_SETTINGS);
  let loading: Promise<unknown> = Promise.resolve();
  return {
    ...calls,
    kind: 'wasm',
    addFile: files.addFile,
    removeFile: files.removeFile,
    async loadExtension(name, task): Promise<void> {
      if (options.sandbox) throw refusal('Loading an extension');
      const loaded = loading.then(() => loadExtension(database, calls, name, options.extensionRepository, task));
      loading = loaded.catch(() => {});
      await loaded;
    },
    close(): Promise<void> {
      closing ??= Promise.all([...open].map((connection) => connection.close())).then(files.close);
      return closing;
    },
  };
}
