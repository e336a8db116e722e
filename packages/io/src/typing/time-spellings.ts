import { quoteLiteral } from '@alidade/engine';
import type { Spelling } from './spelling.ts';

type DateOrder = NonNullable<Spelling['dateOrder']>;

const ISO_DATE = '\\d{4}-\\d\\d?-\\d\\d?';
const ISO_TIME = '\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?';
const ZONE = ' ?(?:z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)';

const NAMED_ZONE = '(?: ?(?:z|utc|gmt)| ?(?:utc|gmt)?[-+]\\d\\d:?\\d\\d)';

export const ISO_SPELLINGS: Spelling[] = [
  { type: 'DATE', pattern: ISO_DATE, convert: (text) => `TRY_CAST(${text} AS DATE)` },
  {
    type: 'TIMESTAMP',
    pattern: `${ISO_DATE}(?:[t ]${ISO_TIME})?`,
    convert: (text) => `TRY_CAST(${text} AS TIMESTAMP)`,
    quickTest: (text) => `${text} LIKE '____-__-_____:__:__'`,
  },
  {
    type: 'TIMESTAMPTZ',
    pattern: `${ISO_DATE}[t ]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?(?:z|[-+]\\d\\d(?::?\\d\\d)?)`,
    convert: (text) => `TRY_CAST(upper(${text}) AS TIMESTAMPTZ)`,
  },
];

const LOOSELY_ZONED: Spelling = {
  type: 'TIMESTAMPTZ',
  pattern: `\\d{4}[-/]\\d\\d?[-/]\\d\\d?(?:[t ]${ISO_TIME}(?:${ZONE})?)?`,
  remark: 'in UTC, unless they name another zone',
  // DuckDB wants seconds before a zone, and would take a time without one to be in the machine's.
  convert: (text) => {
    const part = (pattern: string): string => `nullif(regexp_extract(upper(${text}), '${pattern}', 1), '')`;
    const time = `coalesce(${part('[T ](\\d+:\\d+)')}, '00:00') || coalesce(${part('[T ]\\d+:\\d+(:[\\d.]+)')}, ':00')`;
    return `TRY_CAST(${part('^([^T ]+)')} || ' ' || ${time} || coalesce(${part(':.*([-+][\\d:]+)$')}, 'Z') AS TIMESTAMPTZ)`;
  },
};

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?';
const DAY = '\\d\\d?(?:st|nd|rd|th)?';
const CLOCK = `(?:,? +(?:at )?|[t:])${ISO_TIME}(?: ?[ap]m)?`;
const CLOCK_FORMATS = [' %H:%M', ' %H:%M:%S', ' %I:%M:%S %p', ' %I:%M %p', ' %H:%M:%S %f', ' %I:%M:%S %f %p', ''];

/** In order, they leave a date's numbers and the first letters of its month, then its time, set off by single spaces. */
const TIDYING: [pattern: string, replacement: string][] = [
  ['^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*| at ', ' '],
  ['(\\d)(?:st|nd|rd|th|t)', '\\1 '],
  ['(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|([ap]m)', ' \\1\\2 '],
  ['(\\d{4}):|[-/., 年月日]+', '\\1 '],
];

/** A date alone, with a time of day, and with a zone. */
function written(date: string, formats: string[], dateOrder?: DateOrder): Spelling[] {
  const parse = (text: string, all: string[]): string => {
    const tidy = TIDYING.reduce(
      (sql, [from, to]) => `regexp_replace(${sql}, '${from}', '${to}', 'g')`,
      `lower(${text})`,
    );
    const [list, plain] = [`[${all.map(quoteLiteral).join(', ')}]`, `regexp_replace(${text}, '[-/., ]+', ' ', 'g')`];
    // Most values need only the last step, which is several times quicker.
    return `coalesce(try_strptime(${plain}, ${list}), try_strptime(trim(${tidy}), ${list}))`;
  };
  const timed = formats.flatMap((format) => CLOCK_FORMATS.map((clock) => format + clock));
  const zoned = (text: string): string => {
    const local = parse(`regexp_replace(${text}, '(?i)${NAMED_ZONE}$', '')`, timed);
    const offset = `coalesce(nullif(regexp_extract(${text}, '[-+]\\d\\d:?\\d\\d$'), ''), 'Z')`;
    return `TRY_CAST(strftime(${local}, '%Y-%m-%d %H:%M:%S.%f') || ${offset} AS TIMESTAMPTZ)`;
  };
  const pattern = `${WEEKDAY}(?:${date})`;
  const shared = { dateOrder, shortYear: formats[0].endsWith('%y') };
  return [
    { ...shared, type: 'DATE', pattern, convert: (text) => `CAST(${parse(text, formats)} AS DATE)` },
    { ...shared, type: 'TIMESTAMP', pattern: `${pattern}(?:${CLOCK})?`, convert: (text) => parse(text, timed) },
    { ...shared, type: 'TIMESTAMPTZ', pattern: `${pattern}${CLOCK}${NAMED_ZONE}`, convert: zoned },
  ];
}

function numeric(order: DateOrder): Spelling[] {
  const [day, month] = ['(?:[0-2]?\\d|3[01])', '(?:0?\\d|1[0-2])'];
  const [first, second, format] = order === 'day-first' ? [day, month, '%d %m'] : [month, day, '%m %d'];
  const [paddedDay, paddedMonth] = [day, month].map((part) => part.replace('?\\d', '\\d'));
  // With a short year and no slash, only padding tells 01.02.24 from a version number.
  const padded = order === 'day-first' ? `${paddedDay}[-.]${paddedMonth}` : `${paddedMonth}-${paddedDay}`;
  return [
    ...written(`${first}[-/.] ?${second}[-/.] ?\\d{4}`, [`${format} %Y`], order),
    ...written(`(?:${first}/${second}/|${padded}[-.])\\d\\d`, [`${format} %y`], order),
  ];
}

const NAMED_OR_YEAR_FIRST = [
  ...written('\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d{4}年\\d\\d?月\\d\\d?日', ['%Y %m %d']),
  ...written(`${DAY}[-/. ]*${MONTH}[-/, ]*\\d{4}`, ['%d %b %Y']),
  ...written(`\\d\\d?[-/ ]?${MONTH}[-/ ]?\\d\\d`, ['%d %b %y']),
  ...written(`${MONTH}[- ]+${DAY}[-, ]+\\d{4}`, ['%b %d %Y']),
  ...written(`\\d{4}[-/ ]${MONTH}[-/ ]\\d\\d?`, ['%Y %b %d']),
];

const COMPACT: Spelling[] = ['TIMESTAMP', 'TIMESTAMPTZ'].map((type, zoned) => ({
  type,
  pattern: `\\d{8}t\\d{6}${zoned ? 'z' : ''}`,
  convert: (text) =>
    `TRY_CAST(try_strptime(left(upper(${text}), 15), '%Y%m%dT%H%M%S') || '${zoned ? 'Z' : ''}' AS ${type})`,
}));

const TIME: Spelling = {
  type: 'TIME',
  pattern: '\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?',
  convert: (text) => `TRY_CAST(${text} AS TIME)`,
};

const BY_ORDER = { 'day-first': numeric('day-first'), 'month-first': numeric('month-first') };

/** In the order in which they are tried. */
export function timeSpellings(orders: DateOrder[]): Spelling[] {
  return [
    ...ISO_SPELLINGS,
    ...NAMED_OR_YEAR_FIRST,
    LOOSELY_ZONED,
    ...COMPACT,
    ...orders.flatMap((order) => BY_ORDER[order]),
    TIME,
  ];
}

/** The order that the values leave no doubt about, if any. */
export function findDateOrder(values: string[]): DateOrder | undefined {
  const dates = values.flatMap((value) => [/^(\d\d?)[-/.](\d\d?)[-/.]\d{4}\b/.exec(value) ?? []]);
  const [dayFirst, monthFirst] = [1, 2].map((group) => dates.some((date) => Number(date[group]) > 12));
  if (dayFirst === monthFirst) return undefined;
  return dayFirst ? 'day-first' : 'month-first';
}
