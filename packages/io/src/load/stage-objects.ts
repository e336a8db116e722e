import { AlidadeError, errorMessage } from '@alidade/core';
import { quoteIdentifier } from '@alidade/engine';
import type { WkbWriter } from '@alidade/geo';
import type { Geometry, Position } from 'geojson';
import type { FeatureContent, ReadContext, RowContent } from '../file-format.ts';
import { stringifyExactly } from '../text/exact-json.ts';
import { counted } from '../wording.ts';
import type { RawColumn, RawTable } from './raw-table.ts';
import type { Staging } from './staging.ts';
import { TextStage } from './text-stage.ts';

/** The kinds of value seen in a column, as bits. */
const [INTEGER, FRACTION, LONG, BOOLEAN, TEXT, OTHER] = [1, 2, 4, 8, 16, 32];

const FEATURE_ID = Symbol('id');

/** Writes values as text and notes their kinds, so that a column's type can follow from all of its rows. */
class ObjectStage extends TextStage {
  private readonly seen = new Map<string | symbol, { index: number; kinds: number }>();

  add(key: string | symbol, value: unknown): void {
    let column = this.seen.get(key);
    if (!column) {
      column = { index: this.seen.size, kinds: 0 };
      this.seen.set(key, column);
      this.widen(this.seen.size);
    }
    if (value === null || value === undefined || (value instanceof Date && Number.isNaN(value.getTime()))) return;
    column.kinds |= kindOf(value);
    if (value instanceof Date) this.set(column.index, value.toISOString());
    else this.set(column.index, typeof value === 'object' ? stringifyExactly(value) : String(value));
  }

  addAll(values: object): void {
    for (const key of Object.keys(values)) this.add(key, values[key as keyof object]);
  }

  describe(): RawColumn[] {
    const idName = this.seen.has('id') ? 'feature_id' : 'id';
    return [...this.seen].map(([key, { index, kinds }]) => ({
      name: typeof key === 'string' ? key : idName,
      ...typed(`c${index}`, kinds),
    }));
  }
}

function kindOf(value: unknown): number {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? INTEGER : FRACTION;
  if (typeof value === 'string' || value instanceof Date) return TEXT;
  if (typeof value === 'boolean') return BOOLEAN;
  return typeof value === 'bigint' && BigInt.asIntN(64, value) === value ? LONG : OTHER;
}

function typed(sql: string, kinds: number): Omit<RawColumn, 'name'> {
  const only = (allowed: number): boolean => kinds !== 0 && (kinds & ~allowed) === 0;
  const type = only(INTEGER | LONG) ? 'BIGINT' : only(INTEGER | FRACTION) ? 'DOUBLE' : only(BOOLEAN) ? 'BOOLEAN' : null;
  if (type) return { sql: `CAST(${sql} AS ${type})`, type };
  if (kinds === 0 || kinds & OTHER) return { sql, type: 'VARCHAR' };
  // Text among numbers is often a word for a missing value. Text alone was meant as text, but JSON has no dates.
  return { sql, type: 'VARCHAR', guess: kinds === TEXT ? 'times' : 'any' };
}

export async function stageRows(staging: Staging, { rows: pieces, hints }: RowContent): Promise<RawTable> {
  const stage = new ObjectStage(staging, false);
  let count = 0;
  for await (const rows of pieces) {
    for (const row of rows) {
      checkIsObject(row, 'Row', ++count);
      stage.addAll(row);
      stage.endRow();
      if (stage.isFull) await stage.flush();
    }
  }
  const columns = stage.describe().map((column) => {
    const type = hints?.get(column.name)?.type;
    return type ? { name: column.name, sql: `CAST(${column.sql} AS ${type})`, type } : column;
  });
  if (columns.length === 0)
    throw new AlidadeError('empty-file', 'There are no rows, so there are no columns to make a table of.');
  await stage.flush();
  return { from: quoteIdentifier(stage.table), staged: stage.table, columns, hasPlainNumbers: true };
}

export async function stageFeatures(
  staging: Staging,
  { features: pieces, untyped }: FeatureContent,
  { notices }: ReadContext,
): Promise<RawTable> {
  const stage = new ObjectStage(staging, true);
  const malformed = { count: 0, first: '' };
  let count = 0;
  for await (const features of pieces) {
    for (const feature of features) {
      checkIsObject(feature, 'Feature', ++count);
      const { id, properties, geometry } = feature;
      if (id !== undefined && id !== properties?.id) stage.add(FEATURE_ID, id);
      if (typeof properties === 'object' && properties) stage.addAll(properties);
      try {
        addGeometry(stage.shapes as WkbWriter, geometry);
      } catch (error) {
        if (malformed.count++ === 0) malformed.first = `The first is feature ${count}. ${errorMessage(error)}`;
        stage.shapes?.addNull();
      }
      stage.endRow();
      if (stage.isFull) await stage.flush();
    }
  }
  if (malformed.count > 0) {
    const message = `The geometry of ${counted(malformed.count, 'feature')} cannot be read. ${malformed.first}`;
    if (malformed.count === count) throw new AlidadeError('invalid-geojson', message);
    notices.push({ level: 'warning', code: 'invalid-geometry', message });
  }
  await stage.flush();
  const own = stage
    .describe()
    .map(
      (column): RawColumn =>
        untyped && column.guess && !untyped.except.includes(column.name) ? { ...column, guess: 'any' } : column,
    );
  const columns = [...own, { name: 'geom', sql: 'shape', type: 'GEOMETRY', summary: stage.summary.result() }];
  return { from: quoteIdentifier(stage.table), staged: stage.table, columns, hasPlainNumbers: true };
}

function addGeometry(writer: WkbWriter, geometry: Geometry | Uint8Array | null): void {
  if (geometry instanceof Uint8Array) {
    writer.addWkb(geometry);
    return;
  }
  try {
    writer.addGeoJson(withClosedRings(geometry));
  } catch {
    // Converters from CSV often leave coordinates in quotes.
    writer.addGeoJson(withClosedRings(JSON.parse(stringifyExactly(geometry).replace(/" ?(-?\d+(\.\d+)?)"/g, '$1'))));
  }
}

/** People often leave out a ring's last position, without which GEOS will not take the polygon. */
function withClosedRings(geometry: Geometry | null): Geometry | null {
  if ((geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') || !Array.isArray(geometry.coordinates))
    return geometry;
  const isOpen = (ring: Position[]): boolean =>
    ring?.length > 2 && (ring[0]?.[0] !== ring.at(-1)?.[0] || ring[0]?.[1] !== ring.at(-1)?.[1]);
  const close = (rings: Position[][]): Position[][] => rings.map((ring) => (isOpen(ring) ? [...ring, ring[0]] : ring));
  return geometry.type === 'Polygon'
    ? { type: 'Polygon', coordinates: close(geometry.coordinates) }
    : { type: 'MultiPolygon', coordinates: geometry.coordinates.map(close) };
}

function checkIsObject(value: unknown, noun: string, number: number): void {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return;
  throw new AlidadeError(
    'not-a-table',
    `${noun} ${number} is ${stringifyExactly(value)?.slice(0, 40)}, where an object with named values is needed.`,
  );
}
