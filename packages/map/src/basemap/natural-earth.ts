import { cutAtAntimeridian } from '@alidade/geo';
import type { Feature, FeatureCollection, Geometry, MultiPolygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import atlas from 'world-atlas/countries-50m.json' with { type: 'json' };
import { mercatorY } from '../geometry/mercator.ts';
import { LAKES } from './assets/lakes.ts';

type Topology = Parameters<typeof mesh>[0];
type Countries = Extract<Parameters<typeof mesh>[1], { type: 'GeometryCollection' }>;

/** Countries whose name is placed by hand, because the middle of their largest part is abroad, at sea or off the map. */
const LABEL_AT: Record<string, Position> = {
  Russia: [95, 62],
  Norway: [9, 61.3],
  Chile: [-70.2, -26],
  Vietnam: [108.2, 13.5],
  Croatia: [16.4, 45.6],
  Canada: [-105, 58],
  Antarctica: [40, -78],
  Fiji: [178, -17.8],
};

function polygonsOf(geometry: Geometry): Position[][][] {
  return geometry.type === 'Polygon' ? [geometry.coordinates] : (geometry as MultiPolygon).coordinates;
}

function centroid(ring: Position[]): { area: number; at: Position } {
  let [twice, x, y] = [0, 0, 0];
  for (let i = 1; i < ring.length; i++) {
    const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
    const cross = x0 * y1 - x1 * y0;
    [twice, x, y] = [twice + cross, x + (x0 + x1) * cross, y + (y0 + y1) * cross];
  }
  return { area: Math.abs(twice / 2), at: [x / (3 * twice), y / (3 * twice)] };
}

function label(name: string, polygons: Position[][][]): Feature {
  const [{ area, at }] = polygons.map(([shell]) => centroid(shell)).sort((a, b) => b.area - a.area);
  const stretch = mercatorY(at[1] + 0.5) - mercatorY(at[1] - 0.5);
  // The level at which the country is about 50 pixels across.
  const zoom = Math.min(6, Math.log2(35 / Math.sqrt(area * stretch)));
  return shape('label', { type: 'Point', coordinates: LABEL_AT[name] ?? at }, { name, zoom });
}

function shape(kind: string, geometry: Geometry, more: object = {}): Feature {
  return { type: 'Feature', properties: { kind, ...more }, geometry };
}

function fromSteps(steps: number[]): Position[] {
  let [x, y] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, n) => {
    [x, y] = [x + steps[n * 2], y + steps[n * 2 + 1]];
    return [x / 100, y / 100];
  });
}

export function naturalEarth(): FeatureCollection {
  const topology = atlas as unknown as Topology;
  const countries = topology.objects.countries as Countries;
  // The atlas is drawn on a sphere, where Russia and Antarctica run across 180° unbroken.
  const lines = (kind: string, isBorder: boolean): Feature =>
    shape(kind, cutAtAntimeridian(mesh(topology, countries, (a, b) => (a !== b) === isBorder)));
  const features = feature(topology, countries).features.flatMap(({ geometry, properties }) => {
    const land = cutAtAntimeridian(geometry);
    return [shape('land', land), label((properties as { name: string }).name, polygonsOf(land))];
  });
  const lakes = shape('lake', { type: 'MultiPolygon', coordinates: LAKES.map((rings) => rings.map(fromSteps)) });
  return { type: 'FeatureCollection', features: [...features, lakes, lines('coast', false), lines('border', true)] };
}
