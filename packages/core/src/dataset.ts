/** West, south, east, north, in degrees. */
export type Bounds = [west: number, south: number, east: number, north: number];

/** What a column's values mean to a scale, a filter or a form. */
export type ColumnKind = 'number' | 'text' | 'boolean' | 'time' | 'geometry' | 'other';

export type ColumnInfo = {
  name: string;
  /** DuckDB's name for the type: `BIGINT`, `DECIMAL(9,2)`. */
  type: string;
  kind: ColumnKind;
};

export type GeometryType =
  'Point' | 'LineString' | 'Polygon' | 'MultiPoint' | 'MultiLineString' | 'MultiPolygon' | 'GeometryCollection';

export type GeometryInfo = {
  /** A `GEOMETRY` column in longitude and latitude (WGS 84). */
  column: string;
  types: GeometryType[];
  /** How many rows hold a part of each kind, inside collections too. */
  rowsWith: { point: number; line: number; polygon: number };
  /** Null when every geometry is null or empty. */
  bounds: Bounds | null;
  /** Columns that hold exactly the coordinates of its points, and are quicker to read. */
  coordinates?: { x: string; y: string };
};

export type TableInfo = {
  rows: number;
  columns: ColumnInfo[];
  /** One entry for each geometry column, the main one first. */
  geometries: GeometryInfo[];
};
