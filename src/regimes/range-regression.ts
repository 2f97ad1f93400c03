import {
  dot,
  factorInPlace,
  logDeterminant,
  solveLower,
  solveUpper,
  timesTranspose,
  zeros,
  type Matrix,
} from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { logGamma, logTwoPi } from '../math/special.ts';
import type { CoefficientPrior } from './moments.ts';
import type { GammaPrior } from './regime.ts';

// Regression on one range of rows, from its Σ z z′, where z is a row's regressors and then its response.

/** The squared residuals at the given coefficients, which may be followed by other entries. */
export function squaredResiduals(sums: Matrix, coefficients: number[]): number {
  const width = sums.length - 1;
  let total = sums[width][width];
  for (let i = 0; i < width; i++) {
    let fitted = -2 * sums[width][i];
    for (let j = 0; j < width; j++) fitted += sums[i][j] * coefficients[j];
    total += coefficients[i] * fitted;
  }
  return Math.max(0, total);
}

/** The coefficients' posterior given the precision. */
export function regress(prior: CoefficientPrior, sums: Matrix, precision: number): CoefficientPrior {
  const width = prior.mean.length;
  const factor = timesTranspose(prior.factor);
  const information = zeros(width);
  for (let i = 0; i < width; i++) {
    const row = factor[i];
    information[i] = dot(row, prior.mean) + precision * sums[width][i];
    for (let j = 0; j <= i; j++) row[j] += precision * sums[i][j];
  }
  factorInPlace(factor);
  return { mean: solveUpper(factor, solveLower(factor, information)), factor };
}

/** The evidence behind what `regress` gave, but for what depends only on the precision and the number of rows. */
export function logRegressionEvidence(
  prior: CoefficientPrior,
  sums: Matrix,
  precision: number,
  posterior: CoefficientPrior,
): number {
  const { mean } = posterior;
  return (
    logNormalDensity(prior, mean) - logNormalDensity(posterior, mean) - (precision * squaredResiduals(sums, mean)) / 2
  );
}

export function squaredDistance({ mean, factor }: CoefficientPrior, coefficients: number[]): number {
  let distance = 0;
  for (let j = 0; j < mean.length; j++) {
    let whitened = 0;
    for (let i = j; i < mean.length; i++) whitened += factor[i][j] * (mean[i] - coefficients[i]);
    distance += whitened * whitened;
  }
  return distance;
}

export const logNormalPeak = (factor: Matrix): number => (logDeterminant(factor) - factor.length * logTwoPi) / 2;

export const logNormalDensity = (law: CoefficientPrior, coefficients: number[]): number =>
  logNormalPeak(law.factor) - squaredDistance(law, coefficients) / 2;

/** The density of a variance's log, when its inverse is Gamma. */
export const logVarianceDensity = ({ shape, rate }: GammaPrior, variance: number): number =>
  shape * Math.log(rate / variance) - rate / variance - logGamma(shape);

/** The same for every regime's variance, which is its last entry. */
export function logVariancesDensity({ shape, rate }: GammaPrior, regimes: number[][]): number {
  let total = -regimes.length * logGamma(shape);
  for (let i = 0; i < regimes.length; i++) {
    const ratio = rate / regimes[i][regimes[i].length - 1];
    total += shape * Math.log(ratio) - ratio;
  }
  return total;
}

export const drawVariance = ({ shape, rate }: GammaPrior, random: Random): number => 1 / random.gamma(shape, rate);

export function updatedPrecision({ shape, rate }: GammaPrior, count: number, squares: number): GammaPrior {
  return { shape: shape + count / 2, rate: rate + squares / 2 };
}
