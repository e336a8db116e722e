import { readDecimal } from '../text/decimal.ts';

/** The value of the bytes from `start` to `end`, or NaN unless they are in the plainest form of their type. */
export type ReadCell = (bytes: Uint8Array, start: number, end: number) => number;

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const T = 84;
const Z = 90;

const number = new Float64Array(1);

/** Up to 15 digits with no leading zero. */
export const readInteger: ReadCell = (bytes, start, end) => {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (end <= first || end - first > 15 || (bytes[first] === ZERO && end - first > 1)) return Number.NaN;
  const value = digits(bytes, first, end - first);
  return first > start ? -value : value;
};

/** The same, perhaps with a point and more digits. */
export const readDouble: ReadCell = (bytes, start, end) =>
  readDecimal(bytes, start, number) === end ? number[0] : Number.NaN;

export const readBoolean: ReadCell = (bytes, start, end) => {
  const word = end - start === 4 ? 'true' : 'false';
  for (let at = 0; at < word.length; at++) if ((bytes[start + at] | 32) !== word.charCodeAt(at)) return Number.NaN;
  return end - start === word.length ? 5 - word.length : Number.NaN;
};

function digits(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** Two digits, or a number too large for any part of a time. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? 100_000 : tens * 10 + ones;
}

const DAYS_BEFORE_MONTH = Int32Array.of(0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365);
/** From 1 January of the year 1 to that of 1970. */
const EPOCH_DAYS = 719_162;

/** `2024-01-31`, in days since 1970. */
export const readDate: ReadCell = (bytes, start, end) => {
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  const month = pair(bytes, start + 5);
  const day = pair(bytes, start + 8);
  if (end - start !== 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return Number.NaN;
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) return Number.NaN;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (day > DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 ? leap : 0)) return Number.NaN;
  const past = year - 1;
  const yearStart = past * 365 + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - EPOCH_DAYS;
  return yearStart + DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leap : 0) + day - 1;
};

/** `2024-01-31`, perhaps with `T12:30`, seconds and up to six decimals, in microseconds since 1970. */
export const readTimestamp: ReadCell = (bytes, start, end) => {
  const length = end - start;
  if (length !== 10 && length !== 16 && length !== 19 && !(length > 20 && length <= 26)) return Number.NaN;
  let seconds = readDate(bytes, start, start + 10) * 86_400;
  if (length > 10) {
    const hour = pair(bytes, start + 11);
    const minute = pair(bytes, start + 14);
    const second = length > 16 ? pair(bytes, start + 17) : 0;
    const isMarked = bytes[start + 13] === COLON && (length === 16 || bytes[start + 16] === COLON);
    if (!isMarked || (bytes[start + 10] !== SPACE && bytes[start + 10] !== T)) return Number.NaN;
    if (hour > 23 || minute > 59 || second > 59 || (length > 19 && bytes[start + 19] !== POINT)) return Number.NaN;
    seconds += hour * 3600 + minute * 60 + second;
  }
  const micros = seconds * 1e6 + (length > 19 ? digits(bytes, start + 20, length - 20) * 10 ** (26 - length) : 0);
  // The years 1700 to 2240 or so, which a double holds to the microsecond in any zone.
  return Math.abs(micros) < 8.6e15 ? micros : Number.NaN;
};

/** The same with seconds, then `Z`, `+01` or `+01:00`. */
export const readZoned: ReadCell = (bytes, start, end) => {
  const zone = bytes[end - 1] === Z ? end - 1 : bytes[end - 3] === COLON ? end - 6 : end - 3;
  if (zone - start < 19) return Number.NaN;
  const local = readTimestamp(bytes, start, zone);
  if (zone === end - 1) return local;
  const hours = pair(bytes, zone + 1);
  const minutes = zone === end - 6 ? pair(bytes, zone + 4) : 0;
  const sign = bytes[zone] === PLUS ? 1 : bytes[zone] === MINUS ? -1 : Number.NaN;
  return hours > 14 || minutes > 59 ? Number.NaN : local - sign * (hours * 60 + minutes) * 6e7;
};
