import type { Calendar } from './calendar.ts';
import { DAY, MINUTE, WEEK, monthsPerPeriod, typicalStep } from './time.ts';

/** The length of one period in milliseconds; NaN where rows have no dates. */
export function periodLength({ frequency, times }: Calendar): number {
  const months = monthsPerPeriod[frequency];
  if (months) return (months * 365.25 * DAY) / 12;
  if (frequency === 'none') return NaN;
  if (frequency === 'weekly' || frequency === 'daily') return frequency === 'weekly' ? WEEK : DAY;
  const step = typicalStep(times);
  // Stamps that are a little off leave the typical step a little off, which adds up to whole periods over a long series.
  const whole = Math.round(step / MINUTE) * MINUTE;
  return frequency !== 'irregular' && Math.abs(step - whole) < 0.01 * step ? whole : step;
}

const mostSlots = 20_000;

/** Counts only the slots of the week, or of the day, in which the series ever has a row. */
function openTime({ times }: Calendar, step: number): ((time: number) => number) | undefined {
  const span = times[times.length - 1] - times[0];
  const slots = Math.round((span >= 3 * WEEK ? WEEK : DAY) / step);
  if (span < 3 * DAY || slots < 2 || slots > mostSlots) return undefined;
  const slotOf = (time: number) => Math.round((time - times[0]) / step);
  const isOpen = new Uint8Array(slots);
  for (const time of times) isOpen[slotOf(time) % slots] = 1;
  const before = [0];
  isOpen.forEach((open, slot) => before.push(before[slot] + open));
  return (time) => Math.floor(slotOf(time) / slots) * before[slots] + before[slotOf(time) % slots];
}

/**
 * How many periods have passed at each of `times`, which are the calendar's own and any later ones. A gap counts for
 * its length. Nights and weekends on which the series is always closed do not count.
 */
export function elapsedPeriods(calendar: Calendar, times: ArrayLike<number>): Float64Array {
  const { frequency } = calendar;
  // These calendars have a row for every period.
  if (frequency === 'none' || frequency === 'weekly' || monthsPerPeriod[frequency])
    return Float64Array.from(times, (_, row) => row);
  const step = periodLength(calendar);
  const open = frequency === 'irregular' ? undefined : openTime(calendar, step);
  const elapsed = new Float64Array(times.length);
  for (let row = 1; row < times.length; row++) {
    const gap = open ? Math.max(1, open(times[row]) - open(times[row - 1])) : (times[row] - times[row - 1]) / step;
    elapsed[row] = elapsed[row - 1] + gap;
  }
  return elapsed;
}
