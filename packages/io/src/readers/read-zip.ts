import { AlidadeError, errorMessage } from '@alidade/core';
import { BlobReader, type FileEntry, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { ReadContext, SourceLayer } from '../file-format.ts';
import { claimName, extensionOf, tableNameOf } from '../file-name.ts';
import { importFormats } from '../formats.ts';
import { groupFiles, SIDECARS } from '../group-files.ts';
import { checkCount, checkSize, LIMITS } from '../limits.ts';
import { cutShort, unknownFormat } from '../refusals.ts';
import type { SourceFile } from '../source-file.ts';
import { CHUNK_BYTES, collectBlob } from '../text/byte-stream.ts';
import { listed, shown } from '../wording.ts';

/** `name` is the path in the archive. It is only ever a label: nothing is written to disk. */
type Member = { name: string; entry: FileEntry };

const JUNK = /(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)/;
const NOTES = /read_?me|licen[cs]e|metadata|version|citation|change|terms|copyright|datapackage/i;
const JSON_DATA = /^\s*\[\s*[{[]|"(features|arcs|coordinates|allData|data|rows|records|results)"\s*:\s*\[|\}\r?\n\{/;

export async function open([file]: SourceFile[], context: ReadContext): Promise<SourceLayer[]> {
  const members = await listMembers(file.data, context).catch((error) => {
    throw /central directory/i.test(errorMessage(error))
      ? cutShort('the list of files at the end of its zip is missing')
      : error;
  });
  if (members.some(({ name }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/.test(name))) {
    const sheets = members.filter(({ name }) => /\.(xml|bin)$/.test(name));
    checkSize(Math.max(...sheets.map(({ entry }) => entry.uncompressedSize)), LIMITS.document, 'A sheet, unpacked,');
    const openDocument = members.find(({ name }) => name === 'content.xml');
    return (await import('./read-workbook.ts')).open(
      [openDocument ? await unpack(openDocument, context) : file],
      context,
    );
  }
  const groups = groupFiles(members);
  const sources = await withoutSettings(chooseSources(groups, extensionOf(file.name) === 'kmz'), context);
  if (sources.length === 0)
    throw unknownFormat(
      `The archive holds no data that can be read${members.length > 0 ? `, only ${listed(members.map(({ name }) => name))}` : ''}.`,
    );
  const skipped = groups.filter((group) => !sources.includes(group)).map(([{ name }]) => name);
  if (skipped.length > 0)
    context.notices.push({
      level: 'info',
      code: 'skipped-files',
      message: `Not read from the archive: ${listed(skipped)}.`,
    });

  const taken = new Set<string>();
  const layers: SourceLayer[] = [];
  for (const group of sources) {
    const stem = claimName(tableNameOf(baseName(group[0].name)), taken);
    const { part: wanted } = context.options;
    if (sources.length > 1 && wanted !== undefined && !wanted.startsWith(stem)) {
      layers.push({ part: stem, read: () => Promise.reject(new Error('This layer was not asked for.')) });
      continue;
    }
    if (sources.length === 1) return openMember(group, context);
    // As GDAL and QGIS write a KMZ, its first file only links to the others.
    const inner = await openMember(group, context).catch((error) => {
      if (error?.code !== 'empty-file' || extensionOf(group[0].name) !== 'kml') throw error;
      const message = `Passed over ${shown(group[0].name)}, which has links and no placemarks.`;
      context.notices.push({ level: 'info', code: 'skipped-files', message });
      return [];
    });
    layers.push(
      ...inner.map((layer) => ({ ...layer, main: false, part: inner.length === 1 ? stem : `${stem}_${layer.part}` })),
    );
  }
  return layers;
}

async function listMembers(data: Blob, context: ReadContext): Promise<Member[]> {
  const reader = new ZipReader(new BlobReader(data), { useWebWorkers: false, checkSignature: true });
  const members: Member[] = [];
  let count = 0;
  for await (const entry of reader.getEntriesGenerator()) {
    checkCount(++count, LIMITS.archiveEntries, 'files in the archive');
    context.countUnpacked(entry.uncompressedSize);
    const name = entry.filename.replaceAll('\\', '/').normalize();
    if (!entry.directory && !JUNK.test(name)) members.push({ name, entry });
  }
  return members;
}

/** Notes and images often travel with the data. A `.txt` counts as data only where there is nothing else, as in GTFS. */
function chooseSources(groups: Member[][], isKmz: boolean): Member[][] {
  const extensions = isKmz
    ? ['kml']
    : importFormats.flatMap((format) => format.extensions).filter((one) => one === 'dbf' || !SIDECARS.includes(one));
  const known = groups.filter(
    ([{ name, entry }]) => extensions.includes(extensionOf(name)) && entry.uncompressedSize > 0,
  );
  const isText = ([{ name }]: Member[]): boolean => /^(txt|dat)$/.test(extensionOf(name));
  const data = known.filter(([{ name }]) => !(NOTES.test(baseName(name)) && /^(txt|json)$/.test(extensionOf(name))));
  return data.every(isText) ? data : data.filter((group) => !isText(group));
}

/** Beside other data, a small `.json` is a style or a description unless it starts as rows or features do. */
async function withoutSettings(sources: Member[][], context: ReadContext): Promise<Member[][]> {
  const kept: Member[][] = [];
  for (const group of sources) {
    const [member] = group;
    const isDoubtful =
      extensionOf(member.name) === 'json' && member.entry.uncompressedSize < CHUNK_BYTES && sources.length > 1;
    if (!isDoubtful || JSON_DATA.test(await (await unpack(member, context)).data.text())) kept.push(group);
  }
  return kept.length > 0 ? kept : sources;
}

async function unpack({ name, entry }: Member, context: ReadContext): Promise<SourceFile> {
  if (entry.encrypted)
    throw new AlidadeError('encrypted-file', 'The archive is protected by a password. Unpack it first.');
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const collecting = collectBlob(readable, async (size) => {
    if (size > entry.uncompressedSize)
      throw new AlidadeError('damaged-file', `${shown(name)} is larger than the archive says.`);
    await context.checkpoint(size / entry.uncompressedSize);
  });
  const [data] = await Promise.all([collecting, entry.getData(writable, { signal: context.signal })]);
  return { name: baseName(name), data };
}

async function openMember(group: Member[], context: ReadContext): Promise<SourceLayer[]> {
  const files: SourceFile[] = [];
  for (const member of group) files.push(await unpack(member, context));
  return context.openInner(files).catch((error) => {
    throw error instanceof AlidadeError
      ? new AlidadeError(error.code, `${files[0].name}: ${error.message}`, { details: error.details, cause: error })
      : error;
  });
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
