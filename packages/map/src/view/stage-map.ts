import { type Camera, type Cell, createCell, type Observable } from '@alidade/workspace';
import { BasemapLoader } from '../basemap/basemap-loader.ts';
import { unionBounds } from '../geometry/bounds.ts';
import type { AlidadeMap, MapOptions, MapState } from '../map.ts';
import type { Stage, StageState } from '../stage/stage.ts';
import { THEMES, type Theme } from '../theme.ts';
import { NO_PADDING, type Padding, usablePadding } from './camera.ts';
import { type Sketch, startSketch } from './draw-polygon.ts';
import { type IdleWatch, watchIdle } from './idle-watch.ts';
import { type DrawFailures, drawFailure, reuse, statusOf, tileFailure } from './map-state.ts';
import type { Position } from './outlines.ts';
import { Painters } from './painters.ts';
import type { Picked } from './pane.ts';
import { Panes } from './panes.ts';
import { type PopupState, Popups } from './popups.ts';

/** Shows a stage in an element. */
export class StageMap implements AlidadeMap {
  readonly element: HTMLElement;
  readonly state: Cell<MapState>;
  readonly popups: Observable<PopupState>;
  private readonly surface = document.createElement('div');
  private readonly stage: Stage;
  private readonly panes: Panes;
  private readonly tips: Popups;
  private readonly basemaps: BasemapLoader;
  private readonly painters = new Painters(() => this.schedule(true));
  private readonly failures: DrawFailures = new WeakMap();
  private readonly watch: IdleWatch;
  private readonly resizing = new ResizeObserver(() => {
    this.panes.resized();
    this.schedule();
  });
  private options: MapOptions;
  private shown?: StageState;
  private drawn: unknown[] = [];
  private sketch?: Sketch;
  private draft: Position[] = [];
  private scheduled = false;
  private destroyed = false;

  constructor(element: HTMLElement, stage: Stage, options: MapOptions) {
    this.element = element;
    this.stage = stage;
    this.options = options;
    Object.assign(this.surface.style, { position: 'relative', width: '100%', height: '100%', overflow: 'hidden' });
    element.append(this.surface);
    this.basemaps = new BasemapLoader(this.theme, () => this.schedule());
    try {
      this.panes = new Panes(this.surface, this.basemaps.basemap.style, {
        onHover: (picked) => this.onHover(picked),
        onClick: (x, y) => this.onClick(x, y),
        onError: (error, layerId, isTile) => this.onError(error, layerId, isTile),
        onMove: () => this.onMove(),
        onRest: (byUser) => this.onRest(byUser),
      });
    } catch (error) {
      this.surface.remove();
      stage.close();
      throw error;
    }
    this.tips = new Popups(stage, this.panes);
    this.popups = this.tips.state;
    const { camera } = this.panes.list[0];
    this.state = createCell<MapState>({ layers: {}, legends: [], credits: [], camera, drawing: false });
    this.watch = watchIdle(element, () => this.isSettled());
    this.surface.addEventListener('keydown', (event) => this.onKey(event));
    this.resizing.observe(this.surface);
    Object.assign(element, { alidadeMap: this });
    stage.subscribe(() => this.schedule());
    this.schedule();
    // While the user looks for a file, so that the first layer need not wait for it.
    void this.idle().then(() => (this.destroyed ? undefined : this.panes.list[0].startDeck()));
  }

  setOptions(options: MapOptions): void {
    this.options = { ...this.options, ...options };
    this.schedule();
  }

  idle(): Promise<void> {
    return this.watch.idle();
  }

  pick(x: number, y: number): Picked | null {
    const picked = this.panes.pick(x, y);
    const features = this.shown?.layers.find(({ id }) => id === picked?.layerId)?.scene?.features;
    return picked && features ? { ...picked, id: features.idOf(picked.row) } : picked;
  }

  project(position: Position, side?: 'left' | 'right'): [number, number] {
    return this.panes.project(position, side === 'right' ? 1 : 0);
  }

  unproject(x: number, y: number): Position {
    return this.panes.unproject(x, y);
  }

  move(changes: Partial<Camera>): void {
    const camera = { ...this.panes.destination, ...changes };
    this.stage.setView({ ...camera, zoom: Math.max(-2, Math.min(22, camera.zoom)) });
  }

  zoomBy(levels: number): void {
    this.move({ zoom: this.panes.destination.zoom + levels });
  }

  fit(layerIds?: string[]): void {
    const layers = this.shown?.layers.filter(({ id }) => layerIds?.includes(id) ?? true) ?? [];
    const bounds = unionBounds(layers.flatMap(({ scene }) => (scene?.bounds ? [scene.bounds] : [])));
    if (bounds) this.stage.setView({ bounds });
  }

  pin(layerId: string, row: number, position: Position): void {
    const [x, y] = this.project(position);
    this.tips.pin({ layerId, row, x, y, position });
    this.schedule();
  }

  unpin(): void {
    this.tips.pin(null);
  }

  async drawPolygon({ signal }: { signal?: AbortSignal } = {}): Promise<Position[] | null> {
    this.sketch?.cancel();
    if (signal?.aborted || this.destroyed) return null;
    const sketch = startSketch(this.surface, this.panes, (draft) => {
      this.draft = draft;
      this.showOutlines();
    });
    this.sketch = sketch;
    signal?.addEventListener('abort', sketch.cancel);
    this.schedule();
    const ring = await sketch.result;
    signal?.removeEventListener('abort', sketch.cancel);
    if (this.sketch === sketch) this.sketch = undefined;
    this.schedule();
    return ring;
  }

  async toPng(options: { title?: string; legend?: boolean } = {}): Promise<Blob> {
    const [{ renderPng }] = await Promise.all([import('../export/png.ts'), this.idle()]);
    const { legends, credits } = this.state.get();
    const padding = usablePadding(this.padding, this.panes.size);
    const { title, legend = true } = options;
    return renderPng(this.panes, { padding, theme: this.theme, title, legends: legend ? legends : [], credits });
  }

  destroy(): void {
    if (this.destroyed) return;
    this.sketch?.cancel();
    this.destroyed = true;
    for (const part of [this.stage, this.tips, this.basemaps]) part.close();
    this.resizing.disconnect();
    this.watch.stop();
    this.panes.remove();
    this.surface.remove();
    Reflect.deleteProperty(this.element, 'alidadeMap');
  }

  private get theme(): Theme {
    return this.options.theme ?? 'light';
  }

  private get padding(): Padding {
    return { ...NO_PADDING, ...this.options.padding };
  }

  private isSettled(): boolean {
    const loading = this.shown?.layers.some(({ busy }) => busy) ?? true;
    if (loading || this.scheduled || this.painters.busy || this.basemaps.busy || this.tips.busy) return false;
    return this.panes.list.every((pane) => pane.settled);
  }

  /** Changes that come together are handled together. */
  private schedule(redraw = false): void {
    if (this.destroyed) return;
    if (redraw) this.drawn = [];
    this.watch.disturb();
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => {
      this.scheduled = false;
      if (!this.destroyed) this.update();
    });
  }

  private update(): void {
    const { theme, panes, basemaps } = this;
    const shown = this.stage.read(panes.list[0].camera.zoom, theme, {
      bounds: panes.list[0].bounds,
      budget: this.options.budget,
    });
    this.shown = shown;
    for (const { type } of shown.layers.filter(({ busy }) => busy)) {
      void panes.list[0].startDeck();
      if (type) this.painters.prepare(type);
    }
    const scenes = shown.layers.flatMap(({ scene }) => scene ?? []);
    basemaps.request(shown.basemap, theme);
    const { style, credit } = basemaps.basemap;
    const raised = scenes.some((scene) => scene.raised);
    panes.frame({ view: shown.view, split: shown.split, padding: this.padding, raised }, style);
    this.surface.style.background = THEMES[theme][shown.split ? 'label' : 'water'];

    const drawn = [style, theme, ...panes.list, ...scenes];
    if (drawn.length !== this.drawn.length || drawn.some((part, i) => part !== this.drawn[i])) {
      this.drawn = drawn;
      const views = panes.list.map(({ camera, bounds }) => ({ theme, zoom: camera.zoom, bounds }));
      const drawings = this.painters.draw(scenes, views, (layerId, error) => this.onError(error, layerId, false));
      for (const [i, pane] of panes.list.entries()) pane.show(style, drawings[i]);
    }
    this.showOutlines();
    this.tips.check(shown);

    const layers = shown.layers.map((layer) => [layer.id, statusOf(layer, this.failures)] as const);
    const credits = [...shown.credits, ...scenes.map((scene) => scene.credit), credit];
    const next = {
      layers: Object.fromEntries(layers),
      legends: layers.flatMap(([, { legend }]) => legend ?? []),
      credits: [...new Set(credits.flatMap((each) => each || []))],
      basemapProblem: basemaps.problem,
      camera: panes.list[0].camera,
      drawing: this.sketch !== undefined,
    };
    this.state.set(reuse(this.state.get(), next));
  }

  private showOutlines(): void {
    for (const pane of this.panes.list) pane.outlines.show(this.shown?.outlines ?? [], this.draft);
  }

  private onHover(picked: Picked | null): void {
    if (!this.destroyed) this.tips.hover(this.sketch || this.panes.list[0].map.isMoving() ? null : picked);
  }

  private onClick(x: number, y: number): void {
    if (this.sketch) {
      this.sketch.click(x, y);
    } else {
      const picked = this.pick(x, y);
      if (this.options.onClick?.(picked) !== false) this.tips.pin(picked);
      this.schedule();
    }
  }

  /** The arrows move the map, and Enter clicks its middle. */
  private onKey({ key }: KeyboardEvent): void {
    if (key === 'Escape') this.unpin();
    if (key === 'Enter') this.onClick(...this.project(this.panes.list[0].map.getCenter().toArray()));
  }

  private onError(error: unknown, layerId: string | undefined, isTile: boolean): void {
    const scene = this.shown?.layers.find(({ id }) => id === layerId)?.scene;
    if (scene && this.failures.has(scene)) return;
    if (scene) this.failures.set(scene, isTile ? tileFailure(error) : drawFailure(error));
    else if (isTile) this.basemaps.problem ??= tileFailure(error).notice;
    else reportError(error);
    this.schedule();
  }

  private onMove(): void {
    this.tips.followCamera();
    this.watch.disturb();
  }

  private onRest(byUser: boolean): void {
    if (byUser) this.stage.setView(this.panes.list[0].camera);
    this.schedule(true);
  }
}
