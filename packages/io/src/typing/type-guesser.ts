import { AlidadeError, errorMessage } from '@alidade/core';
import { quoteIdentifier } from '@alidade/engine';
import { createByScan } from '../csv/create-by-scan.ts';
import type { ReadContext } from '../file-format.ts';
import { isNamedAsDegrees } from '../geometry/coordinate-columns.ts';
import type { GeometryPlan } from '../geometry/plan-geometry.ts';
import type { RawColumn, RawTable } from '../load/raw-table.ts';
import type { Staging } from '../load/staging.ts';
import { listed, shown } from '../wording.ts';
import { cleanCell } from './column-sql.ts';
import { addValues, type Guess, isChecked, MISFITS, SAMPLE_LETTERS } from './guess.ts';
import { MISFIT, misfitText, sampledText, typedValue } from './guess-sql.ts';
import { findDecimalMark, numberSpellings } from './number-spellings.ts';
import { reportTypes } from './report-types.ts';
import { BOOLEAN, fits, isMissingWord, type Spelling } from './spelling.ts';
import { findDateOrder, timeSpellings } from './time-spellings.ts';

/** A column with its final type. `sql` reads it from the typed rows. */
export type TypedColumn = RawColumn & {
  /** Some of its values as the file has them, cut short; binary ones in hex. */
  samples: string[];
};

const SAMPLE_ROWS = 500;

/**
 * Types that hold for every row, mostly in one pass. Each is guessed from a sample, and the query that makes the table
 * fails at the first value that does not fit. Values that do not fit then join the sample, and the guess is made again.
 */
export class TypeGuesser {
  private readonly staging: Staging;
  private readonly raw: RawTable;
  private readonly context: ReadContext;
  private readonly guesses: Guess[];
  /** While the file is worth reading here. The native engine reads it quicker, on every core. */
  private csv: RawTable['csv'];

  constructor(staging: Staging, raw: RawTable, context: ReadContext) {
    this.staging = staging;
    this.raw = raw;
    this.context = context;
    this.csv = staging.engine.kind === 'wasm' ? raw.csv : undefined;
    const chosen = new Map(Object.entries(context.options.columnTypes ?? {}));
    const names = raw.columns.map(({ name }) => name);
    const unknown = [...chosen.keys()].find((name) => !names.includes(name));
    if (unknown !== undefined) {
      throw new AlidadeError(
        'unknown-column',
        `There is no column ${shown(unknown)} to give a type. The columns are ${listed(names)}.`,
      );
    }
    this.guesses = raw.columns.map((column) => ({
      column,
      values: [],
      missingWords: [],
      failed: new Set(),
      chosen: chosen.get(column.name)?.toUpperCase(),
    }));
  }

  async sample(): Promise<void> {
    const { from, csv } = this.raw;
    const texts = this.guesses.map(({ column }) => sampledText(column));
    const rows =
      csv && csv.head.length >= SAMPLE_ROWS
        ? csv.head.slice(0, SAMPLE_ROWS).map((row) => row.map((cell) => cleanCell(cell)?.slice(0, SAMPLE_LETTERS)))
        : await this.staging.rows(`SELECT ${texts.join(', ')} FROM ${from} LIMIT ${SAMPLE_ROWS}`);
    for (const [index, guess] of this.guesses.entries())
      addValues(
        guess,
        rows.map((row) => row[index]),
      );
    this.choose();
  }

  columns(): TypedColumn[] {
    return this.guesses.map(({ column, values, spelling, chosen }, index) => ({
      ...column,
      sql: `t${index}`,
      type: chosen ?? spelling?.type ?? column.type,
      samples: values,
    }));
  }

  /** Makes the plan's table. Gives null if a guess was wrong, having made a better one. */
  async tryCreate(plan: GeometryPlan): Promise<string | null> {
    const { staging, guesses, csv } = this;
    const scanned = csv ? await createByScan(staging, csv, guesses, plan, this.context) : 'irregular';
    if (scanned === 'irregular') {
      this.csv = undefined;
      return this.create(plan.columns, guesses.map(typedValue), this.raw.from);
    }
    if ('finished' in scanned) return scanned.finished;
    if ('misfits' in scanned) {
      this.learnScanned(scanned.misfits);
      return null;
    }
    const { staged, raw, hasPoints } = scanned;
    const values = guesses.map((guess) => (raw.has(guess) ? typedValue(guess) : guess.column.sql));
    const points = { name: 'geom', sql: `t${values.length}` };
    const table = await (hasPoints
      ? this.create(plan.columns.with(-1, points), [...values, 'geom'], quoteIdentifier(staged))
      : this.create(plan.columns, values, quoteIdentifier(staged)));
    await staging.drop(staged);
    return table;
  }

  private async create(columns: GeometryPlan['columns'], values: string[], from: string): Promise<string | null> {
    const select = columns.map(({ sql, name }) => `${sql} AS ${quoteIdentifier(name)}`).join(', ');
    const typed = values.map((value, index) => `${value} AS t${index}`).join(', ');
    try {
      return await this.staging.create(`SELECT ${select} FROM (SELECT ${typed} FROM ${from})`);
    } catch (error) {
      if (!errorMessage(error).includes(`${MISFIT}!`) || !(await this.learnMisfits())) throw error;
      return null;
    }
  }

  async report(table: string, columns: { sql: string; name: string }[]): Promise<void> {
    const names = new Map(columns.map(({ sql, name }) => [sql, name]));
    const kept = this.guesses.flatMap((guess, index) =>
      names.has(`t${index}`) ? [{ ...guess, name: names.get(`t${index}`) as string }] : [],
    );
    await reportTypes(this.staging, { table, from: this.raw.from }, kept, this.context);
  }

  private async learnMisfits(): Promise<boolean> {
    const checked = this.guesses.filter(isChecked);
    const lists = checked.map((guess) => `approx_top_k(${misfitText(guess)}, ${MISFITS})`);
    const [found] = await this.staging.rows(`SELECT ${lists.join(', ')} FROM ${this.raw.from}`);
    let learned = false;
    for (const [index, guess] of checked.entries()) {
      const misfits = [...((found[index] ?? []) as Iterable<string>)];
      const { spelling, values, missingWords } = guess;
      const known = values.length + missingWords.length + guess.failed.size;
      if (spelling && misfits.some((value) => fits(spelling, value) && !isMissingWord(value)))
        guess.failed.add(spelling);
      addValues(guess, misfits);
      learned ||= values.length + missingWords.length + guess.failed.size > known;
    }
    this.choose();
    return learned;
  }

  /** A value that the scan could not read, although it has the right look, may be one that DuckDB can. */
  private learnScanned(misfits: string[][]): void {
    for (const [index, guess] of this.guesses.entries()) {
      const { spelling, values, missingWords } = guess;
      const known = values.length + missingWords.length;
      addValues(
        guess,
        misfits[index].filter((value) => !spelling || !fits(spelling, value)),
      );
      guess.needsSql ||= misfits[index].length > 0 && values.length + missingWords.length === known;
    }
    this.choose();
  }

  private choose(): void {
    const { decimal, dateOrder } = this.context.options;
    const open = this.guesses.filter(({ column }) => column.guess === 'any').map(({ values }) => values);
    const found = findDecimalMark(open);
    const prefersComma = this.raw.prefersDecimalComma;
    const numbers = numberSpellings({ chosen: decimal, found, prefersComma, plainFirst: this.raw.hasPlainNumbers });
    const fileOrder = findDateOrder(open.flat());
    for (const guess of this.guesses) {
      const { column, values, chosen } = guess;
      if (
        column.type !== 'VARCHAR' ||
        !(column.guess || chosen) ||
        values.length === 0 ||
        /^(VARCHAR|TEXT|STRING)$/.test(chosen ?? '')
      )
        continue;
      const isEuropean = prefersComma || found === ',' || /^\d+\./.test(values[0]);
      const dayFirst = fileOrder ? fileOrder === 'day-first' : isEuropean;
      const times = timeSpellings(
        dateOrder ? [dateOrder] : dayFirst ? ['day-first', 'month-first'] : ['month-first', 'day-first'],
      );
      // A latitude of 51,507 is not in thousands.
      const isDegrees =
        !decimal &&
        isNamedAsDegrees(column.name) &&
        values.every((value) => Math.abs(Number(value.replace(',', '.'))) <= 180);
      const own = isDegrees ? numberSpellings({ found: ',', plainFirst: true }) : numbers;
      const spellings = column.guess === 'times' && !chosen ? times : [BOOLEAN, ...own, ...times];
      const open = spellings.filter((spelling) => !guess.failed.has(spelling));
      guess.spelling = chosen
        ? mostFitting(open, values)
        : open.find((spelling) => values.every((value) => fits(spelling, value)));
    }
  }
}

function mostFitting(spellings: Spelling[], values: string[]): Spelling | undefined {
  const counts = spellings.map((spelling) => values.filter((value) => fits(spelling, value)).length);
  const most = Math.max(...counts);
  return most > 0 ? spellings[counts.indexOf(most)] : undefined;
}
