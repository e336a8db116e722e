import type { DrawContext, Painter } from '../draw/painter.ts';
import { layerTypeNamed } from '../layers/layer-types.ts';
import type { Scene } from '../scene/scene.ts';
import { Keeper } from './keep.ts';
import type { Drawing } from './stack.ts';

/** Loads each type's painter when a scene first needs it. */
export class Painters {
  private readonly known = new Map<string, Painter | { error: unknown } | 'loading'>();
  private readonly keeper = new Keeper();
  private readonly onLoad: () => void;

  constructor(onLoad: () => void) {
    this.onLoad = onLoad;
  }

  get busy(): boolean {
    return [...this.known.values()].includes('loading');
  }

  /** For each pane, its drawings from the bottom up. A scene that fails is reported and left out. */
  draw(
    scenes: Scene[],
    panes: Omit<DrawContext, 'keep'>[],
    fail: (layerId: string, error: unknown) => void,
  ): Drawing[][] {
    this.keeper.nextRound();
    return panes.map((context, index) =>
      scenes.toReversed().flatMap((scene) => {
        const { id, type, side } = scene.layer;
        if (panes.length > 1 && side && side !== ['left', 'right'][index]) return [];
        try {
          const result = this.painterOf(type)?.draw(scene, { ...context, keep: this.keeper.for(`${index} ${id}`) });
          return result ? [{ layerId: id, result }] : [];
        } catch (error) {
          fail(id, error);
          return [];
        }
      }),
    );
  }

  /** Fetches a type's painter while its first scene is still loading. */
  prepare(name: string): void {
    if (!this.known.has(name)) void this.load(name);
  }

  private painterOf(name: string): Painter | undefined {
    const known = this.known.get(name);
    if (known === undefined) this.load(name);
    if (known === undefined || known === 'loading') return undefined;
    if ('draw' in known) return known;
    throw known.error;
  }

  private async load(name: string): Promise<void> {
    this.known.set(name, 'loading');
    const load = async (): Promise<Painter> => layerTypeNamed(name).painter();
    this.known.set(name, await load().catch((error) => ({ error })));
    this.onLoad();
  }
}
