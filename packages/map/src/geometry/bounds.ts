import type { Bounds } from '@alidade/core';
import { metresPerDegree } from './mercator.ts';

/** `sides` is a box, then its west and east where longitude counts from 0 to 360. */
function stretch(sides: Float64Array, xy: Float64Array): void {
  for (let i = 0; i < xy.length; i += 2) {
    const x = xy[i];
    const y = xy[i + 1];
    if (x < sides[0]) sides[0] = x;
    if (y < sides[1]) sides[1] = y;
    if (x > sides[2]) sides[2] = x;
    if (y > sides[3]) sides[3] = y;
    const pacific = x < 0 ? x + 360 : x;
    if (pacific < sides[4]) sides[4] = pacific;
    if (pacific > sides[5]) sides[5] = pacific;
  }
}

/**
 * The box round some coordinates. Where it is much narrower across 180°, as for Fiji or for Alaska with the Aleutians,
 * it is given that way, with an east past 180.
 */
export function tightBounds(...runs: Float64Array[]): Bounds | null {
  const sides = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity, Infinity, -Infinity);
  for (const xy of runs) stretch(sides, xy);
  const [west, south, east, north, pacificWest, pacificEast] = sides;
  if (!(west <= east && south <= north)) return null;
  const pacificSpan = pacificEast - pacificWest;
  // A box round the whole world has corners at ±180 alone, which are one meridian.
  const crosses = pacificSpan > 0 && pacificSpan < (east - west) * 0.6;
  return crosses ? [pacificWest, south, pacificEast, north] : [west, south, east, north];
}

/** The narrowest box round several, trying both ways round the globe. */
export function unionBounds(boxes: Bounds[]): Bounds | null {
  if (boxes.length === 0) return null;
  const around = (start: number): Bounds => {
    const moved = boxes.map(([west, , east]) => (west < start ? [west + 360, east + 360] : [west, east]));
    return [
      Math.min(...moved.map(([west]) => west)),
      Math.min(...boxes.map((box) => box[1])),
      Math.max(...moved.map(([, east]) => east)),
      Math.max(...boxes.map((box) => box[3])),
    ];
  };
  const [plain, pacific] = [around(-Infinity), around(0)];
  return pacific[2] - pacific[0] < (plain[2] - plain[0]) * 0.6 ? pacific : plain;
}

/** The longer side in metres, from which automatic heights and cell sizes follow. A lone point counts as a kilometre. */
export function reachOf(bounds: Bounds | null): number {
  if (!bounds) return 1000;
  const [west, south, east, north] = bounds;
  return Math.max((east - west) * metresPerDegree((south + north) / 2), (north - south) * metresPerDegree(0)) || 1000;
}

/** In metres: how tall the tallest mark stands when a layer does not say. */
export function fullHeight(bounds: Bounds | null): number {
  return Number((reachOf(bounds) * 0.09).toPrecision(2));
}
