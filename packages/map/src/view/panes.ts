import type { Camera, View } from '@alidade/workspace';
import type { CameraOptions, StyleSpecification } from 'maplibre-gl';
import { fitCamera, NO_PADDING, type Padding, RAISED_PITCH, type Size, sameCamera, usablePadding } from './camera.ts';
import type { Position } from './outlines.ts';
import { Pane, type PaneEvents, type Picked } from './pane.ts';

export type PanesEvents = PaneEvents & {
  /** In pixels of the element. */
  onClick(x: number, y: number): void;
  onMove(): void;
  /** `byUser` is false for a move that `frame` asked for. */
  onRest(byUser: boolean): void;
};

export type Framing = { view: View; split: boolean; padding: Padding; raised: boolean };

const GAP = 2;

function cameraOptions({ longitude, latitude, zoom, pitch, bearing }: Camera): CameraOptions {
  return { center: [longitude, latitude], zoom, pitch, bearing };
}

/** One map, or two side by side that share a camera. */
export class Panes {
  readonly list: Pane[] = [];
  private readonly element: HTMLElement;
  private readonly events: PanesEvents;
  private layout = '';
  private framed?: string;
  private target?: { view: string; camera: Camera };
  private byUser = false;
  private following = false;

  constructor(element: HTMLElement, base: StyleSpecification, events: PanesEvents) {
    this.element = element;
    this.events = events;
    this.add(base);
  }

  get size(): Size {
    return { width: this.element.clientWidth, height: this.element.clientHeight };
  }

  /** Where the camera is, or is on its way to. */
  get destination(): Camera {
    const [{ map, camera }] = this.list;
    return map.isMoving() && !this.byUser && this.target ? this.target.camera : camera;
  }

  /** To call when the element's size has changed. */
  resized(): void {
    this.framed = undefined;
  }

  frame(framing: Framing, base: StyleSpecification): void {
    // Reading the size makes the browser lay out the whole page.
    if (JSON.stringify(framing) === this.framed) return;
    const { view, split, padding, raised } = framing;
    const { size } = this;
    if (size.width === 0 || size.height === 0) return;
    this.framed = JSON.stringify(framing);
    const free = usablePadding(padding, size);
    this.arrange(split, free, base);
    const half = { width: (size.width - free.left - free.right) / 2, height: size.height };
    const space: [Size, Padding] = split ? [half, { ...free, left: 0, right: 0 }] : [size, free];
    const camera = 'bounds' in view ? fitCamera(view.bounds, ...space, raised ? RAISED_PITCH : 0) : view;
    const last = this.target;
    this.target = { view: JSON.stringify(view), camera };
    const sameView = last?.view === this.target.view;
    if ((sameView && (this.byUser || sameCamera(last.camera, camera))) || sameCamera(camera, this.list[0].camera))
      return;
    const { map } = this.list[0];
    if (!last) map.jumpTo(cameraOptions(camera));
    else if ('bounds' in view && !sameView) map.flyTo({ ...cameraOptions(camera), duration: 900 });
    else map.easeTo({ ...cameraOptions(camera), duration: 300 });
  }

  /** The pane under a pixel of the element. */
  at(x: number): Pane {
    return this.list.findLast((pane) => pane.element.offsetLeft <= x) ?? this.list[0];
  }

  pick(x: number, y: number): Picked | null {
    const pane = this.at(x);
    return pane.pick(x - pane.element.offsetLeft, y);
  }

  /** On the copy of the world that is nearest the middle of the view. */
  project([longitude, latitude]: Position, side = 0): [number, number] {
    const { map, element } = this.list[side] ?? this.list[0];
    const turns = Math.round((map.getCenter().lng - longitude) / 360);
    const { x, y } = map.project([longitude + turns * 360, latitude]);
    return [x + element.offsetLeft, y];
  }

  unproject(x: number, y: number): Position {
    const { map, element } = this.at(x);
    return map.unproject([x - element.offsetLeft, y]).toArray();
  }

  remove(): void {
    for (const pane of this.list) pane.remove();
  }

  /** The halves share the free space. Each reaches under the panels at its side, with its middle moved to make up. */
  private arrange(split: boolean, { left, right }: Padding, base: StyleSpecification): void {
    const layout = split ? `${left} ${right}` : '';
    if (layout === this.layout) return;
    this.layout = layout;
    if (split && this.list.length === 1) this.add(base);
    if (!split) this.list.pop()?.remove();
    const [first, second] = this.list;
    const seam = `50% + ${(left - right) / 2}px`;
    first.element.style.width = split ? `calc(${seam} - ${GAP / 2}px)` : '100%';
    if (second) Object.assign(second.element.style, { left: `calc(${seam} + ${GAP / 2}px)`, right: '0', width: '' });
    this.following = true;
    first.map.resize().setPadding({ ...NO_PADDING, left: split ? left : 0 });
    second?.map.resize().jumpTo({ ...cameraOptions(first.camera), padding: { ...NO_PADDING, right } });
    this.following = false;
  }

  private add(base: StyleSpecification): void {
    const pane = new Pane(this.element, base, this.events);
    this.list.push(pane);
    pane.map.on('move', ({ originalEvent }) => {
      if (this.following) return;
      this.byUser ||= originalEvent !== undefined;
      this.following = true;
      for (const other of this.list) if (other !== pane) other.map.jumpTo(cameraOptions(pane.camera));
      this.following = false;
      this.events.onMove();
    });
    pane.map.on('click', ({ point }) => this.events.onClick(point.x + pane.element.offsetLeft, point.y));
    pane.map.on('moveend', () => {
      if (this.following) return;
      const { byUser } = this;
      this.byUser = false;
      this.events.onRest(byUser);
    });
  }
}
