import { expect, test } from 'vitest';
import { resolveCrs } from './index.ts';

/** Definitions and positions from PROJ 9.1, less the names and codes by which the registry would know them. */
const UNNAMED = [
  [
    'EPSG:2056',
    [2625348.2, 1207048.18, 7.772, 47.014],
    'PROJCRS["Our grid",BASEGEOGCRS["CH1903+",DATUM["CH1903+",ELLIPSOID["Bessel 1841",6377397.155,299.1528128,LENGTHUNIT["metre",1]]],PRIMEM["Greenwich",0,ANGLEUNIT["degree",0.0174532925199433]]],CONVERSION["Swiss Oblique Mercator 1995",METHOD["Hotine Oblique Mercator (variant B)"],PARAMETER["Latitude of projection centre",46.9524055555556,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Longitude of projection centre",7.43958333333333,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Azimuth of initial line",90,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Angle from Rectified to Skew Grid",90,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Scale factor on initial line",1,SCALEUNIT["unity",1]],PARAMETER["Easting at projection centre",2600000,LENGTHUNIT["metre",1]],PARAMETER["Northing at projection centre",1200000,LENGTHUNIT["metre",1]]],CS[Cartesian,2],AXIS["(E)",east,ORDER[1],LENGTHUNIT["metre",1]],AXIS["(N)",north,ORDER[2],LENGTHUNIT["metre",1]]]',
  ],
  [
    'EPSG:26931',
    [645782.39, 696202.95, -136.596, 58.054],
    'PROJCRS["Our grid",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]],PRIMEM["Greenwich",0,ANGLEUNIT["degree",0.0174532925199433]]],CONVERSION["SPCS83 Alaska zone 1 (meters)",METHOD["Hotine Oblique Mercator (variant A)"],PARAMETER["Latitude of projection centre",57,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Longitude of projection centre",-133.666666666667,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Azimuth of initial line",323.130102361111,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Angle from Rectified to Skew Grid",323.130102361111,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Scale factor on initial line",0.9999,SCALEUNIT["unity",1]],PARAMETER["False easting",5000000,LENGTHUNIT["metre",1]],PARAMETER["False northing",-5000000,LENGTHUNIT["metre",1]]],CS[Cartesian,2],AXIS["easting (X)",east,ORDER[1],LENGTHUNIT["metre",1]],AXIS["northing (Y)",north,ORDER[2],LENGTHUNIT["metre",1]]]',
  ],
  [
    'EPSG:5513',
    [1099225.52, 615439.34, 16.278, 49.728],
    'PROJCS["Our grid",GEOGCS["GCS_S_JTSK",DATUM["D_S_JTSK",SPHEROID["Bessel_1841",6377397.155,299.1528128]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Krovak"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Pseudo_Standard_Parallel_1",78.5],PARAMETER["Scale_Factor",0.9999],PARAMETER["Azimuth",30.28813975277778],PARAMETER["Longitude_Of_Center",24.83333333333333],PARAMETER["Latitude_Of_Center",49.5],PARAMETER["X_Scale",1.0],PARAMETER["Y_Scale",1.0],PARAMETER["XY_Plane_Rotation",0.0],UNIT["Meter",1.0]]',
  ],
  [
    'EPSG:27200',
    [2361265.23, 6200155.46, 171.274, -39.392],
    'PROJCS["Our grid",GEOGCS["GCS_New_Zealand_1949",DATUM["D_New_Zealand_1949",SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["New_Zealand_Map_Grid"],PARAMETER["False_Easting",2510000.0],PARAMETER["False_Northing",6023150.0],PARAMETER["Longitude_Of_Origin",173.0],PARAMETER["Latitude_Of_Origin",-41.0],UNIT["Meter",1.0]]',
  ],
  [
    'EPSG:3994',
    [5805664.31, -3548309.03, 169.004, -39],
    'PROJCS["Our grid",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",100.0],PARAMETER["Standard_Parallel_1",-41.0],UNIT["Meter",1.0]]',
  ],
];

test.each(UNNAMED)(
  'the grid of %s is read from its parameters alone',
  async (_code, [x, y, longitude, latitude], wkt) => {
    const crs = await resolveCrs(wkt);
    expect([crs.code, ...crs.toWgs84(x, y)]).toEqual([null, expect.closeTo(longitude, 3), expect.closeTo(latitude, 3)]);
  },
);

test('the Equidistant Cylindrical projection is taken on a sphere alone', async () => {
  await expect(resolveCrs('+proj=eqc +ellps=WGS84')).rejects.toMatchObject({ code: 'unsupported-crs' });
  expect((await resolveCrs('+proj=eqc +R=6378137')).toWgs84(0, 6378137)[1]).toBeCloseTo(180 / Math.PI);
});
