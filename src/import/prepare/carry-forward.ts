// Turns a list of changes, such as a central bank's rate decisions, into the value in force in each period.
import type { Column, Series } from '../../series/series.ts';
import { DAY } from '../../series/time.ts';
import type { Period } from '../choice-labels.ts';
import { fractionWhere } from '../collections.ts';
import { ReadingError } from '../problem.ts';
import type { SuggestedFix } from '../reading.ts';
import { periodName, periodsBetween, startAfter } from './periods.ts';

/** Each period takes the last value given by its end. The periods fill the window, or stop at the last row. */
export function carryForward(series: Series, target: Period, [from, to]: [number, number]): Series {
  const { times: changes, frequency } = series;
  if (frequency === 'none')
    throw new ReadingError('The series has no dates, so its values cannot be carried forward.', {
      fixes: [{ label: 'Do not carry them', choices: { carryForward: undefined } }],
    });
  const last = to === Infinity ? changes[changes.length - 1] : to - 1;
  const times = Float64Array.from(periodsBetween(Math.max(from, changes[0]), last, target));
  const carry = ({ name, values }: Column): Column => {
    let [row, inForce] = [0, NaN];
    const atEnd = (start: number) => {
      const end = Math.min(to, startAfter(start, target));
      for (; changes[row] < end; row++) if (!Number.isNaN(values[row])) inForce = values[row];
      return inForce;
    };
    return { name, values: times.map(atEnd) };
  };
  series.notes.push(
    `Each value was carried forward until the next. Each ${periodName(target)} has the value in force at its end.`,
  );
  return { ...series, ...carry(series), frequency: target, times, predictors: series.predictors.map(carry) };
}

/** Rows on scattered days, nearly each with a new value, may be a list of changes. */
export function carryingOffers({ times, values }: Series): SuggestedFix[] {
  if (times.some((time) => time % DAY !== 0)) return [];
  const present = values.filter((value) => !Number.isNaN(value));
  const changed = present.map((value, row) => Number(value !== present[row - 1]));
  if (fractionWhere(changed, Boolean) < 0.8) return [];
  return (['daily', 'monthly'] as const).map((period) => ({
    label: `Carry each value forward, ${periodName(period)} by ${periodName(period)}`,
    choices: { carryForward: period },
  }));
}
