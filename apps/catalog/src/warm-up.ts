import type { Engine } from '@alidade/engine';
import { createLocalBackend, dropSchema, storeFile } from '@alidade/workspace';

const SCHEMA = 'alidade_warm_up';

/**
 * Loads and compiles the readers while the user looks for a file, by reading one that is just large enough to go the
 * way of large ones. It never fails: the first real file says what is wrong.
 */
export async function warmUp(engine: Engine): Promise<void> {
  const backend = createLocalBackend({ engine });
  const data = new Blob(['id,lng,lat,name,time\n', '1,2.5,3.5,a name,2024-01-31 12:00:00\n'.repeat(8000)]);
  const source = {
    kind: 'file' as const,
    files: [await storeFile(backend.files, { name: 'a.csv', data })],
    options: {},
  };
  await backend.runStep({ schema: SCHEMA, source, views: {} }).catch(() => {});
  await dropSchema(engine, SCHEMA);
}
