import type { Tool } from '@alidade/core';
import { deferredEngine } from '@alidade/engine';
import { servePort } from '@alidade/engine/rpc';
import { createWasmEngine } from '@alidade/engine/wasm';
import { backendService, createLocalBackend, dropSchema, storeFile } from '@alidade/workspace';

// After a failure to start, the next query tries again.
const engine = deferredEngine(() =>
  createWasmEngine({ extensionRepository: import.meta.env.VITE_EXTENSION_REPOSITORY }),
);
const tools = async (): Promise<Tool[]> => (await import('@alidade/catalog/backend-tools')).backendTools;
const backend = createLocalBackend({ engine, tools });
servePort(backendService(backend), self);

/** Starts DuckDB and fetches the readers while the user looks for a file, by reading one of a single row. */
async function warmUp(): Promise<void> {
  const file = await storeFile(backend.files, { name: 'first.csv', data: new Blob(['lng,lat\n1.5,2.5\n']) });
  await backend.runStep({ schema: 'warm_up', source: { kind: 'file', files: [file], options: {} }, views: {} });
  await dropSchema(engine, 'warm_up');
}

// Should anything fail, the first real step says why.
warmUp().catch(() => {});
