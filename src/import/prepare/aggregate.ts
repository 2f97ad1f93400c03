import { futureTimes } from '../../series/calendar.ts';
import type { Column, Frequency, Series } from '../../series/series.ts';
import { DAY, monthsPerPeriod, nextPeriodStart, periodStart, typicalStep, weekday } from '../../series/time.ts';
import { aggregateLabels, combinerLabels, keysOf, type AggregateTarget, type Combiner } from '../choice-labels.ts';
import { groupBy } from '../collections.ts';
import { fillCalendar } from '../dates/spacing.ts';
import { ReadingError, plural } from '../problem.ts';

/** Combines the values that are not missing; NaN if there are none. */
export function combine(values: number[], how: Combiner): number {
  const present = values.filter((value) => !Number.isNaN(value));
  if (!present.length) return NaN;
  if (how === 'first' || how === 'last') return present[how === 'first' ? 0 : present.length - 1];
  const sum = present.reduce((total, value) => total + value, 0);
  return how === 'sum' ? sum : sum / present.length;
}

const finestFirst: Frequency[] = keysOf(aggregateLabels);

/** The periods at either end that the series covers only in part. */
function partialEnds(series: Series, target: AggregateTarget): number[] {
  const { frequency, times } = series;
  if (frequency === 'irregular' || monthsPerPeriod[frequency]) return [];
  const [first, last] = [times[0], times[times.length - 1]].map((time) => periodStart(time, target));
  const step = frequency === 'daily' ? DAY : typicalStep(times);
  // Where days are skipped, a period may open with a weekend and a holiday.
  const skipsDays = frequency === 'daily' && !times.some((time) => weekday(time) === 6);
  const slack = skipsDays ? (target === 'weekly' ? DAY : 3 * DAY) : 0;
  const usualStart =
    target === 'daily' && times.reduce((least, time) => Math.min(least, time - periodStart(time, target)), DAY);
  const startsLate = times[0] - step - slack >= first + (usualStart || 0);
  const endsEarly = futureTimes(series, 1)[0] < nextPeriodStart(last, target);
  const usualEnd =
    target === 'daily' && times.every((time) => time - periodStart(time, target) <= times[times.length - 1] - last);
  return [...(startsLate ? [first] : []), ...(endsEarly && !usualEnd ? [last] : [])];
}

/** Combines the rows of each longer period. A period that is only partly there is missing, as it would look like a break. */
export function aggregate(series: Series, target: AggregateTarget, how: Combiner = 'mean'): Series {
  const { frequency } = series;
  if (frequency === target) return series;
  if (frequency === 'none' || finestFirst.indexOf(frequency) > finestFirst.indexOf(target)) {
    const fault = frequency === 'none' ? 'has no dates' : `is ${frequency}`;
    throw new ReadingError(`The series ${fault}, so it cannot be aggregated to ${target}.`, {
      fixes: [{ label: 'Do not aggregate', choices: { aggregate: undefined } }],
    });
  }
  const groups = groupBy(series.times.keys(), (row) => periodStart(series.times[row], target));
  const times = fillCalendar(Float64Array.from(groups.keys()), target);
  const partial = partialEnds(series, target);
  const needed = (monthsPerPeriod[target] ?? NaN) / (monthsPerPeriod[frequency] ?? NaN);
  const isWhole = (time: number, values: number[]) => {
    if (partial.includes(time) || values.length < needed) return false;
    // Marked days are mostly holidays, which take nothing from a period.
    const countsEveryRow = needed > 0 || (how === 'sum' && frequency !== 'daily');
    if (!countsEveryRow) return true;
    const used = how === 'first' ? values.slice(0, 1) : how === 'last' ? values.slice(-1) : values;
    return !used.some(Number.isNaN);
  };
  const combineColumn = ({ name, values }: Column): Column => ({
    name,
    values: times.map((time) => {
      const members = (groups.get(time) ?? []).map((row) => values[row]);
      return isWhole(time, members) ? combine(members, how) : NaN;
    }),
  });
  const { values } = combineColumn(series);
  const lacking = values.filter(Number.isNaN).length;
  series.notes.push(`${aggregateLabels[target]} were formed by taking ${combinerLabels[how].toLowerCase()}.`);
  if (lacking) series.notes.push(`That left ${plural(lacking, 'incomplete period')} without a value.`);
  return { ...series, frequency: target, times, values, predictors: series.predictors.map(combineColumn) };
}
