/** Every power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Splits a double into halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

/** What `a * b` loses to rounding (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** For more digits than a double holds, in two parts. NaN in the rare case that the nearest double stays in doubt. */
function longDecimal(bytes: Uint8Array, start: number, end: number, decimals: number): number {
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === POINT) continue;
    if (high < 1e14) high = high * 10 + (bytes[at] - ZERO);
    else {
      low = low * 10 + (bytes[at] - ZERO);
      lowDigits++;
    }
  }
  if (decimals >= POWERS.length || lowDigits > 7) return Number.NaN;
  const scale = POWERS[decimals];
  const shifted = high * POWERS[lowDigits];
  const quotient = shifted / scale;
  const remainder = shifted - quotient * scale - productError(quotient, scale) + productError(high, POWERS[lowDigits]);
  const rest = (remainder + low) / scale;
  // The rest is far more exact than this margin, so where both of its ends round alike, the true value does too.
  const margin = quotient * 2 ** -80;
  const value = quotient + (rest + margin);
  return value === quotient + (rest - margin) ? value : Number.NaN;
}

/**
 * Reads a number such as `-12.50` into `into[0]`, exactly as `Number` would, and gives the position after it. It has
 * at most 15 digits before the point and no leading zero. For any other, and a few very long ones, it gives -1.
 */
export function readDecimal(bytes: Uint8Array, start: number, into: Float64Array): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let value = 0;
  let digit = bytes[at] - ZERO;
  for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
  const whole = at - first;
  if (whole === 0 || whole > 15 || (whole > 1 && bytes[first] === ZERO)) return -1;
  if (digit === POINT - ZERO) {
    for (digit = bytes[++at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    const decimals = at - first - whole - 1;
    // Up to 15 digits, both sides of the division are exact, and it is rounded once (Clinger).
    value = whole + decimals <= 15 ? value / POWERS[decimals] : longDecimal(bytes, first, at, decimals);
    if (decimals === 0 || Number.isNaN(value)) return -1;
  }
  into[0] = first > start ? -value : value;
  return at;
}
