import { quoteIdentifier } from '@alidade/engine';
import { GeometrySummary, WkbWriter } from '@alidade/geo';
import { checkCount, LIMITS } from '../limits.ts';
import { toGeometryColumn, toTable, toTextColumn } from './arrow-column.ts';
import { BATCH_ROWS, type Staging } from './staging.ts';

/** About how much memory the rows of one insert take. */
const BATCH_BYTES = 8 * 2 ** 20;

/** Gathers rows of text in a table whose columns are `c0`, `c1` and so on, and may grow in number along the way. */
export class TextStage {
  readonly table: string;
  /** For the column `shape`. A source with geometry adds one for each row. */
  shapes: WkbWriter | null;
  /** Of the shapes that have been flushed. */
  readonly summary = new GeometrySummary();
  private readonly staging: Staging;
  private columns: (string | null)[][] = [];
  private rows = 0;
  private letters = 0;
  private storedWidth: number | null = null;

  constructor(staging: Staging, withGeometry: boolean) {
    this.staging = staging;
    this.table = staging.newTableName();
    this.shapes = withGeometry ? new WkbWriter() : null;
  }

  get isFull(): boolean {
    const bytes = this.letters + this.rows * this.columns.length * 8 + (this.shapes?.byteLength ?? 0);
    return bytes > BATCH_BYTES || this.rows === BATCH_ROWS;
  }

  widen(width: number): void {
    checkCount(width, LIMITS.columns, 'columns');
    while (this.columns.length < width) this.columns.push([]);
  }

  set(column: number, text: string): void {
    const values = this.columns[column];
    while (values.length < this.rows) values.push(null);
    values[this.rows] = text;
    this.letters += text.length;
  }

  endRow(): void {
    this.rows++;
  }

  async flush(): Promise<void> {
    const { staging, table, rows, shapes, storedWidth } = this;
    if (rows === 0 && storedWidth !== null) return;
    for (let index = storedWidth ?? Infinity; index < this.columns.length; index++) {
      await staging.run(`ALTER TABLE ${quoteIdentifier(table)} ADD COLUMN c${index} VARCHAR`);
    }
    for (const values of this.columns) while (values.length < rows) values.push(null);
    const columns = this.columns.map((values, index) => toTextColumn(`c${index}`, values));
    if (shapes) this.summary.add(shapes.finish());
    await staging.insert(table, toTable(shapes ? [toGeometryColumn('shape', shapes), ...columns] : columns));
    this.storedWidth = columns.length;
    this.columns = this.columns.map(() => []);
    this.shapes &&= new WkbWriter(this.shapes.byteLength + 2 ** 16, rows);
    this.rows = 0;
    this.letters = 0;
  }
}
