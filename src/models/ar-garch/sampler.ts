import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { sharedBridge } from '../../inference/evidence/shared-bridge.ts';
import { diagonal, solveUpper, type Matrix } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import { sliceSample } from '../../math/slice.ts';
import { mean } from '../../math/summary.ts';
import { Moments, type CoefficientPrior } from '../../regimes/moments.ts';
import { logJacobian, type Design } from '../../series/design.ts';
import { GarchLikelihood } from './likelihood.ts';
import { encodeLaw, lawOf, logPriorOf, type GarchPriors } from './prior.ts';

/** `free` holds every parameter, with no bounds: the coefficients, and then the law of the variance. */
export type GarchDraw = Draw<'free'>;

export interface GarchState {
  free: number[];
  /** Changes in the coefficients that are nearly independent, each of about one standard deviation. */
  directions: Matrix;
}

const realignEvery = 25;
/** The data pin down the long-run variance far better than η₀ or η₁ + η₂, which the second line moves together. */
const lawDirections = [
  [1, 0, 0],
  [-1, 1, 0],
  [0, 1, 0],
  [1, -0.5, 1],
];

/** Slice sampling along fixed lines. A draw's one regime has the average variance. */
export function garchModel(design: Design, priors: GarchPriors) {
  const { rows, regressors, observed, table } = design;
  const width = regressors.length;
  const likelihood = new GarchLikelihood(design, priors.firstVariance, priors.floor);
  const logPrior = logPriorOf(priors);
  const change = new Float64Array(rows);
  const logLikelihood = (free: number[]) => likelihood.setCoefficients(free).logLikelihood(lawOf(free));

  /** The coefficients' posterior, were the variances known. */
  function weightedFit(variances: Float64Array): CoefficientPrior {
    const moments = new Moments(width, observed).load(
      table,
      0,
      variances.map((variance) => 1 / variance),
    );
    const { means, variances: spreads } = priors.coefficients;
    moments.setPrior({ mean: means, factor: diagonal(spreads.map((variance) => 1 / Math.sqrt(variance))) });
    return moments.posterior(0, rows);
  }
  const directionsOf = ({ factor }: CoefficientPrior) =>
    diagonal(factor.map(() => 1)).map((unit) => solveUpper(factor, unit));

  const sampler: Sampler<GarchState> = {
    init(random) {
      const fit = weightedFit(new Float64Array(rows).fill(priors.firstVariance));
      const law = encodeLaw({ constant: 0.2 * priors.firstVariance, reaction: 0.2, memory: 0.6 });
      const free = [...drawNormal(fit.mean, fit.factor, 1, random), ...law.map((value) => value + random.normal())];
      return { free, directions: directionsOf(fit) };
    },

    resume: (state) => ({ ...state }),

    step(state, random, { iteration }) {
      // The directions follow the variances during warm-up only, so the chain that is kept is Markov.
      if (iteration < 0 && iteration % realignEvery === 0) {
        logLikelihood(state.free);
        state.directions = directionsOf(weightedFit(likelihood.variances));
      }
      const along = (direction: number[], first: number, distance: number) => {
        const moved = state.free.slice();
        for (let i = 0; i < direction.length; i++) moved[first + i] += distance * direction[i];
        return moved;
      };
      const law = lawOf(state.free);
      likelihood.setCoefficients(state.free);
      for (const direction of state.directions) {
        likelihood.fitted(direction, change);
        const logPosterior = (distance: number) =>
          logPrior(along(direction, 0, distance)) + likelihood.logLikelihood(law, change, distance);
        const distance = sliceSample(0, logPosterior, random, 4);
        state.free = along(direction, 0, distance);
        for (let row = 0; row < rows; row++) likelihood.shocks[row] -= distance * change[row];
      }
      for (const direction of lawDirections) {
        const logPosterior = (distance: number) => {
          const moved = along(direction, width, distance);
          return logPrior(moved) + likelihood.logLikelihood(lawOf(moved));
        };
        state.free = along(direction, width, sliceSample(0, logPosterior, random));
      }
      likelihood.logLikelihood(lawOf(state.free));
      return {
        starts: [0],
        regimes: [[...state.free.slice(0, width), mean(likelihood.variances)]],
        shared: { free: state.free },
      };
    },
  };

  const evidence: EvidenceMethod = {
    ...sharedBridge({
      hyperpriors: {},
      tracks: [],
      summarise: () => null,
      logLikelihood: ({ free }) => logPrior(free) + logLikelihood(free),
      logJacobian: logJacobian(design),
    }),
    method: 'bridge sampling',
  };

  /** Each row's variance, and then that of the next period. Valid until the next call. */
  function variancesOf(free: number[]): Float64Array {
    logLikelihood(free);
    return likelihood.variances;
  }
  return { sampler, evidence, variancesOf };
}
