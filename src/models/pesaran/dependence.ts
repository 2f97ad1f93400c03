import { zeros } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { softplus } from '../../math/special.ts';
import { decodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import type { Meta } from './law.ts';
import type { Observation } from './meta-distribution.ts';

// Section 4.5: each coefficient carries over a share ρ of its distance from b₀ to the next regime.

const logistic = (logOdds: number) => 1 / (1 + Math.exp(-logOdds));
const logUniformDensity = (logOdds: number) => logOdds - 2 * softplus(logOdds);

/** A regime's prior given the one before: b₀ + ρ (previous − b₀), so that the paper's μ is (1 − ρ) b₀. */
export function lawAfter(meta: Meta, previous?: number[]): Meta {
  const { mean, factor, dependence } = meta;
  if (!dependence || !previous) return meta;
  return { mean: mean.map((centre, i) => centre + dependence[i] * (previous[i] - centre)), factor };
}

/** Reading index −1 would take the engine's slow path. */
export const before = (regimes: number[][], at: number): number[] | undefined => (at > 0 ? regimes[at - 1] : undefined);

/** What a regime's coefficients say of b₀. */
export function observationOf({ mean, dependence }: Meta, own: number[], previous?: number[]): Observation {
  if (!previous || !dependence) return { value: own, gain: zeros(mean.length).fill(1) };
  return {
    value: dependence.map((share, i) => own[i] - share * previous[i]),
    gain: dependence.map((share) => 1 - share),
  };
}

/** Each ρ is uniform on (0, 1), and their log odds end the free vector. Independent regimes have none. */
export function dependencePrior(width: number, isDependent: boolean) {
  const logOddsOf = (free: number[]) => (isDependent ? free.slice(-width) : []);
  return {
    decode(free: number[]): Meta {
      const { mean, factor } = decodeNormal(free, width);
      return { mean, factor, dependence: isDependent ? logOddsOf(free).map(logistic) : undefined };
    },
    logDensity: (free: number[]) => logOddsOf(free).reduce((total, value) => total + logUniformDensity(value), 0),
    draw: (random: Random) => zeros(isDependent ? width : 0).map(() => Math.log(1 / random.uniform() - 1)),
    update(free: number[], logLikelihood: (dependence: number[]) => number, random: Random): number[] {
      const logOdds = logOddsOf(free);
      logOdds.forEach((current, i) => {
        const logPosterior = (value: number) =>
          logUniformDensity(value) + logLikelihood(logOdds.with(i, value).map(logistic));
        logOdds[i] = sliceSample(current, logPosterior, random, 4);
      });
      return logOdds;
    },
  };
}

/** The prior of a regime whose neighbours are unknown. A dependent one strays further from b₀ than its own shock takes it. */
export const lawAlone = (meta: Meta): Meta =>
  meta.dependence ? { mean: meta.mean, factor: meta.factor.map((row) => row.map((entry) => 0.7 * entry)) } : meta;
