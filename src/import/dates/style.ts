// Settles, from a whole column, what no single date can: the order of day and month, the century, and the like.
import { dateOrders, type DateOrder, type DateStyle, type Stamp } from '../../series/date-text.ts';
import { DAY, stepsBetween, typicalStep } from '../../series/time.ts';
import { anyDate } from '../cells/cell-types.ts';
import type { SeriesChoices } from '../choices.ts';
import { maxBy, mostCommon, fractionWhere, sampleEvenly, unique } from '../collections.ts';
import { quote } from '../problem.ts';
import { readDate } from './read-date.ts';
import { fillCalendar, inferFrequency, sortedDistinct, timeAt } from './spacing.ts';

interface InferredStyle {
  style: DateStyle;
  notes: string[];
  /** A date that still reads in several ways. The style then holds the first of them. */
  ambiguity?: { text: string; orders: DateOrder[] };
}

export const orderWords = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const threeNumbers = /^(?:\p{L}+\.?,? )?\d\d?[-./ ] ?\d\d?[-./ ] ?(?:\d\d|\d{4})(?!\d)/u;
const namedMonthShortYear = /^\d\d[-./ ]\p{L}+\.?[-./ ]\d\d$/u;

/** The calendar that one order gives, and whether it has no more holes than real series do. */
function calendarUnder(texts: string[], style: DateStyle): { key: string; isEven: boolean } {
  const times = sortedDistinct(texts.flatMap((text) => readDate(text, style)?.time ?? []));
  const frequency = inferFrequency(times, 'intraday');
  const periods = times.map((time) => timeAt(time, frequency));
  const gaps = stepsBetween(times);
  const isDense = ['daily', 'hourly', 'intraday'].includes(frequency)
    ? gaps.every((gap) => gap < 15 * DAY)
    : fillCalendar(periods, frequency).length <= times.length * 1.5;
  const isEven =
    frequency === 'irregular' ? gaps.every((gap) => gap <= 2 * typicalStep(times)) && gaps.length > 7 : isDense;
  return { key: texts.map((text) => timeAt(readDate(text, style)?.time ?? 0, frequency)).join(), isEven };
}

function inferOrder(all: string[], centuryStart: (order: DateOrder) => number | undefined): InferredStyle {
  const numeric = all.filter((text) => threeNumbers.test(text));
  const texts = numeric.length ? numeric : all.filter((text) => namedMonthShortYear.test(text));
  if (!texts.length) return { style: {}, notes: [] };
  const sample = sampleEvenly(texts, 3000);
  const tried = numeric.length ? dateOrders : (['dmy', 'ymd'] as const);
  const readable = tried.map((order) => sample.filter((text) => readDate(text, { order })).length);
  const possible = tried.filter((_, index) => readable[index] === Math.max(...readable));
  const decide = (order: DateOrder, reason = ''): InferredStyle => ({
    style: { order },
    notes: [`Dates such as ${quote(texts[0])} were read ${orderWords[order]}${reason}.`],
  });
  if (possible.length === 1) return decide(possible[0]);

  const calendars = possible.map((order) => ({
    order,
    ...calendarUnder(texts.slice(0, 3000), { order, centuryStart: centuryStart(order) }),
  }));
  const even = calendars.filter(({ isEven }) => isEven);
  const left = even.length ? even : calendars;
  if (left.every(({ key }) => key === left[0].key)) {
    return decide(left[0].order, left.length < possible.length ? ', which alone spaces them evenly' : '');
  }
  const orders = left.map(({ order }) => order);
  const isCustomary = !numeric.length || texts.every((text) => /^\d+\. ?\d+\./.test(text));
  if (isCustomary && orders.includes('dmy')) return decide('dmy', ', as is the custom for that form');
  const readings = (text: string) => unique(orders.map((order) => readDate(text, { order })?.time)).length;
  return { style: { order: orders[0] }, notes: [], ambiguity: { text: maxBy(sample, readings) ?? texts[0], orders } };
}

/** Starts the century in the widest gap between the years, and as late as ends the data before 2040. */
function inferCenturyStart(stamps: (Stamp | undefined)[]): number | undefined {
  const years = sortedDistinct(stamps.flatMap((stamp) => stamp?.shortYear ?? []));
  if (!years.length) return undefined;
  const gapBefore = (index: number) =>
    index ? years[index] - years[index - 1] : years[0] + 100 - years[years.length - 1];
  const first = maxBy(years.keys(), gapBefore) ?? 0;
  const span = 100 - gapBefore(first);
  return years[first] + 100 * Math.floor((2039 - span - years[first]) / 100);
}

/** The 01 of 2000-01 is a month, unless the column shows it to be the next year, a quarter or a week. */
function inferSecondPart(texts: string[], headedWeek: boolean): Pick<InferredStyle, 'notes'> & DateStyle {
  const pairs = texts.flatMap((text) => {
    const match = /^(?:FY ?)?(\d{4}) ?[-–/:._ ] ?(\d\d?)(?!\d|[-./ ]\d)/i.exec(text);
    return match ? [{ text, year: +match[1], part: match[2] }] : [];
  });
  if (pairs.length < 2) return { notes: [] };
  const as = (secondPart: DateStyle['secondPart'], words: string) => ({
    secondPart,
    notes: [`Dates such as ${quote(pairs[0].text)} were read as ${words}.`],
  });
  if (fractionWhere(pairs, ({ year, part }) => part.length === 2 && (year + 1) % 100 === +part) > 0.8) {
    return as('annual', 'years that straddle two, and labelled by the first');
  }
  if (headedWeek || fractionWhere(pairs, ({ part }) => +part > 13 && +part <= 53) > 0.4)
    return as('weekly', 'a year and its week');
  const isQuarters =
    pairs.every(({ part }) => +part <= 4) &&
    pairs.some(({ part }) => part === '4') &&
    pairs.some(({ year }) => year !== pairs[0].year);
  return isQuarters ? as('quarterly', 'a year and its quarter') : { notes: [] };
}

/** Whether texts such as "Jan 05" and "5 Jan" count days, and so have no year. */
export function lacksYears(texts: string[]): boolean {
  const stamps = texts.slice(0, 400).flatMap((text) => anyDate(text) ?? []);
  if (
    stamps.length < 3 ||
    fractionWhere(stamps, ({ precision, shortYear = 99 }) => precision === 'monthly' && shortYear <= 31) < 0.9
  )
    return false;
  const years = stepsBetween(stamps.map(({ shortYear = 0 }) => shortYear));
  const months = unique(stamps.map(({ time }) => new Date(time).getUTCMonth()));
  return mostCommon(years) !== 0 && fractionWhere(years, Boolean) > 0.8 && months.length > 1;
}

/** Whether texts such as "Mar 10" and "Mar 11" could as well be the days of one month as that month in each year. */
export function couldBeDays(texts: string[]): boolean {
  const stamps = texts
    .slice(0, 400)
    .flatMap((text) => (/^\p{L}{3}[^'’]*$|\p{L}{3}\.?$/u.test(text) && anyDate(text)) || []);
  const isDay = ({ precision, shortYear = 0 }: Stamp) => precision === 'monthly' && shortYear >= 1 && shortYear <= 31;
  return (
    stamps.length > 1 &&
    stamps.every(isDay) &&
    unique(stamps.map(({ time }) => new Date(time).getUTCMonth())).length === 1
  );
}

/** `texts` are the column's distinct dates, in the file's order. */
export function inferStyle(texts: string[], choices: SeriesChoices, headedWeek: boolean): InferredStyle {
  const short = texts.filter((text) => !/\d{4}/.test(text));
  const centuryStart = (order?: DateOrder) =>
    choices.centuryStart ?? inferCenturyStart(short.map((text) => readDate(text, { order })));
  const settled = choices.dateOrder
    ? { style: { order: choices.dateOrder }, notes: [] }
    : inferOrder(texts, centuryStart);
  const { secondPart, notes } = inferSecondPart(sampleEvenly(texts, 3000), headedWeek);
  const style = { ...settled.style, secondPart, centuryStart: centuryStart(settled.style.order) };
  if (style.centuryStart && !choices.centuryStart)
    notes.push(`Two-digit years were read as ${style.centuryStart} or later.`);
  return { ...settled, style, notes: [...settled.notes, ...notes] };
}
