import type { LayerContent, Pieces, ReadContext, SourceLayer } from '../file-format.ts';
import { claimName, extensionOf } from '../file-name.ts';
import type { SourceFile } from '../source-file.ts';
import { CHUNK_BYTES } from '../text/byte-stream.ts';
import { decodePieces } from '../text/decode-text.ts';
import { stringifyExactly } from '../text/exact-json.ts';
import { type JsonPiece, scanJson } from '../text/scan-json.ts';
import { listed } from '../wording.ts';
import { geoJsonContent, isGeoJson } from './geojson-content.ts';
import { openKeplerMap } from './read-kepler.ts';
import { openTopology } from './read-topojson.ts';

type Document = Record<string, unknown>;

/** What a file that is one JSON object may be. Each gives null for an object of another kind. */
const DOCUMENT_KINDS: ((document: Document) => SourceLayer[] | null)[] = [
  openTopology,
  openKeplerMap,
  openGeoJson,
  openNamedLists,
  openWrapper,
  openColumns,
  openKeyedRows,
];

export async function open([file]: SourceFile[], context: ReadContext): Promise<SourceLayer[]> {
  const isLines = /^(jsonl|ndjson)$/.test(extensionOf(file.name));
  const mayHaveFeatures = !isLines && file.data.size > CHUNK_BYTES;
  const scan = (own: ReadContext, liftsGeometry = false): AsyncGenerator<JsonPiece> =>
    scanJson(decodePieces(file.data, own), { mayHaveFeatures, liftsGeometry });
  const peeking = { ...context, notices: [] };
  const pieces = scan(peeking);
  const first: JsonPiece | undefined = (await pieces.next()).value;
  if (!first) return [];
  if (first.items.length === 0 && first.values.length === 1 && (await pieces.next()).done) {
    context.notices.push(...peeking.notices);
    const document = first.values[0] as Document;
    if (isLines && !isGeoJson(document)) return [{ read: async () => ({ rows: [[document]] }) }];
    for (const openKind of DOCUMENT_KINDS) {
      const layers = openKind(document);
      if (layers) return layers;
    }
    return [{ read: async () => ({ rows: [[document]] }) }];
  }
  const record = first.items[0] ?? first.values[0];
  async function* records(own: ReadContext): AsyncGenerator<unknown[]> {
    for await (const { items, values } of scan(own, isGeoJson(record))) yield [...items, ...values];
  }
  return [{ read: async (own) => recordsContent(record, records(own), own) }];
}

function recordsContent(first: unknown, records: Pieces<unknown[]>, { notices }: ReadContext): LayerContent {
  if (Array.isArray(first)) return { grid: toGrid(records) };
  if (!isGeoJson(first)) return { rows: records as Pieces<object[]> };
  const message =
    'The service that wrote this file left out features beyond its limit. Ask it for the rest, page by page.';
  return geoJsonContent(records, () => notices.push({ level: 'warning', code: 'partial-download', message }));
}

/** A list of lists, as the US Census API gives. */
async function* toGrid(records: Pieces<unknown[]>): AsyncGenerator<string[][]> {
  const toCell = (value: unknown): string =>
    typeof value === 'object' && value ? stringifyExactly(value) : String(value ?? '');
  for await (const rows of records) yield rows.map((row) => (Array.isArray(row) ? row : [row]).map(toCell));
}

function isObject(value: unknown): value is Document {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function openGeoJson(document: Document): SourceLayer[] | null {
  return isGeoJson(document) ? [{ read: async (context) => recordsContent(document, [[document]], context) }] : null;
}

/** Rows as lists, with the columns' names apart: pandas' "split", Socrata's rows.json and Datasette's answers. */
function openNamedLists(document: Document): SourceLayer[] | null {
  const columns = document.columns ?? document.fields ?? (document.meta as { view?: Document } | null)?.view?.columns;
  const lists = document.data ?? document.rows ?? document.records;
  if (!Array.isArray(columns) || !Array.isArray(lists) || lists.length === 0) return null;
  if (!lists.every((list) => Array.isArray(list) && list.length === columns.length)) return null;
  const taken = new Set<string>();
  const names = columns.map((one) => claimName(String(isObject(one) ? (one.name ?? one.id) : one), taken));
  const rows = lists.map((list) => Object.fromEntries(names.map((name, index) => [name, list[index]])));
  return [{ read: async () => ({ rows: [rows] }) }];
}

/** An API's answer, with its rows under a key such as `data` or `result.records`. */
function openWrapper(document: Document): SourceLayer[] | null {
  const find = (object: Document, path: string, depth: number): [string, unknown[]][] =>
    Object.entries(object).flatMap(([key, value]): [string, unknown[]][] => {
      if (Array.isArray(value)) return value.length > 0 && value.every(isObject) ? [[path + key, value]] : [];
      if (isGeoJson(value) && Array.isArray((value as Document).features)) return [[path + key, [value]]];
      return isObject(value) && depth > 0 ? find(value, `${path}${key}.`, depth - 1) : [];
    });
  const lists = find(document, '', 2);
  if (lists.length === 0 || lists.length > 20) return null;
  return lists.map(([part, records]) => ({
    part,
    read: async (context) => {
      context.notices.push({
        level: 'info',
        code: 'nested-rows',
        message: `The rows are those under ${listed([part])}.`,
      });
      return recordsContent(records[0], [records], context);
    },
  }));
}

/** A list of values under each column's name. */
function openColumns(document: Document): SourceLayer[] | null {
  const columns = Object.entries(document) as [string, unknown[]][];
  const length = columns[0]?.[1]?.length;
  if (!length || !columns.every(([, values]) => Array.isArray(values) && values.length === length)) return null;
  const rows = Array.from({ length }, (_, row) =>
    Object.fromEntries(columns.map(([name, values]) => [name, values[row]])),
  );
  return [{ read: async () => ({ rows: [rows] }) }];
}

/** A row under each key, or pandas' default, which is a column under each key with its rows numbered. */
function openKeyedRows(document: Document): SourceLayer[] | null {
  const entries = Object.entries(document) as [string, Document][];
  if (entries.length < 2 || !entries.every(([, value]) => isObject(value))) return null;
  const inner = Object.keys(entries[0][1]);
  const keyName = entries.some(([, row]) => 'key' in row) ? 'object_key' : 'key';
  const rows = inner.every((key) => /^\d+$/.test(key))
    ? inner.map((row) => Object.fromEntries(entries.map(([name, values]) => [name, values[row]])))
    : entries.map(([key, row]) => ({ [keyName]: key, ...row }));
  return [{ read: async () => ({ rows: [rows] }) }];
}
