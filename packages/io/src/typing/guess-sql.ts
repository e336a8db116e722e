import { isNumberType } from '../geometry/coordinate-columns.ts';
import type { RawColumn } from '../load/raw-table.ts';
import { cleanText, isAbsent, isOneOf, numberAsTime, plainText, spelledValue } from './column-sql.ts';
import { type Guess, isChecked, SAMPLE_LETTERS } from './guess.ts';

export const MISFIT = 'does not fit its type';

export function sampledText(column: RawColumn): string {
  if (column.type === 'VARCHAR') return `left(${cleanText(column)}, ${SAMPLE_LETTERS})`;
  if (column.type === 'BLOB') return `left(hex(${column.sql}), ${SAMPLE_LETTERS})`;
  return /^U?BIGINT$/.test(column.type) ? `CAST(${column.sql} AS VARCHAR)` : 'NULL::VARCHAR';
}

function convertedValue({ column, spelling }: Guess): string {
  return spelling ? spelledValue(cleanText(column), spelling) : 'NULL';
}

function isExcused({ column, missingWords }: Guess): string {
  return `(${cleanText(column)} IS NULL OR ${isOneOf(cleanText(column), missingWords)})`;
}

/** The text of a value that does not fit the guess, and otherwise NULL. */
export function misfitText(guess: Guess): string {
  return `CASE WHEN ${convertedValue(guess)} IS NULL AND NOT ${isExcused(guess)} THEN ${sampledText(guess.column)} END`;
}

/** SQL for a column's value in the type that the user chose, or NULL where it has none. */
function chosenValue({ column, spelling }: Guess, type: string): string {
  if (/^(VARCHAR|TEXT|STRING)$/.test(type)) return `CAST(${plainText(column)} AS VARCHAR)`;
  const isNumber = isNumberType(spelling?.type ?? column.type);
  const value = spelling ? spelledValue(cleanText(column), spelling) : column.sql;
  if (isNumber && /^(DATE|TIMESTAMP)/.test(type)) return `TRY_CAST(${numberAsTime(value)} AS ${type})`;
  if (column.type !== 'VARCHAR') return `TRY_CAST(${value} AS ${type})`;
  const cast = `CASE WHEN NOT ${isAbsent(column)} THEN TRY_CAST(${cleanText(column)} AS ${type}) END`;
  return spelling ? `coalesce(TRY_CAST(${value} AS ${type}), ${cast})` : cast;
}

/** Fails with `MISFIT` and an exclamation mark at a value that does not fit. */
export function typedValue(guess: Guess): string {
  const { column, spelling, chosen } = guess;
  if (chosen) return chosenValue(guess, chosen);
  if (!isChecked(guess)) return plainText(column);
  // In two pieces, because an error that quotes the query must not look like this one.
  const fail = `error('${MISFIT}' || '!')`;
  if (!spelling) return `CASE WHEN ${isExcused(guess)} THEN ${plainText(column)} ELSE ${fail} END`;
  // Later branches run only for the few values that earlier ones left.
  const slow = `CASE WHEN ${column.sql} IS NOT NULL THEN coalesce(${convertedValue(guess)}, CASE WHEN NOT ${isExcused(guess)} THEN ${fail} END) END`;
  return `coalesce(${spelledValue(column.sql, spelling)}, ${slow})`;
}
