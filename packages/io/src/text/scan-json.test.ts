import { wkbToGeoJson } from '@alidade/geo';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanJson } from './scan-json.ts';

async function scan(text: string, pieceLength = text.length) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceLength) yield { text: text.slice(at, at + pieceLength) };
  }
  const features = [];
  let lifted = 0;
  for await (const { items, values } of scanJson(pieces(), { mayHaveFeatures: true, liftsGeometry: true })) {
    for (const feature of [...items, ...values].filter((one) => !one.features)) {
      const isLifted = feature.geometry instanceof Uint8Array;
      lifted += Number(isLifted);
      features.push(isLifted ? { ...feature, geometry: wkbToGeoJson(feature.geometry) } : feature);
    }
  }
  return { features, lifted };
}

const number = fc.oneof(fc.integer({ min: -180, max: 180 }), fc.double({ min: -180, max: 180, noNaN: true }));
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const geometry = fc.constantFrom(2, 3).chain((length) => {
  const position = fc.array(number, { minLength: length, maxLength: length });
  const polygon = some(some(position).map((ring) => [...ring, ring[0]]));
  const kinds = {
    Point: position,
    MultiPoint: some(position),
    LineString: some(position),
    MultiLineString: some(some(position)),
    Polygon: polygon,
    MultiPolygon: some(polygon),
  };
  const typed = Object.entries(kinds).flatMap(([type, lists]) => [
    lists.map((coordinates) => ({ type, coordinates })),
    lists.map((coordinates) => ({ coordinates, type })),
  ]);
  return fc.oneof(...typed);
});
const feature = fc.record({
  properties: fc.record({ name: fc.constantFrom('é😀', '"geometry":{', '\\'), geometry }),
  geometry,
});

test('geometry that comes as WKB is what JSON.parse reads, wherever the text is cut', async () => {
  const layouts = fc.constantFrom(
    (features) => JSON.stringify({ type: 'FeatureCollection', features }),
    (features) => JSON.stringify(features, null, '\t'),
    (features) => features.map((one) => JSON.stringify(one)).join('\n'),
  );
  const property = fc.asyncProperty(
    some(feature),
    layouts,
    fc.integer({ min: 1, max: 900 }),
    async (all, write, cut) => {
      const expected = JSON.parse(JSON.stringify(all));
      expect(await scan(write(all))).toEqual({ features: expected, lifted: all.length });
      expect((await scan(write(all), cut)).features).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test.each([
  '{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1]]]}',
  '{"type":"Polygon","coordinates":[[0,0],[1,0],[0,0]]}',
  '{"type":"LineString","coordinates":[[0,0,5],[1,0]]}',
  '{"type":"LineString","coordinates":[[0,0,5,6],[1,0,5,6]]}',
  '{"type":"LineString","coordinates":[]}',
  '{"type":"Point","coordinates":["1",2]}',
  '{"type":"Point","coordinates":[1,2],"crs":{"type":"name"}}',
  '{"type":"Point","coordinates":[1,2],"bbox":[1,2,1,2]}',
  '{"type":"Circle","coordinates":[1,2]}',
  '{"coordinates":[1,2]}',
  '"\\u00000"',
])('%s is left as it is written', async (text) => {
  expect(await scan(`[{"geometry":${text}}]`)).toEqual({ features: [{ geometry: JSON.parse(text) }], lifted: 0 });
});

test.each(['[01,2]', '[1.,2]', '[1 2]', '[1,2]]', '[-,2]'])('the coordinates %s are still malformed', async (list) => {
  const text = `[{"geometry":{"type":"Point","coordinates":${list}}}]`;
  await expect(scan(text)).rejects.toMatchObject({ code: 'invalid-json' });
});
