import type { TextPiece } from './decode-text.ts';
import { GeometryLifter } from './lift-geometry.ts';

/** In the text, a lifted geometry leaves a string of this letter and its number. */
const MARK = '\0';

/** Takes geometries out of pieces of JSON text, and puts them back as WKB in the objects that are parsed from it. */
export class LiftedShapes {
  private readonly lifter = new GeometryLifter();
  /** For each geometry of the current text: where its member starts and ends, and where its bytes end. */
  private spans: number[] = [];
  private cutSpans = 0;
  /** Those that are not put back yet, from number `first` on. */
  private shapes: Uint8Array[] = [];
  private first = 0;

  start(piece: TextPiece): void {
    this.lifter.start(piece);
    [this.spans, this.cutSpans] = [[], 0];
  }

  /** As `GeometryLifter.lift`. */
  lift(from: number): number {
    const end = this.lifter.lift(from);
    if (end >= 0) this.spans.push(from, end, this.lifter.size);
    return end;
  }

  /** A part of the text, with marks for the geometries. Parts are asked for in order. */
  slice(text: string, from: number, to: number): string {
    const { spans } = this;
    const parts: string[] = [];
    let at = from;
    for (; this.cutSpans < spans.length && spans[this.cutSpans] < to; this.cutSpans += 3) {
      const number = this.first + this.shapes.length + this.cutSpans / 3;
      parts.push(text.slice(at, spans[this.cutSpans]), `"geometry":"\\u0000${number}"`);
      at = spans[this.cutSpans + 1];
    }
    return parts.join('') + text.slice(at, to);
  }

  /** Ends the current text. A feature that runs on into the next gets its geometry then. */
  restore(features: unknown[]): void {
    const { spans, shapes, first } = this;
    const bytes = this.lifter.bytes();
    for (let at = 2; at < spans.length; at += 3) shapes.push(bytes.subarray(at > 2 ? spans[at - 3] : 0, spans[at]));
    let used = 0;
    for (const feature of features as ({ geometry?: unknown } | null)[]) {
      const mark = feature?.geometry;
      const index = typeof mark === 'string' && mark[0] === MARK ? Number(mark.slice(1)) - first : -1;
      if (!feature || !shapes[index]) continue;
      feature.geometry = shapes[index];
      used = Math.max(used, index + 1);
    }
    [this.shapes, this.first] = [shapes.slice(used).map((shape) => shape.slice()), first + used];
  }
}
