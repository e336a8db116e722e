import { constants, createWriteStream, openAsBlob } from 'node:fs';
import { copyFile, mkdir, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AlidadeError, type TaskOptions } from '@alidade/core';
import type { FileStore, IncomingFile } from '../backend/file-store.ts';
import { createId, storedIdSchema } from '../document/id.ts';
import { storageFull } from './shelf.ts';

/** A file from disk that is larger than this is read where it lies, and not copied. */
const MAX_COPY_BYTES = 256 * 2 ** 20;
/** An upload arrives in small pieces, and goes on while this much waits to be written. */
const WRITE_BYTES = 2 ** 22;
const LINK = 'link.txt';

export const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** The entries of a folder that need not exist yet. */
export async function listFolder(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => (isMissing(error) ? [] : Promise.reject(error)));
}

export function explainFullDisk(folder: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOSPC' || code === 'EDQUOT' ? storageFull(`The disk that holds ${folder}`, error) : error;
}

async function fill(
  folder: string,
  name: string,
  size: number,
  { data, path }: IncomingFile,
  { signal }: TaskOptions,
): Promise<void> {
  if (path && size > MAX_COPY_BYTES) return writeFile(join(folder, LINK), resolve(path));
  // Only the extension of the user's name is kept, as the rest need not be a valid name here.
  const target = join(folder, `data${/(\.\w{1,12}){1,2}$/.exec(name)?.[0] ?? ''}`);
  if (path) return copyFile(path, target, constants.COPYFILE_FICLONE);
  const file = createWriteStream(target, { flags: 'wx', highWaterMark: WRITE_BYTES });
  await pipeline(data instanceof Blob ? data.stream() : data, file, { signal });
  const handle = await open(target, 'r+');
  await handle.sync().finally(() => handle.close());
}

/** Keeps each file in a folder named by its id, which appears whole or not at all. */
export function createFolderFileStore(root: string): FileStore {
  const folderOf = (id: string): string => join(root, storedIdSchema.parse(id));
  return {
    async put({ id, name, size }, file, options = {}) {
      const partial = folderOf(createId('partial'));
      try {
        await mkdir(partial, { recursive: true, mode: 0o700 });
        await fill(partial, name, size, file, options);
        await rename(partial, folderOf(id));
      } catch (error) {
        await rm(partial, { recursive: true, force: true });
        throw explainFullDisk(root, error);
      }
    },
    async get({ id, name, size }) {
      const [entry] = await listFolder(folderOf(id));
      if (!entry) return undefined;
      const stored = join(folderOf(id), entry);
      if (entry !== LINK) return { name, path: stored, data: await openAsBlob(stored) };
      const path = await readFile(stored, 'utf8');
      const data = await openAsBlob(path).catch(() => undefined);
      if (data?.size === size) return { name, path, data };
      const what = data ? 'has changed since it was opened' : 'is no longer there';
      throw new AlidadeError('file-missing', `${path} ${what}. Replace the file to read it again.`, {
        details: { file: name },
      });
    },
    remove: (id) => rm(folderOf(id), { recursive: true, force: true }),
  };
}
