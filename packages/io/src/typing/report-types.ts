import { quoteIdentifier } from '@alidade/engine';
import type { ReadContext } from '../file-format.ts';
import type { Staging } from '../load/staging.ts';
import { counted, listed, shown } from '../wording.ts';
import { isAbsent } from './column-sql.ts';
import type { Guess } from './guess.ts';
import { DOUBLE, findAmbiguousNumber, findDecimalMark } from './number-spellings.ts';
import { fits } from './spelling.ts';
import { findDateOrder } from './time-spellings.ts';

/** With the column's name in the finished table. */
type Outcome = Guess & { name: string };

/** Tells the user about each reading of a column's values that was not the only possible one. */
export async function reportTypes(
  staging: Staging,
  { table, from }: { table: string; from: string },
  outcomes: Outcome[],
  context: ReadContext,
): Promise<void> {
  reportSpellings(outcomes, context);
  reportMissingWords(outcomes, context);
  reportQuotedNumbers(outcomes, context);
  for (const outcome of outcomes) {
    const { name, column, chosen, spelling } = outcome;
    if (spelling?.dateOrder) await reportDateOrder(staging, table, outcome, context);
    if (spelling?.shortYear) {
      const message = `${shown(name)} has years of two digits, which are read as 1969 to 2068.`;
      context.notices.push({ level: 'info', code: 'short-years', message });
    }
    if (!spelling && !chosen) reportStrayText(outcome, context);
    if (
      spelling &&
      !chosen &&
      /(\b|_)(date|datum|fecha|day|time|timestamp|when|created|updated)(\b|_)|[a-z]Date$/i.test(name) &&
      outcome.values.every((value) => /^[2-5]\d{4}(\.\d+)?$/.test(value))
    ) {
      const message = `${shown(name)} may hold a spreadsheet's day numbers. To read them as dates, set its type to DATE (--type).`;
      context.notices.push({ level: 'info', code: 'day-numbers', message });
    }
    if (!chosen) continue;
    const present = column.type === 'VARCHAR' ? `NOT ${isAbsent(column)}` : `${column.sql} IS NOT NULL`;
    const [lost] = await staging.numbers(
      `SELECT (SELECT count(*) FROM ${from} WHERE ${present}) - count(${quoteIdentifier(name)}) FROM ${quoteIdentifier(table)}`,
    );
    if (lost > 0) {
      const message = `${counted(lost, 'value')} of ${shown(name)} cannot be read as ${chosen}, and became missing.`;
      context.notices.push({ level: 'warning', code: 'unconverted-values', message });
    }
  }
}

function reportSpellings(outcomes: Outcome[], { notices, options, used }: ReadContext): void {
  const fileMark = options.decimal ?? findDecimalMark(outcomes.map(({ values }) => values));
  const byRemark = new Map<string, string[]>();
  for (const { name, spelling, values } of outcomes) {
    if (!spelling?.remark) continue;
    if (spelling.decimal) used.decimal ??= spelling.decimal;
    const example = spelling.decimal && !options.decimal && findAmbiguousNumber(values);
    const isFraction = !!example && example.includes(spelling.decimal ?? '');
    if (example && (fileMark !== spelling.decimal || example.includes('.'))) {
      const reading = isFraction ? example.replace(',', '.') : example.replace(/[.,]/, '');
      const message = `In ${shown(name)}, ${shown(example)} could be a fraction or thousands, and is read as ${reading}. If that is wrong, set the decimal mark (--decimal).`;
      notices.push({ level: 'warning', code: 'ambiguous-number', message });
    } else {
      const what = `${spelling.decimal ? 'formatted numbers' : 'times'} ${spelling.remark}`;
      byRemark.set(what, [...(byRemark.get(what) ?? []), name]);
    }
  }
  for (const [what, names] of byRemark)
    notices.push({ level: 'info', code: 'formatted-values', message: `Read ${listed(names)} as ${what}.` });
}

/** Where a format tells text from numbers, text stays text, as a code should. */
function reportQuotedNumbers(outcomes: Outcome[], { notices }: ReadContext): void {
  const quoted = outcomes.filter(
    ({ column, chosen, values }) =>
      column.guess === 'times' && !chosen && values.length > 0 && values.every((value) => fits(DOUBLE, value)),
  );
  if (quoted.length === 0) return;
  const message = `The file has the numbers in ${listed(quoted.map(({ name }) => name))} as text, and so they stay. To calculate with them, set their type (--type).`;
  notices.push({ level: 'info', code: 'quoted-numbers', message });
}

function reportMissingWords(outcomes: Outcome[], { notices }: ReadContext): void {
  const affected = outcomes.filter(({ spelling, missingWords }) => spelling && missingWords.length > 0);
  if (affected.length === 0) return;
  const words = [...new Set(affected.flatMap(({ missingWords }) => missingWords))];
  const message = `Read ${listed(words)} as a missing value in ${listed(affected.map(({ name }) => name))}.`;
  notices.push({ level: 'info', code: 'missing-words', message });
}

async function reportDateOrder(
  staging: Staging,
  table: string,
  { name, spelling, values }: Outcome,
  { notices, options, used }: ReadContext,
): Promise<void> {
  used.dateOrder ??= spelling?.dateOrder;
  if (options.dateOrder || findDateOrder(values)) return;
  const column = quoteIdentifier(name);
  const [lastDay, differing] = await staging.numbers(
    `SELECT max(day(${column})), count(*) FILTER (day(${column}) <> month(${column})) FROM ${quoteIdentifier(table)}`,
  );
  if (lastDay > 12 || differing === 0) return;
  const order = spelling?.dateOrder?.replace('-', ' ');
  const message = `In ${shown(name)}, day and month could be either way round, as in ${shown(values[0])}. They are read ${order}. If that is wrong, set the date order (--date-order).`;
  notices.push({ level: 'warning', code: 'ambiguous-date', message });
}

/** Explains a column that is text although most of it looks like numbers or dates. */
function reportStrayText({ name, column, values, failed }: Outcome, { notices }: ReadContext): void {
  if (column.guess !== 'any' || values.some((value) => /^0\d+$|^\d{16,}$/.test(value))) return;
  const isDate = (value: string): boolean => /^\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b/.test(value);
  const strays = values.filter((value) => !fits(DOUBLE, value) && !/^-?\d+,\d+$/.test(value) && !isDate(value));
  if (strays.length * 2 > values.length || (strays.length === 0 && failed.size === 0 && !values.some(isDate))) return;
  const reason =
    strays.length > 0 ? `it holds ${listed(strays.slice(0, 3))}` : 'its values are not all valid in one format';
  const message = `${shown(name)} is text, because ${reason}. To convert what can be converted, set its type (--type).`;
  notices.push({ level: 'info', code: 'mixed-column', message });
}
