import type { Bounds, Progress } from '@alidade/core';
import type { Camera, View } from '@alidade/workspace';
import type { BasemapChoice } from '../basemap/basemap-loader.ts';
import type { Budget } from '../in-view/budget.ts';
import type { Description } from '../scene/describe.ts';
import type { LayerProblem } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import type { Theme } from '../theme.ts';

export type StageLayer = {
  id: string;
  busy: boolean;
  /** The name of its type, where that is a known one. */
  type?: string;
  scene?: Scene;
  problem?: LayerProblem;
  progress?: Progress;
  /** Row numbers hold for as long as this stays the same object. */
  subject?: unknown;
};

export type StageState = {
  /** The visible ones, from the top down. */
  layers: StageLayer[];
  view: View;
  split: boolean;
  basemap: BasemapChoice;
  /** The rings of polygon filters. */
  outlines: number[][][];
  credits: string[];
  /** False once something other than a click on the map has changed the selection. */
  keepsPin: boolean;
};

/** Where a map gets its scenes: a live workspace, or the snapshot in an exported page. */
export type Stage = {
  /** Starts whatever loading is due, and gives what there is now. */
  read(zoom: number, theme: Theme, screen: { bounds: Bounds; budget?: Budget }): StageState;
  subscribe(listener: () => void): () => void;
  describe(layerId: string, row: number, signal: AbortSignal): Promise<Description>;
  select(picked: { layerId: string; row: number } | null): void;
  setView(view: View | Camera): void;
  close(): void;
};
