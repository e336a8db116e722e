import { quoteLiteral } from '@alidade/engine';
import type { LayerContent, ReadContext, SourceLayer, SqlContent } from '../file-format.ts';
import { extensionOf } from '../file-name.ts';
import { LIMITS } from '../limits.ts';
import { countFooterRows, filledCells, findHeader } from '../load/find-header.ts';
import { cutShort, unknownFormat } from '../refusals.ts';
import type { SourceFile } from '../source-file.ts';
import { readBytes } from '../text/byte-stream.ts';
import { decodeText, decodeUtf8, wholeLetters } from '../text/decode-text.ts';
import { findDelimiter } from '../text/find-delimiter.ts';
import { CsvSplitter } from '../text/split-csv.ts';
import { counted } from '../wording.ts';

/** A larger file is left to DuckDB, provided that its two ends, this long each, are regular. */
const SAMPLE_BYTES = 128 * 1024;

/** A first line by which Excel is told the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?\r?\n/i;

/** For a file of one column. It is the ASCII unit separator, which text does not hold. */
const NO_DELIMITER = '\x1f';

export async function open([file]: SourceFile[]): Promise<SourceLayer[]> {
  return [{ read: (context) => read(file, context) }];
}

async function read(file: SourceFile, context: ReadContext): Promise<LayerContent> {
  const { value: start = '' } = await decodeText(file.data.slice(0, SAMPLE_BYTES * 2), {
    ...context,
    notices: [],
    used: {},
  }).next();
  const found =
    context.options.delimiter ??
    SEPARATOR_LINE.exec(start)?.[1] ??
    findDelimiter(start.slice(0, SAMPLE_BYTES / 2)) ??
    findDelimiter(start);
  if (found) context.used.delimiter = found;
  else if (!/^(csv|tsv|tab|psv|txt|wkt)$/.test(extensionOf(file.name)))
    throw unknownFormat('The file is text, but not a table and not JSON.');
  const delimiter = found ?? NO_DELIMITER;
  const fallback = async (own: ReadContext): Promise<LayerContent> => ({
    grid: readGrid(file, delimiter, own),
    prefersDecimalComma: delimiter === ';',
  });
  const direct = await planDirectRead(file, delimiter, context);
  return direct ? { ...direct, fallback } : fallback(context);
}

async function* readGrid(file: SourceFile, delimiter: string, context: ReadContext): AsyncGenerator<string[][]> {
  const splitter = new CsvSplitter(delimiter);
  let recent: string[][] = [];
  let isFirst = true;
  for await (const piece of decodeText(file.data, context)) {
    const rows = splitter.add(isFirst ? piece.replace(SEPARATOR_LINE, '') : piece);
    isFirst = false;
    recent = [...recent, ...rows.slice(-50)].slice(-50);
    yield rows;
  }
  const { rows, ended } = splitter.finish();
  const [last] = rows.slice(-1);
  // DOS programs end a file with Ctrl+Z.
  if (last?.join('') === '\x1a') rows.pop();
  else if (
    !ended &&
    recent.length > 1 &&
    last.join('').trim() !== '' &&
    recent.every((row) => row.length === recent[0].length && row.length > last.length)
  ) {
    throw cutShort(`its last row, ${splitter.rows}, stops after ${last.length} of ${recent[0].length} values`);
  }
  if (splitter.strayQuotes > 0) {
    const message = `A quote that starts a value and does not end it is kept as text, in ${counted(splitter.strayQuotes, 'place')}.`;
    context.notices.push({ level: 'info', code: 'stray-quotes', message });
  }
  yield rows;
}

async function planDirectRead(
  file: SourceFile,
  delimiter: string,
  context: ReadContext,
): Promise<Omit<SqlContent, 'fallback'> | null> {
  const { data } = file;
  const { encoding = 'utf-8', headerRow } = context.options;
  if (data.size <= SAMPLE_BYTES * 2 || !/^utf-?8$/i.test(encoding) || delimiter === ' ' || delimiter > '~') return null;
  const bytes = await readBytes(data, 0, SAMPLE_BYTES);
  const head = decodeUtf8(bytes.subarray(0, wholeLetters(bytes)))?.replace(/^\ufeff/, '');
  if (!head || head.includes('\0') || SEPARATOR_LINE.test(head)) return null;
  const rows = new CsvSplitter(delimiter).add(head);
  const { names, firstRow, notices } = findHeader(rows.slice(0, 1100), headerRow);
  const width = names.length;
  const isRegular = (row: string[]): boolean => row.length === width && filledCells(row).length > 0;
  if (firstRow !== 1 || notices.length > 0 || width < 2 || !names.at(-1) || !rows.every(isRegular)) return null;
  const tail = new TextDecoder().decode(await readBytes(data, data.size - 4096));
  const lastRows = new CsvSplitter(delimiter).add(`${tail.slice(tail.indexOf('\n') + 1).trimEnd()}\n`);
  if (countFooterRows(lastRows, width) > 0) return null;

  context.used.headerRow = 1;
  const columns = names.map((_, index) => `c${index}`);
  // DuckDB would join the rows between two stray quotes, which tab-separated files often have.
  const mayQuote = delimiter !== '\t' || /(^|\t)"[^"\n]*"(\t|$)/m.test(head);
  const quote = quoteLiteral(mayQuote ? '"' : '');
  const settings = [
    `columns = {${columns.map((name) => `${name}: 'VARCHAR'`).join(', ')}}`,
    `delim = ${quoteLiteral(delimiter)}, quote = ${quote}, escape = ${quote}, header = true, auto_detect = false, strict_mode = true`,
    `compression = 'none', hive_partitioning = false, max_line_size = ${LIMITS.csvRow / 128}, buffer_size = ${LIMITS.csvRow / 32}`,
  ];
  // These rows are for the slower reader, which counts what it skips.
  const irregular = [
    `coalesce(${columns.join(', ')}) IS NULL`,
    `c0 = ${quoteLiteral(names[0])} AND c1 = ${quoteLiteral(names[1])}`,
    ...(mayQuote ? [] : columns.map((column) => `prefix(${column}, '"')`)),
  ];
  const guard = `CASE WHEN ${irregular.join(' OR ')} THEN error('irregular' || ' row') ELSE true END`;
  return {
    file,
    from: (path) => `(SELECT * FROM read_csv(${quoteLiteral(path)}, ${settings.join(', ')}) WHERE ${guard})`,
    text: { names, prefersDecimalComma: delimiter === ';', csv: { delimiter, mayQuote, head: rows.slice(1) } },
  };
}
