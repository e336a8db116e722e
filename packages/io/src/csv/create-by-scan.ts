import type { ReadContext } from '../file-format.ts';
import { unitOf } from '../geometry/coordinate-columns.ts';
import type { GeometryPlan } from '../geometry/plan-geometry.ts';
import type { RawTable } from '../load/raw-table.ts';
import type { Staging } from '../load/staging.ts';
import { type Guess, isChecked, MISFITS, SAMPLE_LETTERS } from '../typing/guess.ts';
import { DOUBLE, INTEGER } from '../typing/number-spellings.ts';
import { FORMS } from './cell-columns.ts';
import { IrregularCsv } from './cells.ts';
import { type Scan, type ScanColumn, scanCsv } from './scan-csv.ts';

/**
 * `finished` is the table that the plan asks for. In a `staged` one, column `c0` has its type already unless its guess
 * is among `raw`, and so on. `misfits` are by column.
 */
export type Scanned =
  | { finished: string }
  | { staged: string; raw: Set<Guess>; hasPoints: boolean }
  | { misfits: string[][] }
  | 'irregular';

function readAs(guess: Guess): ScanColumn['as'] {
  const { chosen, spelling, needsSql } = guess;
  if (chosen || needsSql || (spelling && !FORMS.has(spelling))) return 'raw';
  return spelling ?? (isChecked(guess) ? 'blank' : 'text');
}

function findPoints({ source }: GeometryPlan, guesses: Guess[]): Omit<NonNullable<Scan['points']>, 'name'> | undefined {
  if (!source || !('x' in source)) return undefined;
  const [x, y] = [source.x, source.y].map(({ name }) =>
    guesses.findIndex(
      (guess) =>
        guess.column.name === name && !unitOf(name) && [DOUBLE, INTEGER].some((spelling) => spelling === readAs(guess)),
    ),
  );
  return x >= 0 && y >= 0 ? { x, y } : undefined;
}

/** Does as much of a plan as can be done while reading the bytes, which on wasm is several times quicker than SQL. */
export async function createByScan(
  staging: Staging,
  csv: NonNullable<RawTable['csv']>,
  guesses: Guess[],
  plan: GeometryPlan,
  context: ReadContext,
): Promise<Scanned> {
  const raw = new Set(guesses.filter((guess) => readAs(guess) === 'raw'));
  const points = findPoints(plan, guesses);
  const isFinished = raw.size === 0 && (!plan.source || points !== undefined);
  const misfits = guesses.map(() => new Set<string>());
  const hasFailed = (): boolean => misfits.some(({ size }) => size > 0);
  const columns = guesses.map((guess, index): ScanColumn => {
    const excused = new Set(guess.missingWords.map((word) => word.toLowerCase()));
    return {
      name: isFinished ? plan.columns[index].name : `c${index}`,
      as: readAs(guess),
      onMisfit(text) {
        if (misfits[index].size < MISFITS && !excused.has(text.toLowerCase()))
          misfits[index].add(text.slice(0, SAMPLE_LETTERS));
      },
    };
  });
  const table = staging.newTableName();
  try {
    await scanCsv(staging, table, csv, { columns, points: points && { ...points, name: 'geom' }, hasFailed }, context);
  } catch (error) {
    if (!(error instanceof IrregularCsv)) throw error;
    await staging.drop(table);
    return 'irregular';
  }
  if (!hasFailed()) return isFinished ? { finished: table } : { staged: table, raw, hasPoints: !!points };
  await staging.drop(table);
  return { misfits: misfits.map((found) => [...found]) };
}
