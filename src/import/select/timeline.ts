// Gives each observation its time, at the one frequency that the series is read at.
import { labeller } from '../../series/calendar.ts';
import type { Precision, Stamp } from '../../series/date-text.ts';
import type { Frequency } from '../../series/series.ts';
import { monthsPerPeriod, periodStart, stepsBetween } from '../../series/time.ts';
import { aggregateLabels, keysOf } from '../choice-labels.ts';
import { best, groupBy, share, unique } from '../collections.ts';
import { fillCalendar, inferFrequency, sortedDistinct, timeAt } from '../dates/spacing.ts';
import { ReadingError, listOf, plural } from '../problem.ts';
import type { Reading } from '../reading.ts';
import type { Observation } from './observations.ts';

export interface Timeline {
  frequency: Frequency;
  observations: Observation[];
  /** One for each observation, in the file's order. */
  times: number[];
}

interface Strand extends Timeline {
  precision: Precision;
}

/** Midnight is often written as a bare date, so days and timestamps go together. */
const precisionOf = (stamp?: Stamp): Precision =>
  !stamp || stamp.precision === 'intraday' ? 'daily' : stamp.precision;
const clockTime = ({ stamp }: Observation) => stamp?.time ?? NaN;

function strandOf(observations: Observation[], precision: Precision): Strand {
  const times = observations.map(clockTime);
  return { observations, precision, times, frequency: inferFrequency(sortedDistinct(times), precision) };
}

/** One strand for each way that the dates are written: years, quarters and months may share a column. */
export function findStrands(observations: Observation[]): Strand[] {
  const groups = groupBy(observations, ({ stamp }) => precisionOf(stamp));
  const [main, members] = best(groups, ([, group]) => group.length) ?? ['daily', []];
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
  return [...groups].map(([precision, group]) => strandOf(group, precision));
}

/** A quarterly column of a monthly table has a value in every third row, and nothing missing. */
function thinned(strand: Strand, hasValue: (observation: Observation) => boolean): Strand | undefined {
  const filled = strand.observations.filter(hasValue);
  if (filled.length < 4 || filled.length > strand.observations.length * 0.55) return undefined;
  const thin = strandOf(filled, strand.precision);
  const periods = sortedDistinct(thin.times.map((time) => timeAt(time, thin.frequency)));
  const isRegular = Boolean(monthsPerPeriod[thin.frequency]) || thin.frequency === 'weekly';
  const isFull = isRegular && fillCalendar(periods, thin.frequency).length <= periods.length * 1.1;
  return isFull && thin.frequency !== strand.frequency ? thin : undefined;
}

/** The user may name a frequency that was not inferred, if the dates fit it with one row to a period. */
function force(strand: Strand, frequency: Frequency, offered: Frequency[]): Strand {
  const distinct = sortedDistinct(strand.times);
  const isCrowded = sortedDistinct(distinct.map((time) => timeAt(time, frequency))).length < distinct.length;
  const order = keysOf(aggregateLabels) as Frequency[];
  const target = keysOf(aggregateLabels).find((each) => each === frequency);
  const isCoarser = order.indexOf(frequency) > order.indexOf(strand.frequency);
  const fits =
    strand.frequency === 'irregular'
      ? order.indexOf(frequency) >= order.indexOf(strand.precision)
      : isCoarser && frequency !== 'weekly';
  const isWeekCrowded =
    frequency === 'weekly' &&
    sortedDistinct(distinct.map((time) => periodStart(time, 'weekly'))).length < distinct.length;
  if (frequency === 'irregular' || (fits && !isCrowded && !isWeekCrowded)) return { ...strand, frequency };
  const waysOut = offered.map((each) => ({ label: `Read it as ${each}`, choices: { frequency: each } }));
  const aggregating =
    target && isCoarser
      ? [{ label: `Average it to ${target}`, choices: { frequency: undefined, aggregate: target } }]
      : [];
  throw new ReadingError(`The dates are ${listOf(offered)}, not ${frequency}.`, {
    waysOut: [...aggregating, ...waysOut],
  });
}

/** Clocks that change for the summer repeat and skip hours, unless the offset is taken off. */
function inUtcIfNeeded(strand: Strand, notes: string[]): Strand {
  if (strand.observations.every(({ stamp }) => stamp?.offset === strand.observations[0].stamp?.offset)) return strand;
  const isWithinDay =
    sortedDistinct(strand.times.map((time) => timeAt(time, 'daily'))).length < sortedDistinct(strand.times).length;
  if (!isWithinDay) return strand;
  notes.push('The times have different offsets, so they were converted to UTC.');
  const times = strand.observations.map((each) => clockTime(each) - (each.stamp?.offset ?? 0));
  return { ...strand, times, frequency: inferFrequency(sortedDistinct(times), 'intraday') };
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
  const all = findStrands(observations);
  const filled = all.filter((strand) => strand.observations.some(hasValue));
  const strands = filled.length ? filled : all;
  const largest = best(strands, (strand) => strand.observations.length) ?? strands[0];
  const thin = thinned(largest, hasValue);
  const candidates = thin ? [thin, ...strands] : strands;
  const offered = unique(candidates.map(({ frequency }) => frequency));
  reading.frequencies = unique([...offered, ...reading.frequencies]);
  const found = wanted
    ? (candidates.find(({ frequency }) => frequency === wanted) ?? force(largest, wanted, offered))
    : (thin ?? largest);
  if (found === thin)
    reading.notes.push(`The table is ${largest.frequency}, but this series has only ${thin.frequency} values.`);
  const others = strands.filter(({ precision }) => precision !== found.precision);
  if (others.length) {
    const counts = others.map((strand) => plural(strand.observations.length, `${strand.precision} row`));
    reading.notes.push(
      `The table holds several frequencies. The ${found.frequency} rows were read, and ${listOf(counts)} left out.`,
    );
  }
  const strand = wanted && !offered.includes(wanted) ? found : inUtcIfNeeded(found, reading.notes);
  const times = strand.times.map((time) => timeAt(time, strand.frequency));
  if (share(stepsBetween(strand.times), (step) => step < 0) > 0.5)
    reading.notes.push('The rows ran newest first, and were reversed.');
  return { frequency: strand.frequency, observations: strand.observations, times };
}

export const labellerOf = ({ frequency, times }: Timeline): ((time: number) => string) =>
  labeller({ frequency, times: Float64Array.from(times) });
