// What the simulated kinds of series are made of: noise, steps, cycles and calendars.
import { drawIndex, type Random } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import type { Frequency, Series } from '../../series/series.ts';
import { DAY, HOUR, MINUTE, WEEK, monthIndex, monthStart, utc } from '../../series/time.ts';

/** `breakRows` holds the first row of each new regime, from 0. */
export type SeriesKind = (rows: number, random: Random, hasBreak: boolean) => { series: Series; breakRows: number[] };

export type Calendar = Pick<Series, 'frequency' | 'times'>;

export const YEAR = 365.2425 * DAY;

export const between = (low: number, high: number, random: Random): number => low + (high - low) * random.uniform();
export const logBetween = (low: number, high: number, random: Random): number => low * (high / low) ** random.uniform();
export const oneOf = <Item>(items: readonly Item[], random: Random): Item => items[drawIndex(items.length, random)];
export const drawSign = (random: Random): number => oneOf([-1, 1], random);

/** Each value from its row and the one before. */
export function recursion(rows: number, next: (previous: number, row: number) => number, first = 0): number[] {
  let previous = first;
  return range(0, rows).map((row) => (previous = next(previous, row)));
}

/** A stationary AR(1) of unit variance, whose persistence is between 0 and 0.4. */
export function drawNoise(rows: number, random: Random): number[] {
  const persistence = between(0, 0.4, random);
  const shockSize = Math.sqrt(1 - persistence ** 2);
  return recursion(rows, (previous) => persistence * previous + shockSize * random.normal(), random.normal());
}

/** A row in the middle 70%. */
export const drawBreakRow = (rows: number, random: Random): number => Math.round(rows * between(0.15, 0.85, random));

/** In standard deviations of the noise: plain to a careful reader of the chart. */
export const drawBreakSize = (random: Random): number => between(3, 6, random);

/** The values, with a step up or down if there is a break. Without one, nothing is drawn. */
export function withStep(values: number[], random: Random, hasBreak: boolean, deviation = 1) {
  if (!hasBreak) return { values, breakRows: [] };
  const breakRow = drawBreakRow(values.length, random);
  const step = drawSign(random) * drawBreakSize(random) * deviation;
  return { values: values.map((value, row) => (row < breakRow ? value : value + step)), breakRows: [breakRow] };
}

export const drawSteppedNoise = (rows: number, random: Random, hasBreak: boolean) =>
  withStep(drawNoise(rows, random), random, hasBreak);

/** A smooth wave of period 1. Its first harmonic has the amplitude given, and the higher ones less. */
export function drawCycle(amplitude: number, harmonics: number, random: Random): (phase: number) => number {
  const waves = range(1, harmonics + 1).map((order) => ({
    order,
    size: order === 1 ? amplitude : (amplitude * random.uniform()) / order,
    offset: random.uniform(),
  }));
  return (phase) =>
    waves.reduce(
      (total, { order, size, offset }) => total + size * Math.sin(2 * Math.PI * (order * phase + offset)),
      0,
    );
}

/** An effect for each period of a year: a wave, and something of each period's own. */
export function drawPattern(periods: number, amplitude: number, random: Random): number[] {
  const wave = drawCycle(amplitude, 1, random);
  return range(0, periods).map((period) => wave(period / periods) + 0.4 * amplitude * random.normal());
}

/** Values whose noise has unit variance, in random units. Most such series are positive, as measurements are. */
export function inRandomUnits(values: number[], random: Random): number[] {
  const unit = logBetween(0.01, 1000, random);
  const origin = random.uniform() < 0.2 ? 0 : logBetween(5, 200, random) - Math.min(...values);
  return values.map((value) => unit * (origin + value));
}

const drawLastDay = (random: Random) => utc(2005) + DAY * drawIndex(20 * 365, random);

/** Rows at these distances from the first, which is at midnight. The last falls between 2005 and 2025. */
export function calendarAt(frequency: Frequency, offsets: number[], random: Random): Calendar {
  const first = drawLastDay(random) - DAY * Math.ceil(offsets[offsets.length - 1] / DAY);
  return { frequency, times: Float64Array.from(offsets, (offset) => first + offset) };
}

const steps = { weekly: WEEK, daily: DAY, hourly: HOUR, intraday: 15 * MINUTE };

export function drawCalendar(
  frequency: keyof typeof steps | 'monthly' | 'quarterly',
  rows: number,
  random: Random,
): Calendar {
  if (frequency === 'monthly' || frequency === 'quarterly') {
    const months = frequency === 'monthly' ? 1 : 3;
    const first = Math.floor(monthIndex(drawLastDay(random)) / months) - rows;
    return { frequency, times: Float64Array.from(range(first, first + rows), (period) => monthStart(months * period)) };
  }
  const step = steps[frequency];
  const skipped = step < DAY ? drawIndex(DAY / step, random) : 0;
  const offsets = range(skipped, skipped + rows).map((period) => period * step);
  return calendarAt(frequency, offsets, random);
}

/** Months or quarters, and always quarters where months would give fewer than `leastYears`. */
export function drawSeasonalCalendar(rows: number, leastYears: number, random: Random) {
  const isMonthly = rows >= 12 * leastYears && (rows > 300 || random.uniform() < 0.75);
  return { periods: isMonthly ? 12 : 4, calendar: drawCalendar(isMonthly ? 'monthly' : 'quarterly', rows, random) };
}

export const rowNumbers = (rows: number): Calendar => ({
  frequency: 'none',
  times: Float64Array.from(range(1, rows + 1)),
});

export function seriesOn(calendar: Calendar, values: number[], name = 'value'): Series {
  return { name, ...calendar, values: Float64Array.from(values), predictors: [], notes: [] };
}
