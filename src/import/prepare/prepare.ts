import { describeRange, labeller, spanOfDate } from '../../series/calendar.ts';
import { isRefusal } from '../../series/refusal.ts';
import type { Frequency, Series } from '../../series/series.ts';
import type { SeriesChoices } from '../choices.ts';
import { plural, quote, ReadingError } from '../problem.ts';
import { aggregate } from './aggregate.ts';
import { transform } from './transform.ts';

/** A test for the times from `from` to `to`, both included; undefined if neither is given. */
export function windowOf(
  { frequency, times }: { frequency: Frequency; times: number[] },
  choices: SeriesChoices,
): ((time: number) => boolean) | undefined {
  if (!choices.from && !choices.to) return undefined;
  const calendar = { frequency, times: Float64Array.from(times).sort() };
  const span = (end: 'from' | 'to') => {
    const text = choices[end];
    try {
      return text ? spanOfDate(calendar, text) : [-Infinity, Infinity];
    } catch (error) {
      throw isRefusal(error) ? new ReadingError(error.message, { settledBy: end }) : error;
    }
  };
  const [start, end] = [span('from')[0], span('to')[1]];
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

/** Aggregates, then transforms, a series that is already cut to its window. */
export function prepare(read: Series, choices: SeriesChoices): Series {
  const trimmed = dropEmptyEnds(read, 'in the rows chosen. Choose another series or other dates.');
  const aggregated = choices.aggregate ? aggregate(trimmed, choices.aggregate, choices.aggregateBy) : trimmed;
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
