import { createCheckpoint } from '@alidade/core';
import { type Queryable, quoteIdentifier } from '@alidade/engine';
import { WkbWriter, wkbColumn } from '@alidade/geo';
import type { Dataset } from '@alidade/workspace';
import type { Vector } from 'apache-arrow';
import type { ShapesPart } from '../geometry/join-shapes.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { RunJob } from '../work/run-job.ts';

/** Batches with less WKB than this are gathered into one job. */
const PART_BYTES = 2 ** 20;

/** A geometry column, which the worker triangulates a part at a time while the engine sends the next. */
export async function readShapes(
  { engine, run }: { engine: Queryable; run: RunJob },
  { name, from }: Dataset,
  geometry: string,
  signal: AbortSignal,
): Promise<Shapes> {
  const parts: Promise<ShapesPart>[] = [];
  let writer = new WkbWriter();
  let rows = 0;
  const checkpoint = createCheckpoint({ signal });
  const send = (): void => {
    const firstRow = rows;
    rows += writer.rowCount;
    const job = run('shapes', { column: writer.finish(), name, firstRow }, signal, 'transfer');
    parts.push(job.then((shapes) => ({ shapes, firstRow })));
    parts.at(-1)?.catch(() => {});
    writer = new WkbWriter();
  };
  for await (const batch of engine.stream(`SELECT ${quoteIdentifier(geometry)} FROM ${from}`, { signal })) {
    writer.addColumn(wkbColumn(batch.getChildAt(0) as Vector));
    if (writer.byteLength >= PART_BYTES) send();
    await checkpoint();
  }
  if (writer.rowCount > 0 || parts.length === 0) send();
  const done = await Promise.all(parts);
  return done.length === 1 ? done[0].shapes : run('join', done, signal, 'transfer');
}
