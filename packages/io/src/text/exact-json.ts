import { AlidadeError, errorMessage } from '@alidade/core';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const LONG_INTEGER = /[:[,]\s*-?\d{16,}\s*[,}\]]/;
/** Written out, it lets the search skip ahead, which is 15 times quicker than a count. */
const MANY_DIGITS = new RegExp('\\d'.repeat(16));
const STRING_OR_NUMBER = new RegExp(`${STRING}|-?\\d[\\d.eE+-]*`, 'g');
/** What Python writes for a missing number, and the comma that people leave after a last item. */
const STRING_OR_SLIP = new RegExp(`${STRING}|NaN|-?Infinity|,(?=\\s*[\\]}])`, 'g');
const MARK = '\0bigint ';

/** As `JSON.parse`, but an integer past 2^53 becomes a bigint. */
export function parseExactly(text: string): unknown {
  if (!MANY_DIGITS.test(text) || !LONG_INTEGER.test(text)) return parseLeniently(text);
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? JSON.stringify(MARK + token) : token,
  );
  return unmark(parseLeniently(marked));
}

/** As `JSON.stringify`, with bigints as strings. */
export function stringifyExactly(value: unknown): string {
  return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item));
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const mended = text.replace(STRING_OR_SLIP, (token) =>
      token[0] === '"'
        ? escapeControls(token)
        : token === ','
          ? ''
          : token.replace('NaN', 'null').replace('Infinity', '1e999'),
    );
    try {
      return JSON.parse(mended);
    } catch (cause) {
      const [, reason, at] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(errorMessage(cause)) ?? [];
      const near = at ? ` near ${mended.slice(Math.max(0, Number(at) - 30), Number(at) + 30)}` : '';
      throw new AlidadeError('invalid-json', `The JSON is malformed: ${reason}${near}`.replace(/\s+/g, ' '), { cause });
    }
  }
}

/** Programs that write JSON by hand leave tabs and line ends in its strings. */
function escapeControls(text: string): string {
  return text.replace(/[^ -\uffff]/g, (letter) => JSON.stringify(letter).slice(1, -1));
}

function unmark(value: unknown): unknown {
  if (typeof value === 'string') return value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value;
  if (typeof value !== 'object' || value === null) return value;
  const record = value as Record<string, unknown>;
  for (const key of Object.keys(record)) if (typeof record[key] !== 'number') record[key] = unmark(record[key]);
  return record;
}
