import { addOuter, cholesky, diagonal, inverseOf, type Matrix } from '../../math/matrix.ts';
import { mean, range } from '../../math/summary.ts';
import type { NormalWishart } from '../../regimes/coefficient-hyperprior.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaHyperconstants } from '../../regimes/precision-hyperprior.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { presentValues } from '../../series/values.ts';
import { typicalStretch } from './typical-stretch.ts';

/** The constants of a regression's priors, in the design's working units. */
export interface RegressionPriors {
  mean: number[];
  /** The coefficients' prior precision in a regime whose variance is `noise`. */
  precision: Matrix;
  noise: number;
  /** The prior of a regime's precision when it is fixed, and when it is learned. */
  fixedPrecisions: GammaPrior;
  learnedPrecisions: GammaHyperconstants;
  /** Added to each squared residual. */
  floor: number;
  /** Whether regimes that begin after the sample are kept stationary. */
  stationaryFuture: boolean;
}

/** Maheu and Song (2013), sections 5.1 and 5.6. */
function paperPriors({ regressors, lags, history, spread }: Design): RegressionPriors {
  return {
    mean: regressors.map(() => 0),
    precision: diagonal(regressors.map((regressor, i) => (i > lags ? (regressor.spread / spread) ** 2 : 1))),
    noise: 1,
    fixedPrecisions: { shape: 1, rate: 0.5 },
    learnedPrecisions: { shape: { shape: 1, rate: 1 }, rate: { shape: 2, rate: 4 } },
    // No more than rounding: it only keeps tied values from giving an infinite likelihood.
    floor: 1e-13 * mean(presentValues(history).map((value) => value * value)),
    stationaryFuture: false,
  };
}

/** The standard deviations of a random walk's drift, in shocks, and of its persistence, over the number of rows. */
const [driftSpread, rootSpread] = [0.5, 0.1];

/** For a standardised design. The more persistent the series, the less its intercept and persistence need to move to carry it anywhere in its range. */
function scaledPriors(design: Design, unitRoot: boolean): RegressionPriors {
  const { noise, persistence } = typicalStretch(design);
  const isLag = (i: number) => i > 0 && i <= design.lags;
  const reach = unitRoot
    ? driftSpread * Math.sqrt(noise)
    : Math.min(1, Math.max(0.15, 1 - persistence, Math.sqrt(noise)));
  const columns = range(0, design.regressors.length);
  const precision = diagonal(columns.map((i) => (isLag(i) ? 4 * i : 1 / reach ** 2)));
  addOuter(
    precision,
    columns.map((i) => Number(isLag(i))),
    1 / (unitRoot ? rootSpread / design.rows : reach) ** 2,
  );
  return {
    mean: columns.map((i) => (i === 1 && isLag(i) ? (unitRoot ? 1 : persistence) : 0)),
    precision,
    noise,
    fixedPrecisions: { shape: 1.5, rate: 1.5 * noise },
    learnedPrecisions: { shape: { shape: 3, rate: 1.5 }, rate: { shape: 1, rate: 1 / (2 * noise) } },
    floor: Math.max(1e-13, 1e-6 * noise),
    stationaryFuture: true,
  };
}

/** `unitRoot` holds the lag coefficients' sum all but fixed at 1. */
export function regressionPriors(design: Design, priors: 'scaled' | 'paper', unitRoot = false): RegressionPriors {
  return priors === 'paper' ? paperPriors(design) : scaledPriors(design, unitRoot);
}

/** Whether the coefficients' prior variance is a multiple of the regime's variance, or stands alone. */
export type Coupling = 'conjugate' | 'independent';

const unitOf = ({ noise }: RegressionPriors, coupling: Coupling) => (coupling === 'conjugate' ? noise : 1);

export function fixedCoefficients(priors: RegressionPriors, coupling: Coupling): CoefficientPrior {
  const unit = unitOf(priors, coupling);
  return { mean: priors.mean, factor: cholesky(priors.precision.map((row) => row.map((entry) => entry * unit))) };
}

/** The normal-Wishart whose means are the fixed prior. Five degrees of freedom would be improper from six regressors on. */
export function coefficientHyperconstants(priors: RegressionPriors, coupling: Coupling): NormalWishart {
  const degrees = Math.max(5, priors.mean.length);
  const covariance = inverseOf(fixedCoefficients(priors, coupling).factor);
  const inverseScale = covariance.map((row) => row.map((entry) => entry * degrees));
  return { mean: priors.mean, strength: 1 / unitOf(priors, coupling), inverseScale, degrees };
}

/** The shortest regime that the scaled priors allow: a thirtieth of the sample, from 5 to 30 rows, and enough to estimate. */
export function lastingLength({ rows, regressors = [] }: Pick<Design, 'rows'> & Partial<Design>): number {
  return Math.max(regressors.length + 2, Math.min(30, Math.max(5, Math.round(rows / 30))));
}
