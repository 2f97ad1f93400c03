import { roughFit } from '../../inference/rough-fit.ts';
import { range, sum } from '../../math/summary.ts';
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
import { boundWithOutliers } from './outlier-bound.ts';

export interface ContinuousForm {
  lags: number;
  trend: boolean;
  unitRoot: boolean;
  seasonal: boolean;
  outliers: boolean;
}

type Dynamics = Pick<ContinuousForm, 'lags' | 'trend' | 'unitRoot'>;

const mostLags = 4;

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
function trial({ series, spikes }: Cleaned, dynamics: Dynamics, rounding: number) {
  const { lags, trend, unitRoot } = dynamics;
  const predictors = trend ? [timeRegressor(series.values.length, lags)] : [];
  const design = buildDesign(series, { lags, standardise: true, predictors });
  const { rows, observed, table, firstRow, scaling } = design;
  const width = design.regressors.length;
  const priors = regressionPriors(design, 'scaled', unitRoot);
  const floor = Math.max(priors.floor, rounding / scaling.scale ** 2);
  const regime = new ConjugateRegime(new Moments(width, observed));
  regime.setPrior(fixedCoefficients(priors, 'conjugate'), priors.fixedPrecisions);
  const fitTo = (own: Float64Array, weights?: Float64Array) => {
    regime.moments.load(own, floor, weights);
    const { logEvidence, starts } = roughFit(regime, rows, lastingLength(design));
    return { starts, logEvidence: logEvidence + logJacobian(design) };
  };

  function gainFromOutliers(): number {
    const spiked = table.slice();
    for (let row = 0; row < rows; row++)
      spiked[row * (width + 1) + width] += (observed[row] * spikes[firstRow + row]) / scaling.scale;
    const normal = fitTo(spiked);
    // Breaks in the volatility can stand in for fat tails, so the search also begins without them.
    const beginnings = normal.starts.length > 1 ? [normal.starts, [0]] : [[0]];
    const bounds = beginnings.map((starts) => {
      regime.moments.load(spiked, floor);
      return boundWithOutliers(regime, spiked, starts, (weights) => fitTo(spiked, weights));
    });
    return Math.max(...bounds) - normal.logEvidence;
  }

  const { logEvidence, starts } = fitTo(table);
  // In a short regime a slope only loosens the level's prior, so each regime's must earn its place.
  const slopes = trend ? (1 + starts.length) / 2 : 0;
  const cost = featureCost * (lags - Number(unitRoot) + slopes) + spikeCost * spikes.filter(Boolean).length;
  return { dynamics, score: logEvidence - cost, gainFromOutliers };
}

type Trial = ReturnType<typeof trial>;
const better = (one: Trial, other: Trial) => (other.score > one.score ? other : one);

function dynamicsWith(lags: number, valueCount: number): Dynamics[] {
  const plain = { lags, trend: false, unitRoot: false };
  return [
    plain,
    ...(valueCount >= 12 ? [{ ...plain, trend: true }] : []),
    ...(lags > 0 ? [{ ...plain, unitRoot: true }] : []),
  ];
}

/** Seasons are judged first, then lags and trend together, then outliers. */
export function chooseContinuous(given: Series, season: Season | undefined, rounding: number) {
  const { lags: allowed, unscored } = comparableRows(given);
  const series = { ...given, unscored };
  const bestFor = (cleaned: Cleaned) => {
    const at = (lags: number) =>
      dynamicsWith(lags, presentValues(series.values).length)
        .map((dynamics) => trial(cleaned, dynamics, rounding))
        .reduce(better);
    return range(1, allowed + 1).reduce(
      (best, lags) => (best.dynamics.lags < lags - 2 ? best : better(best, at(lags))),
      at(0),
    );
  };

  let cleaned = clean(series, undefined, true);
  let best = bestFor(cleaned);
  if (season) {
    const adjusted = clean(series, season, true);
    const rival = bestFor(adjusted);
    const score = rival.score - patternCost(rival.score - best.score, season);
    if (score > best.score) [cleaned, best] = [adjusted, { ...rival, score }];
  }
  // Room for outliers costs nothing: it does no harm where there are none, and its gain is only a lower bound.
  const outliers = cleaned.spikes.some(Boolean) || best.gainFromOutliers() > 0;
  const form: ContinuousForm = { ...best.dynamics, seasonal: Boolean(cleaned.season), outliers };
  return { form, score: best.score };
}
