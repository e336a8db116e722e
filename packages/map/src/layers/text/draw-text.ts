import type { Layer } from '@deck.gl/core';
import { inView, type Label, labelLayer, rowColor } from '../../draw/label-layer.ts';
import type { DrawContext } from '../../draw/painter.ts';
import { mercatorY, pixelsPerDegree } from '../../geometry/mercator.ts';
import { toRgba } from '../../scales/color.ts';
import { isKept } from '../../scene/row-mask.ts';
import type { Scene } from '../../scene/scene.ts';
import { THEMES } from '../../theme.ts';
import type { Labels, TextStyle } from './text.ts';

/** The side, in pixels, of the squares that labels claim. */
const SQUARE = 8;
/** Of a character, as a share of the font size. */
const MEAN_WIDTH = 0.6;

/** Gives a function that claims a label's room on the screen, or says that it is taken. */
function createBoard(zoom: number): (label: Omit<Label, 'color'>) => boolean {
  const taken = new Set<string>();
  const scale = pixelsPerDegree(zoom) / SQUARE;
  return ({ position, text, size }) => {
    const [x, y] = [position[0] * scale, mercatorY(position[1]) * scale];
    if (taken.has(`${Math.floor(x)} ${Math.floor(y)}`)) return false;
    const [across, down] = [(text.length * size * MEAN_WIDTH) / SQUARE / 2, size / SQUARE / 2];
    const squares: string[] = [];
    for (let i = Math.floor(x - across); i <= x + across; i++) {
      for (let j = Math.floor(y - down); j <= y + down; j++) squares.push(`${i} ${j}`);
    }
    if (squares.some((square) => taken.has(square))) return false;
    for (const square of squares) taken.add(square);
    return true;
  };
}

export function draw(scene: Scene<Labels, TextStyle>, context: DrawContext): Layer[] {
  const { data, style, paint, rows } = scene;
  const sizeOf = (row: number): number => paint.size?.[row] ?? style.size;
  const labels = context.keep('labels', [scene, context.zoom, ...context.bounds], () => {
    const claim = createBoard(context.zoom);
    // Larger labels go first, and then earlier rows.
    return [...inView(data, context)]
      .filter(({ row }) => data.texts[row] && isKept(rows.keep, row))
      .sort((a, b) => sizeOf(b.row) - sizeOf(a.row))
      .map((place) => ({ ...place, text: data.texts[place.row] as string, size: sizeOf(place.row) }))
      .filter((label) => style.overlap || claim(label))
      .map((label) => ({ ...label, color: rowColor(scene, label.row) }));
  });
  const halo = { outlineWidth: 6, outlineColor: toRgba(THEMES[context.theme].paper, 0.9) };
  return [labelLayer(scene, labels, { ...halo, pickable: true, getPixelOffset: [0, -style.offset] })];
}
