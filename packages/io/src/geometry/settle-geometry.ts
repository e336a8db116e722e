import { AlidadeError } from '@alidade/core';
import { quoteIdentifier } from '@alidade/engine';
import type { LayerContent, ReadContext } from '../file-format.ts';
import type { Staging } from '../load/staging.ts';
import type { ImportedTable } from '../source-file.ts';
import type { TypedColumn } from '../typing/type-guesser.ts';
import { counted, listed, shown } from '../wording.ts';
import { areDegrees } from './check-degrees.ts';
import { type CoordinatePair, coordinateValue, isNumberType, unitOf } from './coordinate-columns.ts';
import type { GeometryEncoding } from './geometry-encodings.ts';
import { GeometryTable } from './geometry-table.ts';
import { type Placement, placeGeometry } from './place-geometry.ts';
import type { GeometryPlan } from './plan-geometry.ts';

/** Finishes `geom`: decodes it, brings it to WGS 84, and reports the rows that have none. */
export async function settleGeometry(
  staging: Staging,
  name: string,
  plan: GeometryPlan,
  content: LayerContent,
  context: ReadContext,
): Promise<Omit<ImportedTable, 'used' | 'notices' | 'fileColumns'>> {
  const table = new GeometryTable(staging, name, context);
  const { source, displaced } = plan;
  const { notices, used } = context;
  if (!source) return { ...(await table.describe()), name, sourceCrs: null, sourceBounds: null };

  const nameOf = (column: TypedColumn): string => (column === displaced?.column ? displaced.name : column.name);
  const placement: Placement = {
    column: 'geom',
    declared: content.crs,
    impliesWgs84: content.impliesWgs84,
    spherical: content.spherical,
  };
  if ('x' in source) {
    const { x, y, degrees, otherPairs } = source;
    const [xSql, ySql] = [x, y].map((column) => coordinateValue(quoteIdentifier(nameOf(column)), column));
    if ([x, y].every(({ name, type }) => isNumberType(type) && !unitOf(name)))
      await table.assumePoints({ x: nameOf(x), y: nameOf(y) });
    if (!degrees && !displaced && (await dropUnlessPlaces(table, source)))
      return { ...(await table.describe()), name, sourceCrs: null, sourceBounds: null };
    for (const column of [x, y].filter((one) => unitOf(one.name) === 'negated')) {
      const message = `${shown(column.name)} counts west or south, as its name says, so its positions are made negative.`;
      notices.push({ level: 'info', code: 'negated-coordinates', message });
    }
    Object.assign(placement, {
      declared: undefined,
      impliesWgs84: degrees,
      pair: { x: xSql, y: ySql, names: [x.name, y.name] },
    });
    used.geometry = { from: 'coordinates', x: x.name, y: y.name };
    if (!context.options.geometry && (!degrees || otherPairs.some((pair) => pair.degrees))) {
      notices.push({
        level: 'info',
        code: 'chosen-coordinates',
        message: `The points are made from ${shown(x.name)} and ${shown(y.name)}. To use other columns or none, set the geometry (--geometry).`,
      });
    }
  } else {
    const { column, encoding } = source;
    used.geometry = { from: 'column', column: column.name };
    placement.declared = column.crs ?? content.crs;
    if (column.summary) await table.assume(column.summary);
    if (encoding) {
      placement.declared = (await decode(table, { ...column, name: nameOf(column) }, encoding)) ?? placement.declared;
      placement.impliesWgs84 = encoding.impliesWgs84;
      placement.spherical = encoding.stays;
    }
  }

  const placed = await placeGeometry(table, placement);
  for (const { column } of (await table.describe()).geometries.filter((one) => one.column !== 'geom')) {
    const declared = plan.columns.find((one) => one.name === column)?.crs ?? content.crs;
    await placeGeometry(table, { column, declared, impliesWgs84: content.impliesWgs84 });
  }
  const info = await table.describe();
  if (displaced && info.columns.some((column) => column.name === displaced.name)) {
    notices.push({
      level: 'info',
      code: 'renamed-columns',
      message: `The file's own ${shown(displaced.column.name)} is now ${shown(displaced.name)}.`,
    });
  }
  await reportMissing(table, info.rows);
  if (placement.pair) await reportNullIsland(table, placement.pair);
  return { ...info, name: table.name, ...placed };
}

/** An x and a y that are too large for degrees and too small for a map projection are just numbers. */
async function dropUnlessPlaces(table: GeometryTable, { x, y }: CoordinatePair): Promise<boolean> {
  const { options, notices } = table.context;
  const { bounds } = await table.geometry('geom');
  if (options.geometry || options.crs || !bounds || areDegrees(bounds) || bounds.some((side) => Math.abs(side) > 5000))
    return false;
  // With the two the other way round, they may yet be degrees.
  if (Math.max(-bounds[0], bounds[2]) <= 90 && Math.max(-bounds[1], bounds[3]) <= 180) return false;
  await table.dropColumn('geom');
  const message = `${shown(x.name)} and ${shown(y.name)} are not longitude and latitude, so there is no geometry. If they are places, set the geometry and its CRS (--geometry, --crs).`;
  notices.push({ level: 'info', code: 'not-places', message });
  return true;
}

/** Returns the CRS that the values carry, if any. Their column goes unless something would be lost with it. */
async function decode(
  table: GeometryTable,
  { name, type }: TypedColumn,
  encoding: GeometryEncoding,
): Promise<string | undefined> {
  const value = quoteIdentifier(name);
  const add = await encoding.load?.();
  if (add) {
    await table.rewrite('geom', `CAST(${value} AS VARCHAR)`, (texts, writer) => {
      for (const text of texts) {
        try {
          if (text) add(text, writer);
          else writer.addNull();
        } catch {
          writer.addNull();
        }
      }
    });
  }
  const isUnread = `geom IS NULL AND NOT regexp_full_match(CAST(${value} AS VARCHAR), '(?i)|na|n/a|null|none|nan')`;
  const srid = `nullif(${encoding.srid?.(value, type) ?? 'NULL::INTEGER'}, 0)`;
  const [[unread, example, lowest, highest]] = await table.staging.rows(
    `SELECT count(*) FILTER (${isUnread}), min(CAST(${value} AS VARCHAR)) FILTER (${isUnread}), min(${srid}), max(${srid}) FROM ${table.from}`,
  );
  if (lowest !== highest) {
    throw new AlidadeError(
      'mixed-crs',
      `${shown(name)} mixes the CRSs ${listed([`EPSG:${lowest}`, `EPSG:${highest}`])}. Export it in one CRS.`,
    );
  }
  const { notices, options } = table.context;
  if (Number(unread) > 0) {
    const message = `${counted(Number(unread), 'value')} of ${shown(name)} cannot be read as ${encoding.label}, such as ${shown(String(example))}. The column is kept beside "geom".`;
    notices.push({ level: 'warning', code: 'invalid-geometry', message });
  } else if (!encoding.stays) {
    await table.dropColumn(name);
  }
  if (encoding.stays && !options.geometry)
    notices.push({
      level: 'info',
      code: 'chosen-geometry',
      message: `The geometry is made from ${shown(name)}, read as ${encoding.label}.`,
    });
  return lowest === null ? undefined : `EPSG:${lowest}`;
}

async function reportMissing(table: GeometryTable, rows: number): Promise<void> {
  const { types, rowsWith } = await table.geometry('geom');
  // A collection may count under several kinds, so then the rows are counted anew.
  const [missing] = types.includes('GeometryCollection')
    ? await table.staging.numbers(
        `SELECT count(*) FROM ${table.from} WHERE geom IS NULL OR NOT regexp_matches(ST_AsText(geom), '\\d')`,
      )
    : [rows - rowsWith.point - rowsWith.line - rowsWith.polygon];
  if (missing === 0) return;
  const message = `${missing.toLocaleString('en')} of ${counted(rows, 'row')} ${missing === 1 ? 'has' : 'have'} no geometry. Such rows are in the table but not on the map.`;
  table.context.notices.push({ level: 'warning', code: 'missing-geometry', message });
}

async function reportNullIsland(table: GeometryTable, { x, y }: NonNullable<Placement['pair']>): Promise<void> {
  const { bounds } = await table.geometry('geom');
  // Only where 0, 0 is at the edge of the data, which it then stretches.
  if (!bounds?.includes(0) || bounds.every((side) => Math.abs(side) < 10)) return;
  const [count] = await table.staging.numbers(`SELECT count(*) FROM ${table.from} WHERE ${x} = 0 AND ${y} = 0`);
  if (count === 0) return;
  const message = `The position of ${counted(count, 'row')} is 0, 0, in the sea off Africa, which often stands for an unknown one.`;
  table.context.notices.push({ level: 'info', code: 'null-island', message });
}
