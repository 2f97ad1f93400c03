import { dot, factorInPlace, logDeterminant, solveUpper, whiten, zeros, type Matrix } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { logGammaDensityOfLog, logTwoPi } from '../math/special.ts';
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

/** The coefficients' posterior given the precision. `logEvidence` leaves out what depends only on the precision and the number of rows. */
export function regress(
  prior: CoefficientPrior,
  sums: Matrix,
  precision: number,
): CoefficientPrior & { logEvidence: number } {
  const width = prior.mean.length;
  const responses = whiten(prior.factor, prior.mean);
  // The prior enters as `width` invented rows.
  const factor: Matrix = [];
  for (let i = 0; i <= width; i++) {
    const [own, entries] = [prior.factor[i] ?? responses, zeros(width + 1)];
    for (let j = 0; j <= i; j++) entries[j] = dot(own, prior.factor[j] ?? responses) + precision * sums[i][j];
    factor.push(entries);
  }
  const rotated = factorInPlace(factor)[width];
  factor.length = width;
  const logEvidence = (logDeterminant(prior.factor) - logDeterminant(factor) - rotated[width] ** 2) / 2;
  return { mean: solveUpper(factor, rotated), factor, logEvidence };
}

export function logNormalDensity({ mean, factor }: CoefficientPrior, coefficients: number[]): number {
  let distance = 0;
  for (let j = 0; j < mean.length; j++) {
    let whitened = 0;
    for (let i = j; i < mean.length; i++) whitened += factor[i][j] * (mean[i] - coefficients[i]);
    distance += whitened * whitened;
  }
  return (logDeterminant(factor) - mean.length * logTwoPi - distance) / 2;
}

/** The density of a variance's log, when its inverse is Gamma. */
export const logVarianceDensity = ({ shape, rate }: GammaPrior, variance: number): number =>
  logGammaDensityOfLog(-Math.log(variance), shape, rate);

export const drawVariance = ({ shape, rate }: GammaPrior, random: Random): number => 1 / random.gamma(shape, rate);

export function updatedPrecision({ shape, rate }: GammaPrior, count: number, squares: number): GammaPrior {
  return { shape: shape + count / 2, rate: rate + squares / 2 };
}
