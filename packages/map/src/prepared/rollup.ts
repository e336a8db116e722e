import { quoteIdentifier } from '@alidade/engine';
import { FILTER_KINDS, type Filter } from '@alidade/workspace';
import { type CellSums, sumRows } from './cell-sums.ts';
import { BUCKETS, bucketOf } from './choose-columns.ts';
import { allOf } from './conditions.ts';
import { GX, GY } from './grid.ts';
import type { Prepared } from './prepare.ts';

/**
 * A table of sums by small cell and by the values that the filters read, as in a data cube (Gray et al. 1997). Far
 * views are added up from it, and it holds for as long as the filters change only their values.
 */
export type Rollup = {
  /** The query that makes it. */
  sql: string;
  /** Keeps the sums of which every row passes the filters. */
  whole: string;
  /** Finds the rows that pass among the sums that a range cuts through. */
  rest?: string;
};

export type Condition = { filter: Filter; sql: string };

/** A rollup is worth having with at most this share of the rows, and this many. */
const [MOST_SHARE, MOST_GROUPS] = [1 / 16, 4_000_000];
const MOST_VALUES = 64;

type Dimension = { name: string; size: number; whole: string; edge?: string };

function dimensionOf({ columns }: Prepared, { filter, sql }: Condition): Dimension | undefined {
  const column = columns.find(({ name }) => name === filter.column);
  if (!column) return undefined;
  const { buckets, distinct } = column;
  const { axis } = FILTER_KINDS[filter.kind];
  if (buckets && !filter.invert && axis?.position(column) === buckets.position) {
    const { name } = buckets;
    const [low, high] = axis.interval(column, filter.value).map((end) => bucketOf(buckets, end));
    const whole = `${name} > ${low} AND ${name} < ${high}`;
    // Unlike OR, this is tested inside the scan, which is quicker.
    const edge = low === high ? `${name} = ${low}` : `(${name} = ${low}) <> (${name} = ${high})`;
    return { name, size: BUCKETS, whole, edge };
  }
  return distinct <= MOST_VALUES ? { name: quoteIdentifier(column.name), size: distinct || 1, whole: sql } : undefined;
}

function restSql(edges: string[], passes: string): string | undefined {
  if (edges.length === 0) return undefined;
  // With several, CASE keeps the cheap tests of a byte ahead of the others.
  return edges.length > 1 ? `CASE WHEN ${edges.join(' OR ')} THEN ${passes} END` : `(${edges[0]}) AND ${passes}`;
}

/** The finest rollup that serves cells of 2^`shift` units, or none where it would be too large to save time. */
export function planRollup(
  prepared: Prepared,
  { rows, shift, sums, conditions }: { rows: number; shift: number; sums: CellSums; conditions: Condition[] },
): Rollup | undefined {
  const key = prepared.columns.find(({ name }) => name === sums.key?.name);
  const plan = (found: (Dimension | undefined)[]): Rollup | undefined => {
    const dimensions = found.flatMap((dimension) => dimension ?? []);
    const sizes = new Map(dimensions.map(({ name, size }) => [name, size]));
    if (key) sizes.set(quoteIdentifier(key.name), key.distinct || 1);
    const perCell = [...sizes.values()].reduce((a, b) => a * b, 1);
    const level = prepared.cellCounts.findIndex((cells) => cells * perCell <= Math.min(rows * MOST_SHARE, MOST_GROUPS));
    if (level < 0 || level > shift) return undefined;
    const corners = [GX, GY].map((axis) => `${axis} & (${-(2 ** level)})::INTEGER AS ${axis}`);
    const fixed = allOf(conditions.filter((_, n) => !found[n]).map(({ sql }) => sql));
    const edges = dimensions.flatMap(({ edge }) => edge ?? []);
    return {
      sql: sumRows(sums, [...corners, ...[...sizes.keys()].sort()], `${prepared.table} WHERE ${fixed}`),
      whole: allOf(dimensions.map(({ whole }) => whole)),
      rest: restSql(edges, allOf(conditions.map(({ sql }) => sql))),
    };
  };
  // Failing that, one for just these values of the filters still serves every pan and zoom.
  return plan(conditions.map((condition) => dimensionOf(prepared, condition))) ?? plan([]);
}
