import { parseDate, type Stamp } from './date-text.ts';
import { Refusal } from './refusal.ts';
import type { Frequency, Series } from './series.ts';
import {
  DAY,
  MINUTE,
  monthIndex,
  monthsPerPeriod,
  monthStart,
  nextPeriodStart,
  periodStart,
  typicalStep,
  WEEK,
  weekday,
} from './time.ts';

export type Calendar = Pick<Series, 'frequency' | 'times'>;

const perYear: Partial<Record<Frequency, number>> = { annual: 1, semiannual: 2, quarterly: 4, monthly: 12, weekly: 52 };

/** Null where a year holds no fixed number of rows, as with trading days. */
export function periodsPerYear(frequency: Frequency): number | null {
  return perYear[frequency] ?? null;
}

/** Irregular dates are shown and continued in the coarsest unit that loses nothing. */
export function unitOf({ frequency, times }: Calendar): Frequency {
  if (frequency !== 'irregular') return frequency;
  const units = ['annual', 'monthly', 'daily'] as const;
  return units.find((unit) => times.every((time) => periodStart(time, unit) === time)) ?? 'intraday';
}

/** Writes times as this calendar's dates are printed. */
export function labeller(calendar: Calendar): (time: number) => string {
  const unit = unitOf(calendar);
  const year = (time: number) => Math.floor(monthIndex(time) / 12);
  const part = (time: number, months: number) => Math.floor((monthIndex(time) % 12) / months) + 1;
  const iso = (time: number, length: number) => new Date(time).toISOString().slice(0, length).replace('T', ' ');
  if (unit === 'none') return String;
  if (unit === 'annual') return (time) => String(year(time));
  if (unit === 'semiannual') return (time) => `${year(time)}-H${part(time, 6)}`;
  if (unit === 'quarterly') return (time) => `${year(time)}-Q${part(time, 3)}`;
  if (unit === 'monthly') return (time) => iso(time, 7);
  if (unit === 'weekly' || unit === 'daily') return (time) => iso(time, 10);
  const whole = (step: number) => calendar.times.every((time) => time % step === 0);
  const length = whole(MINUTE) ? 16 : whole(1000) ? 19 : 23;
  return (time) => iso(time, length);
}

export function dateLabels(calendar: Calendar): string[] {
  return Array.from(calendar.times, labeller(calendar));
}

function stepper(calendar: Calendar): (time: number) => number {
  const { frequency, times } = calendar;
  const unit = unitOf(calendar);
  if (unit === 'none') return (time) => time + 1;
  if (unit === 'weekly') return (time) => time + WEEK;
  const months = monthsPerPeriod[unit];
  if (months) {
    const step = (frequency === 'irregular' && typicalStep(times.map(monthIndex))) || months;
    return (time) => monthStart(monthIndex(time) + step);
  }
  const step = frequency === 'daily' ? DAY : typicalStep(times) || DAY;
  // A day of the week is closed if the series ran through it and never had a row on it.
  const open = new Set(times.map(weekday));
  const span = times[times.length - 1] - times[0];
  const isClosed = (time: number) => !open.has(weekday(time)) && span >= (weekday(time) >= 5 ? 4 * DAY : 2 * WEEK);
  // So is a time of day, such as the night in a series of office hours.
  const slots = Math.round(DAY / step);
  const slotOf = (time: number) => Math.round((time - times[0]) / step) % slots;
  const hours =
    (frequency === 'hourly' || frequency === 'intraday') && span >= 3 * DAY ? new Set(times.map(slotOf)) : undefined;
  return (time) => {
    let next = time + step;
    while (hours && !hours.has(slotOf(next))) next += step;
    while (frequency !== 'irregular' && isClosed(next)) next += DAY;
    return next;
  };
}

/** The starts of the next `count` periods. A series of working days skips weekends, and one of working hours nights; holidays are not known. */
export function futureTimes(calendar: Calendar, count: number): number[] {
  const next = stepper(calendar);
  let time = calendar.times[calendar.times.length - 1];
  return Array.from({ length: count }, () => (time = next(time)));
}

export function futureLabels(calendar: Calendar, count: number): string[] {
  return futureTimes(calendar, count).map(labeller(calendar));
}

export const describeRange = (calendar: Calendar): string =>
  [calendar.times[0], calendar.times[calendar.times.length - 1]].map(labeller(calendar)).join(' to ');

function parseTyped(text: string, { frequency }: Calendar): Stamp | undefined {
  // Econometrics packages write the first quarter of 1983 as 1983:1.
  const secondPart = frequency === 'quarterly' && /^\d{4}[:.]\d$/.test(text) ? 'quarterly' : undefined;
  return parseDate(/^\d{1,3}$/.test(text) ? text.padStart(4, '0') : text, { secondPart });
}

/** The half-open span of times that a typed date covers: all of 1983 for "1983", and its month for a day in a monthly series. */
export function spanOfDate(calendar: Calendar, typed: string): [number, number] {
  const text = typed.trim();
  const numbered = calendar.frequency === 'none';
  if (numbered && /^\d+$/.test(text)) return [Number(text), Number(text) + 1];
  const stamp = numbered ? undefined : parseTyped(text, calendar);
  if (!stamp) {
    const kind = numbered ? 'row number' : 'date';
    throw new Refusal(
      `"${text}" cannot be read as a ${kind}. Write it like the series' own: ${describeRange(calendar)}.`,
    );
  }
  const end = stamp.precision === 'intraday' ? stamp.time + 1 : nextPeriodStart(stamp.time, stamp.precision);
  return [monthsPerPeriod[calendar.frequency] ? periodStart(stamp.time, calendar.frequency) : stamp.time, end];
}

/** The row of a typed date. A coarser date means its first row; a date between two rows means the earlier one. */
export function rowOfDate(calendar: Calendar, text: string): number {
  const [start, end] = spanOfDate(calendar, text);
  const row = calendar.times.findIndex((time) => time >= start);
  if (row >= 0 && calendar.times[row] < end) return row;
  if (row > 0) return row - 1;
  throw new Refusal(`${text.trim()} is outside the series, which runs from ${describeRange(calendar)}.`);
}

/** How many of the last rows count as recent: a tenth of them, from 3 up to 12, or up to 24 if they are months. */
export const recentLength = (frequency: Calendar['frequency'], rows: number): number =>
  Math.max(3, Math.min(periodsPerYear(frequency) === 12 ? 24 : 12, Math.round(rows / 10)));
