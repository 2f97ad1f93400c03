// Aggregates a log, which has a row for each event. A period with no row is one in which nothing happened.
import type { Column, Frequency, Series } from '../../series/series.ts';
import { DAY, weekday, weekStart } from '../../series/time.ts';
import { plural } from '../../series/words.ts';
import { aggregatorLabels, type Period } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { groupBy, lastResultCache } from '../collections.ts';
import { listOf } from '../problem.ts';
import { combine } from './aggregate.ts';
import {
  checkCanAggregate,
  closedWeekdays,
  isFiner,
  periodName,
  periodsBetween,
  periodsName,
  startAfter,
  startOf,
} from './periods.ts';

export interface EventLog {
  /** Of every event, sorted, including those that a filter or the window leaves out. They show when it was kept. */
  times: Float64Array;
  /** The half-open span of times that was asked for. */
  window: [number, number];
}

const dayNames = ['Mondays', 'Tuesdays', 'Wednesdays', 'Thursdays', 'Fridays', 'Saturdays', 'Sundays'];

/** The shortest period with an event in each on average. Hours are for logs too short to be read by the day. */
export function fittingPeriod(times: Float64Array, frequency: Frequency): Period {
  const days = (times[times.length - 1] - times[0]) / DAY;
  const hasClock = times.some((time) => time % DAY !== 0);
  if (hasClock && days < 14 && times.length >= 24 * days) return 'hourly';
  const lengths = [
    ['daily', 1],
    ['weekly', 7],
    ['monthly', 30],
    ['quarterly', 91],
  ] as const;
  const fits = ([period, length]: (typeof lengths)[number]) =>
    !isFiner(period, frequency) && times.length * length >= days;
  return lengths.find(fits)?.[0] ?? 'annual';
}

/**
 * Whether the log opens partway through its first period, or closes partway through its last. It does if the periods
 * next to that one have many events in the part that it lacks. Nights and closed days thus count for nothing.
 */
function isCutShort(times: Float64Array, starts: number[], target: Period, end: 'first' | 'last'): boolean {
  const neighbours = new Set(end === 'first' ? starts.slice(1, 9) : starts.slice(-9, -1));
  const fromEdge = (time: number) =>
    end === 'first' ? time - startOf(time, target) : startAfter(startOf(time, target), target) - time;
  const lacking = fromEdge(times[end === 'first' ? 0 : times.length - 1]);
  const near = times.filter((time) => neighbours.has(startOf(time, target)));
  const inLackingPart = near.filter((time) => fromEdge(time) < lacking).length;
  const quietByChance = isFiner(target, 'weekly') ? 10 : 3;
  return inLackingPart > quietByChance * neighbours.size && inLackingPart > 0.05 * near.length;
}

function partialPeriods({ times, window: [from, to] }: EventLog, starts: number[], target: Period): Set<number> {
  const outside = [times.findLast((time) => time < from), times.find((time) => time >= to)];
  return new Set([
    ...outside.flatMap((time) => (time === undefined ? [] : [startOf(time, target)])),
    ...(isCutShort(times, starts, target, 'first') ? starts.slice(0, 1) : []),
    ...(isCutShort(times, starts, target, 'last') ? starts.slice(-1) : []),
  ]);
}

function calendarOf(log: EventLog, target: Period, gaps: SeriesChoices['gaps'], adds: boolean) {
  const closed = target === 'daily' && !gaps ? closedWeekdays(log.times) : [];
  const all = periodsBetween(log.times[0], log.times[log.times.length - 1], target);
  const [from, to] = log.window;
  const starts = all.filter(
    (start) => start < to && startAfter(start, target) > from && !closed.includes(weekday(start)),
  );
  return { closed, starts, partial: adds ? partialPeriods(log, all, target) : new Set<number>() };
}

/** The same for every series that is filtered from one log. */
const calendars = lastResultCache<Float64Array, ReturnType<typeof calendarOf>>();

/** The series may have several rows for one time. */
export function aggregateLog(series: Series, log: EventLog, target: Period, choices: SeriesChoices): Series {
  const { aggregateBy: how = 'mean', gaps } = choices;
  checkCanAggregate(series.frequency, target);
  const adds = how === 'sum' || how === 'count';
  const groups = groupBy(series.times.keys(), (row) => startOf(series.times[row], target));
  const { closed, starts, partial } = calendars(log.times, [log.window, target, gaps, adds], () =>
    calendarOf(log, target, gaps, adds),
  );
  const whenEmpty = adds && gaps !== 'missing' ? 0 : NaN;
  const combineColumn = ({ name, values }: Column): Column => ({
    name,
    values: Float64Array.from(starts, (start) => {
      const members = groups.get(start)?.map((row) => values[row]);
      if (partial.has(start)) return NaN;
      if (!members) return whenEmpty;
      return how === 'count' ? members.length : combine(members, how);
    }),
  });
  const { values } = combineColumn(series);

  const tally = (test: (start: number, row: number) => boolean, words: (periods: string) => string) => {
    const { length } = starts.filter(test);
    if (length) series.notes.push(words(plural(length, periodName(target))));
  };
  series.notes.push(
    `The rows were gathered into ${periodsName(target)}, by taking ${aggregatorLabels[how].toLowerCase()}.`,
  );
  if (closed.length)
    series.notes.push(`There is never a row on ${listOf(closed, (day) => dayNames[day])}, so those are passed over.`);
  tally(
    (start) => !groups.has(start) && !partial.has(start),
    (periods) => `There is no row for ${periods}, taken as ${whenEmpty === 0 ? 'zero' : 'missing'}.`,
  );
  tally(
    (start) => partial.has(start),
    (periods) => `Left out at the ends, as only partly covered: ${periods}.`,
  );
  tally(
    (start, row) => groups.has(start) && !partial.has(start) && Number.isNaN(values[row]),
    (periods) => `Missing values left ${periods} without a value.`,
  );
  // Weeks that the file itself dates keep its day.
  const shift = series.frequency === 'weekly' && target === 'weekly' ? series.times[0] - weekStart(series.times[0]) : 0;
  const times = Float64Array.from(starts, (start) => start + shift);
  return { ...series, frequency: target, times, values, predictors: series.predictors.map(combineColumn) };
}
