import { WkbWriter } from '@alidade/geo';
import { Field } from 'apache-arrow';
import type { ReadContext } from '../file-format.ts';
import { type ArrowColumn, toGeometryColumn, toTable } from '../load/arrow-column.ts';
import type { RawTable } from '../load/raw-table.ts';
import { BATCH_ROWS, type Staging } from '../load/staging.ts';
import { readBytes, readChunks } from '../text/byte-stream.ts';
import type { Spelling } from '../typing/spelling.ts';
import { cellText, type OnMisfit, textColumn, typedColumn } from './cell-columns.ts';
import { CellFinder, type Cells, IrregularCsv, LF } from './cells.ts';

const CHUNK_BYTES = 2 ** 22;
/** Rows wait until there is this much of them, as DuckDB stores a full batch quickest. A longer row is irregular. */
const BATCH_BYTES = 2 ** 23;
/** Bounds the memory for a batch of a wide file. */
const MOST_CELLS = 2 ** 20;

export type ScanColumn = {
  name: string;
  /** One of `FORMS`. `text` is trimmed, `raw` is not, and in `blank` any value is a misfit. */
  as: Spelling | 'text' | 'raw' | 'blank';
  onMisfit: OnMisfit;
};

export type Scan = {
  columns: ScanColumn[];
  /** A last column of points, from two of the others. */
  points?: { name: string; x: number; y: number };
  /** Once it is true, no more is stored, and the rest is only searched for misfits. */
  hasFailed(): boolean;
};

type Csv = NonNullable<RawTable['csv']>;

/** The rows below the header. */
async function* readCells(
  { data, delimiter, mayQuote }: Csv,
  width: number,
  context: ReadContext,
): AsyncGenerator<Cells> {
  const mostRows = Math.min(BATCH_ROWS, Math.ceil(MOST_CELLS / width));
  const finder = new CellFinder(width, delimiter.charCodeAt(0), mayQuote, mostRows);
  const start = await readBytes(data, 0, 3);
  let at = start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? 3 : 0;
  let header: string[] | undefined;
  function* take(whileWaiting: number): Generator<Cells> {
    while (finder.waiting > whileWaiting) {
      const all = finder.take();
      if (!all) throw new IrregularCsv();
      const body = header ? all : { ...all, bounds: all.bounds.subarray(width * 2), rows: all.rows - 1 };
      header ??= [0, 1].map((cell) => cellText(all, cell));
      refuseHeaders(body, header);
      yield body;
    }
  }
  let last = LF;
  for await (const chunk of readChunks(data.slice(at), CHUNK_BYTES)) {
    await context.checkpoint(at / data.size);
    at += chunk.length;
    last = chunk[chunk.length - 1];
    finder.add(chunk);
    yield* take(BATCH_BYTES);
  }
  if (last !== LF) finder.add(Uint8Array.of(LF));
  yield* take(0);
}

/** Files that were joined end to end have their names more than once. */
function refuseHeaders(cells: Cells, names: string[]): void {
  const { bytes, bounds, rows, width } = cells;
  const first = new TextEncoder().encode(names[0]);
  for (let cell = 0; cell < rows * width; cell += width) {
    const start = bounds[cell * 2];
    if (bounds[cell * 2 + 1] - start !== first.length || (first.length > 0 && bytes[start] !== first[0])) continue;
    if (names.every((name, column) => cellText(cells, cell + column) === name)) throw new IrregularCsv();
  }
}

function pointColumn(name: string, xs: Float64Array, ys: Float64Array): ArrowColumn {
  const writer = new WkbWriter(xs.length * 21, xs.length);
  for (let row = 0; row < xs.length; row++) {
    if (Number.isFinite(xs[row] + ys[row])) writer.addPoint(xs[row], ys[row]);
    else writer.addNull();
  }
  return toGeometryColumn(name, writer);
}

/** Reads a file into a new table, converting its values on the way. DuckDB stores a batch while the next is read. */
export async function scanCsv(
  staging: Staging,
  table: string,
  csv: Csv,
  scan: Scan,
  context: ReadContext,
): Promise<void> {
  const { columns, points } = scan;
  let isFirst = true;
  for await (const cells of readCells(csv, columns.length, context)) {
    const read = columns.map(({ as, onMisfit }, column) =>
      typeof as === 'string'
        ? textColumn(cells, column, as === 'raw', as === 'blank' ? onMisfit : undefined)
        : typedColumn(cells, column, as, onMisfit),
    );
    if (scan.hasFailed()) continue;
    const made = read.map(
      ({ data }, column): ArrowColumn => ({ field: new Field(columns[column].name, data.type, true), data }),
    );
    if (points)
      made.push(pointColumn(points.name, read[points.x].values as Float64Array, read[points.y].values as Float64Array));
    const batch = toTable(made);
    // Adding to a table is quicker than making one of the same rows.
    if (isFirst) await staging.insert(table, batch.slice(0, 0));
    isFirst = false;
    await staging.insert(table, batch);
  }
}
