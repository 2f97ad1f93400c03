import type { Hyperprior } from '../math/hyperprior.ts';
import {
  addOuter,
  logDeterminant,
  quadraticForm,
  subtract,
  timesTranspose,
  zeros,
  type Matrix,
} from '../math/matrix.ts';
import { drawNormal, drawWishartFactor, logWishartDensity } from '../math/multivariate.ts';
import type { Random } from '../math/random.ts';
import { logTwoPi } from '../math/special.ts';
import type { CoefficientPrior } from './moments.ts';

/** Maheu and Song (2013), (12): `mean` is m₀, `strength` τ₀, `inverseScale` A₀⁻¹ and `degrees` a₀. */
export interface NormalWishart {
  mean: number[];
  strength: number;
  inverseScale: Matrix;
  degrees: number;
}

export interface CoefficientHyperprior extends Hyperprior<CoefficientPrior> {
  /** A draw given each regime's coefficients, whose precision is the shared one times that regime's weight. */
  update(coefficients: number[][], weights: number[], random: Random): number[];
}

/**
 * A normal law as a free vector: the mean, then the precision's Cholesky factor by rows. The diagonal is in logs, and
 * the rest is over its column's diagonal, so that closely tied coefficients leave no curved ridge.
 */
export function encodeNormal({ mean, factor }: CoefficientPrior): number[] {
  const free = mean.slice();
  factor.forEach((row, i) => {
    for (let j = 0; j < i; j++) free.push(row[j] / factor[j][j]);
    free.push(Math.log(row[i]));
  });
  return free;
}

export function decodeNormal(free: number[], width: number): CoefficientPrior {
  const factor: Matrix = [];
  for (let i = 0, at = width; i < width; i++) {
    const row = zeros(width);
    for (let j = 0; j < i; j++) row[j] = free[at++] * factor[j][j];
    row[i] = Math.exp(free[at++]);
    factor.push(row);
  }
  return { mean: free.slice(0, width), factor };
}

/** The density of a Wishart precision's encoded factor. */
export function logEncodedWishartDensity(factor: Matrix, inverseScale: Matrix, degrees: number): number {
  const logJacobian = factor.reduce(
    (total, row, i) => total + Math.LN2 + 2 * (factor.length - i) * Math.log(row[i]),
    0,
  );
  return logWishartDensity(factor, inverseScale, degrees) + logJacobian;
}

export function learnedCoefficients(prior: NormalWishart): CoefficientHyperprior {
  const width = prior.mean.length;
  const decode = (free: number[]) => decodeNormal(free, width);

  /** (13) and (14), with the scatter taken about the new mean, which loses fewer digits. */
  function update(coefficients: number[][], weights: number[], random: Random): number[] {
    const strength = weights.reduce((total, weight) => total + weight, prior.strength);
    const mean = prior.mean.map(
      (centre, j) =>
        coefficients.reduce((total, own, i) => total + weights[i] * own[j], prior.strength * centre) / strength,
    );
    const inverseScale = prior.inverseScale.map((row) => row.slice());
    addOuter(inverseScale, subtract(prior.mean, mean), prior.strength);
    coefficients.forEach((own, i) => addOuter(inverseScale, subtract(mean, own), weights[i]));
    const factor = drawWishartFactor(inverseScale, prior.degrees + coefficients.length, random);
    return encodeNormal({ mean: drawNormal(mean, factor, 1 / Math.sqrt(strength), random), factor });
  }

  function logDensity(free: number[]): number {
    const { mean, factor } = decode(free);
    const distance = prior.strength * quadraticForm(timesTranspose(factor), subtract(mean, prior.mean));
    const logNormal = (width * (Math.log(prior.strength) - logTwoPi) + logDeterminant(factor) - distance) / 2;
    return logEncodedWishartDensity(factor, prior.inverseScale, prior.degrees) + logNormal;
  }

  return { decode, logDensity, update, draw: (random) => update([], [], random) };
}
