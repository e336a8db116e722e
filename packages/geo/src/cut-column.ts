import { AlidadeError } from '@alidade/core';
import type { Geometry } from 'geojson';
import { cutAtAntimeridian } from './antimeridian.ts';
import type { WkbColumn } from './flat-geometry.ts';
import { wkbToGeoJson } from './geojson.ts';
import { walkColumn } from './walk-wkb.ts';
import { wkbAt } from './wkb-column.ts';
import { isPlainPoint } from './wkb-reader.ts';
import { WkbWriter } from './wkb-writer.ts';

/** The common large case, without a walk: nothing but nulls and little-endian 2D points that need no cut. */
function arePointsOnGlobe({ bytes, offsets }: WkbColumn): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let row = 0; row < offsets.length - 1; row++) {
    const at = offsets[row];
    if (offsets[row + 1] === at) continue;
    if (!isPlainPoint(view, at, offsets[row + 1])) return false;
    if (!(Math.abs(view.getFloat64(at + 5, true)) <= 180 && Math.abs(view.getFloat64(at + 13, true)) <= 90))
      return false;
  }
  return true;
}

/**
 * Checks that a column is in longitude and latitude, and cuts the rows that cross 180° with `cutAtAntimeridian`.
 * `cutRows` counts them. `datasetName` is for the error, as is `firstRow` where the column is a part of it. `beforeCut`
 * may add vertices to a row that is to be cut.
 */
export function cutColumn(
  column: WkbColumn,
  datasetName: string,
  { beforeCut, firstRow = 0 }: { beforeCut?: (geometry: Geometry) => Geometry; firstRow?: number } = {},
): { column: WkbColumn; cutRows: number } {
  if (arePointsOnGlobe(column)) return { column, cutRows: 0 };
  const suspects = new Set<number>();
  walkColumn(column, (_kind, reader, start, count, row) => {
    let previous = reader.number(start);
    for (let at = start, end = start + count * reader.stride; at < end; at += reader.stride) {
      const x = reader.number(at);
      const y = reader.number(at + 8);
      // Reprojection can leave a pole a hair past 90°.
      if (!(Math.abs(x) <= 540 && Math.abs(y) <= 90.000001)) {
        const message = `Row ${firstRow + row + 1} of "${datasetName}" has the position ${x}, ${y}, which is not a longitude and latitude. Load the data with its CRS, or filter that row out.`;
        throw new AlidadeError('not-longitude-latitude', message);
      }
      if (Math.abs(x) > 180 || Math.abs(x - previous) > 180) suspects.add(row);
      previous = x;
    }
  });
  if (suspects.size === 0) return { column, cutRows: 0 };

  const writer = new WkbWriter(column.bytes.length);
  let cutRows = 0;
  for (let row = 0; row < column.offsets.length - 1; row++) {
    const wkb = wkbAt(column, row);
    const geometry = wkb && suspects.has(row) ? wkbToGeoJson(wkb) : null;
    const cut = geometry && cutAtAntimeridian(geometry);
    if (cut === geometry) {
      writer.addWkb(wkb);
    } else {
      writer.addGeoJson(geometry && beforeCut ? cutAtAntimeridian(beforeCut(geometry)) : cut);
      cutRows++;
    }
  }
  return { column: writer.finish(), cutRows };
}
