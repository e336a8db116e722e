import { cutColumn, decodeGeometry, representativePoints, type WkbColumn } from '@alidade/geo';
import { type Classification, type ClassifyOptions, classify } from '@alidade/stats/classify';
import { buildShapes } from '../geometry/build-shapes.ts';
import { joinShapes } from '../geometry/join-shapes.ts';
import type { Shapes } from '../geometry/shapes.ts';
import type { LayerProblem } from '../scene/problem.ts';

/** `name` is the dataset's. Shapes are simplified to within `tolerance` degrees. */
export type Geometry = { column: WkbColumn; name: string; tolerance?: number; firstRow?: number };

/** Work that would stall a page. Inputs and results are plain data. */
export const jobs = {
  shapes: ({ column, name, tolerance, firstRow }: Geometry): Shapes => buildShapes(column, name, tolerance, firstRow),
  join: joinShapes,
  /** One longitude and latitude for each row; NaN where it has no geometry. */
  anchors: ({ column, name }: Geometry): Float64Array =>
    representativePoints(decodeGeometry(cutColumn(column, name).column)),
  h3: async (ids: (string | null)[]): Promise<Shapes & { invalid: number }> =>
    (await import('../layers/h3/cell-shapes.ts')).cellShapes(ids),
  classify: ({ values, ...options }: ClassifyOptions & { values: Float64Array }): Classification =>
    classify(values, options),
};

export type Jobs = typeof jobs;
export type JobRequest = { name: keyof Jobs; input: unknown };
export type JobReply = { result: unknown } | { error: LayerProblem };

export function doJob({ name, input }: JobRequest): unknown {
  return jobs[name](input as never);
}
