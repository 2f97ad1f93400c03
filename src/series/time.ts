// Calendar arithmetic on UTC milliseconds, so that nothing depends on the time zone.
import type { Frequency } from './series.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
/** On average. */
export const YEAR = 365.25 * DAY;

/** The frequencies whose periods are whole months. */
export const monthsPerPeriod: Partial<Record<Frequency, number>> = {
  annual: 12,
  semiannual: 6,
  quarterly: 3,
  monthly: 1,
};

/** Months count from 1 and may overflow. */
export function utc(year: number, month = 1, day = 1): number {
  // Date.UTC would move the years 0 to 99 into the 1900s.
  return year >= 100 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
}

/** Months since January of the year 0. */
export function monthIndex(time: number): number {
  const date = new Date(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export const monthStart = (index: number): number => utc(Math.floor(index / 12), (index % 12) + 1);
export const dayStart = (time: number): number => Math.floor(time / DAY) * DAY;

/** 0 for Monday, 6 for Sunday. */
export const weekday = (time: number): number => (((Math.floor(time / DAY) + 3) % 7) + 7) % 7;
export const weekStart = (time: number): number => dayStart(time) - weekday(time) * DAY;

/** The start of the day, week or run of months that holds `time`. */
export function periodStart(time: number, frequency: Frequency): number {
  const months = monthsPerPeriod[frequency];
  if (months) return monthStart(Math.floor(monthIndex(time) / months) * months);
  return frequency === 'weekly' ? weekStart(time) : dayStart(time);
}

export function nextPeriodStart(start: number, frequency: Frequency): number {
  const months = monthsPerPeriod[frequency];
  if (months) return monthStart(monthIndex(start) + months);
  return start + (frequency === 'weekly' ? WEEK : DAY);
}

export function stepsBetween(values: ArrayLike<number>): Float64Array {
  const steps = new Float64Array(Math.max(0, values.length - 1));
  for (let index = 0; index < steps.length; index++) steps[index] = values[index + 1] - values[index];
  return steps;
}

/** The lower median of the steps; NaN with fewer than two values. */
export function typicalStep(values: ArrayLike<number>): number {
  const steps = stepsBetween(values).sort();
  return steps.length ? steps[(steps.length - 1) >> 1] : NaN;
}
