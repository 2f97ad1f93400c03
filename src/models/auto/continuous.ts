import { roughFit } from '../../inference/rough-fit.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { expectedWeight, logWeightCorrection, outlierChance } from '../../regimes/contamination.ts';
import { Moments } from '../../regimes/moments.ts';
import { ConjugateRegime } from '../../regimes/regression.ts';
import { buildDesign, logJacobian } from '../../series/design.ts';
import type { Season } from '../../series/season.ts';
import type { Series } from '../../series/series.ts';
import { presentValues } from '../../series/values.ts';
import { clean, type Cleaned } from '../common/cleaning.ts';
import { fixedCoefficients, lastingLength, regressionPriors } from '../common/regression-priors.ts';
import { timeRegressor } from '../common/trend.ts';
import { featureCost, patternCost, spikeCost } from './costs.ts';

export interface ContinuousForm {
  lags: number;
  trend: boolean;
  seasonal: boolean;
  outliers: boolean;
}

const mostLags = 4;
const reweighings = 3;

/** As many lags as leave most of the rows complete, and those rows. Every trial is scored on them alone. */
export function comparableRows({ values, unscored }: Series): { lags: number; unscored: Uint8Array } {
  const present = presentValues(values).length;
  for (let lags = Math.min(mostLags, Math.floor(present / 12)); ; lags--) {
    const lacking = Uint8Array.from(values, (_, row) => {
      const isComplete = row >= lags && !values.subarray(row - lags, row + 1).some(Number.isNaN);
      return Number(!isComplete || Boolean(unscored?.[row]));
    });
    if (lags === 0 || values.length - sum(lacking) >= (lags > 1 ? 0.75 : 0.5) * present)
      return { lags, unscored: lacking };
  }
}

/** One form of the regimes, with its breaks summed roughly. `rounding` is the variance of the values' rounding. */
function trial({ series, spikes }: Cleaned, lags: number, trend: boolean, rounding: number) {
  const predictors = trend ? [timeRegressor(series.values.length, lags)] : [];
  const design = buildDesign(series, { lags, standardise: true, predictors });
  const { rows, observed, table, firstRow, scaling } = design;
  const width = design.regressors.length;
  const priors = regressionPriors(design, 'scaled');
  const floor = Math.max(priors.floor, rounding / scaling.scale ** 2);
  const regime = new ConjugateRegime(new Moments(width, observed));
  regime.setPrior(fixedCoefficients(priors, 'conjugate'), priors.fixedPrecisions);
  const fitTo = (own: Float64Array, weights?: Float64Array) => {
    regime.moments.load(own, floor, weights);
    const { logEvidence, starts } = roughFit(regime, rows, lastingLength(design));
    return { starts, logEvidence: logEvidence + logJacobian(design) };
  };

  /** With the spikes put back, how much better outliers explain the series than normal shocks do. */
  function gainFromOutliers(): number {
    const spiked = table.slice();
    for (let row = 0; row < rows; row++)
      spiked[row * (width + 1) + width] += (observed[row] * spikes[firstRow + row]) / scaling.scale;
    const normal = fitTo(spiked).logEvidence;
    let [{ starts }, share, best] = [fitTo(table), 0.05, -Infinity];
    for (let round = 0; round < reweighings; round++) {
      const squares = new Float64Array(rows);
      starts.forEach((start, i) => {
        const end = starts[i + 1] ?? rows;
        const fitted = regime.average(start, end);
        for (let row = start; row < end; row++) {
          let shock = spiked[row * (width + 1) + width];
          for (let j = 0; j < width; j++) shock -= fitted[j] * spiked[row * (width + 1) + j];
          squares[row] = shock ** 2 / fitted[width];
        }
      });
      const used = squares.filter((_, row) => observed[row]);
      for (let step = 0; step < 5; step++)
        share = Math.min(0.3, mean(used.map((square) => outlierChance(square, share))) + 0.2 / rows);
      const weights = squares.map((square) => expectedWeight(square, share));
      const weighted = fitTo(spiked, weights);
      // A lower bound on the evidence, which each round tightens.
      const corrections = squares.map(
        (square, row) => observed[row] && logWeightCorrection(square, weights[row], share),
      );
      best = Math.max(best, weighted.logEvidence + sum(corrections));
      starts = weighted.starts;
    }
    return best - normal;
  }

  const { logEvidence } = fitTo(table);
  const cost = featureCost * (lags + Number(trend)) + spikeCost * spikes.filter(Boolean).length;
  return { lags, trend, score: logEvidence - cost, gainFromOutliers };
}

type Trial = ReturnType<typeof trial>;
const better = (one: Trial, other: Trial) => (other.score > one.score ? other : one);

/** Seasons are judged first, then lags and trend together, then outliers. */
export function chooseContinuous(given: Series, season: Season | undefined, rounding: number) {
  const { lags: allowed, unscored } = comparableRows(given);
  const series = { ...given, unscored };
  const bestFor = (cleaned: Cleaned) => {
    const trends = presentValues(series.values).length >= 12 ? [false, true] : [false];
    const at = (lags: number) => trends.map((trend) => trial(cleaned, lags, trend, rounding)).reduce(better);
    return range(1, allowed + 1).reduce((best, lags) => (best.lags < lags - 2 ? best : better(best, at(lags))), at(0));
  };

  let cleaned = clean(series, undefined, true);
  let best = bestFor(cleaned);
  if (season) {
    const adjusted = clean(series, season, true);
    const rival = bestFor(adjusted);
    const score = rival.score - patternCost(rival.score - best.score, season);
    if (score > best.score) [cleaned, best] = [adjusted, { ...rival, score }];
  }
  const outliers = cleaned.spikes.some(Boolean) || best.gainFromOutliers() > featureCost;
  const form: ContinuousForm = { lags: best.lags, trend: best.trend, seasonal: Boolean(cleaned.season), outliers };
  return { form, score: best.score };
}
