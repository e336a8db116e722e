import { createNativeEngine } from '@alidade/engine/native';
import { createWasmEngine } from '@alidade/engine/wasm';
import { filterCondition } from '@alidade/workspace';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addCrowd, crowdRows, KINDS } from '../testing/crowd.ts';
import { createSource } from '../testing/source.ts';
import { preparedView } from './prepared-view.ts';

const all = crowdRows(20_000);
const rows = all.filter(({ x }) => x !== null);
const WORLD = [-180, -90, 180, 90];
const stretched = (y) => (Math.log(Math.tan(Math.PI / 4 + (y * Math.PI) / 360)) * 180) / Math.PI;
const filter = (kind, column, value, invert?) => ({
  id: column,
  datasetId: 'crowd',
  kind,
  column,
  value,
  enabled: true,
  invert,
});
const ask = (more) => ({ geometry: 'geom', box: WORLD, filters: [], selection: null, ...more });

const ends = (values) => fc.tuple(values, values).map((pair) => pair.toSorted((a, b) => a - b));
const inverted = fc.constantFrom(false, false, true);
/** Each filter with the same test in JavaScript. */
const filters = fc
  .tuple(
    fc.tuple(ends(fc.integer({ min: -50, max: 1100 }).map((n) => n / 10)), inverted).map(([[low, high], invert]) => ({
      filter: filter('range', 'fare', [low, high], invert),
      keeps: ({ fare }) => (fare !== null && fare >= low && fare <= high) !== invert,
    })),
    fc.tuple(fc.subarray([...KINDS, null]), inverted).map(([kinds, invert]) => ({
      filter: filter('category', 'kind', kinds, invert),
      keeps: ({ kind }) => kinds.includes(kind) !== invert,
    })),
    fc.integer({ min: 0, max: 23 }).map((hour) => ({
      filter: filter('time', 'at', [Date.UTC(2024, 0, 1, hour), null]),
      keeps: ({ at }) => at >= Date.UTC(2024, 0, 1, hour),
    })),
  )
  .chain((three) => fc.subarray(three));

describe.each(['native', 'wasm'])('on %s', (kind) => {
  let engine;
  let source;
  let dataset;
  let view;
  beforeAll(async () => {
    engine = await (kind === 'wasm'
      ? createWasmEngine()
      : createNativeEngine({ sandbox: true, settings: { memory_limit: '1GB' } }));
    source = createSource(engine);
    dataset = await addCrowd(source, 'crowd', all);
    view = preparedView(source.engine, dataset, 'geom');
  });
  afterAll(() => engine.close());

  test('cells hold the count, mean and commonest value of the rows that pass, whether summed beforehand or not', async () => {
    const measures = [
      { column: 'fare', as: 'number', aggregate: 'mean' },
      { column: 'kind', as: 'text', aggregate: 'mode' },
      { column: 'fare', as: 'number', aggregate: 'median' },
    ];
    const property = fc.asyncProperty(
      filters,
      fc.constantFrom(3, 5, 6, 12),
      fc.constantFrom(1, 1, 2, 3),
      async (chosen, level, count) => {
        const width = 360 / 2 ** level;
        const query = ask({
          lattice: 'square',
          width,
          measures: measures.slice(0, count),
          filters: chosen.map(({ filter }) => filter),
        });
        const cells = (await view.cells(query, {})).toArray();
        const groups = new Map();
        for (const row of rows.filter((row) => chosen.every(({ keeps }) => keeps(row)))) {
          const key = `${Math.floor(row.x / width)} ${Math.floor(stretched(row.y) / width)}`;
          groups
            .set(key, groups.get(key) ?? [])
            .get(key)
            .push(row);
        }
        expect(cells.length).toBe(groups.size);
        for (const { i, j, n, m0, m1, m2 } of cells) {
          const group = groups.get(`${i} ${j}`);
          const fares = group.flatMap(({ fare }) => fare ?? []).sort((a, b) => a - b);
          const tally = (kind) => group.filter((row) => row.kind === kind).length;
          const [commonest = null] = KINDS.filter(tally).sort((a, b) => tally(b) - tally(a) || (a < b ? -1 : 1));
          expect(n).toBe(group.length);
          if (count > 1) expect(m1).toBe(commonest);
          if (fares.length === 0) expect(m0).toBeNull();
          else expect(m0).toBeCloseTo(fares.reduce((a, b) => a + b) / fares.length, 8);
          if (count > 2 && fares.length > 0)
            expect(m2).toBeCloseTo((fares[(fares.length - 1) >> 1] + fares[fares.length >> 1]) / 2, 8);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 16 });
    expect(source.queries.some((sql) => /_sums_.*UNION ALL/s.test(sql))).toBe(true);
  });

  test('features are all the rows in the box that pass, with their own coordinates and ids', async () => {
    const box = [-5.2, 48.9, -4.7, 49.4];
    const query = ask({
      box,
      filters: [filter('range', 'fare', [10, 60])],
      values: [{ column: 'name', as: 'text' }],
      tolerance: 0,
    });
    const found = (await view.features(query, {})).toArray().map(({ id, x, y, v0 }) => [id, x, y, v0]);
    const expected = rows.filter(
      ({ x, y, fare }) => x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3] && fare >= 10 && fare <= 60,
    );
    expect(expected.length).toBeGreaterThan(500);
    expect(found).toEqual(expected.map(({ id, x, y }) => [id, x, y, `row ${id}`]));
    const [{ id, fare }] = expected;
    expect(await view.row({ id: String(id), columns: ['name', 'fare'], near: query }, {})).toEqual([
      `row ${id}`,
      fare.toFixed(1),
    ]);
    const selected = await view.features({ ...query, selection: view.where(String(id)) }, {});
    expect([...selected.getChild('id')]).toEqual([id]);
  });

  test('points that have their coordinates in columns are prepared from those', async () => {
    const made = await source.add('pairs', {
      sql: `SELECT a, b, ('POINT (' || a || ' ' || b || ')')::GEOMETRY AS geom FROM (VALUES (1, 2.5), (NULL, 3), (4, 5)) t(a, b)`,
    });
    const geometries = [{ ...made.geometries[0], coordinates: { x: 'a', y: 'b' } }];
    source.queries.length = 0;
    const found = await preparedView(source.engine, { ...made, geometries }, 'geom').features(
      ask({ values: [], tolerance: 0 }),
      {},
    );
    expect(found.toArray().map(({ id, x, y }) => [id, x, y])).toEqual([
      [0, 1, 2.5],
      [2, 4, 5],
    ]);
    expect(source.queries.join()).not.toContain('"geom"');
  });

  test.each([5, 90])('a polygon filter of %i corners keeps the rows that it keeps in the table', async (corners) => {
    const ring = (radius) =>
      Array.from({ length: corners + 1 }, (_, n) => {
        const [angle, reach] = [(n * 2 * Math.PI) / corners, radius * (1 + ((n % corners) % 2))];
        return [-5 + reach * Math.cos(angle), 49 + reach * Math.sin(angle)];
      });
    const filters = [filter('polygon', 'geom', { type: 'Polygon', coordinates: [ring(0.3), ring(0.02)] })];
    const expected = await engine.query(`SELECT id FROM ${dataset.from} WHERE ${filterCondition(dataset, filters)}`);
    expect(expected.numRows).toBeGreaterThan(500);
    const found = await view.features(ask({ filters, values: [], tolerance: 0 }), {});
    expect([...found.getChild('id')]).toEqual([...expected.getChild('id')]);
  });

  test('a line is in view when only its end is', async () => {
    const some = rows.slice(0, 300);
    const lines = await addCrowd(
      source,
      'lines',
      some,
      `'LINESTRING (' || x || ' ' || y || ', ' || (x + 30) || ' ' || y || ')'`,
    );
    const box = [31, 40, 33, 46];
    const found = await preparedView(source.engine, lines, 'geom').features(
      ask({ box, values: [], tolerance: 0.1 }),
      {},
    );
    const expected = some.flatMap(({ x, y }, row) => (x + 30 >= 31 && y <= 46 ? [row] : []));
    expect(expected.length).toBeGreaterThan(30);
    expect([...found.getChild('id')]).toEqual(expected);
  });

  test('scales get the commonest categories, and a sample that has both ends', async () => {
    expect(await view.categories({ column: 'kind', limit: 3 }, {})).toEqual(KINDS.slice(0, 3));
    const spread = (await view.spread({ column: 'fare' }, {})).sort((a, b) => a - b);
    expect(spread.length).toBeLessThanOrEqual(10_000);
    expect([spread[0], spread.at(-1)]).toEqual([0, 100]);
    expect(Math.abs(spread[spread.length >> 1] - 25)).toBeLessThan(2);
  });
});
