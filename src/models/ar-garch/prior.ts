import { logTwoPi, normalCdf } from '../../math/special.ts';
import { mean, range } from '../../math/summary.ts';
import type { Normals } from '../regression/plain-regression.ts';
import type { VarianceLaw } from './likelihood.ts';

export interface GarchPriors {
  coefficients: Normals;
  /** The standard deviation of the half-normal prior of η₀. */
  constantSpread: number;
  /** Of η₁ and η₂, before they are confined to positive values whose sum is below 1. */
  weights: Normals;
  /** The variance of the first modelled row. */
  firstVariance: number;
  /** Added to each squared shock. */
  floor: number;
}

const logistic = (value: number) => 1 / (1 + Math.exp(-value));

/** The free vector is the coefficients, then log η₀ and the log odds of η₁ + η₂ and of η₁'s share in that. */
export function lawOf(free: number[]): VarianceLaw {
  const at = free.length - 3;
  const total = logistic(free[at + 1]);
  return {
    constant: Math.exp(free[at]),
    reaction: total * logistic(free[at + 2]),
    memory: total * logistic(-free[at + 2]),
  };
}

export function encodeLaw({ constant, reaction, memory }: VarianceLaw): number[] {
  return [constant, (reaction + memory) / (1 - reaction - memory), reaction / memory].map(Math.log);
}

function logNormals({ means, variances }: Normals, values: number[]): number {
  let total = 0;
  for (let i = 0; i < means.length; i++)
    total += (values[i] - means[i]) ** 2 / variances[i] + Math.log(variances[i]) + logTwoPi;
  return -total / 2;
}

/** The chance that unconfined weights are positive with a sum below 1, by the midpoint rule. */
function stationaryShare({ means, variances }: Normals): number {
  const memoryBelow = (value: number) => normalCdf((value - means[1]) / Math.sqrt(variances[1]));
  const ofReaction = { means: [means[0]], variances };
  const points = range(0, 400).map((i) => (i + 0.5) / 400);
  return mean(
    points.map((point) => Math.exp(logNormals(ofReaction, [point])) * (memoryBelow(1 - point) - memoryBelow(0))),
  );
}

/** The normalised log density of the free vector. */
export function logPriorOf({ coefficients, constantSpread, weights }: GarchPriors): (free: number[]) => number {
  const ofConstant = { means: [0], variances: [constantSpread ** 2] };
  const logNormaliser = Math.log(2 / stationaryShare(weights));
  return (free) => {
    const { constant, reaction, memory } = lawOf(free);
    const logJacobian = Math.log(constant * reaction * memory * logistic(-free[free.length - 2]));
    return (
      logNormals(coefficients, free) +
      logNormals(ofConstant, [constant]) +
      logNormals(weights, [reaction, memory]) +
      logJacobian +
      logNormaliser
    );
  };
}
