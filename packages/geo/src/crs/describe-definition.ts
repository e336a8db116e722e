type ProjJson = {
  name?: string;
  id?: { authority: string; code: string | number };
  ids?: ProjJson['id'][];
  components?: ProjJson[];
  source_crs?: ProjJson;
  base_crs?: ProjJson;
  datum?: { name: string };
  datum_ensemble?: { name: string };
};

export type Definition = {
  /** What proj4js is given. */
  body: string | object;
  name?: string;
  code?: string;
  datumName?: string;
};

/** What proj4js misreads or passes over, and a spelling that it reads. */
const RESPELLINGS: [RegExp, string][] = [
  [/"Stereographic_(?:North|South)_Pole"(.*)"Standard_Parallel_1"/s, '"Polar_Stereographic"$1"latitude_of_origin"'],
  [/"Longitude_Of_Origin"/, '"Central_Meridian"'],
  [/"Azimuth of initial line"/, '"Azimuth at projection centre"'],
  [/"Scale factor on initial line"/, '"Scale factor at projection centre"'],
];

function respell(text: string): string {
  // It has no name for Mercator's standard parallel, but takes a parameter under its own, in radians.
  const mercator = text.replace(
    /"Mercator(?:_2SP)?"(.*)"Standard_Parallel_1"\s*,\s*([^\]]+)/is,
    (_, between, degrees) => `"Mercator"${between}"lat_ts",${(Number(degrees) * Math.PI) / 180}`,
  );
  return RESPELLINGS.reduce((all, [from, to]) => all.replace(from, to), mercator);
}

/** What a WKT, PROJJSON or PROJ string says about itself. Of a compound CRS, only the horizontal part counts. */
export function describeDefinition(text: string): Definition {
  if (text.startsWith('{')) return describeProjJson(JSON.parse(respell(text)));
  if (text.includes('+proj=') && !text.includes('[')) return { body: text.replace(/ \+nadgrids=(?!@null)\S+/, '') };
  const body = respell(horizontalWkt(text));
  const id = /(?:AUTHORITY|ID)\[\s*"(\w+)"\s*,\s*"?(\w+)"?[^[\]]*\]\s*\]$/i.exec(body);
  return {
    body,
    name: /^\w+\s*\[\s*"([^"]*)"/.exec(body)?.[1],
    code: id ? `${id[1]}:${id[2]}` : undefined,
    datumName: /\b(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)"/i.exec(body)?.[1],
  };
}

function describeProjJson(crs: ProjJson): Definition {
  if (crs.components) return describeProjJson(crs.components[0]);
  const own = crs.source_crs ?? crs;
  const id = own.id ?? own.ids?.[0];
  const base = own.base_crs ?? own;
  const datumName = (base.datum ?? base.datum_ensemble)?.name;
  return { body: crs, name: own.name, code: id && `${id.authority}:${id.code}`, datumName };
}

/** The first horizontal CRS in the text: Esri writes a vertical one after it, and others wrap the two. */
function horizontalWkt(text: string): string {
  const start = Math.max(0, text.search(/\b(BOUNDCRS|PROJCS|PROJCRS|GEOGCS|GEOGCRS|GEODCRS)\s*\[/i));
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (token === '[') depth++;
    else if (token === ']' && --depth === 0) return text.slice(start, start + index + 1);
  }
  return text;
}
