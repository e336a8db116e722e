import type { Layer } from '@deck.gl/core';
import { BitmapLayer } from '@deck.gl/layers';
import { baseProps } from '../../draw/layer-props.ts';
import type { DrawContext } from '../../draw/painter.ts';
import { sampleColors, toRgba } from '../../scales/color.ts';
import { isKept } from '../../scene/row-mask.ts';
import type { Scene } from '../../scene/scene.ts';
import { type Density, density } from './density.ts';
import type { Heat, HeatmapStyle } from './heatmap.ts';

/** The low end of the ramp fades in over this share of it. */
const FADE_IN = 0.3;

function toImage({ values, width, height, peak }: Density, colors: string[], intensity: number): ImageData {
  const shades = sampleColors(colors, 256).flatMap((color, i) => toRgba(color, Math.min(1, i / 255 / FADE_IN) ** 2));
  const table = new Uint32Array(Uint8Array.from(shades).buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  // By the square root, or one dense city would leave all else blank.
  const gain = intensity / (peak || Infinity);
  for (let i = 0; i < values.length; i++)
    pixels[i] = table[Math.min(255, Math.round(Math.sqrt(values[i] * gain) * 255))];
  return image;
}

export function draw(scene: Scene<Heat, HeatmapStyle>, context: DrawContext): Layer[] {
  const { data, style, rows } = scene;
  const { zoom, bounds, keep } = context;
  const weightOf = (row: number): number => (isKept(rows.keep, row) && Math.max(0, data.weights?.[row] ?? 1)) || 0;
  const grid = keep('density', [data.coordinates, data.weights, rows.keep, style.size, zoom, ...bounds], () =>
    density(data, weightOf, { bounds, zoom, radius: style.size }),
  );
  const image = keep('image', [grid, style.intensity, ...data.colors], () =>
    toImage(grid, data.colors, style.intensity),
  );
  // The view may be on another copy of the world, and deck.gl repeats the middle one.
  const [west, south, east, north] = grid.bounds;
  const turns = Math.round((west + east) / 2 / 360) * 360;
  return [new BitmapLayer({ ...baseProps(scene, 'heat'), image, bounds: [west - turns, south, east - turns, north] })];
}
