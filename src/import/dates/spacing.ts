// Infers the frequency from the dates' spacing, and lays the rows out on that calendar.
import type { Precision } from '../../series/date-text.ts';
import type { Frequency } from '../../series/series.ts';
import {
  DAY,
  dayStart,
  HOUR,
  monthIndex,
  monthsPerPeriod,
  monthStart,
  periodStart,
  stepsBetween,
  typicalStep,
  WEEK,
} from '../../series/time.ts';
import { fractionWhere } from '../collections.ts';

const byMonths = ['annual', 'semiannual', 'quarterly', 'monthly'] as const;

export function sortedDistinct(times: ArrayLike<number>): Float64Array {
  const sorted = new Float64Array(times).sort();
  let count = 0;
  for (const time of sorted) if (!count || time !== sorted[count - 1]) sorted[count++] = time;
  return sorted.slice(0, count);
}

function monthBasedFrequency(times: Float64Array, leastShare: number): Frequency {
  const steps = stepsBetween(times.map(monthIndex));
  const months = (frequency: Frequency) => monthsPerPeriod[frequency] ?? 1;
  const frequency = byMonths.find((each) => steps.every((step) => step % months(each) === 0)) ?? 'monthly';
  return fractionWhere(steps, (step) => step === months(frequency)) >= leastShare ? frequency : 'irregular';
}

/** One date a month, always in the same week of it counting from its start or from its end. */
function keepsPlaceInMonth(days: Float64Array): boolean {
  const isNarrow = (offsets: Float64Array) => offsets.sort()[offsets.length - 1] - offsets[0] <= WEEK;
  // The latest value is often dated by the day of the download.
  const settled = days.length > 6 ? days.slice(1, -1) : days;
  if (stepsBetween(days.map(monthIndex)).includes(0)) return false;
  return [0, 1].some((ahead) => isNarrow(settled.map((day) => day - monthStart(monthIndex(day) + ahead))));
}

function dayBasedFrequency(days: Float64Array): Frequency {
  const steps = stepsBetween(days);
  if (fractionWhere(steps, (step) => step > 3 * WEEK) >= 0.5 && keepsPlaceInMonth(days))
    return monthBasedFrequency(days, 0.4);
  if (!steps.length || fractionWhere(steps, (step) => step === DAY) >= 0.5) return 'daily';
  // A holiday may move a weekly date by a few days.
  const isWeekly = fractionWhere(steps, (step) => step === WEEK) >= 0.5 && steps.every((step) => step > 3 * DAY);
  return isWeekly ? 'weekly' : 'irregular';
}

/** `times` are sorted and distinct. */
export function inferFrequency(times: Float64Array, precision: Precision): Frequency {
  if (precision === 'weekly' || (times.length < 3 && monthsPerPeriod[precision])) return precision;
  if (monthsPerPeriod[precision]) return monthBasedFrequency(times, 0.25);
  const days = times.map(dayStart);
  if (!stepsBetween(days).includes(0)) return dayBasedFrequency(days);
  const step = typicalStep(times);
  if (step >= DAY || fractionWhere(stepsBetween(times), (each) => each === step) < 0.6) return 'irregular';
  return step === HOUR ? 'hourly' : 'intraday';
}

/** The time by which a row is known at this frequency. A week keeps the day that the file gives it. */
export function timeAt(time: number, frequency: Frequency): number {
  if (monthsPerPeriod[frequency]) return periodStart(time, frequency);
  return frequency === 'daily' || frequency === 'weekly' ? dayStart(time) : time;
}

/** Adds the periods that have no row. Days are never added, nor are hours where much of the clock is left out. */
export function fillCalendar(times: Float64Array, frequency: Frequency): Float64Array {
  const months = monthsPerPeriod[frequency];
  const span = times[times.length - 1] - times[0];
  if (frequency === 'daily') return times;
  const step = frequency === 'weekly' ? WEEK : typicalStep(times);
  const isRoundTheClock = (frequency === 'hourly' || frequency === 'intraday') && span / step < times.length * 1.2;
  if (!months && frequency !== 'weekly' && !isRoundTheClock) return times;
  const filled: number[] = [];
  times.forEach((time, index) => {
    filled.push(time);
    const next = times[index + 1];
    if (next === undefined) return;
    if (months)
      for (let at = monthIndex(time) + months; at < monthIndex(next); at += months) filled.push(monthStart(at));
    else for (let at = time + step; at < next - step / 2; at += step) filled.push(at);
  });
  return Float64Array.from(filled);
}
