import type { Result } from '../../analysis/summary/result.ts';
import { periodsPerYear } from '../../series/calendar.ts';
import { periodName } from '../../series/date-words.ts';

const roughly = (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 2 });
const about = (value: number, noun: string) => `${roughly(value)} ${noun}${roughly(value) === '1' ? '' : 's'}`;

/** How often the prior expects a break, in years where the calendar has them. */
export function describePrior({
  priorMeanBreaks,
  dates,
  frequency,
}: Pick<Result, 'priorMeanBreaks' | 'dates' | 'frequency'>): string {
  if (priorMeanBreaks === undefined) return 'What the prior expects is not worked out yet.';
  const opening = 'Before seeing the data, these settings expect';
  if (priorMeanBreaks < 0.005) return `${opening} almost no chance of a break in the sample.`;
  const periods = dates.length / priorMeanBreaks;
  const perYear = periodsPerYear(frequency) ?? Infinity;
  const span = periods >= perYear ? about(periods / perYear, 'year') : about(periods, periodName(frequency));
  return `${opening} about one break in ${span}, or ${roughly(priorMeanBreaks)} in the sample.`;
}
