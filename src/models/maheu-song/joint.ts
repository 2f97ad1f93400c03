import { studentMixture } from '../../forecast/mixtures.ts';
import type { TerminalState } from '../../forecast/paths.ts';
import type { ClosedForms } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { SharedModel } from '../../inference/evidence/shared-bridge.ts';
import { BreakFilter } from '../../inference/exact/filter.ts';
import { DateMoves, type DateState } from '../../inference/moves/date-moves.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { range, thinTo } from '../../math/summary.ts';
import { logJacobian, nextEquation } from '../../series/design.ts';
import { once } from '../fixed-breaks/layouts.ts';
import { conjugateRegime } from '../regression/likelihood.ts';
import { hyperpriorsOf, type FutureRestriction, type Hierarchy, type HierarchyDraw } from './hierarchy.ts';

// SB-LSV and DDSB-LSV, in which coefficients and variance break together: (4), (12) and section 4.4.

export interface JointState {
  dates: DateState;
  coefficients: number[];
  precisions: number[];
}

/** The regime under given shared parameters, on the design as it now stands. */
function regimeUnder({ design, floor, revision, coefficients, precisions }: Hierarchy) {
  const regime = conjugateRegime(design, floor);
  let loaded = revision?.count;
  return (ofCoefficients: number[], ofPrecisions: number[]) => {
    if (loaded !== revision?.count) regime.moments.load(design.table, floor);
    loaded = revision?.count;
    return regime.setPrior(coefficients.decode(ofCoefficients), precisions.decode(ofPrecisions));
  };
}

/** Gibbs steps throughout: the accept step of appendix A.1 does not leave the posterior invariant. */
export function jointSampler(hierarchy: Hierarchy, moves = new DateMoves(hierarchy.durations[0])): Sampler<JointState> {
  const { design, coefficients, precisions } = hierarchy;
  const under = regimeUnder(hierarchy);
  return {
    init: (random) => ({
      dates: moves.init(random),
      coefficients: coefficients.draw(random),
      precisions: precisions.draw(random),
    }),
    resume: (state) => ({ ...state, dates: moves.resume(state.dates) }),
    step(state, random, counter) {
      const regime = under(state.coefficients, state.precisions);
      moves.step(state.dates, regime, random, counter);
      const { starts, free } = state.dates;
      const regimes = starts.map((start, i) => regime.draw(start, starts[i + 1] ?? design.rows, random));
      const weights = regimes.map((own) => 1 / own[own.length - 1]);
      state.coefficients = coefficients.update(regimes, weights, random);
      state.precisions = precisions.update(state.precisions, weights, random);
      return {
        starts,
        regimes,
        shared: { coefficients: state.coefficients, precisions: state.precisions, durations: free },
      };
    },
  };
}

export function jointModel(hierarchy: Hierarchy): SharedModel<unknown> {
  const { design } = hierarchy;
  const [family] = hierarchy.durations;
  const filter = new BreakFilter();
  const under = regimeUnder(hierarchy);
  return {
    hyperpriors: hyperpriorsOf(hierarchy),
    tracks: [{ constraints: family.constraints, startsOf: ({ starts }) => starts }],
    summarise: () => null,
    logLikelihood: (shared, [points]) =>
      filter.run(under(shared.coefficients, shared.precisions), family.decode(shared.durations), { points }),
    logJacobian: logJacobian(design),
  };
}

export function jointTerminalState(
  { coefficients, precisions, durations }: Hierarchy,
  { starts, regimes, shared }: HierarchyDraw,
  restrict: FutureRestriction,
): TerminalState {
  const renew = (_regime: number[], random: Random) => {
    const { mean, factor } = coefficients.decode(shared.coefficients);
    const { shape, rate } = precisions.decode(shared.precisions);
    return restrict(() => {
      const variance = 1 / random.gamma(shape, rate);
      return [...drawNormal(mean, factor, Math.sqrt(variance), random), variance];
    });
  };
  const ordinal = starts.length - 1;
  return {
    regime: regimes[ordinal],
    tracks: [{ prior: durations[0].decode(shared.durations), ordinal, start: starts[ordinal], renew }],
  };
}

const recentRows = 8;
const mostDraws = 250;
const negligibleChance = 1e-9;

/**
 * The next value's density by (10), given each draw's shared parameters and its earlier breaks. A surprise is explained
 * by a new or very young regime, which few draws hold; summing over those takes most of the noise out of a log score.
 */
export function nextDensity(hierarchy: Hierarchy, draws: Draw[]): ClosedForms['nextLogDensity'] {
  const { design, durations } = hierarchy;
  const { rows } = design;
  const equation = nextEquation(design);
  if (!equation) return undefined;
  const { regressors, shift } = equation;
  const firstRecent = Math.max(1, rows - recentRows);

  const mixture = once(() => {
    const [filter, under] = [new BreakFilter(), regimeUnder(hierarchy)];
    const parts = thinTo(draws, mostDraws).flatMap(({ starts, shared }) => {
      const [regime, prior] = [under(shared.coefficients, shared.precisions), durations[0].decode(shared.durations)];
      const points = [starts.findLast((start) => start < firstRecent) ?? 0, ...range(firstRecent, rows + 1)];
      filter.run(regime, prior, { points });
      let breaking = 0;
      const staying = points.slice(0, -1).flatMap((start, point) => {
        const chance = filter.beganAt(0, point, points.length - 1);
        if (chance < negligibleChance) return [];
        const hazard = prior.hazard(0, start, rows);
        breaking += chance * hazard;
        return [{ ...regime.predictive(start, rows, regressors, shift), weight: chance * (1 - hazard) }];
      });
      return [...staying, { ...regime.predictive(0, 0, regressors, shift), weight: breaking }];
    });
    return studentMixture(parts);
  });
  return (value) => mixture().logDensity(value);
}
