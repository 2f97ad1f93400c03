import type { Random } from '../math/random.ts';
import { logTwoPi } from '../math/special.ts';

// A shock is standard normal, or with a small chance an outlier: three times a Student-t with three degrees of
// freedom. A `square` is a squared shock over its regime's variance. Given a weight, every shock is normal.

const degrees = 3;
const spread = 3;
const widePeak = 2 / (Math.PI * Math.sqrt(degrees) * spread);
const normalPeak = Math.exp(-logTwoPi / 2);

/** The Beta prior on the share of outliers. */
export const outlierSharePrior = { a: 1, b: 20 };

const wideDensity = (square: number) => widePeak / (1 + square / (degrees * spread * spread)) ** 2;
const normalDensity = (square: number) => normalPeak * Math.exp(-square / 2);

export function outlierChance(square: number, share: number): number {
  const wide = share * wideDensity(square);
  return wide / (wide + (1 - share) * normalDensity(square));
}

/** Of a shock's two densities, the outlier's part in their sum: its chance of being one at even odds. */
export const outlierPart = (square: number): number => outlierChance(square, 0.5);

/** The log likelihood of the share, up to a constant, from each shock's `outlierPart`. One logarithm serves many rows. */
export function logShareLikelihood(parts: Float64Array, share: number): number {
  let [product, logs] = [1, 0];
  for (let i = 0; i < parts.length; i++) {
    product *= 1 - share + (2 * share - 1) * parts[i];
    if (product > 1e-100) continue;
    logs += Math.log(product);
    product = 1;
  }
  return logs + Math.log(product);
}

const logShockDensity = (square: number, share: number): number =>
  Math.log(share * wideDensity(square) + (1 - share) * normalDensity(square));

export const drawOutlierWeight = (square: number, random: Random): number =>
  random.gamma((degrees + 1) / 2, (degrees * spread * spread + square) / 2);

export function expectedWeight(square: number, share: number): number {
  const chance = outlierChance(square, share);
  return 1 - chance + (chance * (degrees + 1)) / (degrees * spread * spread + square);
}

/** The log of a shock's true density over that of the same row weighted, which is a normal with no Jacobian. */
export const logWeightCorrection = (square: number, weight: number, share: number): number =>
  logShockDensity(square, share) + (weight * square + logTwoPi) / 2;

/** The weight of a future shock. */
export const drawWeight = (share: number, random: Random): number =>
  random.uniform() < share ? random.gamma(degrees / 2, (degrees * spread * spread) / 2) : 1;
