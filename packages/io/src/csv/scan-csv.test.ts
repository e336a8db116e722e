import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { importFiles } from '../index.ts';
import { fileOf, onBothEngines } from '../testing/both-engines.ts';
import { cellText } from './cell-columns.ts';
import { readDate, readZoned } from './cell-values.ts';
import { CellFinder } from './cells.ts';

// On native DuckDB reads these files, and on wasm they are scanned. `open` has the two agree.
const { open, engines } = onBothEngines();

const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

test('cells are found wherever the chunks end', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a,"\n\r é'), maxLength: 5 });
  const rows = fc.array(fc.tuple(cell, fc.constant('x'), cell), { minLength: 1 });
  const property = fc.property(
    rows,
    fc.constantFrom('\n', '\r\n'),
    fc.integer({ min: 1, max: 40 }),
    (all, end, length) => {
      const line = (row: string[]) => row.map((one) => (/[",\n\r]/.test(one) ? quoted(one) : one)).join() + end;
      const bytes = Buffer.from(all.map(line).join(''));
      const finder = new CellFinder(3, 44, true, 2);
      const found = [];
      for (let at = 0; at < bytes.length; at += length) {
        finder.add(bytes.subarray(at, at + length));
        for (let cells = finder.take(); cells; cells = finder.take())
          for (let n = 0; n < cells.rows * 3; n++) found.push(cellText(cells, n));
      }
      expect([found, finder.waiting]).toEqual([all.flat(), 0]);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('dates and times are those of the calendar', () => {
  const read = (reader, text) => reader(Buffer.from(text), 0, text.length);
  const within = (min, max) =>
    fc.sample(fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true }), { seed: 4, numRuns: 2000 });
  const days = within('0001-01-01', '9999-12-31');
  expect(days.map((day) => read(readDate, day.toISOString().slice(0, 10)))).toEqual(
    days.map((day) => Math.floor(+day / 864e5)),
  );
  const times = within('1700-01-01', '2240-01-01').map((time) => time.toISOString().replace('Z', '-03:30'));
  expect(times.map((time) => read(readZoned, time))).toEqual(times.map((time) => Date.parse(time) * 1000));
  expect(['1900-02-29', '2023-04-31', '2023-13-01'].map((text) => read(readDate, text))).toEqual([NaN, NaN, NaN]);
});

const USUAL = {
  whole: '7',
  lat: '-1.5',
  lng: '12',
  flag: 'true',
  day: '2024-02-29',
  time: '2024-01-31 23:59:58',
  zoned: '2024-01-31T23:59:58Z',
  text: 'x'.repeat(70),
  blank: '',
};
const line = (cells = {}) => `${Object.values({ ...USUAL, ...cells })}\n`;
const header = `${Object.keys(USUAL)}\n`;
const large = (...late: object[]) => header + line().repeat(1900) + late.map(line).join('') + line().repeat(60);
const late = ({ rows }) => rows.slice(1900, -60);

test('plain values of every type need no SQL to read', async () => {
  const text = `\ufeff${large(
    { whole: '-999999999999999', lat: '51.50735090000001', flag: 'FALSE', day: '0001-01-01', text: ' "a' },
    { whole: ' 8 ', lng: '', time: '1969-12-31T23:59:59.25', zoned: '2024-01-01 00:00:00.000001+05:30', text: "'=1" },
    { whole: '"9"', lat: '1e-3', time: '2024-01-31', zoned: '2024-01-01 00:00:00-08', text: '"=""01"""' },
    { whole: 'NA', lat: '""', flag: '', time: '2024-01-31 07:05', text: '\u00a0é\t', blank: ' ' },
  ).replace(' "a', '5" a')}`.trimEnd();
  expect(late(await open('t.csv', text))).toMatchObject([
    { whole: -999999999999999, flag: false, day: '0001-01-01', text: '5" a', geom: 'POINT (12 51.50735090000001)' },
    { whole: 8, time: '1969-12-31T23:59:59.250', zoned: '2023-12-31T18:30:00.000001Z', text: '=1', geom: null },
    { whole: 9, lat: 0.001, time: '2024-01-31T00:00:00', zoned: '2024-01-01T08:00:00Z', text: '01' },
    { whole: null, lat: null, flag: null, time: '2024-01-31T07:05:00', text: 'é', blank: null },
  ]);

  const connection = await engines.wasm.connect();
  const query = vi.spyOn(connection, 'query');
  await importFiles({ ...engines.wasm, connect: async () => connection }, [fileOf('t.csv', text)]);
  expect(query.mock.calls.filter(([sql]) => /read_csv|CREATE TABLE/.test(sql))).toEqual([]);
  await engines.wasm.query('DROP TABLE t');
});

test('a late value of another type changes the column, and loses nothing', async () => {
  const table = await open('t.csv', large({ whole: '007', lng: '0.5', flag: 'yes', day: '2023-02-29', blank: '3' }));
  expect(table.types).toMatchObject({
    whole: 'VARCHAR',
    lng: 'DOUBLE',
    flag: 'VARCHAR',
    day: 'VARCHAR',
    blank: 'BIGINT',
  });
  expect(late(table)).toMatchObject([{ whole: '007', flag: 'yes', day: '2023-02-29', geom: 'POINT (0.5 -1.5)' }]);
});

test('a late value that only DuckDB can convert keeps the type', async () => {
  const table = await open('t.csv', large({ whole: '9007199254740993', day: '2024-1-5', time: '9999-12-31 00:00:01' }));
  expect(late(table)).toMatchObject([
    { whole: '9007199254740993', day: '2024-01-05', time: '9999-12-31T00:00:01', geom: 'POINT (12 -1.5)' },
  ]);
});

test('a second row of names is skipped, and does not make the columns text', async () => {
  const table = await open('t.csv', large(Object.fromEntries(Object.keys(USUAL).map((name) => [name, quoted(name)]))));
  expect([table.rows.length, table.types.whole, table.codes]).toEqual([1960, 'BIGINT', ['repeated-header']]);
});
