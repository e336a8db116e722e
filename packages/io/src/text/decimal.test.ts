import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDecimal } from './decimal.ts';

function read(text: string) {
  const into = new Float64Array(1);
  const end = readDecimal(Buffer.from(`${text},`), 0, into);
  return end === text.length ? into[0] : undefined;
}

test('a decimal of up to 21 digits is the double that Number gives', () => {
  const fraction = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: 18, size: 'max' });
  const texts = fc.sample(fc.tuple(fc.integer({ min: -999, max: 999 }), fraction), { seed: 1, numRuns: 20_000 });
  const wrong = texts.map((parts) => parts.join('.')).filter((text) => read(text) !== Number(text));
  expect(wrong).toEqual([]);
});

test('one that lies halfway between two doubles is left to Number', () => {
  // Doubles are a sixteenth apart here.
  expect(read('400000000000000.03125')).toBeUndefined();
  expect(read('400000000000000.03126')).toBe(4e14 + 1 / 16);
});

test.each(['', '-', '01', '1.', '.5', '+1', '1e3', '1234567890123456'])('%j is not plain', (text) => {
  expect(read(text)).toBeUndefined();
});
