import type { NumberOption } from '../../models/options/options.ts';
import type { NumberRules } from './number-entry.ts';

/** An option restated as a length of time, in a sentence with a gap for the number. */
interface TimeSpan {
  before: string;
  unit: 'years' | 'periods';
  rules: NumberRules;
  fromValue(value: number): number | null;
  toValue(span: number): number;
}

/** Undefined where the sentence would only repeat the option: a length with no calendar, or in an annual one. */
export function timeSpanOf(option: NumberOption, periodsPerYear: number | null): TimeSpan | undefined {
  const periods = periodsPerYear ?? 1;
  const isHazard = option.measures === 'hazard';
  if (!option.measures || (!isHazard && periods === 1)) return undefined;

  const toSpan = (value: number) => (isHazard ? 1 / (value * periods) : value / periods);
  return {
    before: isHazard ? 'About one break in' : 'That is',
    unit: periodsPerYear ? 'years' : 'periods',
    // The option's own box reports a value out of range.
    rules: { min: 0, max: Infinity, whenEmpty: option.whenEmpty === undefined ? undefined : '…' },
    fromValue: (value) => (Number.isFinite(toSpan(value)) ? Number(toSpan(value).toPrecision(12)) : null),
    toValue(span) {
      if (isHazard) return span > 0 ? 1 / (span * periods) : option.max;
      return option.whole ? Math.round(span * periods) : span * periods;
    },
  };
}
