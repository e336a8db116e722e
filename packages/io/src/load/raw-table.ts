import type { GeometryInfo } from '@alidade/core';
import { quoteIdentifier } from '@alidade/engine';
import type { ColumnHints, PlainCsv } from '../file-format.ts';
import type { Staging } from './staging.ts';

export type RawColumn = {
  name: string;
  /** Its value in the table's `from`. */
  sql: string;
  type: string;
  /** For text: whether any type may hide in it, or only dates and times. */
  guess?: 'any' | 'times';
  crs?: string;
  /** For geometry, where it was noted on the way in. */
  summary?: Omit<GeometryInfo, 'column'>;
};

/** A file's rows within reach of SQL, before types are guessed and geometry is made. */
export type RawTable = {
  from: string;
  /** The table behind `from`, to drop once it has been read. */
  staged?: string;
  columns: RawColumn[];
  geometryColumn?: string;
  prefersDecimalComma?: boolean;
  hasPlainNumbers?: boolean;
  /** The file behind `from`, where it can be read without DuckDB too. */
  csv?: PlainCsv & { data: Blob };
};

/** The columns of `from` as DuckDB sees them. */
export async function describeColumns(
  staging: Staging,
  from: string,
  hints = new Map<string, ColumnHints>(),
  names?: string[],
): Promise<RawColumn[]> {
  const described = await staging.rows(`DESCRIBE SELECT * FROM ${from}`);
  return described.map(([own, ownType], index) => {
    const name = names?.[index] ?? String(own);
    const { type, crs, guess } = hints.get(name) ?? {};
    const sql = quoteIdentifier(String(own));
    if (ownType === 'BLOB' && type === 'GEOMETRY') return { name, sql: `ST_GeomFromWKB(${sql})`, type, crs };
    // A CRS in the type would outlive reprojection.
    if (String(ownType).startsWith('GEOMETRY('))
      return { name, sql: `ST_GeomFromWKB(ST_AsWKB(${sql}))`, type: 'GEOMETRY', crs };
    return type
      ? { name, sql: `CAST(${sql} AS ${type})`, type, crs }
      : { name, sql, type: String(ownType), crs, guess };
  });
}
