import { fits, type Spelling } from './spelling.ts';

type Mark = '.' | ',';

/** No leading zero, which marks a code, and no long number after a plus, which is a telephone's. */
export const INTEGER: Spelling = {
  type: 'BIGINT',
  pattern: '-?(?:0|[1-9]\\d{0,18})|\\+[1-9]\\d{0,5}',
  convert: (text) => `TRY_CAST(${text} AS BIGINT)`,
  quickTest: (text) => `CAST(TRY_CAST(${text} AS BIGINT) AS VARCHAR) = ${text}`,
};

/** Whole numbers stop at 15 digits, all of which a double holds. */
export const DOUBLE: Spelling = {
  type: 'DOUBLE',
  pattern:
    '(?:-?(?:0|[1-9]\\d{0,14})|\\+[1-9]\\d{0,5}|[-+]?(?:(?:0|[1-9]\\d*)\\.\\d*|\\.\\d+))(?:e[-+]?\\d+)?|[-+]?inf(?:inity)?',
  convert: (text) => `TRY_CAST(${text} AS DOUBLE)`,
  quickTest: (text) =>
    `(${text} >= '1' OR ${text} BETWEEN '-1' AND '-:') AND contains(${text}, '.') AND NOT contains(${text}, '_')`,
};

/** Numbers as people format them: grouped thousands, a decimal comma, accountants' negatives, one currency or %. */
function formatted(decimal: Mark, isUsual: boolean): Spelling[] {
  const [point, group] = decimal === '.' ? ['\\.', ','] : [',', '\\.'];
  const grouped = (marks: string): string => `[1-9]\\d{0,2}(?:[${marks}]\\d{3}){1,4}`;
  // Without a fraction, groups set off by spaces or unusual points may be a telephone number or an address.
  const whole = `0|[1-9]\\d{0,14}|${grouped(`${isUsual || decimal === '.' ? group : ''}\u00a0\u202f'’`)}`;
  const fraction = `(?:${whole}|${grouped(`${group} `)})?${point}\\d+(?:e[-+]?\\d+)?|${whole}`;
  return ['', '$', '€', '£', '%'].flatMap((symbol) =>
    [whole, fraction].map((digits): Spelling => {
      const type = digits === whole ? 'BIGINT' : 'DOUBLE';
      const amount = symbol ? `(?:[${symbol}] ?)?(?:${digits})(?:[ \u00a0]?[${symbol}])?` : `(?:${digits})`;
      const style = decimal === ',' ? 'with a decimal comma' : 'with a decimal point';
      return {
        type,
        decimal,
        remark: symbol ? `${style}, without the ${symbol}` : style,
        pattern: `[-−]?${amount}|\\(${amount}\\)|${amount}-`,
        convert: (text) => {
          const bare = `replace(regexp_replace(${text}, '^[-−]|-$|[^-+0-9eE${decimal}]', '', 'g'), ',', '.')`;
          return `TRY_CAST(${bare} AS ${type}) * CASE WHEN regexp_matches(${text}, '^[-−(]|-$') THEN -1 ELSE 1 END`;
        },
      };
    }),
  );
}

const FULL_WIDTH: Spelling = {
  type: 'DOUBLE',
  pattern: '[-－]?(?:[0０]|[1-9１-９][0-9０-９]{0,14})(?:[.．][0-9０-９]+)?',
  convert: (text) => `TRY_CAST(translate(${text}, '０１２３４５６７８９．－', '0123456789.-') AS DOUBLE)`,
};

const POINT = formatted('.', true);
const COMMA = formatted(',', true);
const UNUSUAL_COMMA = formatted(',', false);

/** The decimal mark that a file's columns leave no doubt about, if any. */
export function findDecimalMark(columns: string[][]): Mark | undefined {
  const allFit = (spellings: Spelling[], values: string[]): boolean =>
    spellings.some((spelling) => values.every((value) => fits(spelling, value)));
  const marks = new Set<Mark>();
  for (const values of columns) {
    const withPoint = allFit([DOUBLE, ...POINT], values);
    if (withPoint !== allFit(UNUSUAL_COMMA, values) && !(withPoint && allFit(COMMA, values)))
      marks.add(withPoint ? '.' : ',');
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** In the order in which they are tried. */
export function numberSpellings(mark: {
  chosen?: Mark;
  found?: Mark;
  prefersComma?: boolean;
  plainFirst?: boolean;
}): Spelling[] {
  if (mark.plainFirst) return [INTEGER, DOUBLE, ...numberSpellings({ ...mark, plainFirst: false })];
  if (mark.chosen) return mark.chosen === ',' ? [INTEGER, ...COMMA] : [INTEGER, DOUBLE, ...POINT];
  if (mark.found === ',') return [INTEGER, ...COMMA, DOUBLE, ...POINT];
  const commaFirst = mark.prefersComma && !mark.found;
  return [INTEGER, DOUBLE, ...(commaFirst ? [...UNUSUAL_COMMA, ...POINT] : [...POINT, ...UNUSUAL_COMMA]), FULL_WIDTH];
}

/** A value such as 1,234 that could be read either way, provided that no other value settles it. */
export function findAmbiguousNumber(values: string[]): string | undefined {
  const marked = values.filter((value) => /[.,]/.test(value));
  return marked.every((value) => /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(value)) ? marked[0] : undefined;
}
