import type { TaskOptions } from '@alidade/core';
import { type Connection, type Engine, quoteIdentifier } from '@alidade/engine';
import type { Table } from 'apache-arrow';
import type { SourceFile } from '../source-file.ts';

/** A row group of DuckDB's, which is the most that it takes in one step. */
export const BATCH_ROWS = 122_880;

/** The tables and files that an import needs on its way, so that all can be removed whatever happens. */
export class Staging {
  readonly engine: Engine;
  readonly task: TaskOptions;
  readonly tables = new Set<string>();
  private readonly paths: string[] = [];
  private readonly connection: Connection;
  private inserting: Promise<void> = Promise.resolve();

  /** It closes `connection`, which is one of the engine's. */
  constructor(engine: Engine, connection: Connection, { signal, onProgress, label }: TaskOptions & { label: string }) {
    this.engine = engine;
    this.connection = connection;
    this.task = { signal, onProgress: onProgress && (({ fraction }) => onProgress({ fraction, label })) };
  }

  newTableName(): string {
    const name = `alidade_import_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
    this.tables.add(name);
    return name;
  }

  /** The import's connection, once all rows are in. A loop over its `stream` must not call this. */
  async settled(): Promise<Connection> {
    const { inserting } = this;
    // Its failure is thrown once, so that another reader can be tried, and the tables dropped.
    this.inserting = inserting.catch(() => {});
    await inserting;
    return this.connection;
  }

  async run(sql: string): Promise<void> {
    await (await this.settled()).query(sql, this.task);
  }

  async rows(sql: string): Promise<unknown[][]> {
    const result = await (await this.settled()).query(sql, { signal: this.task.signal });
    const columns = result.schema.fields.map((_, index) => [...(result.getChildAt(index) ?? [])]);
    return Array.from({ length: result.numRows }, (_, row) => columns.map((column) => column[row]));
  }

  /** The numbers in the one row that `sql` gives. */
  async numbers(sql: string): Promise<number[]> {
    return (await this.rows(sql))[0].map(Number);
  }

  /** Returns once the insert has begun, so that more can be read meanwhile. Its failure is thrown by the next call. */
  async insert(table: string, data: Table): Promise<void> {
    this.inserting = (await this.settled()).insert(table, data, { signal: this.task.signal });
    this.inserting.catch(() => {});
  }

  /** Makes a new table of a query's rows and returns its name. The tables in `replaced` are then dropped. */
  async create(select: string, ...replaced: string[]): Promise<string> {
    const name = this.newTableName();
    await this.run(`CREATE TABLE ${quoteIdentifier(name)} AS ${select}`);
    for (const table of replaced) await this.drop(table);
    return name;
  }

  async addFile({ name, data, path }: SourceFile): Promise<string> {
    // DuckDB would take brackets and stars in the file's own name for a pattern, and its extension for a compression.
    const inPlace = path !== undefined && this.engine.kind === 'native' && !/[*?[]/.test(path);
    const added = await this.engine.addFile(inPlace ? name : 'source', inPlace ? { path } : data, this.task);
    this.paths.push(added);
    return added;
  }

  async drop(table: string): Promise<void> {
    await (await this.settled()).query(`DROP TABLE IF EXISTS ${quoteIdentifier(table)}`);
    this.tables.delete(table);
  }

  /** Never throws, so that it cannot hide the failure that led here. */
  async clear(): Promise<void> {
    await this.settled().catch(() => {});
    for (const table of this.tables) await this.drop(table).catch(() => {});
    await this.connection.close().catch(() => {});
    for (const path of this.paths.splice(0)) await this.engine.removeFile(path).catch(() => {});
  }
}
