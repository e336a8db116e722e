import { createDecoder } from './encodings.ts';
import { guessLatin } from './guess-latin.ts';

/** How the everyday letters of each script look as bytes. Where two fit alike, the earlier one is the narrower. */
const EVERYDAY: [encoding: string, letters: RegExp][] = [
  ['euc-kr', /[\xb0-\xc8][\xa1-\xfe]/g],
  ['gbk', /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g],
  ['shift_jis', /[\x81-\x83\x88-\x98][\x40-\xfc]/g],
  [
    'windows-1251',
    /(?<![\xc0-\xff])(?:[\xa8\xaa\xaf\xb2\xc0-\xdf]?[\xb3\xb8\xba\xbf\xe0-\xff]+|[\xa8\xc0-\xdf]+)(?![\xc0-\xff])/g,
  ],
  ['windows-1253', /(?<![\xc0-\xff])[\xa2\xb8-\xd9]?[\xdc-\xfe]+(?![\xc0-\xff])/g],
  ['big5', /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g],
];

/** Letter frequencies tell more, but only from about this many bytes. */
const ENOUGH_BYTES = 400;

/** Which code page text that is not UTF-8 is most likely in. */
export async function guessLegacyEncoding(bytes: Uint8Array): Promise<string> {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 20);
  const text = toByteString(bytes.subarray(first, first + 200_000));
  const words = (text.match(/[\x40-\x7e\x80-\xff]+/g) ?? []).filter((word) => /[\x80-\xff]/.test(word));
  const upper = (part: string): number => part.replace(/[^\x80-\xff]/g, '').length;
  const total = upper(words.join(''));
  const sample = Uint8Array.from(words.join(' '), (letter) => letter.charCodeAt(0));
  // Latin scripts have a few accented letters among plain ones, and others have whole words of upper bytes.
  if (
    upper(
      words.filter((word) => upper(word) > 1 && upper(word) >= word.length * (word.length > 4 ? 0.5 : 1)).join(''),
    ) <
    total * 0.5
  )
    return guessLatin(sample);

  const isClean = (encoding: string): boolean => !createDecoder(encoding)(sample).includes('\ufffd');
  if (total > ENOUGH_BYTES) {
    const [{ name, confidence }] = (await import('./chardet.ts')).analyse(sample);
    if (confidence > 30 && /^(euc-jp|koi8|iso-8859-[5-8]|windows-125[356])/i.test(name) && isClean(name))
      return name.toLowerCase();
  }
  const scores = EVERYDAY.map(([encoding, letters]) =>
    isClean(encoding) ? upper(words.join(' ').match(letters)?.join('') ?? '') : 0,
  );
  const best = Math.max(...scores);
  return best > total / 2 ? EVERYDAY[scores.indexOf(best)][0] : guessLatin(sample);
}

/** A letter for each byte. */
export function toByteString(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}
