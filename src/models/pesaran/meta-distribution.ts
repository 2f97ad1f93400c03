import {
  addOuter,
  cholesky,
  dot,
  solveLower,
  solveUpper,
  subtract,
  timesTranspose,
  zeroMatrix,
  type Matrix,
} from '../../math/matrix.ts';
import { drawWishartFactor } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { logEncodedWishartDensity } from '../../regimes/coefficient-hyperprior.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import { logNormalDensity } from '../../regimes/range-regression.ts';

/** (4) and (5): the normal prior of b₀, and the Wishart prior of B₀⁻¹, whose `inverseScale` is the paper's V. */
export interface MetaConstants {
  centre: CoefficientPrior;
  inverseScale: Matrix;
  degrees: number;
}

export function logMetaDensity(
  { centre, inverseScale, degrees }: MetaConstants,
  { mean, factor }: CoefficientPrior,
): number {
  return logNormalDensity(centre, mean) + logEncodedWishartDensity(factor, inverseScale, degrees);
}

/** Something seen that is normal about the unknown, each entry multiplied by its gain, with the meta precision. */
export interface Observation {
  value: number[];
  gain: number[];
}

/** The unknown's normal posterior. */
export function combine(prior: CoefficientPrior, observations: Observation[], factor: Matrix): CoefficientPrior {
  const shared = timesTranspose(factor);
  const precision = timesTranspose(prior.factor);
  const information = precision.map((row) => dot(row, prior.mean));
  for (const { value, gain } of observations) {
    shared.forEach((row, i) => {
      information[i] += gain[i] * dot(row, value);
      for (let j = 0; j < row.length; j++) precision[i][j] += gain[i] * row[j] * gain[j];
    });
  }
  const root = cholesky(precision);
  return { mean: solveUpper(root, solveLower(root, information)), factor: root };
}

/** The Wishart posterior of B₀⁻¹, given the regimes' deviations from their means. */
export function wishartGiven(
  { inverseScale, degrees }: MetaConstants,
  deviations: number[][],
): { inverseScale: Matrix; degrees: number } {
  const scatter = zeroMatrix(inverseScale.length);
  inverseScale.forEach((row, i) => row.forEach((entry, j) => (scatter[i][j] = entry)));
  for (const deviation of deviations) addOuter(scatter, deviation, 1);
  return { inverseScale: scatter, degrees: degrees + deviations.length };
}

export function drawMetaFactor(
  constants: MetaConstants,
  means: number[][],
  coefficients: number[][],
  random: Random,
): Matrix {
  const { inverseScale, degrees } = wishartGiven(
    constants,
    means.map((mean, i) => subtract(mean, coefficients[i])),
  );
  return drawWishartFactor(inverseScale, degrees, random);
}
