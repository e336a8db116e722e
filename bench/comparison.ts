/** One piece of work, done by Alidade and by a peer in the same run. */
export type Comparison = {
  work: string;
  /** With none, the figure stands alone. `the limit` is a fixed one. */
  peer?: string;
  /** Less is better. */
  ours: number;
  theirs?: number;
  /** `ours` is a bound on what could not be measured. */
  atMost?: boolean;
  /** `ms` by default. */
  unit?: string;
  /** The least `theirs / ours` that passes. */
  target?: number;
  /** How the two answers were found to agree. A benchmark throws when they do not. */
  agreement?: string;
};

export type Timed<Result> = { ms: number; result: Result };

/** Runs the contenders in turn, `rounds` times, so that load falls on all alike, and keeps each one's best time. */
export async function bestOf<const Results extends unknown[]>(
  rounds: number,
  contenders: { [Index in keyof Results]: () => Promise<Results[Index]> },
): Promise<{ [Index in keyof Results]: Timed<Results[Index]> }> {
  const best: Timed<unknown>[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const start = performance.now();
      const result = await contender();
      best[index] = { ms: Math.min(performance.now() - start, best[index]?.ms ?? Infinity), result };
    }
  }
  return best as { [Index in keyof Results]: Timed<Results[Index]> };
}

/** Runs the contenders in turn, three times over, so that a slow spell of the machine falls on all alike. */
export async function inRounds<Name extends string, Result>(
  contenders: Record<Name, () => Promise<Result>>,
): Promise<Record<Name, Result[]>> {
  const results = {} as Record<Name, Result[]>;
  for (let round = 0; round < 3; round++) {
    for (const name of Object.keys(contenders) as Name[])
      results[name] = [...(results[name] ?? []), await contenders[name]()];
  }
  return results;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** A browser reports no task of under 50 ms. */
export function longestTask(during: string, tasks: number[]): Comparison {
  const ours = Math.max(50, ...tasks);
  const work = during.replace(': ', ': longest main-thread task in ');
  return { work, peer: 'the limit', ours, atMost: ours === 50, theirs: 100, target: 1 };
}

export function requireAgreement(holds: boolean, finding: string): void {
  if (!holds) throw new Error(`The answers differ: ${finding}`);
}
