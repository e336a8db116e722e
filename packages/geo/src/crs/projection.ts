import proj4 from 'proj4';

type Point = { x: number; y: number };

/** The fields of a proj4js projection that its own types leave out. Angles are in radians. */
export type Projection = {
  projName: string;
  inverse(point: Point): Point | null;
  a: number;
  b: number;
  axis: string;
  to_meter?: number;
  from_greenwich?: number;
  datumCode?: string;
  datum_params?: (string | number)[];
  x0?: number;
  y0?: number;
};

export type Transform = (x: number, y: number) => [longitude: number, latitude: number];

const DEGREES = 180 / Math.PI;

/** From WKT, PROJJSON or a PROJ string. */
export function parseProjection(definition: string | object): Projection {
  return new proj4.Proj(definition as string) as unknown as Projection;
}

/** To degrees east of Greenwich on the projection's own datum. A point outside the projection gives NaN. */
export function createUnprojection(projection: Projection): Transform {
  const meridian = (projection.from_greenwich ?? 0) * DEGREES;
  if (projection.projName === 'longlat') return (x, y) => [x + meridian, y];
  // Files put easting first whatever the CRS says, but westings and southings keep their sign.
  const unit = (projection.to_meter ?? 1) * (/^(ws|sw)/.test(projection.axis) ? -1 : 1);
  const southingFirst = projection.axis.startsWith('sw');
  const isKrovak = /^krovak$/i.test(projection.projName) && unit > 0 && !projection.x0 && !projection.y0;
  return (x, y) => {
    // WKT 1 does not say which way Krovak's axes run. The whole country lies south-west of the origin, and further south.
    const given = isKrovak && x > 0 && y > 0 ? [-Math.min(x, y), -Math.max(x, y)] : southingFirst ? [y, x] : [x, y];
    const point = projection.inverse({ x: given[0] * unit, y: given[1] * unit });
    return point ? [point.x * DEGREES + meridian, point.y * DEGREES] : [NaN, NaN];
  };
}
