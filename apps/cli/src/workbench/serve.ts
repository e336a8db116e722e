import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { tools } from '@alidade/catalog';
import { warmUp } from '@alidade/catalog/warm-up';
import { AlidadeError, errorMessage, type Json } from '@alidade/core';
import type { Engine } from '@alidade/engine';
import { backendService, createLocalBackend, dropSchema } from '@alidade/workspace';
import { createFolderStorage } from '@alidade/workspace/node';
import { z } from 'zod';
import { openConnections, serverInput } from '../connections/open-connections.ts';
import { type Route, type RunningServer, type ServerOptions, startServer } from '../server/index.ts';
import type { FileFlags } from '../session/flags.ts';
import { clearProgress } from '../session/report.ts';
import { createEngine, importOptionsOf, runCancellable } from '../session/session.ts';
import { chatRoute } from './chat-route.ts';
import { dataFolder } from './data-folder.ts';
import { prepareLaunch } from './launch.ts';

export type ServeFlags = FileFlags & { port?: number; memory?: string; open: boolean };

/** One port from launch to launch keeps the page's preferences, which the browser holds by origin. */
const USUAL_PORT = 4326;

/** Beside the folder of the bundled command. */
const staticFolder = fileURLToPath(new URL('../workbench', import.meta.url));

async function listen(options: ServerOptions): Promise<RunningServer> {
  if (options.port !== undefined) return startServer(options);
  return startServer({ ...options, port: USUAL_PORT }).catch(() => startServer(options));
}

/** With what Node and DuckDB hold outside this limit, the process stays under 4 GB. */
function memorySettings({ engine, memory = '2GB' }: ServeFlags): Record<string, string> | undefined {
  if (engine === 'wasm') return undefined;
  // A sort needs about 250 MB for each thread.
  const threads = Math.floor(Number.parseFloat(memory) / (/G/i.test(memory) ? 0.25 : 250));
  return { memory_limit: memory, threads: String(Math.min(availableParallelism(), threads)) };
}

/** Drops the tables of a page that is closing. */
function releaseRoute(engine: Engine): Route {
  return async (request) => {
    for (const schema of z.array(z.string()).parse(await request.json())) {
      await dropSchema(engine, schema);
    }
    return new Response(null, { status: 204 });
  };
}

async function openBrowser(url: string): Promise<void> {
  const failed = (): void => console.error('No browser could be opened. Open the address above in one.');
  const { default: open } = await import('open');
  await open(url).then((child) => child.on('error', failed), failed);
}

/** Serves the workbench until Ctrl+C. */
export function serveWorkbench(inputs: string[], flags: ServeFlags): Promise<void> {
  if (!existsSync(staticFolder))
    throw new AlidadeError('not-built', 'The workbench is not built yet. Run "npm run build".');
  return runCancellable(async (task) => {
    const storage = createFolderStorage(dataFolder());
    const [connections, rows] = [openConnections(flags), serverInput(flags)];
    let launch =
      inputs.length > 0 || rows
        ? { ...(await prepareLaunch(inputs, importOptionsOf(flags), storage.files, task)), server: rows }
        : null;
    const takeLaunch = async (): Promise<Json> => {
      const taken = launch;
      launch = null;
      return taken as Json;
    };
    const backend = createLocalBackend({
      engine: await createEngine(flags.engine, { sandbox: true, settings: memorySettings(flags) }),
      tools,
      files: storage.files,
      connections,
    });
    try {
      const server = await listen({
        port: flags.port,
        staticFolder,
        service: { ...backendService(backend, storage.shelf), launch: takeLaunch },
        routes: { '/api/release': releaseRoute(backend.engine), '/api/chat/': chatRoute() },
      });
      clearProgress();
      console.log(server.url);
      console.error(`Alidade is running at the address above, and saves to ${dataFolder()}. Press Ctrl+C to stop.`);
      if (inputs.length === 0) void warmUp(backend.engine);
      if (flags.open) await openBrowser(server.url);
      await storage.tidy().catch((error: unknown) => console.error(`warning: ${errorMessage(error)}`));
      if (!task.signal.aborted) await once(task.signal, 'abort');
      await server.close();
    } finally {
      await backend.close();
    }
  });
}
