import { diagonal, dot } from '../../../math/matrix.ts';
import { drawNormal, drawWishartFactor } from '../../../math/multivariate.ts';
import { drawWeighted } from '../../../math/random.ts';
import { firstTwoMoments, numbered } from '../../../testing/regimes.ts';
import {
  designOf,
  simulateRows,
  skippedRow,
  subjectOf,
  type SimulatedModel,
} from '../../../testing/simulated-model.ts';
import type { MixtureState } from '../allocate.ts';
import { mixtureFuture } from '../forecast.ts';
import type { MixturePriors } from '../priors.ts';
import { mixtureSampler } from '../sampler.ts';

export const tightPriors: MixturePriors = {
  centre: { mean: [0.3, 0.2], precisions: [2, 25] },
  closeness: { inverseScale: [8, 0.3], degrees: 8 },
  precisions: { shape: 4, rate: 3 },
  concentration: { shape: 3, rate: 3 },
};

/** (2.1) to (2.5), with the allocations from the urn (2.8). */
export function simulatedMixture(rows = 12, priors = tightPriors): SimulatedModel<MixtureState> {
  const { centre, closeness, precisions } = priors;
  const lags = centre.mean.length - 1;
  return {
    drawPrior(random) {
      const concentration = random.gamma(priors.concentration.shape, priors.concentration.rate);
      const mean = centre.mean.map((value, i) => value + random.normal() / Math.sqrt(centre.precisions[i]));
      const factor = drawWishartFactor(diagonal(closeness.inverseScale), closeness.degrees, random);
      const sizes: number[] = [];
      const allocations = Int32Array.from({ length: rows }, (_, row) => {
        if (row === skippedRow) return -1;
        const own = drawWeighted([...sizes, concentration], random);
        sizes[own] = (sizes[own] ?? 0) + 1;
        return own;
      });
      const components = sizes.map(() => {
        const variance = 1 / random.gamma(precisions.shape, precisions.rate);
        return [...drawNormal(mean, factor, Math.sqrt(variance), random), variance];
      });
      return { allocations, sizes, components, concentration, base: { mean, factor } };
    },
    drawData: ({ allocations, components }, random) =>
      simulateRows(lags, rows, (row, regressors) => {
        const component = components[Math.max(0, allocations[row])];
        return dot(regressors, component) + Math.sqrt(component[lags + 1]) * random.normal();
      }),
    samplerOn: (values) => mixtureSampler(designOf(values, lags), priors),
    statistics({ allocations, sizes, components, concentration, base }, values) {
      const first = components[allocations[0]];
      const shock = values[lags] - dot([1, ...values.slice(0, lags).reverse()], first);
      return {
        ...firstTwoMoments('count and concentration', [sizes.length, concentration]),
        ...firstTwoMoments('base', [...base.mean, ...base.factor.flat()]),
        ...firstTwoMoments('first component', first.with(-1, Math.log(first[lags + 1]))),
        largest: Math.max(...sizes),
        endsAlike: Number(allocations[0] === allocations[rows - 1]),
        fromCentre: (first[0] - base.mean[0]) ** 2 / first[lags + 1],
        shock: shock ** 2 / first[lags + 1],
      };
    },
  };
}

export const subjects = {
  'one lag': subjectOf({
    simulated: simulatedMixture,
    ranked({ allocations, components, concentration, base }, rows) {
      const seen = allocations.subarray(0, rows).filter((own) => own >= 0);
      return {
        components: new Set(seen).size,
        'rows like the first': seen.filter((own) => own === seen[0]).length,
        concentration,
        ...numbered('base', [...base.mean, ...base.factor.flat()]),
        ...numbered('first row', components[seen[0]]),
        ...numbered('last row', components[allocations[rows - 1]]),
      };
    },
    future: (values, draws) => mixtureFuture(designOf(values, 1), tightPriors.precisions, draws),
  }),
};
