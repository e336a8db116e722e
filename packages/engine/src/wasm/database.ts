import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import type { FileSystem, OpenFile } from './file-system.ts';
import { createRuntime } from './runtime.ts';

/** How long DuckDB works on a query before it comes back, so that other calls and a cancel get their turn. */
const SLICE_MS = 25;
/** Each time its memory grows, V8 collects garbage. Pages that are reserved and not yet used cost nothing. */
const RESERVED_BYTES = 256 * 2 ** 20;

export type Database = {
  /** Every call into DuckDB goes through this. */
  enter<T>(use: (bindings: DuckDBBindings) => T, onPercent?: (percent: number) => void): T;
  /** Closes the files that no query is using. Left alone, DuckDB-WASM keeps each open for good, at its first size. */
  closeIdleFiles(): void;
  /** The extensions that `LOAD` can have, by name. */
  extensions: Map<string, ArrayBuffer>;
  /** The address that DuckDB last wanted an extension from. */
  wanted?: string;
};

export function openDatabase(bindings: DuckDBBindings, files: FileSystem): Database {
  let report: ((percent: number) => void) | undefined;
  const open = new Map<number, OpenFile & { path: string }>();
  const runtime = createRuntime(files, open, (percent) => report?.(percent));

  /** DuckDB downloads extensions by itself, some even with autoloading off. This keeps it from the network. */
  class OfflineRequest {
    status = 404;
    response: ArrayBuffer | undefined;
    open(_method: string, url: string): void {
      const name = /([^/]+)\.duckdb_extension\.wasm$/.exec(url)?.[1];
      if (name) database.wanted = url;
      this.response = database.extensions.get(name ?? '');
      if (this.response) this.status = 200;
    }
    setRequestHeader(): void {}
    getAllResponseHeaders(): string {
      return '';
    }
    send(): void {}
  }

  const database: Database = {
    extensions: new Map(),
    closeIdleFiles(): void {
      for (const [id, file] of open) {
        try {
          database.enter(() => bindings.dropFile(file.path));
        } catch {
          continue;
        }
        if (open.delete(id)) file.close();
      }
    },
    // DuckDB finds both in globals, which in Node other engines and other code share.
    enter(use, onPercent) {
      const scope = globalThis as Record<string, unknown>;
      const { XMLHttpRequest } = scope;
      Object.assign(scope, { XMLHttpRequest: OfflineRequest, DUCKDB_RUNTIME: runtime });
      report = onPercent;
      try {
        return use(bindings);
      } finally {
        if (XMLHttpRequest) scope.XMLHttpRequest = XMLHttpRequest;
        else delete scope.XMLHttpRequest;
      }
    },
  };
  const heap: { _malloc(bytes: number): number; _free(pointer: number): void } = Reflect.get(bindings, 'mod');
  heap._free(heap._malloc(RESERVED_BYTES));
  database.enter(() => bindings.open({ useDirectIO: true, query: { queryPollingInterval: SLICE_MS } }));
  return database;
}
