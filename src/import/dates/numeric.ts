// The ways of writing a date as a bare number. Each rewrites a cell as text that `parseDate` reads.
import { DAY, stepsBetween, utc } from '../../series/time.ts';
import type { DecimalMark } from '../choice-labels.ts';
import { fractionWhere } from '../collections.ts';
import type { DatePart } from './names.ts';

export interface Notation {
  /** Empty if the cell does not fit. */
  toDateText: (cell: string) => string;
  /** What was assumed, where the cells do not speak for themselves. */
  description?: string;
  /** Counts of days or seconds look like any other rising numbers, so they need more evidence. */
  isCount?: boolean;
  /** Few other numbers fit, so the rows may come in any order. */
  isDistinctive?: boolean;
  /** The decimal mark that the way of writing implies. */
  decimal?: DecimalMark;
}

const isoText = (time: number) => new Date(time).toISOString().replace('T00:00:00.000Z', '');
const toNumber = (cell: string) => (/^\d+([.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : NaN);
const matching = (pattern: RegExp, template: string) => (cell: string) =>
  pattern.test(cell) ? cell.replace(pattern, template) : '';

const yearPattern = /^(1\d{3}|2[0-2]\d\d)(?:[.,]0+|\s?[a-z*†]{1,2}|\s?[([].{1,8}[)\]]|\s\d\)|[¹²³⁰-⁹⁾]+)?$/i;
export const yearOfCell = matching(yearPattern, '$1');

/** Programs that allow no number as a name head their columns Y2001 or gdp_2001. */
export const prefixedYear = matching(/^\p{L}[\p{L} _.]*((?:19|20)\d\d)$/u, '$1');

/** A spreadsheet may group a year's thousands. Under any other heading, 1.871 is a year only in a run of them. */
function groupedYears(cells: string[], named?: DatePart): Notation[] {
  const pattern = /^([12])([.,'’ ])(\d{3})(?:(?!\2)[.,]0+)?$/;
  const toYear = matching(pattern, '$1$3');
  const years = cells.map(toYear).filter(Boolean).map(Number);
  const isRun =
    years.length > 4 &&
    years.every((year) => year >= 1600 && year <= 2100) &&
    fractionWhere(stepsBetween(years), (step) => Math.abs(step) === 1) >= 0.9;
  if (!years.length || !(named === 'year' || isRun)) return [];
  const mark = pattern.exec(cells.find(toYear) ?? '')?.[2];
  const decimal = mark === '.' ? 'comma' : mark === ',' ? 'point' : undefined;
  const toDateText = (cell: string) => yearOfCell(toYear(cell) || cell);
  return [{ toDateText, decimal, description: 'years with a mark after the thousands' }];
}

function decimalYears(cells: string[]): Notation {
  const fractions = cells
    .map(toNumber)
    .filter((value) => value >= 1000 && value < 2300)
    .map((value) => value % 1);
  const guard = (toDateText: (year: number, fraction: number) => string) => (cell: string) => {
    const value = toNumber(cell);
    return value >= 1000 && value < 2300 ? toDateText(Math.floor(value), value % 1) : '';
  };
  const description = 'years with a decimal fraction';
  for (const [count, letter] of [
    [1, ''],
    [2, 'H'],
    [4, 'Q'],
    [12, 'M'],
  ] as const) {
    // A period is dated by its start or by its middle, to two decimals at worst and by months of unequal length.
    for (const shift of [0, 0.5]) {
      const position = (fraction: number) => fraction * count - shift;
      const isOnGrid = (fraction: number) =>
        Math.abs(position(fraction) - Math.round(position(fraction))) < 0.011 * count;
      if (!fractions.every(isOnGrid)) continue;
      const toDateText = guard((year, fraction) => {
        const period = Math.round(position(fraction));
        const wholeYear = year + Math.floor(period / count);
        return letter ? `${wholeYear} ${letter}${(period % count) + 1}` : String(wholeYear);
      });
      return { toDateText, description };
    }
  }
  const toDateText = guard((year, fraction) => {
    const days = (utc(year + 1) - utc(year)) / DAY;
    return isoText(utc(year) + Math.floor(fraction * days + 0.25) * DAY);
  });
  return { toDateText, description };
}

/** 1961.1 is a first quarter beside 1961.4, October beside 1961.09, and January beside 1961.9 and 1961.10. */
function yearDotPeriod(cells: string[]): Notation | undefined {
  const pattern = /^(1\d{3}|2[0-2]\d\d)[.,](\d\d?)$/;
  const parts = cells.flatMap((cell) => pattern.exec(cell)?.[2] ?? []);
  const bareYears = cells.filter((cell) => /^\d{4}$/.test(cell)).length;
  if (!parts.length || fractionWhere(parts, (part) => +part >= 1 && +part <= 12) < 0.95) return undefined;
  if (parts.every((part) => +part === 5)) return undefined;
  const isPadded = parts.some((part) => part.startsWith('0'));
  const highest = Math.max(...parts.map(Number));
  if (!isPadded && highest > 4 && highest < 10 && bareYears) return undefined;
  const letter = isPadded || highest > 4 ? 'M' : highest > 2 ? 'Q' : 'H';
  const toDateText = (cell: string) => {
    const [, year, part] = pattern.exec(cell) ?? [];
    return year ? `${year} ${letter}${isPadded ? part.padEnd(2, '0') : part}` : yearOfCell(cell);
  };
  return { toDateText, description: `a year and its ${{ M: 'month', Q: 'quarter', H: 'half' }[letter]}` };
}

function sixDigits(cells: string[], named?: DatePart): Notation {
  const pattern = /^(1[5-9]\d\d|2[01]\d\d)([0-5]\d)$/;
  const parts = cells.flatMap((cell) => (pattern.test(cell) ? [Number(cell.slice(4))] : []));
  const isWeeks = named === 'week' || (parts.includes(52) && parts.includes(1));
  const isQuarters = named === 'quarter' || (parts.length > 7 && parts.every((part) => part <= 4));
  const toDateText = matching(pattern, `$1 ${isWeeks ? 'W' : isQuarters ? 'Q' : 'M'}$2`);
  // Tables of months are often followed by a table of years.
  return { toDateText: (cell) => toDateText(cell) || (parts.length ? yearOfCell(cell) : '') };
}

function countNotation(
  lowest: number,
  highest: number,
  toTime: (value: number) => number,
  description: string,
): Notation {
  const toDateText = (cell: string) => {
    const value = toNumber(cell);
    return value >= lowest && value < highest ? isoText(toTime(value)) : '';
  };
  return { toDateText, description, isCount: true };
}

const packedTimestamp = matching(/^((?:19|20)\d\d)([01]\d)([0-3]\d)([0-2]\d)([0-5]\d)([0-5]\d)$/, '$1-$2-$3 $4:$5:$6');
const packedDay = matching(/^(\d\d)(\d\d)((?:19|20)?\d\d)$/, '$1/$2/$3');

function serialNotation(isFrom1904: boolean): Notation {
  const dayZero = isFrom1904 ? utc(1904) : utc(1899, 12, 30);
  const toTime = (serial: number) => dayZero + Math.round((serial * DAY) / 1000) * 1000;
  return countNotation(
    3000,
    80_000,
    toTime,
    `spreadsheet serial numbers, counting days from ${isFrom1904 ? 1904 : 1900}`,
  );
}

/** The notations to try on a column's cells, likeliest first. */
export function notationsFor(cells: string[], named?: DatePart, isFrom1904 = false): Notation[] {
  const fractional = fractionWhere(cells, (cell) => /^\d{4}[.,]\d*[1-9]/.test(cell)) > 0.3;
  const earlyYears = (cell: string) => (/^\d{3}$/.test(cell) ? `0${cell}` : yearOfCell(cell));
  const isTwoDigit = named === 'year' && cells.every((cell) => /^\d\d$/.test(cell));
  return [
    ...groupedYears(cells, named),
    fractional ? (yearDotPeriod(cells) ?? decimalYears(cells)) : sixDigits(cells, named),
    ...(fractional ? [] : [{ toDateText: named === 'year' ? earlyYears : yearOfCell }]),
    ...(isTwoDigit ? [{ toDateText: matching(/^(\d\d)$/, "'$1") }] : []),
    { toDateText: matching(/^(1[5-9]\d\d|2[01]\d\d)([01]\d)([0-3]\d)$/, '$1-$2-$3'), isDistinctive: true },
    { toDateText: (cell) => (cell.length > 9 ? packedTimestamp(cell.padEnd(14, '0')) : ''), isDistinctive: true },
    { toDateText: matching(/^([01]?\d)\.((?:1[89]|2[01])\d\d)$/, '$2 M$1') },
    ...(fractionWhere(cells, (cell) => /^(19|20)\d\d[1-4]$/.test(cell)) > 0.9
      ? [{ toDateText: matching(/^(\d{4})([1-4])$/, '$1 Q$2'), description: 'a year and its quarter' }]
      : []),
    ...(named === 'date' ? [{ toDateText: packedDay }] : []),
    serialNotation(isFrom1904),
    countNotation(1e8, 4e9, (seconds) => Math.round(seconds * 1000), 'seconds since 1970, in UTC'),
    countNotation(1e11, 4e12, Math.round, 'milliseconds since 1970, in UTC'),
  ];
}
