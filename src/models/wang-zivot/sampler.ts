import { drawUniformStarts, FixedCountWeights, logPartitionCount, type Layout } from '../../durations/fixed-count.ts';
import type { Shared } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { fixedCountBridge } from '../../inference/evidence/fixed-count-bridge.ts';
import {
  initialStarts,
  moveDates,
  type FixedCountTarget,
  type Partition,
} from '../../inference/moves/fixed-count-moves.ts';
import { appended } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import { drawVariance, logVarianceDensity, logVariancesDensity } from '../../regimes/range-regression.ts';
import { logJacobian } from '../../series/design.ts';
import { once } from '../fixed-breaks/layouts.ts';
import { approximations } from './approximations.ts';
import { precisionsGiven, type Setup } from './setup.ts';
import { TrendSystem } from './system.ts';

/** A regime holds its variance when that breaks, and nothing otherwise; `shared.logVariance` then holds the log of the one variance. */
export interface TrendState extends Partition {
  shared: Shared;
}

/**
 * The paper's Gibbs steps (8) and (9) for the parameters. Its step (7), one date at a time given the parameters,
 * stalls; the dates move with every coefficient integrated out instead.
 */
export function trendModel(
  setup: Setup,
  layout: Layout,
): { sampler: Sampler<TrendState>; evidence: EvidenceMethod; system: TrendSystem } {
  const { design, moments, form, coefficients, precisions, noise } = setup;
  const system = new TrendSystem(design, moments, form, coefficients, layout.breaks + 1);
  const weights = new FixedCountWeights(layout);
  const approximate = once(() => approximations(setup, system, weights));
  const variancesOf = (regimes: number[][], shared: Shared) =>
    regimes.map((own) => (form.varianceBreaks ? own[0] : Math.exp(shared.logVariance[0])));
  const stateWith = (starts: number[], variances: number[]): TrendState => ({
    starts,
    regimes: variances.map((variance) => (form.varianceBreaks ? [variance] : [])),
    shared: form.varianceBreaks ? {} : { logVariance: [Math.log(variances[0])] },
  });

  const targetAt = (shared: Shared): FixedCountTarget => ({
    weights,
    logJoint: ({ starts, regimes }) =>
      system.logEvidence(starts, variancesOf(regimes, shared)) +
      (form.varianceBreaks ? logVariancesDensity(precisions, regimes) : 0),
    proposalFor(start, end) {
      if (!form.varianceBreaks) return { draw: () => [], logDensity: () => 0 };
      const { shape, rate } = approximate().regime.precision(start, end);
      // Widened, since the shared coefficients are only near their plugged-in values.
      const law = { shape: 0.7 * shape, rate: 0.7 * rate };
      return {
        draw: (random) => [drawVariance(law, random)],
        logDensity: (regime) => logVarianceDensity(law, regime[0]),
      };
    },
  });

  const sampler: Sampler<TrendState> = {
    init(random) {
      const starts = initialStarts(weights, approximate().proposers, drawUniformStarts(layout, random), random);
      return stateWith(
        starts,
        starts.map(() => noise),
      );
    },
    step(state, random) {
      moveDates(state, targetAt(state.shared), approximate().proposers, random);
      const { starts } = state;
      const solution = system.solve(starts, variancesOf(state.regimes, state.shared));
      const { mean, factor } = solution.unknowns();
      const drawn = solution.coefficients(drawNormal(mean, factor, 1, random));
      const distinct = precisionsGiven(setup, starts, drawn).map((law) => drawVariance(law, random));
      const variances = starts.map((_, i) => distinct[i] ?? distinct[0]);
      Object.assign(state, stateWith(starts, variances));
      return { starts, regimes: drawn.map((own, i) => appended(own, variances[i])), shared: state.shared };
    },
  };

  const evidence = fixedCountBridge({
    rows: design.rows,
    logHyperprior: (shared) =>
      form.varianceBreaks ? 0 : logVarianceDensity(precisions, Math.exp(shared.logVariance[0])),
    targetAt,
    regimesOf: ({ regimes }) => regimes.map((own) => (form.varianceBreaks ? own.slice(-1) : [])),
    logConstant: () => ({ value: logJacobian(design) - logPartitionCount(layout), se: 0 }),
  });
  return { sampler, evidence, system };
}
