import type { Json, Notice, TaskOptions } from '@alidade/core';
import type { RecordBatch, Table } from 'apache-arrow';
import type { Feature } from 'geojson';
import type { ImportOptions } from './import-options.ts';
import type { SourceFile } from './source-file.ts';

export type FileHead = {
  /** The first few kilobytes. */
  bytes: Uint8Array;
  /** The same as text, less leading white space; null if they are binary. */
  text: string | null;
};

export type FileFormat = {
  id: string;
  label: string;
  /** In lower case, without the dot. */
  extensions: string[];
  /** Recognises the content, which counts for more than the extension. A format without it goes by extension. */
  matches?(head: FileHead): boolean;
  /** Lists the file's layers or sheets. `files` is the file, then its sidecars. */
  open(files: SourceFile[], context: ReadContext): Promise<SourceLayer[]>;
};

export type ReadContext = TaskOptions & {
  options: ImportOptions;
  /** Add what the user should know. */
  notices: Notice[];
  /** Add what was guessed. */
  used: ImportOptions;
  /** Opens a source that lies inside this one. */
  openInner(files: SourceFile[]): Promise<SourceLayer[]>;
  /** Counts bytes that are unpacked, and throws once all that the file has unpacked is past the limit. */
  countUnpacked(bytes: number): void;
  /** To await between pieces of work: reports progress, and throws once the import is cancelled. */
  checkpoint(fraction?: number): Promise<void>;
};

/** Arrives in pieces, so that a large file is never whole in memory. */
export type Pieces<Piece> = Iterable<Piece> | AsyncIterable<Piece>;

export type SourceLayer = {
  /** Tells it from the file's other layers. */
  part?: string;
  /** The table's name, where that does not come from the file's. */
  name?: string;
  /** Takes the file's own name although there are other layers. */
  main?: boolean;
  /** Called only if the layer is wanted. */
  read(context: ReadContext): Promise<LayerContent>;
};

export type LayerContent = (RowContent | FeatureContent | ArrowContent | GridContent | SqlContent) & {
  /** As the file declares it: a code, WKT, PROJJSON or a PROJ string. Looked at once every piece is read. */
  crs?: string;
  /** Whether the format means WGS 84 when it declares nothing. */
  impliesWgs84?: boolean;
  /** Whether its edges always go the short way round the globe. */
  spherical?: boolean;
  /** What the file says of how to read it. The user's own options come first. */
  defaults?: ImportOptions;
  /** What else it says of itself, which is handed on with the table. */
  metadata?: Json;
};

export type ColumnHints = {
  /** The DuckDB type to cast to. */
  type?: string;
  /** The CRS of a geometry column, where it is not the layer's. */
  crs?: string;
  /** For a column of text that holds ISO dates or times. */
  guess?: 'times';
};

export type TypedContent = {
  /** The main geometry column, where there are several. */
  geometryColumn?: string;
  hints?: Map<string, ColumnHints>;
};

export type RowContent = { rows: Pieces<readonly object[]>; hints?: Map<string, ColumnHints> };

/** Its bytes are copied before the next piece is asked for. */
export type WkbFeature = Omit<Feature, 'geometry'> & { geometry: Uint8Array };

export type FeatureContent = {
  features: Pieces<readonly (Feature | WkbFeature)[]>;
  /** For a format that writes numbers as text: types are still to be found, but for the columns known to be text. */
  untyped?: { except: readonly string[] };
};

/** At least one batch, which may be empty. Geometry is in `geoarrow.wkb` columns. */
export type ArrowContent = TypedContent & { batches: Pieces<Table | RecordBatch> };

/** Cells as text, among which the header and the types are still to be found. */
export type GridContent = {
  grid: Pieces<string[][]>;
  prefersDecimalComma?: boolean;
  /** Whether the format stores numbers, so that 1.234 is a fraction whatever its text cells say. */
  hasPlainNumbers?: boolean;
};

/** How a file of UTF-8 with its names in the first row is written. `head` is some rows from its start. */
export type PlainCsv = { delimiter: string; mayQuote: boolean; head: string[][] };

/** A file that DuckDB reads by itself, which is faster. Should that fail, `fallback` is read. */
export type SqlContent = TypedContent & {
  file: SourceFile;
  /** What to select from. */
  from(path: string): string;
  /** Whether it needs an extension that only the native engine has. */
  nativeOnly?: boolean;
  /** For columns of text whose types are still to be found. */
  text?: { names: string[]; prefersDecimalComma: boolean; csv?: PlainCsv };
  fallback(context: ReadContext): Promise<LayerContent>;
};
