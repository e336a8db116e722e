import type { ReadContext } from '../file-format.ts';
import { shown } from '../wording.ts';
import { readBytes, readChunks } from './byte-stream.ts';
import { createDecoder, type Decode } from './encodings.ts';
import { guessLegacyEncoding, toByteString } from './guess-encoding.ts';

/** Runs of well-formed UTF-8 beyond ASCII, in a string that has a letter for each byte. */
const UTF8_RUN = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const lenient = new TextDecoder();

/** UTF-16 with or without a byte-order mark. */
export function findWideEncoding(head: Uint8Array): string | null {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 64);
  const isAsciiAt = (side: number): boolean =>
    start.length > 3 &&
    start.filter((byte, at) => (at % 2 === side ? byte >= 9 : byte === 0)).length > start.length * 0.9;
  return isAsciiAt(0) ? 'utf-16le' : isAsciiAt(1) ? 'utf-16be' : null;
}

/** A rough reading of a file's start, good for telling formats apart. Null if it is not text. */
export function peekText(head: Uint8Array): string | null {
  const text = new TextDecoder(findWideEncoding(head) ?? 'utf-8').decode(head);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what is counted
  const controls = text.match(/[\0-\x08\x0e-\x19\x1c\x1d]/g)?.length ?? 0;
  return controls > 1 + text.length / 50 || /^(%PDF|\ufffdPNG|GIF8)/.test(text) ? null : text;
}

export function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return strict.decode(bytes);
  } catch {
    return null;
  }
}

/** `ascii` is the bytes of text that has no other letters. They hold until the next piece. */
export type TextPiece = { text: string; ascii?: Uint8Array };

/**
 * A file's text in pieces. Without a chosen, marked or `declared` encoding it is UTF-8 for as long as it can be. All
 * before the first other byte is then plain ASCII or real UTF-8, so the guess that follows needs no second pass.
 */
export async function* decodePieces(blob: Blob, context: ReadContext, declared?: string): AsyncGenerator<TextPiece> {
  const head = await readBytes(blob, 0, 64);
  const hasMark = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
  const known = findWideEncoding(head) ?? (hasMark ? undefined : (context.options.encoding ?? declared));
  let decode = known ? createDecoder(known) : undefined;
  let sawUtf8 = hasMark;
  if (known) context.used.encoding = known;
  let at = hasMark ? 3 : 0;
  let cutLetter: Uint8Array = new Uint8Array();
  for await (const chunk of readChunks(blob.slice(at))) {
    await context.checkpoint(at / blob.size);
    at += chunk.length;
    const all = cutLetter.length > 0 ? joinBytes(cutLetter, chunk) : chunk;
    const bytes = at < blob.size ? all.subarray(0, wholeLetters(all)) : all;
    cutLetter = all.slice(bytes.length);
    const text = decode ? null : decodeUtf8(bytes);
    if (text === null) {
      decode ??= await guessDecoder(bytes, sawUtf8, context);
      yield { text: decode(bytes) };
    } else {
      sawUtf8 ||= text.length < bytes.length;
      yield { text, ascii: text.length === bytes.length ? bytes : undefined };
    }
  }
}

export async function* decodeText(blob: Blob, context: ReadContext, declared?: string): AsyncGenerator<string> {
  for await (const { text } of decodePieces(blob, context, declared)) yield text;
}

function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export async function readText(blob: Blob, context: ReadContext, declared?: string): Promise<string> {
  let text = '';
  for await (const piece of decodeText(blob, context, declared)) text += piece;
  return text;
}

/** The length without a last UTF-8 letter that may be incomplete. */
export function wholeLetters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) if (bytes[bytes.length - back] >= 0xc0) return bytes.length - back;
  return bytes.length;
}

/** For text that is not UTF-8, with a notice that shows a word as it was read. */
export async function guessDecoder(
  bytes: Uint8Array,
  sawUtf8: boolean,
  { notices, used }: ReadContext,
): Promise<Decode> {
  const rough = lenient.decode(bytes);
  const stray = rough.match(/\ufffd/g)?.length ?? 0;
  const wellFormed = (rough.match(/[^\p{ASCII}]/gu)?.length ?? 0) - stray;
  // Chinese and Korean code pages often happen to be well-formed UTF-8, but then not of Western letters.
  if (sawUtf8 || wellFormed > stray * 8 || (rough.match(/[À-ÿ’–]/g)?.length ?? 0) >= stray) {
    const message =
      'The text is UTF-8 with some bytes that are not. Those are read as Windows-1252, so check the accented letters.';
    notices.push({ level: 'warning', code: 'mixed-encoding', message });
    return decodeMixed;
  }
  const encoding = await guessLegacyEncoding(bytes);
  const word = /\p{L}{0,20}[^\p{ASCII}]\p{L}{0,20}/u.exec(createDecoder(encoding)(bytes))?.[0] ?? '';
  used.encoding = encoding;
  const message = `The text is not UTF-8, and is read as ${encoding}. If ${shown(word)} looks wrong, set the encoding (--encoding).`;
  notices.push({ level: 'warning', code: 'guessed-encoding', message });
  return createDecoder(encoding);
}

function decodeMixed(bytes: Uint8Array): string {
  const western = createDecoder('windows-1252');
  let [text, done] = ['', 0];
  for (const { 0: run, index } of toByteString(bytes).matchAll(UTF8_RUN)) {
    text += western(bytes.subarray(done, index)) + lenient.decode(bytes.subarray(index, index + run.length));
    done = index + run.length;
  }
  return text + western(bytes.subarray(done));
}
