import { labeller } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import type { SeriesChoices } from '../choices.ts';
import { ReadingError, plural, quote } from '../problem.ts';
import { aggregate } from './aggregate.ts';
import { transform } from './transform.ts';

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
