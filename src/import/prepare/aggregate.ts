import { futureTimes } from '../../series/calendar.ts';
import type { Column, Series } from '../../series/series.ts';
import { DAY, monthsPerPeriod, stepsBetween, typicalStep, weekday } from '../../series/time.ts';
import { plural } from '../../series/words.ts';
import { combinerLabels, periodLabels, type Combiner, type Period } from '../choice-labels.ts';
import { groupBy } from '../collections.ts';
import { fillCalendar } from '../dates/spacing.ts';
import { checkCanAggregate, closedWeekdays, periodsBetween, startAfter, startOf } from './periods.ts';

/** Combines the values that are not missing; NaN if there are none. A sum needs them all. */
export function combine(values: number[], how: Combiner): number {
  const present = how === 'sum' ? values : values.filter((value) => !Number.isNaN(value));
  if (!present.length) return NaN;
  if (how === 'first' || how === 'last') return present[how === 'first' ? 0 : present.length - 1];
  const sum = present.reduce((total, value) => total + value, 0);
  return how === 'sum' ? sum : sum / present.length;
}

/**
 * The days whose lack of a value leaves a sum unknown. A series that closes on some days of the week closes on holidays
 * too: up to three days running with no row, or with an empty cell if it keeps to Monday to Friday.
 */
function lackingDays({ times }: Series, values: Float64Array): { gaps: number[]; holidays: number } {
  const valued = times.filter((_, row) => !Number.isNaN(values[row]));
  const closed = closedWeekdays(valued);
  const [withValue, withRow] = [new Set(valued), new Set(times)];
  const open = periodsBetween(times[0], times[times.length - 1], 'daily').filter(
    (day) => !closed.includes(weekday(day)),
  );
  let run = 0;
  const lacking = [...groupBy(open, (day) => (withValue.has(day) ? -++run : run))].flatMap(([key, days]) =>
    key < 0 ? [] : [days],
  );
  const isHoliday = (days: number[]) =>
    closed.length > 0 && days.length <= 3 && (closed.length > 1 || !days.some((day) => withRow.has(day)));
  return { gaps: lacking.filter((days) => !isHoliday(days)).flat(), holidays: lacking.filter(isHoliday).flat().length };
}

/** The periods at either end that the series covers only in part. */
function partialEnds(series: Series, target: Period): number[] {
  const { frequency, times } = series;
  if (frequency === 'irregular' || monthsPerPeriod[frequency]) return [];
  const [first, last] = [times[0], times[times.length - 1]].map((time) => startOf(time, target));
  const step = frequency === 'daily' ? DAY : typicalStep(times);
  // Where days are skipped, a period may open with a weekend and a holiday.
  const skipsDays = frequency === 'daily' && !times.some((time) => weekday(time) === 6);
  const slack = skipsDays ? (target === 'weekly' ? DAY : 3 * DAY) : 0;
  const usualStart =
    target === 'daily' && times.reduce((least, time) => Math.min(least, time - startOf(time, target)), DAY);
  const startsLate = times[0] - step - slack >= first + (usualStart || 0);
  const endsEarly = futureTimes(series, 1)[0] < startAfter(last, target);
  const usualEnd =
    target === 'daily' && times.every((time) => time - startOf(time, target) <= times[times.length - 1] - last);
  return [...(startsLate ? [first] : []), ...(endsEarly && !usualEnd ? [last] : [])];
}

function noteSums(series: Series): string[] {
  const { frequency, times, values } = series;
  if (frequency === 'daily') {
    const { holidays } = lackingDays(series, values);
    return holidays ? [`Taken as holidays, which add nothing to a sum: ${plural(holidays, 'day')} with no value.`] : [];
  }
  const step = typicalStep(times);
  const skipsTimes = step < DAY && stepsBetween(times).some((each) => each > 2 * step);
  return skipsTimes ? ['The times that were passed over add nothing to a sum.'] : [];
}

/** Combines the rows of each longer period. A period that is only partly there is missing, as it would look like a break. */
export function aggregate(series: Series, target: Period, how: Combiner = 'mean'): Series {
  const { frequency } = series;
  if (frequency === target) return series;
  checkCanAggregate(frequency, target);
  const groups = groupBy(series.times.keys(), (row) => startOf(series.times[row], target));
  const times = fillCalendar(Float64Array.from(groups.keys()), target);
  const partial = partialEnds(series, target);
  const needed = (monthsPerPeriod[target] ?? NaN) / (monthsPerPeriod[frequency] ?? NaN);
  const sumsDays = how === 'sum' && frequency === 'daily';
  const combineColumn = ({ name, values }: Column): Column => {
    const gaps = sumsDays ? lackingDays(series, values).gaps : [];
    const incomplete = new Set([...partial, ...gaps.map((day) => startOf(day, target))]);
    const combinePeriod = (time: number) => {
      const members = (groups.get(time) ?? []).map((row) => values[row]);
      if (incomplete.has(time) || members.length < needed) return NaN;
      const used = how === 'first' ? members.slice(0, 1) : how === 'last' ? members.slice(-1) : members;
      if (needed > 0 && used.some(Number.isNaN)) return NaN;
      return combine(sumsDays ? members.filter((value) => !Number.isNaN(value)) : members, how);
    };
    return { name, values: times.map(combinePeriod) };
  };
  const { values } = combineColumn(series);
  const lacking = values.filter(Number.isNaN).length;
  series.notes.push(`${periodLabels[target]} were formed by taking ${combinerLabels[how].toLowerCase()}.`);
  if (how === 'sum') series.notes.push(...noteSums(series));
  if (lacking) series.notes.push(`That left ${plural(lacking, 'incomplete period')} without a value.`);
  return { ...series, frequency: target, times, values, predictors: series.predictors.map(combineColumn) };
}
