// The calendars that a series can be aggregated or carried to.
import type { Frequency } from '../../series/series.ts';
import { DAY, HOUR, nextPeriodStart, periodStart, weekday } from '../../series/time.ts';
import { keysOf, periodLabels, type Period } from '../choice-labels.ts';
import { range } from '../collections.ts';
import { ReadingError } from '../problem.ts';

const maxPeriods = 1_000_000;
const finestFirst: Frequency[] = keysOf(periodLabels);

export const startOf = (time: number, period: Period): number =>
  period === 'hourly' ? Math.floor(time / HOUR) * HOUR : periodStart(time, period);

export const startAfter = (start: number, period: Period): number =>
  period === 'hourly' ? start + HOUR : nextPeriodStart(start, period);

export const periodsName = (period: Period): string => periodLabels[period].toLowerCase();
export const periodName = (period: Period): string => periodsName(period).slice(0, -1);
export const isFiner = (one: Frequency, other: Frequency): boolean =>
  finestFirst.indexOf(one) < finestFirst.indexOf(other);

/** The start of every period from the one that holds `first` to the one that holds `last`. */
export function periodsBetween(first: number, last: number, period: Period): number[] {
  const starts: number[] = [];
  for (let start = startOf(first, period); start <= last; start = startAfter(start, period)) {
    if (starts.push(start) > maxPeriods)
      throw new ReadingError(`That would make over a million ${periodsName(period)}. Choose a longer period.`);
  }
  return starts;
}

export function checkCanAggregate(frequency: Frequency, target: Period): void {
  if (frequency !== 'none' && !isFiner(target, frequency)) return;
  const fault = frequency === 'none' ? 'has no dates' : `is ${frequency}`;
  throw new ReadingError(`The series ${fault}, so it cannot be aggregated to ${target}.`, {
    fixes: [{ label: 'Do not aggregate', choices: { aggregate: undefined, aggregateBy: undefined } }],
    settledBy: frequency === 'none' ? 'dateColumns' : undefined,
  });
}

/** The days of the week, from 0 for Monday, that lack a row too steadily for chance. `times` are sorted. */
export function closedWeekdays(times: Float64Array): number[] {
  const days = new Set(times.map((time) => Math.floor(time / DAY)));
  const open = new Set(times.map(weekday));
  const weeks = ((times[times.length - 1] - times[0]) / DAY + 1) / 7;
  const busyShare = Math.min(0.95, days.size / (weeks * open.size));
  const isBeyondChance = (1 - busyShare) ** (Math.floor(weeks) * (7 - open.size)) < 0.005;
  return isBeyondChance ? range(0, 7).filter((day) => !open.has(day)) : [];
}
