import { AlidadeError, type Json } from '@alidade/core';
import { engineService, type Service, type ServiceCall } from '@alidade/engine/rpc';
import type { ExportOptions } from '@alidade/io';
import { z } from 'zod';
import { parsePayload } from '../commands/command.ts';
import { storedIdSchema } from '../document/id.ts';
import { fileRefSchema, sourceSchema } from '../document/step.ts';
import type { Shelf } from '../saving/shelf.ts';
import type { Connections } from '../servers/connections.ts';
import type { Backend } from './backend.ts';
import { serviceSettingsSchema } from './service-settings.ts';

const PIECE_BYTES = 2 ** 22;

const stepRequestSchema = z.object({
  schema: storedIdSchema,
  source: sourceSchema,
  views: z.record(z.string(), z.string()),
  services: serviceSettingsSchema.optional(),
});
const exportSchema = z.object({ sql: z.string(), options: z.looseObject({ format: z.string() }) });
const connectionSchema = z.object({
  name: z.string(),
  url: z.string(),
  password: z.string().optional(),
  savePassword: z.boolean().optional(),
});
const writeSchema = z.object({ id: storedIdSchema, text: z.string(), revision: z.string().nullable() });

function method<Schema extends z.ZodType>(
  schema: Schema,
  run: (args: z.output<Schema>, call: ServiceCall) => Promise<unknown>,
): Service[string] {
  return async (args, call) => (await run(parsePayload('call', schema, args), call)) as Json;
}

function connectionsService(connections: Connections): Service {
  return {
    'connections.list': method(z.null(), () => connections.list()),
    'connections.add': method(connectionSchema, (connection, { signal }) => connections.add(connection, { signal })),
    'connections.remove': method(z.string(), (name) => connections.remove(name)),
    'connections.tables': method(z.string(), (name, { signal }) => connections.tables(name, { signal })),
  };
}

function shelfService(shelf: Shelf): Service {
  return {
    'shelf.list': method(z.null(), () => shelf.list()),
    'shelf.read': method(storedIdSchema, (id) => shelf.read(id)),
    'shelf.write': method(writeSchema, ({ id, text, revision }) => shelf.write(id, text, revision)),
    'shelf.remove': method(storedIdSchema, (id) => shelf.remove(id)),
  };
}

/** A backend, its engine and perhaps a shelf, as methods for a server or a worker to offer to `connectBackend`. */
export function backendService(backend: Backend, shelf?: Shelf): Service {
  return {
    ...engineService(backend.engine),
    ...(shelf && shelfService(shelf)),
    ...(backend.connections && connectionsService(backend.connections)),
    'backend.hasConnections': method(z.null(), async () => Boolean(backend.connections)),
    'backend.listTools': method(z.null(), () => backend.listTools()),
    'backend.runStep': method(stepRequestSchema, (request, { signal, onProgress }) =>
      backend.runStep(request, { signal, onProgress }),
    ),
    'backend.exportTable': method(exportSchema, async ({ sql, options }, { signal, onProgress, emit }) => {
      for await (const bytes of backend.exportTable(sql, { ...options, signal, onProgress } as ExportOptions))
        await emit(bytes);
    }),
    'files.put': method(fileRefSchema, async (ref, { body, signal }) => {
      if (!body) throw new AlidadeError('invalid-call', `${ref.name} came with no content.`);
      await backend.files.put(ref, { data: body }, { signal });
    }),
    'files.get': method(fileRefSchema, async (ref, { emit }) => {
      const data = (await backend.files.get(ref))?.data;
      for (let start = 0; data && start < data.size; start += PIECE_BYTES) {
        await emit(new Uint8Array(await data.slice(start, start + PIECE_BYTES).arrayBuffer()));
      }
      return data !== undefined;
    }),
    'files.remove': method(storedIdSchema, (id) => backend.files.remove(id)),
  };
}
