import type { TaskOptions } from '@alidade/core';
import { isWkbField, wkbField } from '@alidade/geo';
import { type Data, RecordBatch, Schema, type Struct, Table, tableToIPC } from 'apache-arrow';
import type { Queryable } from '../engine.ts';
import { quoteIdentifier } from '../quote.ts';
import { stagedRows } from '../staging.ts';
import { moveStaged } from '../statements.ts';
import { uniqueName } from '../unique-name.ts';
import { nextTurn } from './next-turn.ts';

/** DuckDB's row group. One call into DuckDB cannot be cancelled, and takes no more rows than this. */
const INSERT_ROWS = 122_880;

export type InsertTarget = Pick<Queryable, 'query'> & {
  /** One statement, which matches columns by position. An empty schema is the current one. */
  insertStream(bytes: Uint8Array, into: { schema: string; name: string; create: boolean }): void;
};

/** Whether the table exists, and has these columns alone and in this order. */
async function hasLayout(target: InsertTarget, tableName: string, { fields }: Schema): Promise<boolean> {
  const empty = await target.query(`FROM ${quoteIdentifier(tableName)} LIMIT 0`).catch(() => undefined);
  const names = empty?.schema.fields.map(({ name }) => name);
  return names?.length === fields.length && fields.every(({ name }, index) => name === names[index]);
}

function append(target: InsertTarget, name: string, rows: Data<Struct>, { fields }: Schema): void {
  const marked = rows.type.children.map((field, index) => (isWkbField(fields[index]) ? wkbField(field.name) : field));
  const typed = marked.map((field, index) => field.clone({ type: rows.children[index].type }));
  target.insertStream(tableToIPC(new Table(new RecordBatch(new Schema(typed), rows))), {
    schema: '',
    name,
    create: false,
  });
}

export async function insertTable(
  target: InsertTarget,
  tableName: string,
  table: Table,
  { signal, onProgress }: TaskOptions = {},
): Promise<void> {
  const batches = stagedRows(tableName, table);
  // What one statement can add needs no staging, which would store each row twice.
  const isOneStatement = batches.length === 1 && table.numRows > 0 && table.numRows <= INSERT_ROWS;
  if (isOneStatement && (await hasLayout(target, tableName, table.schema))) {
    signal?.throwIfAborted();
    return append(target, tableName, batches[0], table.schema);
  }
  const name = uniqueName();
  let done = 0;
  let create = true;
  try {
    for (const rows of batches) {
      const batch = new RecordBatch(new Schema(rows.type.children), rows);
      for (let start = 0; start < rows.length || create; start += INSERT_ROWS) {
        const piece = batch.slice(start, start + INSERT_ROWS);
        target.insertStream(tableToIPC(new Table(piece)), { name, schema: 'main', create });
        create = false;
        done += piece.numRows;
        onProgress?.({ fraction: done / (table.numRows || 1) });
        await nextTurn();
        signal?.throwIfAborted();
      }
    }
    await moveStaged(target, `main.${name}`, tableName, table.schema);
  } finally {
    // This fails only in a transaction that has failed, whose rollback drops the table.
    await target.query(`DROP TABLE IF EXISTS main.${name}`).catch(() => {});
  }
}
