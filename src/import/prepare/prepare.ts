import { describeRange, labeller, spanOfDate, unitOf, type Calendar } from '../../series/calendar.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Frequency, Series } from '../../series/series.ts';
import { plural } from '../../series/words.ts';
import { keysOf, periodLabels, type Period } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache } from '../collections.ts';
import { quote, ReadingError } from '../problem.ts';
import { aggregate } from './aggregate.ts';
import { carryForward } from './carry-forward.ts';
import { aggregateLog, fittingPeriod, type EventLog } from './event-log.ts';
import { transform } from './transform.ts';

/** What the rows' source knows, and the series does not. */
export interface Origin {
  /** Present if each row is an event. */
  log?: EventLog;
  /** The time on the local clock, where the series' own times differ from it. */
  localTime?: (time: number) => number;
}

/** The half-open span of times that `from` and `to` cover. */
export function spanOf(calendar: Calendar, choices: SeriesChoices): [number, number] {
  const span = (end: 'from' | 'to') => {
    const text = choices[end];
    try {
      return text ? spanOfDate(calendar, text) : [-Infinity, Infinity];
    } catch (error) {
      throw isRefusal(error) ? new ReadingError(error.message, { settledBy: end }) : error;
    }
  };
  return [span('from')[0], span('to')[1]];
}

/** Days that are to be aggregated are cut by the local clock, so that the first and last are whole. */
export const windowTimes = (times: number[], { aggregate }: SeriesChoices, localTime: Origin['localTime']): number[] =>
  localTime && aggregate && aggregate !== 'hourly' ? times.map(localTime) : times;

/** A test for the times from `from` to `to`, both included; undefined if all the rows are needed. */
export function windowOf(
  { frequency, times }: { frequency: Frequency; times: number[] },
  choices: SeriesChoices,
): ((time: number) => boolean) | undefined {
  // The value in force when the window opens comes from a row before it.
  if ((!choices.from && !choices.to) || choices.carryForward) return undefined;
  const calendar = { frequency, times: Float64Array.from(times).sort() };
  const [start, end] = spanOf(calendar, choices);
  const isInside = (time: number) => time >= start && time < end;
  if (times.some(isInside)) return isInside;
  const asked = `from ${choices.from || 'the start'} to ${choices.to || 'the end'}`;
  throw new ReadingError(`There are no rows ${asked}: the series runs from ${describeRange(calendar)}.`, {
    fixes: [{ label: 'Use the whole series', choices: { from: undefined, to: undefined } }],
  });
}

function dropEmptyEnds(series: Series, whyEmpty: string): Series {
  const isPresent = (value: number) => !Number.isNaN(value);
  const [start, end] = [series.values.findIndex(isPresent), series.values.findLastIndex(isPresent) + 1];
  if (start < 0) throw new ReadingError(`${quote(series.name)} has no numbers ${whyEmpty}`);
  const predictors = series.predictors.map(({ name, values }) => ({ name, values: values.slice(start, end) }));
  return { ...series, times: series.times.slice(start, end), values: series.values.slice(start, end), predictors };
}

function checkFinite(series: Series): void {
  for (const { name, values } of [series, ...series.predictors]) {
    const row = values.findIndex((value) => Math.abs(value) === Infinity);
    if (row >= 0)
      throw new ReadingError(
        `${quote(name)} is too large to compute with at ${labeller(series)(series.times[row])}. Use larger units.`,
      );
  }
}

/** A count needs a period, and so do the zeros between a log's sums. */
function impliedPeriod({ frequency }: Series, { times }: EventLog, choices: SeriesChoices): Period | undefined {
  if (choices.aggregateBy === 'count') return fittingPeriod(times, frequency);
  if (choices.repeats !== 'sum' && choices.gaps !== 'zero') return undefined;
  const unit = unitOf({ frequency, times });
  return keysOf(periodLabels).find((period) => period === unit);
}

const localLogTimes = lastResultCache<Float64Array, Float64Array>();

function onPeriods(read: Series, choices: SeriesChoices, { log, localTime }: Origin): Series {
  const { carryForward: carriedTo, aggregateBy: how } = choices;
  const target = choices.aggregate ?? (log && impliedPeriod(read, log, choices));
  const local = (times: Float64Array) =>
    localTime && (carriedTo ?? target ?? 'hourly') !== 'hourly' ? times.map(localTime) : times;
  const trim = (series: Series) => dropEmptyEnds(series, 'in the rows chosen. Choose another series or other dates.');
  const rows = { ...read, times: local(read.times) };
  if (log && target) {
    const aggregateBy = choices.aggregate || how === 'count' ? how : 'sum';
    const times = localLogTimes(log.times, [choices.timeZone, target], () => local(log.times));
    return aggregateLog(rows, { ...log, times }, target, { ...choices, aggregateBy });
  }
  const series = trim(carriedTo ? carryForward(rows, carriedTo, spanOf(rows, choices)) : rows);
  if (how === 'count')
    throw new ReadingError('Values that are carried forward are not events, so they cannot be counted.', {
      fixes: [{ label: 'Count the rows', choices: { carryForward: undefined } }],
    });
  return target ? aggregate(series, target, how) : series;
}

/** Carries forward, aggregates, then transforms a series that is already cut to its window. */
export function prepare(read: Series, choices: SeriesChoices, origin: Origin = {}): Series {
  const aggregated = onPeriods(read, choices, origin);
  const series = dropEmptyEnds(
    transform(aggregated, choices.transform ?? 'none'),
    'left once prepared. Choose a longer period, or prepare it otherwise.',
  );
  checkFinite(series);
  for (const { name, values } of series.predictors) {
    const missing = values.filter(Number.isNaN).length;
    if (missing === values.length)
      throw new ReadingError(`The predictor ${quote(name)} has no numbers in these rows. Leave it out.`, {
        settledBy: 'predictors',
      });
    if (missing) series.notes.push(`The predictor ${quote(name)} is missing in ${plural(missing, 'row')}.`);
  }
  return series;
}
