import { createNativeEngine } from '@alidade/engine/native';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { mercatorY } from '../geometry/mercator.ts';
import { toRgba } from '../scales/color.ts';
import { earthquakeFeatures, earthquakes, states } from '../testing/public-data.ts';
import { createSource } from '../testing/source.ts';
import { LayerLoader } from './layer-loader.ts';
import { loadScene } from './load-scene.ts';
import { createMemo } from './memo.ts';
import { isKept } from './row-mask.ts';

const features = earthquakeFeatures();
let engine;
let source;
let quakes;

beforeAll(async () => {
  engine = await createNativeEngine();
  source = createSource(engine);
  quakes = await source.add('quakes', earthquakes());
});
afterAll(() => engine.close());

const request = (layer, more = {}) => ({
  layer: { id: 'l', label: 'l', type: 'point', columns: {}, style: {}, channels: {}, ...layer },
  ...{ dataset: quakes, filters: [], selection: null, zoom: 0, theme: 'light', origins: [] },
  ...more,
});
const load = (layer, more?) =>
  loadScene(request(layer, more), { engine: source.engine, memo: createMemo() }, new AbortController().signal);
const filter = (kind, column, value) => ({ id: column, datasetId: 'quakes', kind, column, value, enabled: true });
const colorOf = ({ paint }, row) => [...paint.color.subarray(row * 4, row * 4 + 4)];

test.each(['quantile', 'equal-interval', 'natural-breaks'])(
  'each row has the colour of its %s class in the legend',
  async (scale) => {
    const scene = await load({ channels: { color: { column: 'mag', scale } } });
    const [{ breaks, entries }] = scene.legend.sections;
    expect(entries).toHaveLength(6);
    const expected = features.map(({ properties }) =>
      toRgba(entries[breaks.filter((limit) => limit <= properties.mag).length].color),
    );
    expect(features.map((_, row) => colorOf(scene, row))).toEqual(expected);
  },
);

test('the ten most frequent categories have colours, and the legend names the rest', async () => {
  const scene = await load({ channels: { color: { column: 'net' } } });
  const [{ entries }] = scene.legend.sections;
  expect(entries).toHaveLength(11);
  expect([entries[0].label, entries[10].label]).toEqual(['ci', 'Other']);
  const expected = features.map(({ properties }) =>
    toRgba((entries.find(({ value }) => value === properties.net) ?? entries[10]).color),
  );
  expect(features.map((_, row) => colorOf(scene, row))).toEqual(expected);
});

test('a row with no value looks missing in every channel, and the legend says so', async () => {
  const dataset = await source.add('gaps', {
    sql: `SELECT unnest(['1', NULL, 'NaN', '3']::DOUBLE[]) AS v, ST_Point(0, 0) AS geom`,
  });
  for (const name of ['color', 'size', 'opacity']) {
    const scene = await load({ channels: { [name]: { column: 'v' } } }, { dataset });
    const missing = String(toRgba(scene.legend.missing));
    expect([0, 1, 2, 3].map((row) => String(colorOf(scene, row)) === missing)).toEqual([false, true, true, false]);
  }
});

test('fixed categories match numbers of any type', async () => {
  const dataset = await source.add('codes', {
    sql: 'SELECT unnest([10, 2.5])::DECIMAL(9,2) AS v, ST_Point(0, 0) AS geom',
  });
  const categories = [
    { value: 2.5, color: '#010203' },
    { value: 10, color: '#040506' },
  ];
  const scene = await load({ channels: { color: { column: 'v', categories } } }, { dataset });
  expect([colorOf(scene, 0), colorOf(scene, 1)]).toEqual([
    [4, 5, 6, 255],
    [1, 2, 3, 255],
  ]);
});

test('geometry is fetched once, a moved range asks nothing, and a new dataset starts afresh', async () => {
  const dataset = { ...quakes };
  const asked = async (layer, more?) => {
    source.queries.length = 0;
    await load(layer, { dataset, ...more });
    return source.queries.map((sql) => /"(geom|mag|net)"/.exec(sql)[1]);
  };
  expect(await asked({})).toEqual(['geom']);
  expect(await asked({ type: 'column', style: { color: '#000000' } })).toEqual([]);
  expect(await asked({ channels: { size: { column: 'mag' } } })).toEqual(['mag']);
  expect(await asked({}, { filters: [filter('range', 'mag', [1, 2])] })).toEqual(['mag']);
  expect(await asked({}, { filters: [filter('range', 'mag', [2, 3])] })).toEqual([]);
  expect(await asked({}, { filters: [filter('category', 'net', ['ak'])] })).toEqual(['net']);
  expect(await asked({}, { dataset: { ...quakes } })).toEqual(['geom']);
});

test.each(['hexagon', 'grid'])('%s bins hold the filtered rows that are nearest their centres', async (type) => {
  const channels = { color: { column: 'mag', aggregate: 'max' } };
  const more = { filters: [filter('range', 'mag', [2, null])], selection: 'mag > 6' };
  const { data, cells } = await load({ type, style: { cellSize: 700_000 }, channels }, more);
  const expected = Array.from(cells.counts, () => []);
  for (const { geometry, properties } of features.filter(({ properties }) => properties.mag >= 2)) {
    const [x, y] = geometry.coordinates;
    const distances = expected.map((_, i) =>
      Math.hypot(data.coordinates[i * 2] - x, mercatorY(data.coordinates[i * 2 + 1]) - mercatorY(y)),
    );
    expect(Math.min(...distances)).toBeLessThanOrEqual(data.radius);
    expected[distances.indexOf(Math.min(...distances))].push(properties.mag);
  }
  expect([...cells.counts]).toEqual(expected.map(({ length }) => length));
  expect([...cells.values.color.values]).toEqual(expected.map((all) => Math.max(...all)));
  expect([...cells.selected]).toEqual(expected.map((all) => Number(all.some((mag) => mag > 6))));
  const last = expected.length - 1;
  const rows = await engine.query(`SELECT mag FROM ${quakes.from} WHERE mag >= 2 AND ${cells.where(last)}`);
  expect([...rows.getChildAt(0)].sort()).toEqual(expected[last].sort());
});

test('bins count polygons, and pass over null and empty geometry', async () => {
  const { csv, sql } = states();
  const dataset = await source.add('states', {
    csv,
    sql: `${sql} UNION ALL VALUES ('a', 0, NULL), ('b', 0, 'POLYGON EMPTY'::GEOMETRY)`,
  });
  const total = async (more) => (await load({ type: 'grid' }, more)).cells.counts.reduce((a, b) => a + b, 0);
  expect(await total({ dataset })).toBe(56);
  const points = await source.add('few', {
    sql: `SELECT unnest(['POINT Z (1 2 3)', NULL, 'POINT EMPTY'])::GEOMETRY AS geom`,
  });
  expect(await total({ dataset: points })).toBe(1);
  expect(await total({ filters: [filter('category', 'net', [])] })).toBe(0);
});

test.each([
  [{ type: 'pie' }, /no layer type "pie"/],
  [{ columns: { geometry: 'shape' } }, /no column "shape"/],
  [{ columns: { geometry: 'mag' } }, /"mag" is DOUBLE/],
  [{ channels: { color: { column: 'depth' } } }, /no column "depth". Choose another for colour/],
  [{ channels: { color: { column: 'mag', ramp: 'jet' } } }, /no ramp "jet"/],
  [{ style: { color: 'red' } }, /"color" is "red", and must be a colour/],
  [{ type: 'hexagon', channels: { color: { column: 'net', aggregate: 'sum' } } }, /has no sum/],
  [{ type: 'arc' }, /Choose both ends/],
  [{ type: 'raster-tile', style: { url: 'file:///{z}/{x}/{y}.png' } }, /starts with https/],
])('%o says why it cannot be drawn', (layer, message) => expect(load(layer)).rejects.toThrow(message));

test('a stale query is cancelled, and one that the next load needs is not', async () => {
  const signals = [];
  const watched =
    (method) =>
    (sql, { signal }) => {
      signals.push([/"(geom|mag|net)"/.exec(sql)[1], signal]);
      return engine[method](sql, { signal });
    };
  const loader = new LayerLoader({ query: watched('query'), stream: watched('stream') }, () => {});
  const dataset = { ...quakes };
  const endless = '"mag" > (SELECT max(hash(i)) FROM range(1e12::BIGINT) t(i))';
  loader.request(request({}, { dataset, selection: endless }));
  await expect.poll(() => signals.length).toBe(2);
  loader.request(request({}, { dataset, selection: `"net" = 'ak'` }));
  await expect
    .poll(() => signals.map(([name, { aborted }]) => [name, aborted]).sort())
    .toEqual([
      ['geom', false],
      ['mag', true],
      ['net', false],
    ]);
  await expect
    .poll(() => loader.scene?.rows.selection.count)
    .toBe(features.filter(({ properties }) => properties.net === 'ak').length);
});

test('on many rows, changing a category filter asks nothing and keeps the right ones', async () => {
  const kinds = ['a', "it's", '', 'A', null];
  const dataset = await source.add('kinds', {
    sql: `SELECT ['a', 'it''s', '', 'A', NULL][i % 5 + 1] AS kind, ST_Point(0, 0) AS geom FROM range(50000) t(i)`,
  });
  const tools = { engine: source.engine, memo: createMemo() };
  let asked;
  for (const [value, invert] of [[['a']], [["it's", null]], [[''], true], [[]], [[null, 'absent'], true]]) {
    const filters = [{ ...filter('category', 'kind', value), datasetId: 'kinds', invert }];
    const { rows } = await loadScene(request({}, { dataset, filters }), tools, new AbortController().signal);
    const passes = kinds.map((kind) => Number(value.includes(kind) !== Boolean(invert)));
    expect(rows.keep.codes.findIndex((_, row) => Number(isKept(rows.keep, row)) !== passes[row % 5])).toBe(-1);
    asked ??= source.queries.length;
  }
  const two = [
    ['a', ''],
    ['', null],
  ].map((value) => ({ ...filter('category', 'kind', value), datasetId: 'kinds' }));
  const { rows } = await loadScene(request({}, { dataset, filters: two }), tools, new AbortController().signal);
  expect(kinds.map((_, row) => isKept(rows.keep, 49_995 + row))).toEqual([false, false, true, false, false]);
  expect(source.queries.length).toBe(asked);
});
