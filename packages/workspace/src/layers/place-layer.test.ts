import { createNativeEngine } from '@alidade/engine/native';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { createLocalBackend, createWorkspace, undo } from '../index.ts';

const square = (x) => `'POLYGON ((${x} 0, ${x + 1} 0, ${x + 1} 1, ${x} 1, ${x} 0))'::GEOMETRY AS geom`;

const recolour = {
  name: 'recolour',
  description: 'Gives the first square a class.',
  parameters: z.object({ shape: z.string().default(square(0)) }),
  async execute({ shape }, { context }) {
    await context.engine.query(`CREATE TABLE classes AS SELECT 1 AS class, ${shape}`);
    const display = { layer: { colorColumn: 'class' } };
    const additionalData = { datasetName: 'classes', classes: { type: 'table', content: 'classes' }, display };
    return { llmResult: {}, additionalData };
  },
};

test('a new fill goes under the points, and a result switches off the layer that it would hide', async () => {
  const backend = createLocalBackend({ engine: await createNativeEngine(), tools: [recolour] });
  onTestFinished(() => backend.close());
  const workspace = createWorkspace({ backend });
  const shown = () => workspace.getState().document.layers.flatMap(({ label, visible }) => (visible ? label : []));

  await workspace.addSql('SELECT ST_Point(0.5, 0.5) AS geom', { name: 'well' });
  await workspace.addSql(`SELECT ${square(0)}`, { name: 'field' });
  await workspace.addSql(`SELECT ${square(5)}`, { name: 'meadow' });
  expect(shown()).toEqual(['well', 'meadow', 'field']);
  await workspace.runTool('recolour', {});
  expect(shown()).toEqual(['well', 'classes', 'meadow']);
  workspace.dispatch(undo());
  expect(shown()).toEqual(['well', 'meadow', 'field']);

  await workspace.addFiles([new File(['lng,lat\n7,8\n'], 'tree.csv')]);
  await workspace.runTool('recolour', { shape: 'ST_Point(7, 8) AS geom' });
  expect(shown()).toEqual(['classes', 'well', 'meadow', 'field']);
});
