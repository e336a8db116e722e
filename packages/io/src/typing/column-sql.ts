import { quoteLiteral } from '@alidade/engine';
import type { RawColumn } from '../load/raw-table.ts';
import { MISSING_WORDS, type Spelling } from './spelling.ts';

const SPACES = ' \t\r\n\u00a0\0';

/** A column's value as its spelling sees it: trimmed, and NULL if blank. */
export function cleanText({ sql, guess }: RawColumn): string {
  return guess === 'any' ? `nullif(trim(${sql}, ${quoteLiteral(SPACES)}), '')` : `nullif(${sql}, '')`;
}

/** The same for a cell of a grid that is read outside the engine. */
export function cleanCell(cell: string): string | null {
  let [start, end] = [0, cell.length];
  while (start < end && SPACES.includes(cell[start])) start++;
  while (start < end && SPACES.includes(cell[end - 1])) end--;
  return cell.slice(start, end) || null;
}

/** The value of text in this spelling, or NULL. */
export function spelledValue(text: string, spelling: Spelling): string {
  const full = `regexp_full_match(${text}, ${quoteLiteral(spelling.pattern)}, 'i')`;
  const quick = spelling.quickTest ? `WHEN ${spelling.quickTest(text)} THEN ${spelling.convert(text)}` : '';
  return `CASE ${quick} WHEN ${full} THEN ${spelling.convert(text)} END`;
}

export function isOneOf(text: string, words: readonly string[]): string {
  return words.length > 0
    ? `lower(${text}) IN (${words.map((word) => quoteLiteral(word.toLowerCase())).join(', ')})`
    : 'false';
}

/** What keeps a spreadsheet from running text as a formula (`'=1`), or from dropping a code's zeros (`="012"`). */
const GUARDED = `^'('*[-=+@\\t\\r])|^="([^"]*)"$`;

/** A column that stays text, less those guards. */
export function plainText(column: RawColumn): string {
  if (column.guess !== 'any') return column.sql;
  const { sql } = column;
  const unguarded = `regexp_replace(${cleanText(column)}, ${quoteLiteral(GUARDED)}, '\\1\\2')`;
  // Trimming is slow, and few values need it. White space and the apostrophe sort before an opening bracket.
  const ends = [...SPACES].map((space) => `suffix(${sql}, ${quoteLiteral(space)})`);
  return `CASE WHEN ${sql} < '(' OR prefix(${sql}, '="') OR prefix(${sql}, '\u00a0') OR ${ends.join(' OR ')} THEN ${unguarded} ELSE ${sql} END`;
}

const GUARD = new RegExp(GUARDED);

/** The same for a cell that is clean already. */
export function plainCell(cell: string): string {
  return cell.replace(GUARD, '$1$2');
}

export function isAbsent(column: RawColumn): string {
  return `(${cleanText(column)} IS NULL OR ${isOneOf(cleanText(column), MISSING_WORDS)})`;
}

/** A number as a time, by its size: a year, a spreadsheet's count of days, 20240131, or seconds or milliseconds since 1970. */
export function numberAsTime(number: string): string {
  const value = `CAST(${number} AS DOUBLE)`;
  const digits = `CAST(TRY_CAST(${value} AS BIGINT) AS VARCHAR)`;
  const milliseconds = `CASE WHEN abs(${value}) < 1e5 THEN (${value} - 25569) * 864e5 WHEN abs(${value}) < 1e11 THEN ${value} * 1e3 ELSE ${value} END`;
  return `CASE WHEN ${value} BETWEEN 1000 AND 2200 THEN try_strptime(${digits}, '%Y')
    WHEN ${value} BETWEEN 10000101 AND 22001231 THEN try_strptime(${digits}, '%Y%m%d')
    ELSE TRY(epoch_ms(TRY_CAST(${milliseconds} AS BIGINT))) END`;
}
