import { WkbWriter } from '@alidade/geo';
import { expect, test } from 'vitest';
import { buildShapes } from './build-shapes.ts';
import { joinShapes } from './join-shapes.ts';

const square = (x: number, side: number) => [
  [x, x],
  [x + side, x],
  [x + side, x + side],
  [x, x + side],
  [x, x],
];
const ROWS = [
  { type: 'Polygon', coordinates: [square(0, 9), square(1, 1)] },
  {
    type: 'LineString',
    coordinates: [
      [170, 0],
      [-170, 1],
    ],
  },
  null,
  {
    type: 'MultiPoint',
    coordinates: [
      [1, 2],
      [3, 4],
    ],
  },
  { type: 'MultiPolygon', coordinates: [[square(20, 1)], [square(30, 2)]] },
  { type: 'LineString', coordinates: square(5, 1) },
  { type: 'Point', coordinates: [5, 6] },
];

function shapesOf(rows, firstRow = 0) {
  const writer = new WkbWriter();
  for (const row of rows) writer.addGeoJson(row);
  return buildShapes(writer.finish(), 'rows', 0, firstRow);
}

test.each([1, 2, 4])('shapes that are built %i rows at a time are those of the whole column', (length) => {
  const parts = [];
  for (let firstRow = 0; firstRow < ROWS.length; firstRow += length)
    parts.push({ firstRow, shapes: shapesOf(ROWS.slice(firstRow, firstRow + length)) });
  expect(joinShapes(parts)).toEqual(shapesOf(ROWS));
});

test('a position off the globe is reported by its row in the dataset', () => {
  expect(() => shapesOf([null, { type: 'Point', coordinates: [0, 95] }], 1000)).toThrow('Row 1002 of "rows"');
});
