import { mean } from '../../math/summary.ts';
import { requireSeason, seasonOf, type Season } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { isCount, presentValues, requireCounts } from '../../series/values.ts';
import type { Choice } from '../model.ts';
import { chooseContinuous, comparableRows, type ContinuousForm } from './continuous.ts';
import { chooseCounts } from './counts.ts';
import type { AutoOptions } from './model.ts';

/** Above this average, counts are as good as continuous. */
const largestMeanCount = 50;
/** Whole, non-negative forecasts are worth this much evidence. */
const countsHeadStart = 5;
/** A density at whole numbers stands for their mass once each is spread over its unit. */
const roundingVariance = 1 / 12;

function patternWords(seasonal: boolean, season: Season | undefined): string[] {
  if (!season) return [];
  return [seasonal ? `a seasonal pattern by ${season.name}` : 'no seasonal pattern'];
}

function continuousWords({ lags, trend, unitRoot, seasonal, outliers }: ContinuousForm, season?: Season): string[] {
  return [
    lags === 0 ? 'no memory of earlier values' : `memory of the last ${lags === 1 ? 'value' : `${lags} values`}`,
    unitRoot ? 'shocks that last for ever, as in a random walk' : trend ? 'a trend' : 'no trend',
    ...patternWords(seasonal, season),
    outliers ? 'room for outliers' : 'no outliers',
  ];
}

/** The ordinary model and settings that the evidence favours, each form judged with its breaks summed out. */
export function choose(series: Series, { family, period, futureBreaks }: AutoOptions): Choice {
  const season = period ? requireSeason(series, period, 0) : seasonOf(series, null, 0);
  const present = presentValues(series.values);
  if (family === 'counts') requireCounts(series);
  const mayBeCounts =
    family === 'automatic' &&
    series.predictors.length === 0 &&
    present.every(isCount) &&
    mean(present) <= largestMeanCount;
  const common = (seasonal: boolean) => ({ period: seasonal ? period : null, futureBreaks });

  const continuous =
    family === 'counts' ? undefined : chooseContinuous(series, season, mayBeCounts ? roundingVariance : 0);
  if (mayBeCounts || !continuous) {
    const { form, score } = chooseCounts({ ...series, unscored: comparableRows(series).unscored }, season);
    if (!continuous || score + countsHeadStart > continuous.score) {
      const kind = form.dispersion ? 'counts that scatter more than Poisson counts' : 'Poisson counts';
      return {
        model: 'koop-potter',
        options: { durations: 'geometric', ...form, ...common(form.seasonal) },
        features: [kind, ...patternWords(form.seasonal, season), ...(form.outliers ? ['a few spikes set aside'] : [])],
      };
    }
  }
  const { form } = continuous;
  return {
    model: 'maheu-song',
    options: { ...form, ...common(form.seasonal) },
    features: continuousWords(form, season),
  };
}
