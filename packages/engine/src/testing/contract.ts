import { wkbField } from '@alidade/geo';
import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import {
  describeColumns,
  describeTable,
  type Engine,
  inSchema,
  type Queryable,
  toJsonRows,
  toNumbers,
  withConnection,
  withRowId,
} from '../index.ts';

export const ENDLESS = 'SELECT sum(hash(i)) FROM range(1000000000000) t(i)';

export async function rows(engine: Queryable, sql: string) {
  return toJsonRows(await engine.query(sql));
}

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

const VALUES: [sql: string, json: unknown][] = [
  ['true', true],
  ['(-5)::TINYINT', -5],
  ['4000000000::UINTEGER', 4e9],
  ['9007199254740991', 9007199254740991],
  ['-9007199254740993', '-9007199254740993'],
  ['18446744073709551615::UBIGINT', '18446744073709551615'],
  ['(-6)::HUGEINT', -6],
  ['12345678901234567890123456789012345678::HUGEINT', '12345678901234567890123456789012345678'],
  ['-2.75', -2.75],
  ['-1234567.89', -1234567.89],
  ['-123456789012.345', -123456789012.345],
  ['0.1::DECIMAL(38,30)', 0.1],
  ['0.1::FLOAT', 0.1],
  ["'-inf'::DOUBLE", '-Infinity'],
  ["'Köln 🌍, and more than twelve bytes'", 'Köln 🌍, and more than twelve bytes'],
  ["''", ''],
  ["'\\x00\\xFF'::BLOB", '00ff'],
  ["'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'::UUID", 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'],
  ["'b'::ENUM('a', 'b')", 'b'],
  ["DATE '1969-07-20'", '1969-07-20'],
  ["DATE 'infinity'", 'infinity'],
  ["TIME '01:02:03.5'", '01:02:03.500'],
  ["TIMESTAMP '1969-12-31 23:59:59.999999'", '1969-12-31T23:59:59.999999'],
  ["TIMESTAMP_S '2024-03-01 12:00:00'", '2024-03-01T12:00:00'],
  ["TIMESTAMP_NS '2024-03-01 12:00:00.123456789'", '2024-03-01T12:00:00.123456789'],
  ["TIMESTAMPTZ '2024-03-01 00:30:00+02'", '2024-02-29T22:30:00Z'],
  ["TIMESTAMPTZ '2024-03-01 00:30:00'", '2024-03-01T00:30:00Z'],
  ["INTERVAL '14 months 3 days 90.5 seconds'", 'P1Y2M3DT1M30.500S'],
  ["'POINT (1 2)'::GEOMETRY", 'POINT (1 2)'],
  ['[[1, NULL], NULL, []]', [[1, null], null, []]],
  ['[1.5, 2.5]::DOUBLE[2]', [1.5, 2.5]],
  ["{ a: [{ b: DATE '2020-01-02' }], c: 'x' }", { a: [{ b: '2020-01-02' }], c: 'x' }],
  ["MAP { 'k': 1, 'l': NULL }", { k: 1, l: null }],
];

/** What every engine must do. */
export function engineContract(get: () => Engine) {
  const everyType = `SELECT ${VALUES.map(([sql], i) => `CASE WHEN i <> 1 THEN ${sql.replace('::DOUBLE[2]', '')} END${sql.endsWith('[2]') ? '::DOUBLE[2]' : ''} AS v${i}`).join(', ')} FROM range(3) t(i)`;
  const filled = Object.fromEntries(VALUES.map(([, json], i) => [`v${i}`, json]));
  const expected = [filled, Object.fromEntries(VALUES.map((_, i) => [`v${i}`, null])), filled];

  test('values of every type arrive right, by query and by stream', async () => {
    expect(await rows(get(), everyType)).toEqual(expected);
    expect((await collect(get().stream(everyType))).flatMap(toJsonRows)).toEqual(expected);
    expect(await rows(get(), "SELECT union_value(b := 'x')::UNION(a INT, b TEXT) AS u")).toEqual([{ u: 'x' }]);
  });

  test('values of every type survive an insert, whole, sliced or empty', async () => {
    const table = await get().query(everyType);
    await get().insert('every "type"', table.slice(0, 0));
    await get().insert('every "type"', table);
    await get().insert('every "type"', table.slice(1));
    expect(await rows(get(), 'FROM "every ""type"""')).toEqual([...expected, ...expected.slice(1)]);
  });

  test('strings and lists keep their rows across chunks, filters and sorts', async () => {
    await get().query(`CREATE TABLE mixed AS SELECT i::INT AS i, CASE WHEN i % 7 > 0 THEN repeat('é', i % 11) || i END AS s,
      CASE WHEN i % 5 > 0 THEN list_transform(range(i % 4), lambda k: repeat('x', 13) || (i + k)) END AS l FROM range(9000) t(i)`);
    const all = Array.from({ length: 9000 }, (_, i) => ({
      i,
      s: i % 7 ? 'é'.repeat(i % 11) + i : null,
      l: i % 5 ? Array.from({ length: i % 4 }, (_, k) => 'x'.repeat(13) + (i + k)) : null,
    }));
    const streamed = async (sql: string) => (await collect(get().stream(sql))).flatMap(toJsonRows);
    expect(await streamed('FROM mixed WHERE i % 3 = 1')).toEqual(all.filter(({ i }) => i % 3 === 1));
    expect(await streamed('FROM mixed ORDER BY i DESC')).toEqual(all.toReversed());
    await get().insert('mixed again', await get().query('FROM mixed'));
    expect(await rows(get(), 'FROM "mixed again"')).toEqual(all);
  });

  test('an insert matches columns by name, reads dictionaries as text, and is all or nothing', async () => {
    await get().insert('named', arrow.tableFromArrays({ a: Int32Array.of(1, 2), b: ['x', null] }));
    await get().insert('named', arrow.tableFromArrays({ b: ['y'], a: Int32Array.of(3) }));
    await expect(get().insert('named', arrow.tableFromArrays({ a: ['4', 'five'] }))).rejects.toMatchObject({
      code: 'sql',
    });
    const sameLayout = arrow.tableFromArrays({ a: ['4', 'five'], b: ['', ''] });
    await expect(get().insert('named', sameLayout)).rejects.toMatchObject({ code: 'sql' });
    expect(await rows(get(), 'FROM named')).toEqual([
      { a: 1, b: 'x' },
      { a: 2, b: null },
      { a: 3, b: 'y' },
    ]);
    expect((await describeColumns(get(), 'FROM named')).map(({ type }) => type)).toEqual(['INTEGER', 'VARCHAR']);
  });

  test('an insert of no rows makes the table', async () => {
    await get().insert('no rows', new arrow.Table({ a: arrow.vectorFromArray([], new arrow.Utf8()) }));
    expect(await describeColumns(get(), 'FROM "no rows"')).toEqual([{ name: 'a', type: 'VARCHAR', kind: 'text' }]);
  });

  test('an insert takes big-endian WKB and refuses broken WKB', async () => {
    const geometries = (hex: string) => {
      const { data } = arrow.vectorFromArray([Uint8Array.from(Buffer.from(hex, 'hex'))], new arrow.Binary());
      const schema = new arrow.Schema([wkbField('g')]);
      return new arrow.Table(
        new arrow.RecordBatch(schema, arrow.makeData({ type: new arrow.Struct(schema.fields), children: [...data] })),
      );
    };
    await get().insert('big endian', geometries('00000000013ff00000000000004000000000000000'));
    expect(await rows(get(), 'FROM "big endian"')).toEqual([{ g: 'POINT (1 2)' }]);
    await expect(get().insert('broken', geometries('0101000000'))).rejects.toThrow();
    await get().insert('big endian', geometries('000000000140080000000000004010000000000000'));
    await expect(get().insert('big endian', geometries('0101000000'))).rejects.toThrow();
    expect(await rows(get(), 'FROM "big endian"')).toEqual([{ g: 'POINT (1 2)' }, { g: 'POINT (3 4)' }]);
    expect(await rows(get(), "FROM duckdb_tables() WHERE table_name = 'broken' OR table_name LIKE 'alidade%'")).toEqual(
      [],
    );
  });

  test('toNumbers reads wide integers, decimals and times', async () => {
    const table =
      await get().query(`SELECT -5000000000, 7::HUGEINT, -2.75, DATE '1970-01-02', TIMESTAMP '1970-01-01 00:00:01.5', true
      UNION ALL SELECT NULL, NULL, NULL, NULL, NULL, NULL`);
    const numbers = table.schema.fields.map((_, index) => [...toNumbers(table.getChildAt(index) as arrow.Vector)]);
    expect(numbers).toEqual([-5e9, 7, -2.75, 86_400_000, 1500, 1].map((value) => [value, Number.NaN]));
  });

  test('repeated column names keep their own values', async () => {
    expect(await rows(get(), "SELECT 1 AS a, 'x' AS a")).toEqual([{ a: 1, a_1: 'x' }]);
  });

  test('an empty result has its schema', async () => {
    const batches = await collect(get().stream('SELECT 1 AS a, [2] AS b WHERE false'));
    expect(batches.map(({ numRows, schema }) => [numRows, schema.names])).toEqual([[0, ['a', 'b']]]);
    expect((await get().query('SELECT 1 AS a WHERE false')).schema.names).toEqual(['a']);
  });

  test('errors carry their position, and one late in a stream is not lost', async () => {
    for (const [sql, word] of [
      ["SELECT '🌍é', nope", 'nope'],
      ["SELECT '🌍é' a frm", 'frm'],
    ]) {
      await expect(get().query(sql)).rejects.toMatchObject({ code: 'sql', details: { position: sql.indexOf(word) } });
    }
    const late = "SELECT CASE WHEN i < 900000 THEN i ELSE error('too far') END FROM range(1000000) t(i)";
    await expect(collect(get().stream(late))).rejects.toThrow('too far');
  });

  test('a query reports progress, lets others run, and can be cancelled', async () => {
    await withConnection(get(), async (connection) => {
      const controller = new AbortController();
      const fractions: unknown[] = [];
      await connection.query('CREATE TEMP TABLE big AS FROM range(300000) t(i)');
      const running = connection.query('SELECT sum(hash(a.i, b.i)) FROM big a, big b', {
        signal: controller.signal,
        onProgress: ({ fraction }) => fractions.push(fraction),
      });
      await expect.poll(() => fractions.some((fraction) => typeof fraction === 'number')).toBe(true);
      expect(await rows(get(), 'SELECT 1 AS a')).toEqual([{ a: 1 }]);
      controller.abort(new Error('enough'));
      await expect(running).rejects.toThrow('enough');
      expect(await rows(connection, 'SELECT 2 AS a')).toEqual([{ a: 2 }]);
    });
  });

  test('leaving a stream frees its connection, and closing one ends its query', async () => {
    const connection = await get().connect();
    for await (const batch of connection.stream('FROM range(1000000000000)')) if (batch.numRows) break;
    expect(await rows(connection, 'SELECT 1 AS a')).toEqual([{ a: 1 }]);
    const running = expect(connection.query(ENDLESS)).rejects.toMatchObject({ code: 'closed' });
    await connection.close();
    await running;
  });

  test('a connection keeps its state in order, and closing it rolls back', async () => {
    await withConnection(get(), async (connection) => {
      const steps = ['BEGIN', 'CREATE TABLE undone AS SELECT 1 AS a', 'FROM undone'];
      expect((await Promise.all(steps.map((sql) => rows(connection, sql))))[2]).toEqual([{ a: 1 }]);
    });
    await expect(get().query('FROM undone')).rejects.toThrow('does not exist');
  });

  test('files go in as blobs or streams, and come out of copy', async () => {
    async function* pieces() {
      for (const text of ['a\n', '2\n']) yield new TextEncoder().encode(text);
    }
    const paths = [await get().addFile('a b.csv', new Blob(['a\n1\n'])), await get().addFile('a b.csv', pieces())];
    expect(paths.map((path) => path.slice(-7))).toEqual(['a b.csv', 'a b.csv']);
    const both = `FROM read_csv(['${paths.join("', '")}'])`;
    const copied = await collect(
      get().copy(`SELECT a, 'x' AS b ${both}`, { format: 'csv', delimiter: ';', header: true }),
    );
    expect(Buffer.concat(copied).toString()).toBe('a;b\n1;x\n2;x\n');
    await get().removeFile(paths[0]);
    await expect(get().query(both)).rejects.toThrow(paths[0]);
  });

  test('inSchema keeps tables apart', async () => {
    await get().query('CREATE SCHEMA "a.b c"');
    const scoped = inSchema(get(), 'a.b c');
    await scoped.insert('named', arrow.tableFromArrays({ z: Int32Array.of(9) }));
    await scoped.insert('named', arrow.tableFromArrays({ z: Int32Array.of(10) }));
    await scoped.close();
    expect(await rows(get(), 'FROM "a.b c".named')).toEqual([{ z: 9 }, { z: 10 }]);
  });

  test('describeTable and withRowId hold with a column called rowid', async () => {
    await get().query(`CREATE TABLE shapes AS SELECT "RowId", w::GEOMETRY AS geom FROM (VALUES
      (7, 'POINT (1 2)'), (8, NULL), (9, 'LINESTRING (-3 0, 4 5)')) t("RowId", w)`);
    const info = await describeTable(get(), ['main', 'shapes']);
    expect(info).toEqual({
      rows: 3,
      columns: [
        { name: 'RowId', type: 'INTEGER', kind: 'number' },
        { name: 'geom', type: 'GEOMETRY', kind: 'geometry' },
      ],
      geometries: [
        {
          column: 'geom',
          types: ['Point', 'LineString'],
          rowsWith: { point: 1, line: 1, polygon: 0 },
          bounds: [-3, 0, 4, 5],
        },
      ],
    });
    const { from, id } = withRowId('shapes', info.columns);
    expect(await rows(get(), `SELECT * EXCLUDE (${id}) FROM ${from} WHERE ${id} IN (1)`)).toEqual([
      { RowId: 8, geom: null },
    ]);
  });
}
