import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as XLSX from '@e965/xlsx';
import { BlobWriter, Uint8ArrayReader, ZipWriter } from '@zip.js/zip.js';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/cli.ts';
import { type FileFormat, groupFiles, importArrow, importFiles, importGeoJson, importRows } from './index.ts';
import { openSqlite } from './sqlite.ts';
import { collect, fileOf, near, onBothEngines, takeTable } from './testing/both-engines.ts';

const { engines, open, openAll, refusal, write, writeWithGdal } = onBothEngines();

const point = (x: number, y: number) => ({ type: 'Point' as const, coordinates: [x, y] });
const feature = (properties: object, geometry: object | null = point(1, 2)) => ({
  type: 'Feature',
  properties,
  geometry,
});
const collection = (features: object[], more = {}) => JSON.stringify({ type: 'FeatureCollection', features, ...more });

async function zip(files: Record<string, string | Uint8Array>) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false });
  for (const [name, content] of Object.entries(files))
    await writer.add(name, new Uint8ArrayReader(Uint8Array.from(Buffer.from(content))));
  return new Uint8Array(await (await writer.close()).arrayBuffer());
}

/** The files that GDAL makes of a query. */
async function fromGdal(sql: string, name: string, driver: string, more?: string) {
  const folder = scratchFolder();
  await writeWithGdal(sql, join(folder, name), driver, more);
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
}

describe('JSON', () => {
  test('GeoJSON has types that hold for all features, exact ids, and every row', async () => {
    const text = collection([
      { ...feature({ n: 1, big: 0, zip: '01234', tags: ['a'], day: '2024-03-05' }), id: 'a' },
      feature({ n: 2.5, late: true }, null),
      feature({}, { type: 'Polygon', coordinates: 7 }),
    ]).replace('"big":0', '"big":9007199254740993');
    const table = await open('t.geojson', text);
    expect(table.rows[0]).toEqual({
      id: 'a',
      n: 1,
      big: '9007199254740993',
      zip: '01234',
      tags: '["a"]',
      day: '2024-03-05',
      late: null,
      geom: 'POINT (1 2)',
    });
    expect(table.types).toMatchObject({ n: 'DOUBLE', big: 'BIGINT', day: 'DATE', late: 'BOOLEAN' });
    expect([table.rows.length, table.codes]).toEqual([3, ['invalid-geometry', 'missing-geometry']]);
  });

  test('GeoJSON of many pieces keeps its order, late keys and a CRS that comes last', async () => {
    const note = 'é"\\]},'.repeat(50);
    const features = Array.from({ length: 3000 }, (_, n) =>
      feature({ n, note, ...(n === 2999 && { late: 1 }) }, point(500000, 0)),
    );
    const table = await open(
      't.json',
      collection(features, { crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32633' } } }),
    );
    expect(table.values.n).toEqual(features.map((_, n) => n));
    expect([new Set(table.values.note), table.values.late.at(-1), table.bounds]).toEqual([
      new Set([note]),
      1,
      near([15, 0, 15, 0]),
    ]);
  });

  test.each([
    ['rows', '[{"n":1,"lon":1,"lat":2},]'],
    ['lines', '{"n":1,"geometry":{"type":"Point","coordinates":[1,2]}}\n'],
    ['a text sequence', `\x1e${JSON.stringify(feature({ n: 1 }))}\n`],
    ["an API's answer", '{"count":1,"result":{"records":[{"n":1,"lng":"1","lat":"2"}]}}'],
    ['lists of cells', '[["n","x","y"],["1","1","2"]]'],
    ['columns', '{"n":[1],"x":[1],"y":[2]}'],
    ["pandas' columns", '{"n":{"0":1},"x":{"0":1},"y":{"0":2}}'],
    [
      "ArcGIS's features",
      '{"spatialReference":{"wkid":4326},"features":[{"attributes":{"n":1},"geometry":{"x":1,"y":2}}]}',
    ],
    ["pandas' split", '{"columns":["n","x","y"],"index":[0],"data":[[1,1,2]]}'],
    ["a web map's script", `var places = ${collection([feature({ n: 1 })])};`],
    ['a gzip', gzipSync(collection([feature({ n: 1 })]))],
  ])('%s are recognised under any name', async (_, content) => {
    expect((await open('download', content)).rows).toMatchObject([{ n: 1, geom: 'POINT (1 2)' }]);
  });

  test('an open ring is closed, and a placeholder position does not refuse the file', async () => {
    const ring = { type: 'Polygon', coordinates: JSON.parse('[[[0,0],[1,0],[1,1]]]') };
    const table = await open(
      't.geojson',
      collection([feature({}, ring), feature({}, point(-9999, -9999)), ...Array(9).fill(feature({}))]),
    );
    expect(table.values.geom.slice(0, 3)).toEqual(['POLYGON ((0 0, 1 0, 1 1, 0 0))', null, 'POINT (1 2)']);
    expect(table.codes).toEqual(['out-of-range', 'missing-geometry']);
  });

  test('TopoJSON gives a table for each object, or the one asked for', async () => {
    const objects = { road: { type: 'LineString', arcs: [0] }, back: { type: 'LineString', arcs: [-1] } };
    const text = JSON.stringify({
      type: 'Topology',
      objects,
      arcs: [
        [
          [0, 0],
          [1, 2],
        ],
      ],
    });
    expect((await openAll({ 'map.json': text })).map(({ name, values }) => [name, values.geom])).toEqual([
      ['map_road', ['LINESTRING (0 0, 1 2)']],
      ['map_back', ['LINESTRING (1 2, 0 0)']],
    ]);
    expect(await openAll({ 'map.json': text }, { part: 'back', name: 'b' })).toMatchObject([
      { name: 'b', part: 'back' },
    ]);
    expect((await refusal({ 'map.json': text }, { part: 'rail' })).message).toContain('"road", "back"');
  });

  test.each([
    ['cut-short', collection([feature({}), feature({})]).slice(0, -20)],
    ['cut-short', gzipSync(collection([feature({})])).subarray(0, 40)],
    ['invalid-json', '[{"a": 1 "b": 2}]'],
    ['too-large', '['.repeat(100_000)],
    ['crs-needed', collection([feature({}, point(500000, 4000000))])],
    ['crs-needed', collection([feature({})], { crs: { type: 'name', properties: { name: 'EPSG:999999' } } })],
  ])('is refused as %s', async (code, content) => {
    expect((await refusal({ 't.geojson': content })).code).toBe(code);
  });
});

describe('files that GDAL wrote', () => {
  const places = (crs: string) => `SELECT name, id::BIGINT AS id, height::DOUBLE AS height, day::DATE AS day,
    ST_Transform(ST_Point(x, y), 'EPSG:4326', '${crs}', always_xy := true) AS geom
    FROM (VALUES ('Tŷ Gwyn', 9007199254740993, 1.5, '2024-03-05', -3.18, 51.48), (NULL, NULL, NULL, NULL, -2.1, 57.15)) t(name, id, height, day, x, y)`;
  const shapes = `SELECT wkt::GEOMETRY AS geom FROM (VALUES
    ('MULTIPOLYGON Z (((0 0 1, 0 9 1, 9 9 1, 9 0 1, 0 0 1), (1 1 1, 8 1 1, 8 8 1, 1 8 1, 1 1 1)), ((2 2 5, 2 7 5, 7 7 5, 7 2 5, 2 2 5), (3 3 5, 4 3 5, 4 4 5, 3 3 5)))')) t(wkt)`;
  const formats = [
    ['places.shp', 'ESRI Shapefile', "LAYER_CREATION_OPTIONS 'ENCODING=UTF-8'"],
    ['places.gpkg', 'GPKG', "LAYER_CREATION_OPTIONS 'SPATIAL_INDEX=NO'"],
    ['places.fgb', 'FlatGeobuf', "LAYER_CREATION_OPTIONS 'SPATIAL_INDEX=NO'"],
  ];

  test.each(formats)('%s on the British grid', async (name, driver, options) => {
    const [table] = await openAll(await fromGdal(places('EPSG:27700'), name, driver, `SRS 'EPSG:27700', ${options}`));
    expect(table.rows).toMatchObject([
      { name: 'Tŷ Gwyn', id: '9007199254740993', height: 1.5, day: expect.stringMatching(/^2024-03-05/) },
      { name: null, id: null, height: null, day: null },
    ]);
    expect([table.name, table.sourceCrs, table.bounds]).toEqual([
      'places',
      'EPSG:27700',
      near([-3.18, 51.48, -2.1, 57.15]),
    ]);
  });

  test.each(formats)('%s with an island in a lake, and cut short', async (name, driver, options) => {
    const files = await fromGdal(shapes, name, driver, options);
    const wkt = /'(MULTI.*)'/.exec(shapes)?.[1];
    // DuckDB writes no heights to a FlatGeobuf.
    const expected = driver === 'FlatGeobuf' ? wkt?.replace(/ Z| \d(?=[,)])/g, '') : wkt;
    expect((await openAll(files))[0].values.geom).toEqual([expected]);
    expect((await refusal({ ...files, [name]: files[name].subarray(0, -30) })).code).toBe('cut-short');
  });

  test("a shapefile's text is read by its .cpg, by its .dbf's code page, or by a guess", async () => {
    const sql = "SELECT 'Köln' AS name, ST_Point(7, 51) AS geom";
    const files = await fromGdal(sql, 'a.shp', 'ESRI Shapefile');
    files['a.dbf'][files['a.dbf'].indexOf(0xf6)] = 0x94;
    expect((await openAll({ ...files, 'a.cpg': 'OEM 850' }))[0].values.name).toEqual(['Köln']);
    files['a.dbf'][29] = 0x02;
    expect((await openAll(files))[0].values.name).toEqual(['Köln']);
    files['a.dbf'][29] = 0;
    files['a.dbf'][files['a.dbf'].indexOf(0x94)] = 0xf6;
    expect((await openAll(files))[0]).toMatchObject({
      values: { name: ['Köln'] },
      codes: ['guessed-encoding', 'no-prj'],
    });
    expect((await refusal({ 'a.prj': 'GEOGCS[]' })).code).toBe('incomplete-shapefile');
  });

  test('a .dbf keeps values that its header does not foresee', async () => {
    const sql = "SELECT 'aaaa' AS a, 'bbbbbbbbbbbbbbbbbbbb' AS b, 'Köln' AS c, ST_Point(7, 51) AS geom";
    const files = await fromGdal(sql, 'a.shp', 'ESRI Shapefile');
    const dbf = files['a.dbf'];
    dbf.write('1.25', dbf.indexOf('aaaa'));
    dbf.write('18446744073709551617', dbf.indexOf('bbbb'));
    // The first two fields become whole numbers, under one name.
    for (const start of [32, 64]) dbf.fill('a', start, start + 1).fill('N', start + 11, start + 12);
    const [table] = await openAll({ ...files, 'a.cpg': 'UTF-8' });
    expect(table.rows).toMatchObject([{ a: 1.25, a_2: '18446744073709551617', c: 'Köln' }]);
  });

  test("a GeoPackage's curves are straightened, and ids that do not just count its rows are kept", async () => {
    const database = await openSqlite(
      await write('wasm', "SELECT 1 AS n, 'POINT (0 0)'::GEOMETRY AS geom", 'geopackage'),
    );
    // A curve polygon of one circular string: the circle through 0 0 and 2 0.
    const wkb = `010a000000 01000000 0108000000 03000000 ${Buffer.from(Float64Array.of(0, 0, 2, 0, 0, 0).buffer).toString('hex')}`;
    database.run(`UPDATE layer SET fid = 40, geom = x'47500001e6100000${wkb.replaceAll(' ', '')}'`);
    const table = await open('t.gpkg', database.export());
    const positions = table.values.geom[0].match(/[-\d.e]+ [-\d.e]+/g).map((pair) => pair.split(' ').map(Number));
    expect(positions.map(([x, y]) => Math.hypot(x - 1, y))).toEqual(Array(91).fill(expect.closeTo(1, 9)));
    expect([table.values.fid, table.geometries[0].types, table.codes]).toEqual([
      [40],
      ['Polygon'],
      ['straightened-curves'],
    ]);
  });

  test('archives inside an archive share its allowance', async () => {
    const inner = Buffer.from(await zip({ 'a.csv': 'n,m\n1,2\n' }));
    inner.writeUint32LE(200 * 2 ** 20, inner.indexOf('PK\x01\x02') + 24);
    const outer = Buffer.from(await zip({ 'a.zip': inner, 'b.bin': 'x' }));
    outer.writeUint32LE(200 * 2 ** 20, outer.lastIndexOf('PK\x01\x02') + 24);
    expect((await refusal({ 'all.zip': outer })).code).toBe('too-large');
  });

  test('a zip gives a table for each source in it, whatever their paths, or none', async () => {
    const files = await fromGdal(places('EPSG:4326'), 'a.shp', 'ESRI Shapefile');
    const inside = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`data/${name}`, bytes]));
    const junk = { '__MACOSX/data/._a.shp': 'junk', 'README.txt': 'Some, notes', 'style.json': '{"color": [1, 2]}' };
    expect(await openAll({ 'all.zip': await zip({ ...inside, ...junk }) })).toMatchObject([
      { name: 'all', rows: { length: 2 } },
    ]);
    const two = { 'all.zip': await zip({ ...inside, 'b.csv': 'n,m\n1,2\n' }) };
    expect((await openAll(two)).map(({ name }) => name)).toEqual(['all_a', 'all_b']);
    expect(await openAll(two, { part: 'b' })).toMatchObject([{ name: 'all_b', rows: [{ n: 1, m: 2 }] }]);
    expect((await refusal({ 'all.zip': await zip({ ...inside, 'b.csv': 'x,y\n500000,500000\n' }) })).code).toBe(
      'crs-needed',
    );
    expect((await refusal({ 'all.zip': two['all.zip'].subarray(0, 300) })).message).toContain('cut short');
  });

  test('a zip that would unpack to far too much is refused unread', async () => {
    const bytes = Buffer.from(await zip({ 'a.csv': 'n,m\n1,2\n' }));
    bytes.writeUint32LE(2 ** 31, bytes.indexOf('PK\x01\x02') + 24);
    expect((await refusal({ 'a.zip': bytes })).code).toBe('too-large');
  });
});

describe('Parquet and Arrow', () => {
  const parquet = (sql: string, more = {}) => collect(engines.native.copy(sql, { format: 'parquet', ...more }));

  test('every type comes out as DuckDB reads it', async () => {
    const sql = `SELECT * FROM (SELECT 1::TINYINT AS a, 18446744073709551615::UBIGINT AS b, -12345678901234567.891::DECIMAL(25, 3) AS c, 1.5::DECIMAL(4, 1) AS d,
      DATE '1969-12-31' AS e, TIMESTAMP '2024-03-05 10:00:00.123456' AS f, TIMESTAMPTZ '2024-03-05 10:00:00+02' AS g, '2024-03-05 10:00:00.123456789'::TIMESTAMP_NS AS h,
      TIME '10:00:01' AS i, 'ab'::BLOB AS j, [[1, NULL], []] AS k, {'s': 'é', 'd': [2.5::DECIMAL(4, 1)]} AS l, MAP {1: 'x'} AS m, 0.1::FLOAT AS n, INTERVAL 3 DAY AS o,
      '00000000-0000-4000-8000-000000000001'::UUID AS p, '01' AS q, true AS r, ST_Point(1, 2) AS shape) RIGHT JOIN (VALUES (1), (2)) t(row) ON row = 1 ORDER BY row`;
    const table = await open('t.parquet', await parquet(sql, { compression: 'zstd' }));
    expect(table.rows[0]).toMatchObject({
      b: '18446744073709551615',
      f: '2024-03-05T10:00:00.123456',
      k: [[1, null], []],
      q: '01',
      geom: 'POINT (1 2)',
    });
    expect(Object.values(table.rows[1]).filter((value) => value !== null)).toEqual([2]);
  });

  test('Parquet is reprojected from its CRS, keeps its order across row groups, and is refused when cut', async () => {
    const bytes = await parquet(
      "SELECT i, ST_SetCRS(ST_Point(500000, 0), 'EPSG:32633') AS geometry FROM range(5000) t(i)",
      { row_group_size: 2048 },
    );
    const table = await open('t.parquet', bytes);
    expect([table.sourceCrs, table.bounds, table.values.i]).toEqual([
      'EPSG:32633',
      near([15, 0, 15, 0]),
      [...Array(5000).keys()],
    ]);
    expect((await refusal({ 't.parquet': bytes.subarray(0, -9) })).code).toBe('cut-short');
  });

  test("Polars' string views are read, in lists too", async () => {
    const view = new arrow.Utf8View();
    const table = new arrow.Table({
      name: arrow.vectorFromArray(['longer than twelve letters', null], view),
      tags: arrow.vectorFromArray([['a'], ['b', 'c']], new arrow.List(new arrow.Field('item', view, true))),
    });
    expect((await open('t.arrow', arrow.tableToIPC(table, 'file'))).values).toEqual({
      name: ['longer than twelve letters', null],
      tags: [['a'], ['b', 'c']],
    });
  });

  test('GeoArrow lists become geometry, from a file and from memory', async () => {
    const xy = new arrow.FixedSizeList(2, new arrow.Field('xy', new arrow.Float64()));
    const lines = arrow.vectorFromArray(
      [
        [
          [500000, 0],
          [500000, 1],
        ],
        null,
      ],
      new arrow.List(new arrow.Field('vertices', xy)),
    );
    const table = new arrow.Table({ lines, name: arrow.vectorFromArray(['a', 'b']) });
    table.schema.fields[0].metadata
      .set('ARROW:extension:name', 'geoarrow.linestring')
      .set('ARROW:extension:metadata', '{"crs":"EPSG:32633"}');
    const expected = {
      bounds: near([15, 0, 15, 0]),
      values: { name: ['a', 'b'], geom: [expect.stringMatching(/^LINESTRING/), null] },
    };
    const bytes = arrow.tableToIPC(table, 'file');
    expect(await open('t.arrow', bytes)).toMatchObject(expected);
    expect(await takeTable(engines.wasm, await importArrow(engines.wasm, table))).toMatchObject(expected);
    expect((await refusal({ 't.arrow': bytes.subarray(0, -20) })).code).toBe('cut-short');
  });
});

describe('KML, GPX and Excel', () => {
  const mark = (name: string) =>
    `<Placemark><name>${name}</name><ExtendedData><Data name="n"><value>2.5</value></Data></ExtendedData><Point><coordinates>1,2</coordinates></Point></Placemark>`;
  const kml = (body: string) =>
    `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;

  test('a KMZ whose first file only links to the others gives what they hold', async () => {
    const within = (inner: string) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${inner}</Document></kml>`;
    const bytes = await zip({
      'doc.kml': within('<NetworkLink><Link><href>layers/wells.kml</href></Link></NetworkLink>'),
      'layers/wells.kml': within('<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>'),
    });
    expect(await open('map.kmz', bytes)).toMatchObject({ name: 'map', rows: [{ geom: 'POINT (1 2)' }] });
  });

  test('KML gives a table for each folder, also from a KMZ', async () => {
    const text = kml(
      `<Folder><name>Pubs</name>${mark('A &amp; B')}</Folder><Folder><name>Parks</name><Folder><name>Old</name>${mark('C')}</Folder></Folder>`,
    );
    expect(
      (await openAll({ 'trip.kmz': await zip({ 'doc.kml': text, 'files/icon.png': 'x' }) })).map(({ name, rows }) => [
        name,
        rows,
      ]),
    ).toEqual([
      ['trip_Pubs', [{ name: 'A & B', n: 2.5, geom: 'POINT (1 2)' }]],
      ['trip_Parks', [{ folder: 'Old', name: 'C', n: 2.5, geom: 'POINT (1 2)' }]],
    ]);
  });

  test("KML's typed fields, ArcGIS's table and hand-written slips lose nothing", async () => {
    const fields = {
      zip: ['string', '12345'],
      big: ['int', '9007199254740993'],
      n: ['int', ''],
      fill: ['string', 'sand'],
    };
    const each = (write) =>
      Object.entries(fields)
        .map(([name, [type, value]]) => write(name, type, value))
        .join('');
    const line = (positions: string) => `<LineString><coordinates>${positions}</coordinates></LineString>`;
    const table = await open(
      't.kml',
      kml(`<Schema id="s">${each((name, type) => `<SimpleField name="${name}" type="${type}"/>`)}</Schema>
        <Placemark><description>A<br><table><tr><td>POP</td><td>12</td></tr></table></description>
        <Style><PolyStyle><color>ff0000ff</color></PolyStyle></Style>
        <ExtendedData><SchemaData schemaUrl="#s">${each((name, _, value) => `<SimpleData name="${name}">${value}</SimpleData>`)}</SchemaData></ExtendedData>
        <MultiGeometry>${line('1, 2 3, 4')}${line('5,6 7,8')}</MultiGeometry></Placemark>`),
    );
    const geom = 'MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))';
    const description = expect.stringMatching(/^A<br>/);
    expect(table.rows).toEqual([
      { description, zip: '12345', big: '9007199254740993', n: null, fill: 'sand', POP: 12, geom },
    ]);
  });

  test('a GPX point keeps its own time and its extensions, whatever its neighbours have', async () => {
    const points =
      '<trkpt lat="1" lon="5"/><trkpt lat="2" lon="5"><time>2024-03-05T10:00:00Z</time><extensions><g:x><g:hr>99</g:hr></g:x></extensions></trkpt>';
    const [, waypoints, timed] = await openAll({
      't.gpx': `<gpx><wpt lat="1" lon="2"><name>007</name><extensions><depth>4.5</depth></extensions></wpt><trk><trkseg>${points}</trkseg></trk></gpx>`,
    });
    expect(waypoints.rows).toEqual([{ name: '007', depth: 4.5, geom: 'POINT (2 1)' }]);
    expect(timed.values).toMatchObject({ time: [null, '2024-03-05T10:00:00Z'], hr: [null, 99] });
  });

  test("GDAL's OpenDocument sheet and a web site's HTML .xls keep their numbers", async () => {
    const sheet = await fromGdal("SELECT 1.234::DOUBLE AS n, '1,5' AS m", 't.ods', 'ODS');
    const html = '<html><table><tr><th>n</th><th>m</th></tr><tr><td>1.234</td><td>1,5</td></tr></table></html>';
    for (const files of [sheet, { 't.xls': html }])
      expect((await openAll(files))[0].rows).toEqual([{ n: 1.234, m: 1.5 }]);
  });

  test('XML that defines entities or is cut short is refused', async () => {
    expect(
      (
        await refusal({
          't.kml': kml(mark('&x;')).replace('<kml', '<!DOCTYPE kml [<!ENTITY x SYSTEM "other.txt">]><kml'),
        })
      ).code,
    ).toBe('xml-entities');
    expect((await refusal({ 't.kml': kml(mark('a') + mark('b')).slice(0, -60) })).code).toBe('cut-short');
  });

  test('a GPX track comes with its timed points', async () => {
    const points = [1, 2].map(
      (n) => `<trkpt lat="${n}" lon="5"><ele>${n}0</ele><time>2024-03-05T10:00:0${n}Z</time></trkpt>`,
    );
    const [track, timed] = await openAll({
      'run.gpx': `<gpx version="1.1"><trk><name>Run</name><trkseg>${points.join('')}</trkseg></trk></gpx>`,
    });
    expect([track.name, track.values.geom]).toEqual(['run', ['LINESTRING Z (5 1 10, 5 2 20)']]);
    expect([timed.name, timed.values.time]).toEqual([
      'run_track_points',
      ['2024-03-05T10:00:01Z', '2024-03-05T10:00:02Z'],
    ]);
  });

  test.each(['xlsx', 'xls'] as const)('a workbook (%s) gives a table for each sheet that has one', async (bookType) => {
    const book = XLSX.utils.book_new();
    const cells = [{ t: 'n', v: 2134, z: '00000' }, { t: 'n', v: 45366, z: 'm/d/yy' }, 1.234, 2];
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['About this book']]), 'Notes');
    XLSX.utils.book_append_sheet(
      book,
      XLSX.utils.aoa_to_sheet([['Sites'], [], ['zip', 'day', 'lon', 'lat'], cells]),
      'Sites',
    );
    XLSX.utils.book_append_sheet(
      book,
      XLSX.utils.aoa_to_sheet([
        ['a', 'b'],
        [true, null],
      ]),
      'Flags',
    );
    const tables = await openAll({ [`book.${bookType}`]: XLSX.write(book, { type: 'buffer', bookType }) });
    expect(tables.map(({ name, rows }) => [name, rows])).toEqual([
      ['book_Sites', [{ zip: '02134', day: '2024-03-15', lon: 1.234, lat: 2, geom: 'POINT (1.234 2)' }]],
      ['book_Flags', [{ a: true, b: null }]],
    ]);
    expect(tables[0].codes).toEqual(['skipped-sheets', 'title-rows']);
  });

  test('a formula that was never calculated is empty, with a warning', async () => {
    const book = XLSX.utils.book_new();
    const rows = [
      ['n', 'twice'],
      [1, { t: 'n', f: 'A2*2', v: 2 }],
      [2, { t: 'n', f: 'A3*2' }],
      [3, { t: 's', f: '""', v: '' }],
    ];
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows));
    const { values, notices } = await open('book.xlsx', XLSX.write(book, { type: 'buffer' }));
    expect(values.twice).toEqual([2, null, null]);
    expect(notices).toMatchObject([{ code: 'unsaved-formulas', message: expect.stringContaining('for 1 formula,') }]);
  });
});

describe('importing', () => {
  test('groups a drop into sources', () => {
    const names = ['A.DBF', 'a.csv', 'a.shp', 'a.shp.xml', 'a.sbn', 'b.dbf', 'b.cpg', 'c.prj'];
    expect(groupFiles(names.map((name) => ({ name }))).map((group) => group.map(({ name }) => name))).toEqual([
      ['a.csv'],
      ['a.shp', 'A.DBF', 'a.shp.xml', 'a.sbn'],
      ['b.dbf', 'b.cpg'],
      ['c.prj'],
    ]);
  });

  test('takes values from memory, and never replaces a table', async () => {
    const first = await importRows(engines.native, [{ lat: 2, lon: 1, at: new Date(0) }]);
    const second = await importGeoJson(engines.native, point(3, 4));
    expect(await takeTable(engines.native, first)).toMatchObject({
      name: 'data',
      rows: [{ at: '1970-01-01T00:00:00Z', geom: 'POINT (1 2)' }],
    });
    expect(await takeTable(engines.native, second)).toMatchObject({ name: 'data_2', rows: [{ geom: 'POINT (3 4)' }] });
  });

  test("reads an app's own format, and leaves nothing behind when cancelled", async () => {
    const controller = new AbortController();
    function* rows(cancel: boolean) {
      yield [{ n: 'x'.repeat(9e6) }];
      if (cancel) controller.abort();
      yield [{ n: 'y' }];
    }
    const formats = (cancel: boolean): FileFormat[] => [
      {
        id: 'log',
        label: 'Log',
        extensions: ['log'],
        open: async () => [{ read: async () => ({ rows: rows(cancel) }) }],
      },
    ];
    const [table] = await importFiles(engines.native, [fileOf('a.log', '{"a":1}')], { formats: formats(false) });
    expect((await takeTable(engines.native, table)).values.n[1]).toBe('y');
    expect((await refusal({ 'a.log': '?' }, { formats: formats(true), signal: controller.signal })).name).toBe(
      'AbortError',
    );
  });
});
