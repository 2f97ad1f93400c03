// Reads one date as people and publishers write it. What a single cell cannot settle comes in as a `DateStyle`.
import { fold, monthOfName } from './month-names.ts';
import type { Frequency } from './series.ts';
import { DAY, HOUR, MINUTE, WEEK, utc, weekStart } from './time.ts';

export type Precision = Extract<
  Frequency,
  'annual' | 'semiannual' | 'quarterly' | 'monthly' | 'weekly' | 'daily' | 'intraday'
>;

export interface Stamp {
  /** The start of the period, as written on the clock. */
  time: number;
  precision: Precision;
  /** Milliseconds ahead of UTC, where the text says. */
  offset?: number;
  /** Set when the year had two digits. */
  shortYear?: number;
}

export const dateOrders = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof dateOrders)[number];

export interface DateStyle {
  /** Without it, 01/02/2020 is unreadable, and 13/02/2020 is read the only way it can be. */
  order?: DateOrder;
  /** Two-digit years fall in the hundred years from this one. */
  centuryStart?: number;
  /** What the 01 of 2000-01 is. `annual` means the year 2000/2001. */
  secondPart?: Precision;
}

const defaultCenturyStart = 1940;
const periodWords: [RegExp, Precision][] = [
  [/^(q|qtr|quarter|quartal|t|trim|trimestre|k|kv|kvartal|kwartaal)$/, 'quarterly'],
  [/^(h|s|hj|half|halbjahr|sem|semester|semestre)$/, 'semiannual'],
  [/^(m|mm|month)$/, 'monthly'],
  [/^(w|wk|week|kw|woche|semaine|semana)$/, 'weekly'],
];
const romanQuarters = ['i', 'ii', 'iii', 'iv'];
const fillers = /^(de|del|of|the|fy|cy|yr|year|jj|d|г|年|日)$/;
const weekdays = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?$|^\p{L}+(tag|dag|di)$|^(mittwoch|dimanche)$/u;
const clock =
  /(?:(?<=\d)t|[\s,_]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt|uhr|[a-z]{1,2}[sd]?t)?\s*(?:([+-])(\d\d):?(\d\d)?)?$/;
/** Footnote marks and flags such as "provisional". */
const flag = /(?:\s?[*†‡]+|\s?[([][a-z\d .]{1,14}[)\]]|\s\d\)|(?<=\d)\s?[eprf]|\s[eprf]|\s(?:est|prov|prel)\.?)$/;

/** The `number`th half, quarter, month or ISO week of a year. */
export function periodOfYear(year: number, precision: Precision, number: number): Stamp | undefined {
  if (precision === 'weekly') {
    const time = weekStart(utc(year, 1, 4)) + (number - 1) * WEEK;
    return number >= 1 && time < weekStart(utc(year + 1, 1, 4)) ? { time, precision } : undefined;
  }
  const months = precision === 'semiannual' ? 6 : precision === 'quarterly' ? 3 : 1;
  if (!(number >= 1 && number * months <= 12)) return undefined;
  return { time: utc(year, (number - 1) * months + 1), precision };
}

export function dayOfMonth(year: number, month: number, day: number): Stamp | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  const time = utc(year, month, day);
  return day > 28 && time >= utc(year, month + 1) ? undefined : { time, precision: 'daily' };
}

const yearStamp = (year: number): Stamp => ({ time: utc(year), precision: 'annual' });

function inYear(digits: string, style: DateStyle, make: (year: number) => Stamp | undefined): Stamp | undefined {
  const year = Number(digits);
  if (digits.length === 4) return year < 2600 ? make(year) : undefined;
  if (digits.length !== 2) return undefined;
  const start = style.centuryStart ?? defaultCenturyStart;
  const stamp = make(start + ((((year - start) % 100) + 100) % 100));
  return stamp && { ...stamp, shortYear: year };
}

function fromThreeNumbers([first, second, third]: string[], style: DateStyle): Stamp | undefined {
  const read = (year: string, month: string, day: string) =>
    month.length > 2 || day.length > 2 ? undefined : inYear(year, style, (full) => dayOfMonth(full, +month, +day));
  if (first.length === 4 || (style.order === 'ymd' && third.length < 4)) return read(first, second, third);
  const dayFirst = read(third, second, first);
  const monthFirst = read(third, first, second);
  if (style.order) return { dmy: dayFirst, mdy: monthFirst, ymd: undefined }[style.order];
  return dayFirst && monthFirst && dayFirst.time !== monthFirst.time ? undefined : (dayFirst ?? monthFirst);
}

function fromTwoNumbers([first, second]: string[], style: DateStyle): Stamp | undefined {
  if (first.length === 4 && (second.length === 4 || style.secondPart === 'annual')) {
    return String(+first + 1).endsWith(second) ? inYear(first, style, yearStamp) : undefined;
  }
  const [year, part] = first.length === 4 ? [first, second] : [second, first];
  if (year.length !== 4 || part.length > 2) return undefined;
  return inYear(year, style, (full) => periodOfYear(full, style.secondPart ?? 'monthly', +part));
}

function fromMonthName(month: number, numbers: string[], style: DateStyle): Stamp | undefined {
  if (numbers.length === 1) return inYear(numbers[0], style, (year) => periodOfYear(year, 'monthly', month));
  if (numbers.length !== 2) return undefined;
  const yearFirst = numbers[0].length === 4 || (style.order === 'ymd' && numbers[1].length < 4);
  const [year, day] = yearFirst ? numbers : [numbers[1], numbers[0]];
  return inYear(year, style, (full) => dayOfMonth(full, month, +day));
}

function fromWord(word: string, numbers: string[], style: DateStyle): Stamp | undefined {
  const month = monthOfName(word);
  if (month) return fromMonthName(month, numbers, style);
  if (romanQuarters.includes(word) && numbers.length === 1 && numbers[0].length === 4) {
    return inYear(numbers[0], style, (year) => periodOfYear(year, 'quarterly', romanQuarters.indexOf(word) + 1));
  }
  const precision = periodWords.find(([pattern]) => pattern.test(word))?.[1];
  if (precision === 'monthly' && numbers.length === 3) return fromThreeNumbers(numbers, { order: 'ymd' });
  if (!precision || numbers.length !== 2) return undefined;
  const [year, part] = numbers[0].length >= numbers[1].length ? numbers : [numbers[1], numbers[0]];
  // Statistical offices number the year's average as a thirteenth month or a fifth quarter.
  if (part === (precision === 'monthly' ? '13' : precision === 'quarterly' && '05'))
    return inYear(year, style, yearStamp);
  return inYear(year, style, (full) => periodOfYear(full, precision, +part));
}

/** "Jul-Sep 2019" is a quarter. A range that is no calendar quarter or half is not read. */
function fromMonthRange(words: string[], year: string, style: DateStyle): Stamp | undefined {
  const [first, last] = words.map(monthOfName);
  const length = last - first + 1;
  if (!first || (length !== 3 && length !== 6) || last % length) return undefined;
  return inYear(year, style, (full) => periodOfYear(full, length === 3 ? 'quarterly' : 'semiannual', last / length));
}

function readDay(text: string, style: DateStyle): Stamp | undefined {
  if (/^[-+]|[^\p{L}\d\s.,:/_'’‐-―-]/u.test(text)) return undefined;
  const plain = text.replace(/(?<=\d)(?:st|nd|rd|th|er|o)\b/g, '').replace(/^x(?=\d{4})/, '');
  const numbers = plain.match(/\d+/g) ?? [];
  let words = (plain.replace('月', 'm').match(/[^\P{L}年日]+/gu) ?? []).filter((word) => !fillers.test(word));
  if (numbers.length > 1) words = words.filter((word) => !weekdays.test(word));
  if (words.length === 2 && romanQuarters.includes(words[0]) && periodWords[0][0].test(words[1])) words.pop();
  if (words.length === 2 && numbers.length === 1) return fromMonthRange(words, numbers[0], style);
  // Numbers parted by commas or by a mix of marks, as in 2001,1.5, are no date.
  if (!words.length && /\d,\d|^\d+([-./ ])\d+(?!\1)[-./ ]\d/.test(plain)) return undefined;
  if (words.length) return words.length === 1 ? fromWord(words[0], numbers, style) : undefined;
  if (numbers.length === 3) return fromThreeNumbers(numbers, style);
  if (numbers.length === 2) return fromTwoNumbers(numbers, style);
  const [digits = ''] = numbers;
  if (numbers.length !== 1) return undefined;
  if (digits.length === 4 || /^(['’]|fy ?)\d\d$/.test(text)) return inYear(digits, style, yearStamp);
  if (digits.length === 6) return fromTwoNumbers([digits.slice(0, 4), digits.slice(4)], style);
  if (digits.length !== 8) return undefined;
  return fromThreeNumbers([digits.slice(0, 4), digits.slice(4, 6), digits.slice(6)], style);
}

function withClock(day: Stamp | undefined, match: RegExpExecArray): Stamp | undefined {
  const [, hours, minutes, seconds = '0', fraction = '0', half, sign, offsetHours, offsetMinutes = '0'] = match;
  if (day?.precision !== 'daily' || +minutes > 59 || +seconds > 60 || (half && +hours > 12)) return undefined;
  const hour = half ? (+hours % 12) + (half === 'p' ? 12 : 0) : +hours;
  const sinceMidnight = hour * HOUR + +minutes * MINUTE + Math.round(Number(`${seconds}.${fraction}`) * 1000);
  if (sinceMidnight > DAY) return undefined;
  const offset = sign ? Number(`${sign}1`) * (+offsetHours * HOUR + +offsetMinutes * MINUTE) : undefined;
  return { ...day, time: day.time + sinceMidnight, precision: 'intraday', offset };
}

export function parseDate(text: string, style: DateStyle = {}): Stamp | undefined {
  if (text.length > 48 || !/[\d０-９]/.test(text)) return undefined;
  if (/^[12]\d{3}-\d\d-\d\d$/.test(text)) return dayOfMonth(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));
  const plain = fold(text.replace(/[¹²³⁰-⁹]+⁾?/g, '')).trim();
  const time = plain.includes(':') ? clock.exec(plain) : null;
  if (time) return withClock(readDay(plain.slice(0, time.index), style), time);
  // A range of days, as weekly reports write it, is dated by its first.
  const range = /^(\d{4}-\d\d-\d\d)\s?[-/]\s?\d{4}-\d\d-\d\d$/.exec(plain);
  return readDay(range?.[1] ?? plain.replace(flag, ''), style);
}
