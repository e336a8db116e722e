import { AlidadeError, errorMessage, type TaskOptions } from '@alidade/core';
import type { Engine } from '@alidade/engine';
import type { FileFormat, SourceLayer } from './file-format.ts';
import { tableNameOf } from './file-name.ts';
import { importFormats } from './formats.ts';
import { groupFiles } from './group-files.ts';
import { type ImportOptions, importOptionsSchema } from './import-options.ts';
import { checkUnpackedSize } from './limits.ts';
import type { Reading } from './open-source.ts';
import type { ImportedTable, SourceFile } from './source-file.ts';

export type ImportSettings = ImportOptions &
  TaskOptions & {
    /** The table's name, in place of the file's. Where several layers are read, their names start with it. */
    name?: string;
    /** An app's own formats, which are tried first. */
    formats?: readonly FileFormat[];
  };

/**
 * Reads one source (a file, or a shapefile with its sidecars) into the engine's current schema, a table for each
 * layer or sheet. A failure leaves nothing behind. A table whose name is taken gets a number.
 */
export async function importFiles(
  engine: Engine,
  files: SourceFile[],
  settings: ImportSettings = {},
): Promise<ImportedTable[]> {
  const groups = groupFiles(files);
  if (groups.length !== 1) {
    throw new AlidadeError(
      'not-one-source',
      `importFiles reads one source, not ${groups.length}. Split the files with groupFiles.`,
    );
  }
  const [{ name, data }] = groups[0];
  const { openSource } = await import('./open-source.ts');
  let unpacked = 0;
  // Archives inside an archive share its allowance.
  const countUnpacked = (bytes: number): void => {
    unpacked += bytes;
    checkUnpackedSize(unpacked, data.size);
  };
  return importSource(engine, name, tableNameOf(name), settings, (reading) =>
    openSource(groups[0], { ...reading, countUnpacked }),
  );
}

/** Failures are reported under `title`. */
export async function importSource(
  engine: Engine,
  title: string,
  tableName: string,
  settings: ImportSettings,
  open: (reading: Reading) => Promise<SourceLayer[]>,
): Promise<ImportedTable[]> {
  const { signal, onProgress, name, formats = [] } = settings;
  try {
    const label = `Reading ${title}`;
    const reading = {
      signal,
      onProgress,
      label,
      options: parseOptions(settings),
      formats: [...formats, ...importFormats],
    };
    signal?.throwIfAborted();
    onProgress?.({ label });
    const [{ importLayers }, layers] = await Promise.all([import('./import-layers.ts'), open(reading)]);
    return await importLayers(engine, layers, { given: name, fromFile: tableName }, reading);
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof AlidadeError)
      throw new AlidadeError(cause.code, `${title}: ${cause.message}`, { details: cause.details, cause });
    throw new AlidadeError('damaged-file', `${title}: The file may be cut short or damaged (${errorMessage(cause)}).`, {
      cause,
    });
  }
}

function parseOptions(settings: ImportSettings): ImportOptions {
  const { data, error } = importOptionsSchema.safeParse(settings);
  if (error)
    throw new AlidadeError(
      'invalid-option',
      `The option ${error.issues[0].path.join('.')} is wrong. ${error.issues[0].message}.`,
    );
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
}
