import { addOuter, diagonal, dot, solveLower, subtract, timesTranspose } from '../../math/matrix.ts';
import { drawNormal, drawWishartFactor } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { sum } from '../../math/summary.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { StudentPredictive } from '../../regimes/regression.ts';
import { drawGivenPull } from '../regression/plain-regression.ts';
import type { MixturePriors } from './priors.ts';

// The base distribution G₀, from which new components come. `mean` is m, and `factor` is that of V⁻¹.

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
  const pull = precision.map((row, i) => dot(row, weighted) + centre.precisions[i] * centre.mean[i]);
  const weight = sum(weights);
  precision.forEach((row, i) => {
    for (let j = 0; j <= i; j++) row[j] *= weight;
    row[i] += centre.precisions[i];
  });
  return { mean: drawGivenPull(precision, pull, random), factor };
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
