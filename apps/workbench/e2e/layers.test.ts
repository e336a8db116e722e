import { readFileSync } from 'node:fs';
import { addFilter, addLayer, removeFilter, removeLayer, setFilter, setMapStyle, setView } from '@alidade/workspace';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../../../test/browser.ts';
import { startService } from '../../../test/service-server.ts';
import { about, mapOf } from './map-probe.ts';
import { pmtilesOf, vectorTileOf } from './tiles.ts';
import { documentOf, dropFiles, openTab, rowsOf, startNative } from './workbench.ts';

const PINK = '#ff00ff';
const SOLID = { color: PINK, opacity: 1 };
const CAMERA = { longitude: -157.9, latitude: 20.8, zoom: 5.5, pitch: 0, bearing: 0 };
const OPEN_SEA = [-158, 19.5];

const lines = readFileSync('node_modules/vega-datasets/data/airports.csv', 'utf8').trim().split('\n');
const hawaii = lines.filter((line) => line.includes(',HI,USA,'));
const airports = hawaii
  .map((line) => line.split(','))
  .map((cells) => ({ iata: cells[0], place: [Number(cells.at(-1)), Number(cells.at(-2))] }));
const row = (iata) => airports.findIndex((airport) => airport.iata === iata);
const at = (iata) => airports[row(iata)].place;
const midway = (a, b) => a.map((value, i) => (value + b[i]) / 2);

let browser;
let server;
let page;
let problems;
let map;
const ids = {};

beforeAll(async () => {
  [server, browser] = await Promise.all([startNative(), launchBrowser()]);
  ({ page, problems } = await openPage(browser, { viewport: { width: 1100, height: 520 } }));
  map = mapOf(page);
  await page.goto(server.url);
  await dropFiles(page, { 'airports.csv': [lines[0], ...hawaii].join('\n') });
  await rowsOf(page, 'airports', 'SELECT 1');
  ids.airports = (await documentOf(page)).steps[0].id;
  for (const [name, sql] of Object.entries({
    routes: `SELECT b.iata, a.longitude AS origin_lon, a.latitude AS origin_lat, b.longitude AS dest_lon, b.latitude AS dest_lat
      FROM airports a, airports b WHERE a.iata = 'HNL' AND b.iata IN ('KOA', 'LIH') ORDER BY 1`,
    flight: `SELECT 'one' AS trip, TIMESTAMP '2020-01-01' + to_hours(list_position(['LIH', 'HNL', 'KOA'], iata)) AS time, geom
      FROM airports WHERE iata IN ('LIH', 'HNL', 'KOA')`,
    // H3's documentation gives the centre of this cell.
    cells: `SELECT '85283473fffffff' AS h3`,
    // Enough rows for a category filter to be tested in the shader, of which the last are the airports.
    padded: `SELECT 'x' || i % 200 AS iata, NULL::GEOMETRY AS geom FROM range(50000) t(i) UNION ALL SELECT iata, geom FROM airports`,
    zones: `SELECT ST_Buffer(geom, 0.2) AS geom FROM airports WHERE iata IN ('KOA', 'LIH') ORDER BY iata`,
  })) {
    const add = ([text, as]) => window.alidade.addSql(text, { name: as, autoCreateLayers: false, centerMap: false });
    ids[name] = (await page.evaluate(add, [sql, name])).step.id;
  }
  await map.dispatch(setMapStyle({ basemap: 'none' }));
});
afterEach(() => expect(problems).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** Shows these layers alone. A layer's id is its type, unless given. */
async function show(layers, camera = CAMERA) {
  const { layers: old, filters } = await documentOf(page);
  await map.dispatch(
    ...old.map(({ id }) => removeLayer(id)),
    ...filters.map(({ id }) => removeFilter(id)),
    ...layers.map((layer) => addLayer({ id: layer.type, label: layer.type, datasetId: ids.airports, ...layer })),
    setView(camera),
  );
}
const keepOnly = (...codes) =>
  map.dispatch(addFilter({ datasetId: ids.airports, kind: 'category', column: 'iata', value: codes }));

test.each([
  ['point', {}],
  ['icon', { icon: 'circle' }],
  ['column', { radius: 8000, height: 1 }],
  ['text', { size: 24, overlap: true }],
])('the %s layer draws each row at its place, and obeys a filter', async (type, style) => {
  const columns = { geometry: 'geom', ...(type === 'text' && { text: 'iata' }) };
  await show([{ type, columns, style: { ...SOLID, ...style } }]);
  expect(await map.pick(at('ITO'))).toEqual([type, row('ITO')]);
  const pink = async () => (await map.look()).count([255, 0, 255], 70);
  const all = await pink();
  await keepOnly('LIH');
  expect([await map.pick(at('ITO')), await map.pick(at('LIH'))]).toEqual([null, [type, row('LIH')]]);
  const one = await pink();
  expect(one).toBeGreaterThan(10);
  expect(one).toBeLessThan(all / 3);
});

test('on many rows, a category filter hides them on the GPU', async () => {
  await show([{ type: 'point', datasetId: ids.padded, style: SOLID }]);
  const drawn = async () => [await map.pick(at('ITO')), await map.pick(at('LIH'))].map((picked) => picked?.[1]);
  await map.dispatch(addFilter({ id: 'f', datasetId: ids.padded, kind: 'category', column: 'iata', value: ['LIH'] }));
  expect(await drawn()).toEqual([undefined, 50_000 + row('LIH')]);
  await map.dispatch(setFilter('f', { value: ['ITO'] }));
  expect(await drawn()).toEqual([50_000 + row('ITO'), undefined]);
});

test('a range hides rows on the GPU, and keeps both of its ends', async () => {
  await show([{ type: 'point', style: SOLID }]);
  const value = [at('KOA')[1], at('HNL')[1]];
  await map.dispatch(addFilter({ datasetId: ids.airports, kind: 'range', column: 'latitude', value }));
  const drawn = [];
  // Hilo lies 0.02° south of Kona.
  for (const iata of ['ITO', 'KOA', 'OGG', 'LIH']) drawn.push(await map.pick(at(iata)));
  expect(drawn).toEqual([null, ['point', row('KOA')], ['point', row('OGG')], null]);
});

test.each(['arc', 'od-line'])('an %s layer finds its ends by their names', async (type) => {
  await show([{ type, datasetId: ids.routes, style: { ...SOLID, size: 8 } }]);
  const place = midway(at('HNL'), at('LIH'));
  expect([await map.pick(place), await map.pick(at('KOA'))]).toEqual([
    [type, 1],
    [type, 0],
  ]);
  expect((await map.look()).count([255, 0, 255])).toBeGreaterThan(1000);
});

test('a trip joins its rows in order of time', async () => {
  await show([{ type: 'trip', datasetId: ids.flight, style: { ...SOLID, size: 8, playing: false } }]);
  const pixels = await map.look();
  expect(await pixels.on(midway(at('LIH'), at('HNL')))).toEqual(about(PINK));
  expect(await pixels.on(midway(at('HNL'), at('KOA')))).toEqual(about(PINK));
  const value = ['2020-01-01T00:30:00Z', '2020-01-01T02:00:00Z'].map(Date.parse);
  await map.dispatch(addFilter({ datasetId: ids.flight, kind: 'time', column: 'time', value }));
  expect(await (await map.look()).on(midway(at('HNL'), at('KOA')))).toEqual(await pixels.on(OPEN_SEA));
});

test('an H3 cell lies at its centre', async () => {
  const [longitude, latitude] = [-121.9763, 37.3458];
  await show([{ type: 'h3', datasetId: ids.cells, style: SOLID }], { longitude, latitude, zoom: 8 });
  expect(await (await map.look()).on([longitude, latitude])).toEqual(about(PINK));
  // Its edges are about 10 km long.
  expect([await map.pick([longitude, latitude + 0.06]), await map.pick([longitude, latitude + 0.12])]).toEqual([
    ['h3', 0],
    null,
  ]);
});

test('an extruded polygon rises above its place', async () => {
  const tilted = { ...CAMERA, pitch: 50 };
  const above = async () => {
    const [x, y] = await map.project(at('KOA'));
    return map.element.evaluate(({ alidadeMap }, pixel) => alidadeMap.pick(...pixel)?.row, [x, y - 30]);
  };
  await show([{ type: 'polygon', datasetId: ids.zones, style: SOLID }], tilted);
  expect(await above()).toBeUndefined();
  await show([{ type: 'polygon', datasetId: ids.zones, style: { ...SOLID, extruded: true, height: 90_000 } }], tilted);
  expect(await above()).toBe(0);
});

test.each(['hexagon', 'grid', 'cluster'])('a %s layer counts the rows of a place', async (type) => {
  await show([{ type, style: type === 'cluster' ? { size: 30 } : { cellSize: 150_000, coverage: 1 } }]);
  await keepOnly('LIH', 'PAK', 'ITO');
  const place = type === 'cluster' ? at('ITO') : at('ITO').map((value) => value + 0.001);
  await page.mouse.move(...(await map.onScreen(place)));
  await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(/\s1$/);
  await page.mouse.move(0, 0);
  expect(await map.pick(at('HNL'))).toBeNull();
});

test('a heatmap is hottest where rows crowd, and follows a filter', async () => {
  await show([{ type: 'heatmap', style: { opacity: 1 } }]);
  await keepOnly('ITO');
  const { gradient } = (await map.state()).legends[0].sections[0];
  const pixels = await map.look();
  expect(await pixels.on(at('ITO'))).toEqual(about(gradient.at(-1), 40));
  expect(await pixels.on(at('HNL'))).toEqual(await pixels.on(OPEN_SEA));
});

const allowTiles = async () => {
  await openTab(page, 'Layers');
  await page.getByRole('button', { name: /^Allow http/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Allow' }).click();
};
const pinkTile = () => {
  const image = new PNG({ width: 1, height: 1 });
  image.data.set([255, 0, 255, 255]);
  return PNG.sync.write(image);
};

test.each([
  ['XYZ', 'raster-tile', '/{z}/{x}/{y}.png', {}, pinkTile],
  ['WMS', 'raster-tile', '/wms', { wmsLayers: 'depth & reefs' }, pinkTile],
  ['MVT', 'vector-tile', '/{z}/{x}/{y}.pbf', { sourceLayer: 'shapes', maxZoom: 0 }, vectorTileOf],
  ['PMTiles', 'vector-tile', '/world.pmtiles', {}, () => pmtilesOf(vectorTileOf())],
])('%s tiles are drawn, but asked for only once the user allows their site', async (kind, type, path, style, body) => {
  const tiles = await startService(({ headers }) => {
    const [, start = 0, end = Infinity] = /(\d+)-(\d+)/.exec(headers.range ?? '') ?? [];
    return new Response(body().subarray(Number(start), Number(end) + 1), { status: headers.range ? 206 : 200 });
  });
  await show([{ type, datasetId: null, style: { ...SOLID, ...style, url: tiles.url + path, credit: 'Tiles: us' } }]);
  const before = await (await map.look()).on(OPEN_SEA);
  expect(tiles.requests).toEqual([]);
  await allowTiles();
  await page.getByText('Tiles: us').waitFor();
  const greenLost = async () => before[1] - (await (await map.look()).on(OPEN_SEA))[1];
  await expect.poll(greenLost).toBeGreaterThan(30);
  if (kind === 'WMS') expect(tiles.requests[0].query).toMatchObject({ LAYERS: 'depth & reefs', SRS: 'EPSG:3857' });
  await show([]);
});

test('in the panel, points become hexagons and points again with their filter, and split between two maps', async () => {
  await show([{ type: 'point', id: 'mine', label: 'Mine', style: SOLID }]);
  await keepOnly('ITO', 'LIH');
  await openTab(page, 'Layers');
  await page.getByRole('button', { name: /^Mine/ }).click();
  for (const label of ['Hexagon bins', 'Points']) {
    await page.getByLabel('Type').selectOption({ label });
    await map.idle();
    expect([(await map.pick(at('ITO')))?.[0], await map.pick(at('HNL'))]).toEqual(['mine', null]);
  }

  await page.getByRole('button', { name: 'Split the map' }).click();
  await page.getByText('Right', { exact: true }).click();
  await map.dispatch(setView({ longitude: at('ITO')[0], latitude: at('ITO')[1], zoom: 7 }));
  expect([await map.pick(at('ITO'), 'left'), await map.pick(at('ITO'), 'right')]).toEqual([null, ['mine', row('ITO')]]);
  await map.dispatch(setMapStyle({ split: false }));
});

test('an exported image has the map and the legend', async () => {
  const categories = [
    { value: 'ITO', color: PINK },
    { value: 'none of the rows', color: '#00ff00' },
  ];
  await show([{ type: 'point', style: { size: 20, opacity: 1 }, channels: { color: { column: 'iata', categories } } }]);
  await keepOnly('ITO');
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'File', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Export image' }).click();
  const { data, width } = PNG.sync.read(readFileSync(await (await download).path()));
  const [x, y] = (await map.project(at('ITO'))).map(Math.round);
  expect([...data.subarray((y * width + x) * 4).subarray(0, 3)]).toEqual(about(PINK));
  expect(data.includes(Buffer.from([0, 255, 0, 255]))).toBe(true);
});
