import { deferredEngine } from '@alidade/engine';
import { portTransport } from '@alidade/engine/rpc';
import { type Backend, connectBackend, createIndexedDbStorage, type FileRef, storeFile } from '@alidade/workspace';
import type { Connection } from './connection.ts';

/** The page keeps the saves and their files. The engine, the readers and the tools run in a worker, once one is needed. */
export async function connect(): Promise<Connection> {
  const { files, shelf } = createIndexedDbStorage();
  let starting: Promise<Backend> | undefined;
  async function start(): Promise<Backend> {
    const worker = new Worker(new URL('./backend.worker.ts', import.meta.url), { type: 'module' });
    return (await connectBackend(portTransport(worker))).backend;
  }
  const remote = (): Promise<Backend> => (starting ??= start());

  /** A blob crosses without a copy. A file that is missing is left for the step to report. */
  async function lend(ref: FileRef): Promise<FileRef> {
    const file = await files.get(ref);
    return file ? storeFile((await remote()).files, file) : ref;
  }

  const backend: Backend = {
    engine: deferredEngine(async () => (await remote()).engine),
    files,
    listTools: async () => (await remote()).listTools(),
    async runStep(request, options) {
      const { source } = request;
      const worker = await remote();
      if (source.kind !== 'file') return worker.runStep(request, options);
      const lent = await Promise.all(source.files.map(lend));
      try {
        return await worker.runStep({ ...request, source: { ...source, files: lent } }, options);
      } finally {
        void Promise.allSettled(lent.map(({ id }) => worker.files.remove(id)));
      }
    },
    async *exportTable(sql, options) {
      yield* (await remote()).exportTable(sql, options);
    },
    close: async () => (await starting)?.close(),
  };
  return { backend, shelf };
}
