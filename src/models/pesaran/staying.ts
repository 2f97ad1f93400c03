import { drawWeightedStarts, FixedCountWeights, type Layout } from '../../durations/fixed-count.ts';
import { BetaGeometricLifetime } from '../../durations/lifetimes.ts';
import { logOfMean, type LogEstimate } from '../../inference/evidence/evidence.ts';
import { fixedValue, type Hyperprior } from '../../math/hyperprior.ts';
import { createRandom, type Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { logGamma, logGammaDensityOfLog } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';

/** The (a, b) of the Beta prior on each regime's chance of staying, (2). Those chances integrate out. */
export interface Staying extends Hyperprior<number[]> {
  update(free: number[], starts: number[], shortest: number, random: Random): number[];
}

export const fixedStaying = (a: number, b: number): Staying => fixedValue([a, b]);

/** (16). The free vector is their logs. */
export function learnedStaying(priors: GammaPrior[]): Staying {
  const logDensity = (free: number[]) =>
    priors.reduce((total, { shape, rate }, i) => total + logGammaDensityOfLog(free[i], shape, rate), 0);
  return {
    decode: (free) => [Math.exp(free[0]), Math.exp(free[1])],
    logDensity,
    draw: (random) => priors.map(({ shape, rate }) => Math.log(random.gamma(shape, rate))),
    update(free, starts, shortest, random) {
      const logPosterior = (logs: number[]) => {
        const a = Math.exp(logs[0]);
        const b = Math.exp(logs[1]);
        // The product of B(a + stays, b + 1) / B(a, b).
        let total = logDensity(logs) + (starts.length - 1) * (logs[1] + logGamma(a + b) - logGamma(a));
        for (let i = 1; i < starts.length; i++) {
          const stays = starts[i] - starts[i - 1] - shortest;
          total += logGamma(a + stays) - logGamma(a + b + stays + 1);
        }
        return total;
      };
      // The data fix a / b far better than either, so they move together or a moves alone.
      return [1, 0].reduce((from, together) => {
        const moved = (by: number) => [from[0] + by, from[1] + together * by];
        return moved(sliceSample(0, (by) => logPosterior(moved(by)), random, 2));
      }, free);
    },
  };
}

export const lifetimeOf = ([a, b]: number[], { shortest }: Layout): BetaGeometricLifetime =>
  new BetaGeometricLifetime(a, b, shortest);

export const dateWeights = (staying: number[], layout: Layout): FixedCountWeights =>
  new FixedCountWeights(layout, lifetimeOf(staying, layout));

/** Weighted draws of the dates from their prior. */
export function priorPartitions(
  staying: Staying,
  layout: Layout,
  count: number,
  random: Random,
): { starts: number[]; weight: number }[] {
  return range(0, count).map(() => {
    const [a, b] = staying.decode(staying.draw(random));
    return drawWeightedStarts(layout, a, b, random);
  });
}

/** The prior probability that all the breaks fall in the sample, on which the model conditions. */
export function logChanceInSample(staying: Staying, layout: Layout): LogEstimate {
  return logOfMean([
    Float64Array.from(priorPartitions(staying, layout, 10_000, createRandom(0)), ({ weight }) => weight),
  ]);
}
