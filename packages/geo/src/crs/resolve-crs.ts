import { AlidadeError, type Bounds } from '@alidade/core';
import { type Catalog, type CrsRow, isSameName, loadCatalog, type Shift } from './catalog.ts';
import { parseCrsCode } from './crs-code.ts';
import { chooseShift, createDatumShift } from './datum-shift.ts';
import { type Definition, describeDefinition } from './describe-definition.ts';
import { createUnprojection, type Projection, parseProjection, type Transform } from './projection.ts';

export type Crs = {
  /** `EPSG:27700`, or null for a definition that no registry lists. */
  code: string | null;
  name: string;
  /** Whether its coordinates are degrees. */
  geographic: boolean;
  /** Whether its coordinates are WGS 84 longitude and latitude as they stand. */
  isWgs84: boolean;
  /** Where it is meant to be used. West is greater than east across 180°. */
  bounds: Bounds | null;
  /** Takes easting or longitude first, whatever the CRS's axis order. A point outside the projection gives NaN. */
  toWgs84: Transform;
  /** How many metres the datum shift may be off at this place; null if no shift is known and none is made. */
  shiftAccuracy(longitude: number, latitude: number): number | null;
};

const NO_SHIFT: Shift = [-180, -90, 180, 90, 0, 0, 0, 0];

const WGS84: Crs = {
  code: 'EPSG:4326',
  name: 'WGS 84',
  geographic: true,
  isWgs84: true,
  bounds: null,
  toWgs84: (x, y) => [x, y],
  shiftAccuracy: () => 0,
};

/** Reads a code (`EPSG:27700`, a URN, a URL), WKT 1 or 2, Esri WKT, PROJJSON or a PROJ string, with no network. */
export async function resolveCrs(text: string): Promise<Crs> {
  const code = parseCrsCode(text);
  if (code === WGS84.code) return WGS84;
  if (code) {
    const catalog = await loadCatalog();
    const row = catalog.byCode.get(code) ?? catalog.byCode.get(code.replace('EPSG', 'ESRI'));
    if (!row) throw new AlidadeError('unknown-crs', `${code} is not a known CRS. Check the code, or give its WKT.`);
    return fromRow(row, catalog);
  }
  try {
    return await fromDefinition(describeDefinition(text.trim()));
  } catch (cause) {
    if (cause instanceof AlidadeError) throw cause;
    const message = `The CRS "${text.trim().slice(0, 60)}" is not understood. Give a code such as EPSG:32618, WKT or a PROJ string.`;
    throw new AlidadeError('unknown-crs', message, { cause });
  }
}

async function fromDefinition({ body, name, code, datumName }: Definition): Promise<Crs> {
  if (
    parseCrsCode(code ?? '') === WGS84.code ||
    (/^(GCS_)?WGS[ _](19)?84$/i.test(name ?? '') && !/^PROJ/.test(`${body}`))
  )
    return WGS84;
  const catalog = await loadCatalog();
  const coded = catalog.byCode.get(parseCrsCode(code ?? '') ?? '');
  if (coded) return fromRow(coded, catalog);

  // proj4js takes this method for the Mercator of the ellipsoid, which is up to 20 km away.
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  if (/Popular Visualisation Pseudo Mercator/.test(text)) return resolveCrs('EPSG:3857');

  const named = catalog.systems
    .filter((row) => name && row[1].some((alias) => isSameName(alias, name)))
    // A deprecated code, which has no area, often shares its name with the one that replaced it.
    .sort((a, b) => Number(!a[4]) - Number(!b[4]));
  let projection: Projection;
  try {
    projection = parseProjection(body);
  } catch (error) {
    if (named.length === 0) throw error;
    return fromRow(named[0], catalog);
  }
  // People edit a .prj and leave its name, most often to change metres to feet.
  const same = named.find((row) => !row[2] || hasSameGrid(parseProjection(row[2]), projection));
  if (same) return fromRow(same, catalog);

  if (projection.projName === 'longlat' && /"grad"/i.test(text))
    throw new AlidadeError('unsupported-crs', `The coordinates of ${name} are in grads, which are not supported.`);
  if (
    /^(eqc|equirectangular|equidistant.cylindrical|plate)/i.test(projection.projName) &&
    projection.a !== projection.b
  ) {
    const message = `Programs place the Equidistant Cylindrical projection of an ellipsoid kilometres apart. Have the one that wrote this file convert it to EPSG:4326.`;
    throw new AlidadeError('unsupported-crs', message);
  }

  const datum = catalog.datums.find(([names]) => datumName && names.some((alias) => isSameName(alias, datumName)));
  const stated = projection.datum_params?.map(Number);
  const statesShift = typeof body !== 'string' || /towgs84|BOUNDCRS/i.test(body) || !datum;
  const shifts = stated && statesShift ? [[-180, -90, 180, 90, 0, ...stated] as Shift] : (datum?.[1] ?? []);
  return build({ code: null, name: name ?? String(body), bounds: null }, projection, shifts);
}

function hasSameGrid(a: Projection, b: Projection): boolean {
  if (a.projName === 'longlat' || b.projName === 'longlat') return a.projName === b.projName;
  const offset = Math.hypot((a.x0 ?? 0) - (b.x0 ?? 0), (a.y0 ?? 0) - (b.y0 ?? 0));
  return Math.abs((a.to_meter ?? 1) - (b.to_meter ?? 1)) < 1e-8 && offset < 0.01;
}

function fromRow([code, [name], definition, datum, , bounds]: CrsRow, catalog: Catalog): Crs {
  if (!definition) {
    const message = `The projection of ${code} (${name}) is not supported. Convert the file first: ogr2ogr -t_srs EPSG:4326 out.gpkg FILE`;
    throw new AlidadeError('unsupported-crs', message);
  }
  return build({ code, name, bounds }, parseProjection(definition), catalog.datums[datum][1]);
}

function build(identity: Pick<Crs, 'code' | 'name' | 'bounds'>, projection: Projection, known: Shift[]): Crs {
  // Datums on the WGS 84 or GRS 80 ellipsoid, and spheres, are taken to be WGS 84 when nothing says otherwise.
  const modern = projection.a === 6378137 || projection.a === projection.b;
  const shifts = known.length === 0 && modern ? [NO_SHIFT] : known;
  const unproject = createUnprojection(projection);
  const shift = createDatumShift(projection, shifts);
  const geographic = projection.projName === 'longlat';
  return {
    ...identity,
    geographic,
    isWgs84:
      geographic &&
      !projection.from_greenwich &&
      shifts.length > 0 &&
      shifts.every((one) => !one.slice(5).some(Boolean)),
    toWgs84: (x, y) => (Number.isFinite(x + y) ? shift(...unproject(x, y)) : [NaN, NaN]),
    shiftAccuracy: (longitude, latitude) => shifts[chooseShift(shifts, longitude, latitude)]?.[4] ?? null,
  };
}
