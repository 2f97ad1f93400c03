import { describeRange, spanOfDate } from '../../series/calendar.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Frequency } from '../../series/series.ts';
import type { SeriesChoices } from '../choices.ts';
import { ReadingError } from '../problem.ts';

/** A test for the times from `from` to `to`, both included; undefined if neither is given. */
export function windowOf(
  { frequency, times }: { frequency: Frequency; times: number[] },
  choices: SeriesChoices,
): ((time: number) => boolean) | undefined {
  if (!choices.from && !choices.to) return undefined;
  const calendar = { frequency, times: Float64Array.from(times).sort() };
  const span = (end: 'from' | 'to') => {
    const text = choices[end];
    try {
      return text ? spanOfDate(calendar, text) : [-Infinity, Infinity];
    } catch (error) {
      throw isRefusal(error) ? new ReadingError(error.message, { settledBy: end }) : error;
    }
  };
  const [start, end] = [span('from')[0], span('to')[1]];
  const isInside = (time: number) => time >= start && time < end;
  if (times.some(isInside)) return isInside;
  const asked = `from ${choices.from || 'the start'} to ${choices.to || 'the end'}`;
  throw new ReadingError(`There are no rows ${asked}: the series runs from ${describeRange(calendar)}.`, {
    fixes: [{ label: 'Use the whole series', choices: { from: undefined, to: undefined } }],
  });
}
