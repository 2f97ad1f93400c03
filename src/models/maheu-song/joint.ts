import { studentMixture, type Mixture } from '../../forecast/mixtures.ts';
import type { TerminalState } from '../../forecast/paths.ts';
import type { ClosedForms } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { SharedModel } from '../../inference/evidence/shared-bridge.ts';
import { BreakFilter } from '../../inference/exact/filter.ts';
import { DateMoves, type DateState } from '../../inference/moves/date-moves.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { logSumExp } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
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
const negligibleChance = 1e-9;

/** For some draws, the log density of the next value. Undefined where it has no closed form. */
export type NextDensity = (draws: Draw[]) => ClosedForms['nextLogDensity'];

/**
 * The next value's density by (10), given each draw's shared parameters and its earlier breaks. A surprise is explained
 * by a new or very young regime, which few draws hold; summing over those takes most of the noise out of a log score.
 */
export function nextDensity(hierarchy: Hierarchy): NextDensity {
  const { design, durations } = hierarchy;
  const { rows } = design;
  const equation = nextEquation(design);
  if (!equation) return () => undefined;
  const { regressors, shift } = equation;
  const firstRecent = Math.max(1, rows - recentRows);
  const points = [0, ...range(firstRecent, rows + 1)];
  const [filter, under] = [new BreakFilter(), once(() => regimeUnder(hierarchy))];

  function mixtureOf({ starts, shared }: Draw): Mixture {
    const [regime, prior] = [under()(shared.coefficients, shared.precisions), durations[0].decode(shared.durations)];
    points[0] = starts.findLast((start) => start < firstRecent) ?? 0;
    filter.run(regime, prior, { points });
    const partFrom = (start: number, weight: number) => {
      const { centre, scale, degrees } = regime.predictive(start, rows, regressors, shift);
      return { centre, scale, degrees, weight };
    };
    const parts = [];
    let breaking = 0;
    for (let point = 0; point < points.length - 1; point++) {
      const chance = filter.beganAt(0, point, points.length - 1);
      if (chance < negligibleChance) continue;
      const hazard = prior.hazard(0, points[point], rows);
      breaking += chance * hazard;
      parts.push(partFrom(points[point], chance * (1 - hazard)));
    }
    parts.push(partFrom(rows, breaking));
    return studentMixture(parts);
  }

  // A backtest asks about one outcome for all the draws, then for each chain's, then for single draws.
  const known = new WeakMap<Draw, { value: number; logDensity: number }>();
  function logDensityOf(draw: Draw, value: number): number {
    let found = known.get(draw);
    if (found?.value !== value) known.set(draw, (found = { value, logDensity: mixtureOf(draw).logDensity(value) }));
    return found.logDensity;
  }

  return (draws) => (value) => {
    // Neighbouring draws say much the same.
    const logDensities = draws.filter((_, i) => i % 2 === 0).map((draw) => logDensityOf(draw, value));
    return logSumExp(logDensities) - Math.log(logDensities.length);
  };
}
