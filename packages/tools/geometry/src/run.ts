import { AlidadeError, type LayerHint, type Notice, type ToolResult } from '@alidade/core';
import {
  type DataOptions,
  type DatasetOutput,
  type InputDataset,
  type NewDataset,
  openDataset,
  taskOptions,
  writeDataset,
} from '@alidade/engine/tool-data';
import { cutColumn } from '@alidade/geo';
import { withGeodesicCrossings } from './kernels/geodesic-crossings.ts';
import { repair } from './kernels/repair.ts';
import { Shapes } from './kernels/shapes.ts';
import { Work } from './kernels/work.ts';

const KINDS = ['points', 'lines', 'polygons'];

export type Input = { dataset: InputDataset; name: string; shapes: Shapes };

export type Summary = { datasetName: string; rows: number; notices?: string[] };

/** How an edge runs between its vertices: straight in longitude and latitude, as it is drawn, or the shortest way. */
type Edges = 'straight' | 'geodesic';

/** One call of a geometry tool: it reads datasets, gathers notices about them, and writes the result. */
export class Run extends Work {
  private readonly notices: Notice[] = [];
  private readonly options: DataOptions;

  constructor(options: DataOptions) {
    super(taskOptions(options));
    this.options = options;
    options.defer?.(() => this.release());
  }

  /** A dataset with its geometry cut at 180°. `missing` says what becomes of rows that have none: `get null`. */
  async open(datasetName: string, missing: string, edges: Edges = 'straight'): Promise<Input> {
    const dataset = await openDataset(datasetName, this.options);
    const { name } = dataset;
    const { column, cutRows } = cutColumn(await dataset.geometry(), name, {
      beforeCut: edges === 'geodesic' ? withGeodesicCrossings : undefined,
    });
    const shapes = new Shapes(column);
    if (cutRows > 0) {
      const message = `Rows of "${name}" that cross 180° (${cutRows}) were read as going the short way round.`;
      this.note('info', 'antimeridian', message);
    }
    const input = { dataset, name, shapes };
    if (shapes.dimensions.includes(-1))
      this.noteRows(input, 'missing-geometry', (row) => shapes.dimensions[row] < 0, `with no geometry ${missing}`);
    return input;
  }

  /** As `open`, with invalid geometry repaired. */
  async openValid(datasetName: string, missing: string, edges?: Edges): Promise<Input> {
    return this.repair(await this.open(datasetName, missing, edges));
  }

  async repair(input: Input): Promise<Input> {
    const { shapes, repaired } = await repair(input.shapes, this);
    if (repaired.length === 0) return input;
    const rows = new Set(repaired);
    const fate =
      'with invalid geometry, such as a ring that crosses itself, were repaired for this result, less any part that has collapsed';
    this.noteRows(input, 'repaired-geometry', (row) => rows.has(row), fate);
    return { ...input, shapes };
  }

  /** Throws when no row has a part of this dimension. Otherwise notes the rows that have none, and tells which do. */
  expect(input: Input, dimension: 0 | 1 | 2, fate: string, remedy: string): (row: number) => boolean {
    const { flat, dimensions } = input.shapes;
    const has = new Uint8Array(flat.rowCount);
    for (const row of [flat.points, flat.lines, flat.polygons][dimension].rows) has[row] = 1;
    const lacks = (row: number): boolean => dimensions[row] >= 0 && !has[row];
    if (!has.includes(1) && has.some((_, row) => lacks(row))) {
      throw new AlidadeError('wrong-geometry', `"${input.name}" has no ${KINDS[dimension]}. ${remedy}`);
    }
    this.noteRows(input, 'wrong-geometry', lacks, `with no ${KINDS[dimension]} ${fate}`);
    return (row) => has[row] === 1;
  }

  note(level: Notice['level'], code: string, message: string): void {
    if (!this.notices.some((notice) => notice.message === message)) this.notices.push({ level, code, message });
  }

  /** Warns `Rows of "x" <what> (3 of 50, first at row 7).`, if there are any. */
  noteRows({ name, shapes }: Input, code: string, applies: (row: number) => boolean, what: string): void {
    let [count, first] = [0, 0];
    for (let row = 0; row < shapes.rowCount; row++) if (applies(row) && count++ === 0) first = row;
    if (count === 0) return;
    this.note(
      'warning',
      code,
      `Rows of "${name}" ${what} (${count} of ${shapes.rowCount}, first at row ${first + 1}).`,
    );
  }

  async finish<Facts extends object>(
    { layer, ...dataset }: Omit<NewDataset, 'display'> & { layer?: LayerHint },
    facts: Facts,
  ): Promise<ToolResult<Summary & Facts, DatasetOutput>> {
    const { notices } = this;
    const additionalData = await writeDataset({ ...dataset, display: { layer, notices } }, this.options);
    const rows = dataset.geometry
      ? dataset.geometry.offsets.length - 1
      : (dataset.rows?.length ?? (await dataset.from?.rowCount()) ?? 0);
    const said = notices.length > 0 && { notices: notices.map(({ message }) => message) };
    return { llmResult: { datasetName: additionalData.datasetName, rows, ...facts, ...said }, additionalData };
  }
}
