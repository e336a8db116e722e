import { AlidadeError } from '@alidade/core';
import { checkCount, checkSize, LIMITS } from '../limits.ts';
import { cutShort } from '../refusals.ts';
import { shown } from '../wording.ts';
import type { TextPiece } from './decode-text.ts';
import { parseExactly } from './exact-json.ts';
import { LiftedShapes } from './lifted-shapes.ts';

export type JsonPiece = {
  /** Items of the outermost array, or of the `features` of the outermost object. */
  items: unknown[];
  /** Outermost objects: many in JSON Lines. One whose features came as `items` has none left. */
  values: unknown[];
};

const QUOTE = 34;
const COMMA = 44;
const OPEN_LIST = 91;
const BACKSLASH = 92;
const CLOSE_LIST = 93;
const LETTER_G = 103;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;

export type ScanOptions = {
  /** Whether the `features` of the first object come as items. */
  mayHaveFeatures: boolean;
  /** Whether the `geometry` of an item or value may come as WKB, which is quicker. It holds until the next piece. */
  liftsGeometry?: boolean;
};

/** Finds where values begin and end, so that `JSON.parse` can take a large file a megabyte at a time. */
class JsonScanner {
  depth = 0;
  private inString = false;
  private escaped = false;
  /** The depth of the commas between items, or 0 outside such a list. */
  private listDepth = 0;
  private mayHaveFeatures: boolean;
  /** What has been seen of the current outermost object, and of the current run of items. */
  private object = '';
  private list = '';
  private readonly shapes?: LiftedShapes;

  constructor({ mayHaveFeatures, liftsGeometry }: ScanOptions) {
    this.mayHaveFeatures = mayHaveFeatures;
    if (liftsGeometry) this.shapes = new LiftedShapes();
  }

  scan(piece: TextPiece): JsonPiece {
    const { text } = piece;
    const [lists, objects]: string[][] = [[], []];
    const { shapes } = this;
    const slice = (from: number, to = text.length): string => shapes?.slice(text, from, to) ?? text.slice(from, to);
    shapes?.start(piece);
    let { depth, inString } = this;
    let [start, lastComma] = [0, -1];
    let at = this.escaped ? 1 : 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) inString = false;
      } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        if (depth === 0) start = at;
        if (++depth > LIMITS.nesting) checkCount(depth, LIMITS.nesting, 'levels of nesting');
        if (
          depth <= 2 &&
          code === OPEN_LIST &&
          this.listDepth === 0 &&
          (depth === 1 || this.startsFeatures(text, start, at))
        ) {
          if (depth === 2) this.object += slice(start, at + 1);
          this.listDepth = depth;
          start = at + 1;
        }
      } else if (depth === 0) {
        // A comment, the fence of text that was copied from Markdown, or the script around a web map's data.
        const remark = code > 32 && /^(?:(\/\/|```).*|(var|let|const) [\w$]+ *=|;)/.exec(text.slice(at, at + 1000));
        if (remark) at += remark[0].length - 1;
        else if (code > 32 && code !== COMMA) {
          throw new AlidadeError(
            'invalid-json',
            `The JSON is malformed: ${shown(text.slice(at, at + 30))} stands outside any object or list.`,
          );
        }
      } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
        if (depth === this.listDepth) {
          lists.push(this.list + slice(start, at));
          [this.list, this.listDepth, start, lastComma] = ['', 0, at, -1];
        } else if (depth === 1) {
          objects.push(this.object + slice(start, at + 1));
          [this.object, this.mayHaveFeatures] = ['', false];
        }
        depth--;
      } else if (code === QUOTE) {
        const end =
          shapes && depth === this.listDepth + 1 && text.charCodeAt(at + 1) === LETTER_G ? shapes.lift(at) : -1;
        if (end < 0) inString = true;
        else at = end - 1;
      } else if (code === COMMA && depth === this.listDepth) lastComma = at;
    }
    Object.assign(this, { depth, inString, escaped: inString && at > text.length });
    if (lastComma >= 0) {
      lists.push(this.list + slice(start, lastComma));
      [this.list, start] = ['', lastComma + 1];
    }
    if (this.listDepth > 0) this.list += slice(start);
    else if (depth > 0) this.object += slice(start);
    checkSize(this.list.length + this.object.length, LIMITS.document, 'A single JSON value');
    const parse = (texts: string[]): unknown[] =>
      parseExactly(`[${texts.filter((one) => /\S/.test(one))}]`) as unknown[];
    const [items, values] = [parse(lists), parse(objects)];
    shapes?.restore([...items, ...values]);
    return { items, values };
  }

  private startsFeatures(text: string, start: number, at: number): boolean {
    if (!this.mayHaveFeatures) return false;
    const before = (at - start < 64 ? this.object.slice(-64) : '') + text.slice(Math.max(start, at - 64), at);
    return /"features"\s*:\s*$/.test(before) && /^\s*($|\{)/.test(text.slice(at + 1, at + 64));
  }
}

/** Gives only pieces that hold something. */
export async function* scanJson(texts: AsyncIterable<TextPiece>, options: ScanOptions): AsyncGenerator<JsonPiece> {
  const scanner = new JsonScanner(options);
  for await (const text of texts) {
    const piece = scanner.scan(text);
    if (piece.items.length + piece.values.length > 0) yield piece;
  }
  if (scanner.depth > 0) throw cutShort('its JSON ends before every bracket is closed');
}
