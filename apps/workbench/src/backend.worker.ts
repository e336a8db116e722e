import { warmUp } from '@alidade/catalog/warm-up';
import type { Tool } from '@alidade/core';
import { deferredEngine } from '@alidade/engine';
import { servePort } from '@alidade/engine/rpc';
import { createWasmEngine } from '@alidade/engine/wasm';
import { backendService, createLocalBackend } from '@alidade/workspace';

// After a failure to start, the next query tries again.
const engine = deferredEngine(() =>
  createWasmEngine({ extensionRepository: import.meta.env.VITE_EXTENSION_REPOSITORY }),
);
const tools = async (): Promise<Tool[]> => (await import('@alidade/catalog/backend-tools')).backendTools;
servePort(backendService(createLocalBackend({ engine, tools })), self);
void warmUp(engine);
