import type { DurationMixture } from '../../durations/families.ts';
import { zeros } from '../../math/matrix.ts';
import { range } from '../../math/summary.ts';
import type { RegimeKind } from '../../regimes/regime.ts';
import { datingOfDraws } from '../dating.ts';
import { likelyPoints, logOfMean, splitHalves, type EvidenceMethod } from '../evidence/evidence.ts';
import { ordinalsKept, type OrderedDating } from '../exact/exact.ts';
import { BreakFilter } from '../exact/filter.ts';
import { DateMoves, type DateState } from '../moves/date-moves.ts';
import type { Draw } from './draws.ts';
import type { Sampler } from './sampler.ts';

// The counterpart of exact/exact.ts for sums that are too large.

export function mixtureSampler(regime: RegimeKind, mixture: DurationMixture): Sampler<DateState> {
  const moves = new DateMoves(mixture);
  const { rows } = mixture.constraints;
  return {
    init: (random) => moves.init(random),
    // The mixture's components may differ on more rows.
    resume: (state, random) => ({ ...moves.resume(state), free: mixture.update([], [0], random) }),
    step(state, random, counter) {
      moves.step(state, regime, random, counter);
      const { starts, free } = state;
      return {
        starts,
        regimes: starts.map((start, i) => regime.draw(start, starts[i + 1] ?? rows, random)),
        shared: { durations: free },
      };
    },
  };
}

export function orderedDatingOfDraws(draws: Draw[], mixture: DurationMixture): OrderedDating {
  const { rows } = mixture.constraints;
  const weight = 1 / draws.length;
  const byOrdinal = range(0, ordinalsKept).map(() => zeros(rows));
  const components = zeros(mixture.components.length);
  const lastRegimes = draws.map(({ starts, shared: { durations: free } }) => {
    starts.slice(1, 1 + ordinalsKept).forEach((start, i) => (byOrdinal[i][start] += weight));
    components[free[0]] += weight;
    return { prior: mixture.decode(free), ordinal: starts.length - 1, start: starts[starts.length - 1], weight };
  });
  return { ...datingOfDraws(draws, rows), byOrdinal, components, lastRegimes };
}

/** The exact sum for one component over the likely dates, divided by the posterior probability of just those. */
export function mixtureEvidence(regime: RegimeKind, mixture: DurationMixture, logJacobian: number): EvidenceMethod {
  return {
    method: 'an exact sum over the likely dates, divided by their sampled probability',
    plan(chains) {
      const { choosing, judging } = splitHalves(chains);
      const points = likelyPoints(
        choosing.map(({ starts }) => starts),
        mixture.constraints,
      );
      const totals = zeros(mixture.components.length);
      for (const { starts } of choosing) mixture.given(starts).forEach((chance, i) => (totals[i] += chance));
      const best = totals.indexOf(Math.max(...totals));
      const allowed = new Set(points);
      const chanceWithin = ({ starts }: Draw) =>
        starts.every((row) => allowed.has(row)) ? mixture.given(starts)[best] : 0;
      const share = logOfMean(judging.map((chain) => Float64Array.from(chain, chanceWithin)));
      const logSum = mixture.logDensity([best]) + new BreakFilter().run(regime, mixture.decode([best]), { points });
      return { base: { value: logJacobian + logSum - share.value, se: share.se }, draws: [], detail: null };
    },
    ratios: () => ({ atPosterior: [], atProposal: [] }),
  };
}
