import type { Bounds, GeometryInfo, TableInfo } from '@alidade/core';
import { describeColumns, describeTable, quoteIdentifier } from '@alidade/engine';
import { mapCoordinates, WkbWriter, wkbColumn } from '@alidade/geo';
import type { Vector } from 'apache-arrow';
import type { ReadContext } from '../file-format.ts';
import { toGeometryColumn, toTable } from '../load/arrow-column.ts';
import type { Staging } from '../load/staging.ts';

const BATCH_BYTES = 8 * 2 ** 20;

/** A staged table whose geometry columns are still being put right. Rows keep their order throughout. */
export class GeometryTable {
  name: string;
  readonly staging: Staging;
  readonly context: ReadContext;
  private info: TableInfo | undefined;

  constructor(staging: Staging, name: string, context: ReadContext) {
    this.staging = staging;
    this.name = name;
    this.context = context;
  }

  get from(): string {
    return quoteIdentifier(this.name);
  }

  async describe(): Promise<TableInfo> {
    this.info ??= await describeTable(this.staging.engine, this.name, { signal: this.context.signal });
    return this.info;
  }

  /** Spares `describe` its pass over `geom`, if that is the only geometry. */
  async assume(summary: Omit<GeometryInfo, 'column'>): Promise<void> {
    const columns = await describeColumns(await this.staging.settled(), `FROM ${this.from}`, this.context);
    if (columns.filter(({ kind }) => kind === 'geometry').length > 1) return;
    const [rows] = await this.staging.numbers(`SELECT count(*) FROM ${this.from}`);
    this.info = { rows, columns, geometries: [{ column: 'geom', ...summary }] };
  }

  /** The same for points that were made of two columns of plain numbers, which are far quicker to read. */
  async assumePoints(coordinates: { x: string; y: string }): Promise<void> {
    const [x, y] = [coordinates.x, coordinates.y].map((name) => `${quoteIdentifier(name)}::DOUBLE`);
    const [point, ...bounds] = await this.staging.numbers(
      `SELECT count(*), min(${x}), min(${y}), max(${x}), max(${y}) FROM ${this.from} WHERE isfinite(${x} + ${y})`,
    );
    const rowsWith = { point, line: 0, polygon: 0 };
    if (point > 0) await this.assume({ types: ['Point'], rowsWith, bounds: bounds as Bounds, coordinates });
  }

  async geometry(column: string): Promise<GeometryInfo> {
    return (await this.describe()).geometries.find((one) => one.column === column) as GeometryInfo;
  }

  async dropColumn(column: string): Promise<void> {
    await this.staging.run(`ALTER TABLE ${this.from} DROP COLUMN ${quoteIdentifier(column)}`);
    this.info = undefined;
  }

  async replace(column: string, sql: string): Promise<void> {
    this.name = await this.staging.create(
      `SELECT * REPLACE (${sql} AS ${quoteIdentifier(column)}) FROM ${this.from}`,
      this.name,
    );
    this.info = undefined;
  }

  move(column: string, move: (x: number, y: number) => [number, number]): Promise<void> {
    return this.rewrite(column, quoteIdentifier(column), (values, writer) => {
      const shapes = wkbColumn(values);
      mapCoordinates(shapes, move);
      writer.addColumn(shapes);
    });
  }

  /** Calls `visit` with the values of a SQL expression, a batch at a time. */
  async scan(sql: string, visit: (values: Vector) => void | Promise<void>): Promise<void> {
    // On a connection of its own, as `visit` may insert.
    for await (const batch of this.staging.engine.stream(`SELECT ${sql} FROM ${this.from}`, this.staging.task)) {
      await visit(batch.getChildAt(0) as Vector);
      await this.context.checkpoint();
    }
  }

  /** Replaces a geometry column by what `convert` writes for the values of `sql`, a row for each. */
  async rewrite(column: string, sql: string, convert: (values: Vector, writer: WkbWriter) => void): Promise<void> {
    const { staging } = this;
    const shapes = staging.newTableName();
    let writer = new WkbWriter();
    const flush = async (): Promise<void> => {
      await staging.insert(shapes, toTable([toGeometryColumn('shape', writer)]));
      writer = new WkbWriter();
    };
    await this.scan(sql, async (values) => {
      convert(values, writer);
      if (writer.byteLength > BATCH_BYTES) await flush();
    });
    await flush();
    const select = `SELECT old_rows.* REPLACE (new_shapes.shape AS ${quoteIdentifier(column)}) FROM ${this.from} AS old_rows POSITIONAL JOIN ${quoteIdentifier(shapes)} AS new_shapes`;
    this.name = await staging.create(select, this.name, shapes);
    this.info = undefined;
  }
}
