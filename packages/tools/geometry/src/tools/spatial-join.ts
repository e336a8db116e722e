import { AlidadeError, datasetArg, defineTool, newDatasetArg } from '@alidade/core';
import type { DataOptions } from '@alidade/engine/tool-data';
import { aggregateGroups, groupSizes, membersOf, summarizeColumns } from '@alidade/geo/aggregate';
import { z } from 'zod';
import { aggregatesArg } from '../grouping.ts';
import { matchDatasets, matchSchema } from '../matching.ts';
import { Run } from '../run.ts';

export const spatialJoin = defineTool({
  name: 'spatialJoin',
  title: 'Spatial join',
  group: 'Geometry',
  description:
    'Adds to each row a count of the rows of another dataset that match it in space, and summaries of their columns: points in each polygon, say. With mode "pairs" it gives a row for each match instead, with the columns of both: the polygon that each point is in.',
  parameters: z.object({
    datasetName: datasetArg('The dataset whose rows and geometry are kept.', { geometry: true }),
    joinDatasetName: datasetArg('The dataset whose rows are counted or attached.', {
      geometry: true,
      title: 'Join with',
    }),
    ...matchSchema.shape,
    mode: z
      .enum(['summary', 'pairs'])
      .default('summary')
      .describe('summary keeps one row for each row. pairs repeats a row for each match, and keeps one with none.'),
    aggregates: aggregatesArg('joinDatasetName'),
    outputDatasetName: newDatasetArg(),
  }),
  async execute(args, options: DataOptions) {
    if (args.mode === 'pairs' && args.aggregates.length > 0) {
      throw new AlidadeError('invalid-arguments', 'aggregates need the mode "summary". Leave out one or the other.');
    }
    const run = new Run(options);
    const { input, other, groups } = await matchDatasets(run, [args.datasetName, args.joinDatasetName], args);
    const counts = groupSizes(groups);
    const uses = countUses(groups.members, other.shapes.rowCount);
    const facts = {
      pairs: groups.members.length,
      rowsWithNoMatch: zeros(counts),
      joinRowsWithNoMatch: zeros(uses),
    };
    const result = { name: args.outputDatasetName ?? `${input.name}_${other.name}`, from: input.dataset };

    if (args.mode === 'pairs') {
      run.noteRows(input, 'repeated-rows', (row) => counts[row] > 1, 'with several matches are repeated');
      run.noteRows(input, 'unmatched-rows', (row) => counts[row] === 0, 'with no match get nulls');
      const [rows, otherRows]: number[][] = [[], []];
      for (const [row, count] of counts.entries()) {
        for (const match of count > 0 ? membersOf(groups, row) : [-1]) {
          rows.push(row);
          otherRows.push(match);
        }
      }
      return run.finish({ ...result, rows, beside: { from: other.dataset, rows: otherRows } }, facts);
    }

    const isUnused = (row: number): boolean => uses[row] === 0 && other.shapes.dimensions[row] >= 0;
    run.noteRows(other, 'unmatched-rows', isUnused, 'that match nothing are not counted');
    run.noteRows(other, 'repeated-rows', (row) => uses[row] > 1, 'that match several rows count for each');
    const summaries = await aggregateGroups(groups, args.aggregates, other.dataset);
    const countColumn = `${other.name}_count`;
    const columns = { [countColumn]: counts, ...summaries };
    const layer = { colorColumn: Object.keys(summaries)[0] ?? countColumn };
    return run.finish({ ...result, columns, layer }, { ...facts, columns: summarizeColumns(columns) });
  },
});

function countUses(members: Uint32Array, rows: number): Uint32Array {
  const uses = new Uint32Array(rows);
  for (let i = 0; i < members.length; i++) uses[members[i]]++;
  return uses;
}

function zeros(counts: Uint32Array): number {
  let found = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] === 0) found++;
  return found;
}
