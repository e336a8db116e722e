import type { RawColumn } from '../load/raw-table.ts';
import { isMissingWord, type Spelling } from './spelling.ts';

/** What is known so far of one column's type. */
export type Guess = {
  column: RawColumn;
  /** Values seen so far, without the words for a missing one. */
  values: string[];
  missingWords: string[];
  /** Spellings that fit the look of a value but could not convert it. */
  failed: Set<Spelling>;
  spelling?: Spelling;
  /** The type that the user asked for. */
  chosen?: string;
  /** Whether it has values that only DuckDB can convert. */
  needsSql?: boolean;
};

export const SAMPLE_LETTERS = 200;
/** How many values that do not fit a column's type are learned from at a time. */
export const MISFITS = 30;

/** Whether a later row could still change the column's type. */
export function isChecked({ column, chosen, spelling, values }: Guess): boolean {
  return !!column.guess && !chosen && (!!spelling || values.length === 0);
}

export function addValues({ values, missingWords }: Guess, found: unknown[]): void {
  const known = new Set([...values, ...missingWords]);
  for (const value of new Set(found)) {
    if (typeof value === 'string' && !known.has(value)) (isMissingWord(value) ? missingWords : values).push(value);
  }
}
