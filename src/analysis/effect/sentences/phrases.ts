import { periodName } from '../../../series/date-words.ts';
import {
  amountsInWords,
  atDate,
  unitsOfDifference,
  whenInBrief,
  whenInWords,
  wordingOf,
} from '../../findings/wording.ts';
import type { TaskOutput } from '../../run/tasks.ts';
import { specDefaults } from '../../spec/spec.ts';
import type { ChangeAtDate } from '../change.ts';
import type { ControlBreak } from '../control-breaks.ts';
import type { Question } from '../question.ts';
import type { Interval, Placebo } from '../types.ts';

/** All that was computed. `placebos` is absent until they have been tried. */
export interface Evidence extends Question, TaskOutput<'measureEffect'> {
  dates: string[];
  change: ChangeAtDate;
  controlBreaks: ControlBreak[];
  placebos?: Placebo[];
  subject?: string;
}

export const quoted = (name: string): string => `“${name}”`;

export function shareInWords(share: number): string {
  const size = Math.abs(100 * share);
  return `${Number(size.toPrecision(size >= 99.5 ? 3 : 2)).toLocaleString('en-US', { maximumFractionDigits: 12 })}%`;
}

/** The pieces that an effect's sentences are made of. */
export function phrasesOf({ spec, series, window, dates, gaps, subject }: Evidence) {
  const wording = wordingOf({ ...series, spec: { ...specDefaults, ...spec } });
  const { average, cumulative, from, to } = gaps.effect;
  const period = periodName(series.frequency);
  const gapUnits = unitsOfDifference(wording, false);
  const precisionOf = ({ lower, upper, median }: Interval) => upper - lower || Math.abs(median) || 1;
  const amount = (value: number, among = average, units = gapUnits) =>
    amountsInWords([value], Math.max(precisionOf(among), Math.abs(value) / 1e4), { units })[0];

  function between(interval: Interval): string {
    const { lower, upper } = interval;
    const [low, high] = [Math.abs(lower), Math.abs(upper)];
    const both = (values: number[]) => amountsInWords(values, precisionOf(interval), { units: gapUnits });
    if (lower < 0 && upper > 0) return `${amount(low, interval)} lower to ${amount(high, interval)} higher`;
    return `${both([Math.min(low, high), Math.max(low, high)]).join(' to ')} ${lower < 0 ? 'lower' : 'higher'}`;
  }

  return {
    name: subject ?? quoted(series.name),
    isLogarithm: Boolean(wording.isLogarithm),
    isInPoints: gapUnits === 'points',
    amount,
    levels: (values: number[]) => amountsInWords(values, Math.abs(average.median) || precisionOf(average), wording),
    /** An interval of gaps, as in "3 lower to 5 higher". */
    between,
    /** Follows the average gap of something that adds up. */
    perPeriod:
      cumulative && !/ (a|an|per) |\//.test(` ${gapUnits}`) ? ` ${period === 'hour' ? 'an' : 'a'} ${period}` : '',
    periods: (count: number) => `${count.toLocaleString('en-US')} ${period}${count === 1 ? '' : 's'}`,
    at: (row: number) => atDate(dates[row], wording),
    when: (row: number) => whenInWords(dates[row], wording),
    brief: (label: string) => whenInBrief(label, wording),
    atTheDate: atDate(dates[window.from], wording),
    stretch: from === to ? atDate(from, wording) : `from ${whenInBrief(from, wording)} to ${whenInBrief(to, wording)}`,
  };
}

export type Phrases = ReturnType<typeof phrasesOf>;
