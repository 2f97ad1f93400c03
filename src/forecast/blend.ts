import { logSumExp } from '../math/special.ts';
import type { Mixture } from './mixtures.ts';

/** Two mixtures as one, in which the second has the given share. */
export function blend(main: Mixture, other: Mixture, share: number): Mixture {
  const mix = (first: number, second: number) => (1 - share) * first + share * second;
  return {
    mean: mix(main.mean, other.mean),
    meanError: mix(main.meanError, other.meanError),
    guess: main.guess,
    at(value) {
      const [first, second] = [main.at(value), other.at(value)];
      return { below: mix(first.below, second.below), density: mix(first.density, second.density) };
    },
    logDensity: (value) =>
      logSumExp([Math.log1p(-share) + main.logDensity(value), Math.log(share) + other.logDensity(value)]),
    densities(start, step, count) {
      const second = other.densities(start, step, count);
      return main.densities(start, step, count).map((first, i) => mix(first, second[i]));
    },
  };
}
