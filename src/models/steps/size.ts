import type { Random } from '../../math/random.ts';
import type { GammaPrior } from '../../regimes/regime.ts';

/** The variance of a random walk's steps: a number fixes it, and a Gamma prior on its inverse has it learned. */
export type StepSize = number | GammaPrior;

/** Given the values that the walk took. With none, a draw from the prior. */
export function drawStepVariance(size: StepSize, walk: number[], random: Random): number {
  if (typeof size === 'number') return size;
  let { shape, rate } = size;
  for (let i = 1; i < walk.length; i++) {
    shape += 0.5;
    rate += (walk[i] - walk[i - 1]) ** 2 / 2;
  }
  return 1 / random.gamma(shape, rate);
}

/** A prior with this mean, worth six steps of data. */
export const learnedAround = (variance: number): GammaPrior => ({ shape: 3, rate: 2 * variance });
