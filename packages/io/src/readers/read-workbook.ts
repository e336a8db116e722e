import { AlidadeError, errorMessage } from '@alidade/core';
import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import type { ReadContext, SourceLayer } from '../file-format.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { filledCells } from '../load/find-header.ts';
import type { SourceFile } from '../source-file.ts';
import { readBytes } from '../text/byte-stream.ts';
import { peekText, readText } from '../text/decode-text.ts';
import { counted, listed } from '../wording.ts';

/** Excel's and LibreOffice's formats, a layer for each sheet that holds a table. Formulas give their saved values. */
export async function open([file]: SourceFile[], context: ReadContext): Promise<SourceLayer[]> {
  checkSize(file.data.size, LIMITS.document, 'A workbook');
  // Web sites give HTML or XML under the name .xls, and an OpenDocument file comes as its XML.
  const isText = peekText(await readBytes(file.data, 0, 1024))
    ?.trimStart()
    .startsWith('<');
  const book = parse(isText ? mendOpenDocument(await readText(file.data, context)) : await readBytes(file.data));
  const date1904 = !!book.Workbook?.WBProps?.date1904;
  const sheets = book.SheetNames.map((part, index) => {
    const grid = toGrid(book.Sheets[part], date1904);
    const isAside = !!book.Workbook?.Sheets?.[index]?.Hidden || isProse(grid);
    return { part, grid, isAside };
  }).filter(({ grid }) => grid.some((row) => filledCells(row).length > 0));
  const wanted = sheets.filter(
    ({ part, isAside }) => !isAside || part === context.options.part || sheets.every((sheet) => sheet.isAside),
  );
  const skipped = sheets.filter((sheet) => !wanted.includes(sheet)).map(({ part }) => part);
  if (skipped.length > 0) {
    const message = `Skipped the sheets that are hidden or hold only notes: ${listed(skipped)}. To read one, ask for it by name (--part).`;
    context.notices.push({ level: 'info', code: 'skipped-sheets', message });
  }
  const unsaved = countUnsavedFormulas(book);
  if (unsaved > 0) {
    const message = `The workbook has no saved result for ${counted(unsaved, 'formula')}, so those cells are empty. Open it in a spreadsheet program and save it again.`;
    context.notices.push({ level: 'warning', code: 'unsaved-formulas', message });
  }
  return wanted.map(({ part, grid }) => ({ part, read: async () => ({ grid: [grid], hasPlainNumbers: true }) }));
}

/** A cell with a formula and no value, as scripts write them. One whose result is empty text is marked as text. */
const UNSAVED_FORMULA = /<c (?![^<>]*t="str")[^<>]*>\s*<f\b[^<>]*(?:\/>|>[^<]*<\/f>)\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/c>/g;

/** From the sheets' own XML, as the library gives such a cell either nothing or 0. */
function countUnsavedFormulas(book: WorkBook): number {
  const files: Record<string, { content?: Uint8Array }> = Reflect.get(book, 'files') ?? {};
  return Object.entries(files)
    .filter(([path]) => /worksheets\/[^/]+\.xml$/.test(path))
    .map(
      ([, { content = [] }]) => new TextDecoder().decode(new Uint8Array(content)).match(UNSAVED_FORMULA)?.length ?? 0,
    )
    .reduce((sum, count) => sum + count, 0);
}

/** As a flat document, and with the numbers that GDAL writes with no text to show, which the library takes for blanks. */
function mendOpenDocument(xml: string): string {
  return xml
    .replace(/(<\/?office:document)-content/g, '$1')
    .replace(/(<table:table-cell [^<>]*office:value-type=[^<>]*)\/>/g, '$1></table:table-cell>');
}

/** A lone cell, or one column in which most cells are sentences. */
function isProse(grid: string[][]): boolean {
  const rows = grid.map(filledCells).filter((cells) => cells.length > 0);
  const sentences = rows.filter(([text]) => /(\p{L}\S* ){4}/u.test(text));
  return rows.every((cells) => cells.length === 1) && (rows.length === 1 || sentences.length * 2 >= rows.length);
}

function parse(content: Uint8Array | string): WorkBook {
  try {
    return read(content, {
      type: typeof content === 'string' ? 'string' : 'array',
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
      bookFiles: true,
    });
  } catch (cause) {
    if (!/password/i.test(errorMessage(cause))) throw cause;
    throw new AlidadeError('encrypted-file', 'The workbook is protected by a password. Save a copy without one.', {
      cause,
    });
  }
}

function toGrid(sheet: WorkSheet | undefined, date1904: boolean): string[][] {
  const rows: (CellObject[] | undefined)[] = sheet?.['!data'] ?? [];
  const grid = Array.from(rows, (row) => Array.from(row ?? [], (cell) => toText(cell, date1904)));
  const width = grid.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
  // A sheet stores no blank cells, so a short row is not a broken one.
  return grid.map((row) => (row.some(Boolean) ? Array.from({ length: width }, (_, index) => row[index] ?? '') : []));
}

function toText(cell: CellObject | undefined, date1904: boolean): string {
  if (cell?.v === undefined || cell.v === null) return '';
  if (cell.t === 'e') return '#N/A';
  if (typeof cell.v !== 'number') return cell.v instanceof Date ? cell.v.toISOString() : String(cell.v);
  const format = String(cell.z ?? '');
  // A postal code is stored as a number and shown with its zeros.
  if (/^00[0\\ -]*$/.test(format)) return SSF.format(format, cell.v);
  return SSF.is_date(format) && !/\[[hms]+\]/i.test(format) ? toTime(cell.v, format, date1904) : String(cell.v);
}

function toTime(serial: number, format: string, date1904: boolean): string {
  // The 1900 system counts a 29 February 1900 that never was.
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 61 ? 31 : 30);
  const [date, time] = new Date(epoch + Math.round(serial * 86_400_000))
    .toJSON()
    ?.replace(/(\.000)?Z$/, '')
    .split('T') ?? [String(serial)];
  if (serial < 1 && !/[dy]/i.test(format.replace(/\[.*?\]/g, ''))) return time;
  return !time || (time === '00:00:00' && !/h/i.test(format)) ? date : `${date} ${time}`;
}
