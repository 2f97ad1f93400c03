import { addOuter, diagonal, dot, solveLower, subtract, timesTranspose } from '../../math/matrix.ts';
import { drawNormal, drawWishartFactor } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { logGamma, logGammaDensityOfLog, normalise } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { StudentPredictive } from '../../regimes/regression.ts';
import { drawCanonicalNormal } from '../regression/plain-regression.ts';
import type { MixturePriors } from './priors.ts';

// The Dirichlet process's concentration, and its base distribution G₀, from which new components come.
// Of the base, `mean` is m, and `factor` is that of V⁻¹.

/** V⁻¹ given m, then m given V⁻¹: (3.9) to (3.14). */
export function updateBase(
  current: number[],
  components: number[][],
  { centre, closeness }: MixturePriors,
  random: Random,
): CoefficientPrior {
  const weights = components.map((component) => 1 / component[current.length]);
  const inverseScale = diagonal(closeness.inverseScale);
  components.forEach((component, i) => addOuter(inverseScale, subtract(current, component), weights[i]));
  const factor = drawWishartFactor(inverseScale, closeness.degrees + components.length, random);

  const precision = timesTranspose(factor);
  const weighted = current.map((_, j) => components.reduce((total, own, i) => total + weights[i] * own[j], 0));
  const information = precision.map((row, i) => dot(row, weighted) + centre.precisions[i] * centre.mean[i]);
  const weight = sum(weights);
  precision.forEach((row, i) => {
    for (let j = 0; j <= i; j++) row[j] *= weight;
    row[i] += centre.precisions[i];
  });
  return { mean: drawCanonicalNormal(precision, information, random), factor };
}

export function drawFromBase(
  { mean, factor }: CoefficientPrior,
  { shape, rate }: GammaPrior,
  random: Random,
): number[] {
  const variance = 1 / random.gamma(shape, rate);
  return [...drawNormal(mean, factor, Math.sqrt(variance), random), variance];
}

/** The response at these regressors, in a component that holds no row yet. */
export function basePredictive(
  { mean, factor }: CoefficientPrior,
  { shape, rate }: GammaPrior,
  regressors: ArrayLike<number>,
): StudentPredictive {
  const leverage = solveLower(factor, regressors);
  const scale = Math.sqrt((rate / shape) * (1 + dot(leverage, leverage)));
  return { centre: dot(mean, regressors), scale, degrees: 2 * shape };
}

/** Escobar and West's draw of α, given the number of components: (3.6) and (3.7). */
export function updateConcentration(
  current: number,
  components: number,
  rows: number,
  prior: GammaPrior,
  random: Random,
): number {
  const rate = prior.rate + Math.log1p(random.gamma(rows, 1) / random.gamma(current + 1, 1));
  const shape = prior.shape + components - 1;
  return random.gamma(shape + Number(random.uniform() < shape / (shape + rows * rate)), rate);
}

/** The prior chance of 0, 1, … `most` components among so many rows, with α integrated out: Table 1. */
export function priorOfComponents(rows: number, most: number, { shape, rate }: GammaPrior): number[] {
  // With α = 1, row t opens a component with probability 1 / t.
  const atOne = new Float64Array(most + 1).fill(1, 0, 1);
  for (let row = 1; row <= rows; row++) {
    for (let count = most; count >= 0; count--)
      atOne[count] = atOne[count] * (1 - 1 / row) + (count > 0 ? atOne[count - 1] / row : 0);
  }
  const logValues = range(-300, 101).map((i) => Math.log(shape / rate) + i / 20);
  const weights = normalise(logValues.map((logValue) => logGammaDensityOfLog(logValue, shape, rate)));
  const logTilts = logValues
    .map(Math.exp)
    .map((value) => logGamma(rows + 1) + logGamma(value) - logGamma(value + rows));
  return Array.from(atOne, (chance, count) =>
    weights.reduce(
      (total, weight, i) => total + weight * Math.exp(Math.log(chance) + count * logValues[i] + logTilts[i]),
      0,
    ),
  );
}
