// The parts of a result that need whole paths of the future.
import { pathPercentiles } from '../../forecast/path-summaries.ts';
import type { Forecasts, Future, Prediction } from '../../forecast/prediction.ts';
import { largestPath, untransformer, type Untransformer } from '../../forecast/untransformed.ts';
import { inverseOf } from '../../import/prepare/transform.ts';
import { streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import { dateLabels, futureLabels } from '../../series/calendar.ts';
import type { Series } from '../../series/series.ts';
import { listInWords } from '../../series/words.ts';
import { historyFor } from '../findings/forecast.ts';
import { whenInBrief } from '../findings/wording.ts';
import type { Job } from '../run/job.ts';
import type { Result } from './result.ts';

/** A long horizon gets fewer paths, but never so few that a chance's standard error passes 1.6 points. */
const [mostPathSteps, fewestPaths] = [400_000, 1000];

function gapNotes({ filledRows, knownSteps }: Untransformer, dates: string[], future: string[], series: Series) {
  const list = (labels: string[]) => listInWords(labels.map((label) => whenInBrief(label, series)));
  return [
    filledRows.length > 0 &&
      `The forecast builds on what is missing for ${list(filledRows.map((row) => dates[row]))}, which it interpolates and treats as certain.`,
    knownSteps.length > 0 &&
      `A gap hid from the model what is known for ${list(knownSteps.map((step) => future[step]))}. Every path passes through that.`,
  ].filter((note) => typeof note === 'string');
}

/** `mayBreak` is false where the user has switched future breaks off. */
export function pathForecasts(
  { spec, series }: Pick<Job, 'spec' | 'series'>,
  future: Future,
  { steps, withoutBreaks }: Forecasts,
  mayBreak: boolean,
  drawCount: number,
): Pick<Result, 'forecastPercentiles' | 'original'> {
  const { horizon, seed } = spec;
  // Where paths give only chances, and no fan, half as many serve.
  const wanted = series.original ? drawCount : drawCount / 2;
  const count = Math.min(wanted, Math.max(fewestPaths, Math.floor(mostPathSteps / horizon)));
  const simulate = (breaks: boolean) => future.paths(horizon, breaks, count, createRandom(seed, streams.paths));
  const paths = simulate(mayBreak);
  const forecastPercentiles = pathPercentiles(paths);
  const { transform = 'none' } = spec.series;
  const { original, frequency } = series;
  if (!original || transform === 'none') return { forecastPercentiles };

  const firstRow = original.times.indexOf(series.times[series.times.length - 1]) + 1;
  const back = untransformer(original.values, firstRow, horizon, inverseOf(transform, series));
  const [dates, futureDates] = [dateLabels({ frequency, times: original.times }), futureLabels(series, horizon)];
  const predict = (own: Float64Array[], transformed: Prediction[]) =>
    back.predict(own, transformed).map((prediction, step) => ({ date: futureDates[step], ...prediction }));
  const originalPaths = paths.map(back.pathOf);
  const forecast = predict(originalPaths, steps);
  const from = Math.max(0, firstRow - historyFor(horizon));
  const turnsNegative = forecast.some(({ lower95 }) => lower95 < 0) && !original.values.some((value) => value < 0);
  return {
    forecastPercentiles,
    original: {
      name: original.name,
      dates: dates.slice(from, firstRow),
      values: Array.from(original.values.subarray(from, firstRow), (value) => (Number.isNaN(value) ? null : value)),
      forecast,
      forecastWithoutBreaks: withoutBreaks && predict(simulate(false).map(back.pathOf), withoutBreaks),
      forecastPercentiles: pathPercentiles(originalPaths),
      notes: [
        ...(forecast.some(({ upper95 }) => upper95 >= largestPath)
          ? [
              'Some paths explode, so the far end of this forecast means little. Use a shorter horizon or another model.',
            ]
          : []),
        ...gapNotes(back, dates, futureDates, series),
        ...(turnsNegative
          ? ['Some paths fall below zero, as the series never has: a model of its changes knows no floor.']
          : []),
      ],
    },
  };
}
