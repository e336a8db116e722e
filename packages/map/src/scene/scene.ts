import type { Bounds, Notice, TaskOptions } from '@alidade/core';
import type { Layer } from '@alidade/workspace';
import type { ChannelName, ChannelValues, ScaleName } from '../scales/scale.ts';
import type { RowMask } from './row-mask.ts';

/** A layer's settings with every default filled in. */
export type Style = Record<string, string | number | boolean>;

/** What the channels give to each row. A channel that is not in use is absent. */
export type Paint = {
  /** Red, green, blue and alpha. */
  color?: Uint8Array;
  size?: Float32Array;
  height?: Float32Array;
};

/** Which rows show. */
export type RowState = {
  /** Test a row with `isKept`. */
  keep?: RowMask;
  /** A row shows while its value is within each of these. */
  ranges: { values: Float32Array; range: [number, number] }[];
  selection?: { rows: Uint8Array; count: number };
};

/** The scale is fitted to `domain` where there is one, and otherwise to the cells. */
type CellScale = { title: string; domain?: Float64Array };

/** What a layer that aggregates draws in place of rows. */
export type Cells = {
  /** The number of rows in each cell. */
  counts: Float64Array;
  values: Partial<Record<ChannelName, ChannelValues & CellScale>>;
  selected?: Uint8Array;
  /** The SQL condition for the rows in a cell. */
  where?(cell: number): string;
};

/** The rows in view of a dataset that is not loaded whole. The scene counts them from 0. */
export type Features = {
  count: number;
  /** What the dataset knows the row by. */
  idOf(row: number): string;
  /** The SQL condition for the row, where the dataset has one. */
  where(row: number): string | undefined;
  describe(row: number, columns: string[], options: TaskOptions): Promise<(string | null)[]>;
  /** By row, for the request's column of `texts` at this position. */
  texts(position: number): (string | null)[];
};

export type LegendEntry = {
  label: string;
  color: string;
  /** In pixels, for the size channel. */
  size?: number;
  opacity?: number;
  /** For a category: its value as text. */
  value?: string;
  /** On a gradient: from 0 to 1. */
  position?: number;
};

export type LegendSection = {
  channel: ChannelName;
  title: string;
  scale: ScaleName;
  entries: LegendEntry[];
  /** Where colour is continuous: evenly spaced stops, along which the entries lie. */
  gradient?: string[];
  /** Where there are classes: the values between them. */
  breaks?: number[];
  /** The breaks are milliseconds since 1970. */
  time?: boolean;
  /** Where there is a size, height or opacity: what the lowest and highest values become. */
  range?: [number, number];
};

export type Legend = {
  layerId: string;
  title: string;
  symbol: 'dot' | 'line' | 'area';
  /** The layer's one colour, unless a section gives it several. */
  color?: string;
  sections: LegendSection[];
  /** The colour of rows that have no value, where there are any. */
  missing?: string;
  note?: string;
};

/** All that it takes to draw one layer, as plain data and typed arrays. Unchanged parts keep their identity. */
export type Scene<Data = unknown, Settings = Style> = {
  layer: Layer;
  style: Settings;
  /** What the layer's type loaded. */
  data: Data;
  bounds: Bounds | null;
  paint: Paint;
  rows: RowState;
  cells?: Cells;
  features?: Features;
  /** It holds only what was in view, and is loaded again after a move. */
  followsView?: boolean;
  legend: Legend;
  notices: Notice[];
  credit?: string;
  /** Whether it rises from the ground. */
  raised: boolean;
};

/** For showing them away from the layer. */
export function sceneNotices({ layer, notices }: Scene): Notice[] {
  return notices.map((notice) => ({ ...notice, message: `${layer.label}: ${notice.message}` }));
}
