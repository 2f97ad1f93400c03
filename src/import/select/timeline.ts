// Gives each observation its time, at the one frequency that the series is read at.
import { labeller } from '../../series/calendar.ts';
import type { Precision, Stamp } from '../../series/date-text.ts';
import type { Frequency } from '../../series/series.ts';
import { monthsPerPeriod, periodStart, stepsBetween } from '../../series/time.ts';
import { plural } from '../../series/words.ts';
import { aggregateLabels, keysOf } from '../choice-labels.ts';
import { maxBy, groupBy, fractionWhere, unique } from '../collections.ts';
import { fillCalendar, inferFrequency, sortedDistinct, timeAt } from '../dates/spacing.ts';
import { ReadingError, listOf } from '../problem.ts';
import type { Reading } from '../reading.ts';
import type { Observation } from './observations.ts';

export interface Timeline {
  frequency: Frequency;
  observations: Observation[];
  /** One for each observation, in the file's order. */
  times: number[];
}

interface PrecisionGroup extends Timeline {
  precision: Precision;
}

/** Midnight is often written as a bare date, so days and timestamps go together. */
const precisionOf = (stamp?: Stamp): Precision =>
  !stamp || stamp.precision === 'intraday' ? 'daily' : stamp.precision;
const clockTime = ({ stamp }: Observation) => stamp?.time ?? NaN;

function precisionGroup(observations: Observation[], precision: Precision): PrecisionGroup {
  const times = observations.map(clockTime);
  return { observations, precision, times, frequency: inferFrequency(sortedDistinct(times), precision) };
}

/** One group for each way that the dates are written: years, quarters and months may share a column. */
export function groupByPrecision(observations: Observation[]): PrecisionGroup[] {
  const groups = groupBy(observations, ({ stamp }) => precisionOf(stamp));
  const [main, members] = maxBy(groups, ([, group]) => group.length) ?? ['daily', []];
  const days = groups.get('daily');
  if (days && monthsPerPeriod[main]) {
    // A spreadsheet turns the odd retyped month into its first day. Such days fill gaps among the months.
    const taken = new Set(members.map(clockTime));
    if (days.every((day) => !taken.has(periodStart(clockTime(day), main)))) {
      const asPeriod = (each: Observation) => ({
        ...each,
        stamp: { time: periodStart(clockTime(each), main), precision: main },
      });
      const belongs = ({ stamp }: Observation) => [main, 'daily'].includes(precisionOf(stamp));
      groups.set(main, observations.filter(belongs).map(asPeriod));
      groups.delete('daily');
    }
  }
  return [...groups].map(([precision, group]) => precisionGroup(group, precision));
}

/** A quarterly column of a monthly table has a value in every third row, and nothing missing. */
function withoutEmptyRows(
  group: PrecisionGroup,
  hasValue: (observation: Observation) => boolean,
): PrecisionGroup | undefined {
  const filled = group.observations.filter(hasValue);
  if (filled.length < 4 || filled.length > group.observations.length * 0.55) return undefined;
  const sparse = precisionGroup(filled, group.precision);
  const periods = sortedDistinct(sparse.times.map((time) => timeAt(time, sparse.frequency)));
  const isRegular = Boolean(monthsPerPeriod[sparse.frequency]) || sparse.frequency === 'weekly';
  const isFull = isRegular && fillCalendar(periods, sparse.frequency).length <= periods.length * 1.1;
  return isFull && sparse.frequency !== group.frequency ? sparse : undefined;
}

/** The user may name a frequency that was not inferred, if the dates fit it with one row to a period. */
function forceFrequency(group: PrecisionGroup, frequency: Frequency, offered: Frequency[]): PrecisionGroup {
  const distinct = sortedDistinct(group.times);
  const isCrowded = sortedDistinct(distinct.map((time) => timeAt(time, frequency))).length < distinct.length;
  const order = keysOf(aggregateLabels) as Frequency[];
  const target = keysOf(aggregateLabels).find((each) => each === frequency);
  const isCoarser = order.indexOf(frequency) > order.indexOf(group.frequency);
  const fits =
    group.frequency === 'irregular'
      ? order.indexOf(frequency) >= order.indexOf(group.precision)
      : isCoarser && frequency !== 'weekly';
  const isWeekCrowded =
    frequency === 'weekly' &&
    sortedDistinct(distinct.map((time) => periodStart(time, 'weekly'))).length < distinct.length;
  if (frequency === 'irregular' || (fits && !isCrowded && !isWeekCrowded)) return { ...group, frequency };
  const fixes = offered.map((each) => ({ label: `Read it as ${each}`, choices: { frequency: each } }));
  const aggregating =
    target && isCoarser
      ? [{ label: `Average it to ${target}`, choices: { frequency: undefined, aggregate: target } }]
      : [];
  throw new ReadingError(`The dates are ${listOf(offered)}, not ${frequency}.`, {
    fixes: [...aggregating, ...fixes],
  });
}

/** Clocks that change for the summer repeat and skip hours, unless the offset is taken off. */
function inUtcIfNeeded(group: PrecisionGroup, notes: string[]): PrecisionGroup {
  if (group.observations.every(({ stamp }) => stamp?.offset === group.observations[0].stamp?.offset)) return group;
  const isWithinDay =
    sortedDistinct(group.times.map((time) => timeAt(time, 'daily'))).length < sortedDistinct(group.times).length;
  if (!isWithinDay) return group;
  notes.push('The times have different offsets, so they were converted to UTC.');
  const times = group.observations.map((each) => clockTime(each) - (each.stamp?.offset ?? 0));
  return { ...group, times, frequency: inferFrequency(sortedDistinct(times), 'intraday') };
}

export function buildTimeline(
  observations: Observation[],
  hasValue: (observation: Observation) => boolean,
  wanted: Frequency | undefined,
  reading: Reading,
): Timeline {
  if (wanted === 'none' || !observations[0]?.stamp) {
    if (wanted && wanted !== 'none') {
      throw new ReadingError(
        `No dates were found, so the series cannot be read as ${wanted}. Name their column, or leave the frequency out.`,
        { settledBy: 'dateColumns' },
      );
    }
    reading.notes.push(
      `${wanted ? 'The dates were ignored' : 'No dates were found'}, so the rows are taken in the file's order.`,
    );
    return { frequency: 'none', observations, times: observations.map((_, index) => index + 1) };
  }
  const all = groupByPrecision(observations);
  const filled = all.filter((group) => group.observations.some(hasValue));
  const groups = filled.length ? filled : all;
  const largest = maxBy(groups, (group) => group.observations.length) ?? groups[0];
  const sparse = withoutEmptyRows(largest, hasValue);
  const candidates = sparse ? [sparse, ...groups] : groups;
  const offered = unique(candidates.map(({ frequency }) => frequency));
  reading.frequencies = unique([...offered, ...reading.frequencies]);
  const found = wanted
    ? (candidates.find(({ frequency }) => frequency === wanted) ?? forceFrequency(largest, wanted, offered))
    : (sparse ?? largest);
  if (found === sparse)
    reading.notes.push(`The table is ${largest.frequency}, but this series has only ${sparse.frequency} values.`);
  const others = groups.filter(({ precision }) => precision !== found.precision);
  if (others.length) {
    const counts = others.map((group) => plural(group.observations.length, `${group.precision} row`));
    reading.notes.push(
      `The table holds several frequencies. The ${found.frequency} rows were read, and ${listOf(counts)} left out.`,
    );
  }
  const group = wanted && !offered.includes(wanted) ? found : inUtcIfNeeded(found, reading.notes);
  const times = group.times.map((time) => timeAt(time, group.frequency));
  if (fractionWhere(stepsBetween(group.times), (step) => step < 0) > 0.5)
    reading.notes.push('The rows ran newest first, and were reversed.');
  return { frequency: group.frequency, observations: group.observations, times };
}

export const labellerOf = ({ frequency, times }: Timeline): ((time: number) => string) =>
  labeller({ frequency, times: Float64Array.from(times) });
