import type { TerminalState } from '../../forecast/paths.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Sampler } from '../../inference/chains/sampler.ts';
import type { SharedModel } from '../../inference/evidence/shared-bridge.ts';
import { BreakFilter } from '../../inference/exact/filter.ts';
import { DateMoves, type DateState } from '../../inference/moves/date-moves.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { Moments, noCoefficients } from '../../regimes/moments.ts';
import type { RegimeKind } from '../../regimes/regime.ts';
import { ConjugateRegime, KnownVarianceRegime } from '../../regimes/regression.ts';
import { logJacobian, type Design } from '../../series/design.ts';
import {
  durationBlocks,
  hyperpriorsOf,
  type FutureRestriction,
  type Hierarchy,
  type HierarchyDraw,
} from './hierarchy.ts';

// SB-LS-V, (18), in which coefficients and variance break at their own times.
// SB-V, (16), and SB-LS, (17), are the cases in which one of the two never breaks.

function residualsOf(
  { table, rows, regressors }: Design,
  { starts, values }: Track,
  residuals: Float64Array,
): Float64Array {
  const width = regressors.length;
  starts.forEach((start, i) => {
    for (let row = start; row < (starts[i + 1] ?? rows); row++) {
      residuals[row] = table[row * (width + 1) + width];
      for (let j = 0; j < width; j++) residuals[row] -= values[i][j] * table[row * (width + 1) + j];
    }
  });
  return residuals;
}

/** Each part's regime, given the whole path of the other. */
function conditionalRegimes({ design, floor, coefficients, precisions }: Hierarchy) {
  const { rows, table, observed, regressors } = design;
  const weights = new Float64Array(rows);
  const ofCoefficients = new KnownVarianceRegime(new Moments(regressors.length, observed));
  const ofVariance = new ConjugateRegime(new Moments(0, observed));
  return {
    weights,
    givenVariances({ starts, values }: Track, free: number[]): RegimeKind {
      starts.forEach((start, i) => weights.fill(1 / values[i][0], start, starts[i + 1]));
      ofCoefficients.moments.load(table, 0, weights).setPrior(coefficients.decode(free));
      return ofCoefficients;
    },
    givenResiduals(residuals: Float64Array, free: number[]): RegimeKind {
      ofVariance.moments.load(residuals, floor);
      return ofVariance.setPrior(noCoefficients, precisions.decode(free));
    },
  };
}

function drawTrack(regime: RegimeKind, starts: number[], rows: number, random: Random): Track {
  return { starts, values: starts.map((start, i) => regime.draw(start, starts[i + 1] ?? rows, random)) };
}

export interface SplitState {
  dates: DateState[];
  variances: Track;
  coefficients: number[];
  precisions: number[];
}

/** Appendix A.4. */
export function splitSampler(hierarchy: Hierarchy): Sampler<SplitState> {
  const { design, coefficients, precisions, durations } = hierarchy;
  const { givenVariances, givenResiduals } = conditionalRegimes(hierarchy);
  const moves = durations.map((family) => new DateMoves(family));
  const residuals = new Float64Array(design.rows);
  return {
    init(random) {
      const free = precisions.draw(random);
      const dates = moves.map((track) => track.init(random));
      // Too large a variance only hides breaks at first; too small a one would put a break at every row.
      const variances = { starts: [0], values: [[design.spread ** 2]] };
      return { dates, variances, coefficients: coefficients.draw(random), precisions: free };
    },
    resume: (state) => ({ ...state, dates: moves.map((track, i) => track.resume(state.dates[i])) }),
    step(state, random, counter) {
      const redraw = (track: number, regime: RegimeKind) => {
        moves[track].step(state.dates[track], regime, random, counter);
        return drawTrack(regime, state.dates[track].starts, design.rows, random);
      };
      const path = redraw(0, givenVariances(state.variances, state.coefficients));
      state.variances = redraw(1, givenResiduals(residualsOf(design, path, residuals), state.precisions));
      const ones = path.values.map(() => 1);
      const inverses = state.variances.values.map(([variance]) => 1 / variance);
      state.coefficients = coefficients.update(path.values, ones, random);
      state.precisions = precisions.update(state.precisions, inverses, random);
      const shared = {
        coefficients: state.coefficients,
        precisions: state.precisions,
        durations: state.dates[0].free,
        varianceDurations: state.dates[1].free,
      };
      return { ...mergeTracks(path, state.variances), shared };
    },
  };
}

/**
 * The two sets of dates cannot both be summed. So the variance path is proposed from its exact posterior given each
 * row's typical residual, and the coefficients and their dates are summed given that path.
 */
export function splitModel(hierarchy: Hierarchy): SharedModel<Float64Array> {
  const { design, durations } = hierarchy;
  const { weights, givenVariances, givenResiduals } = conditionalRegimes(hierarchy);
  const filter = new BreakFilter();
  return {
    hyperpriors: hyperpriorsOf(hierarchy),
    tracks: [coefficientTrack, varianceTrack].map((trackOf, i) => ({
      constraints: durations[i].constraints,
      startsOf: (draw) => trackOf(draw).starts,
    })),
    summarise(draws) {
      const squares = new Float64Array(design.rows);
      const residuals = new Float64Array(design.rows);
      for (const draw of draws) {
        residualsOf(design, coefficientTrack(draw), residuals).forEach(
          (residual, row) => (squares[row] += residual ** 2),
        );
      }
      return squares.map((total) => Math.sqrt(total / draws.length));
    },
    logLikelihood(shared, points, typical, random, draw) {
      const standIn = givenResiduals(typical, shared.precisions);
      const logStandIn = filter.run(standIn, durations[1].decode(shared.varianceDurations), { points: points[1] });
      if (!Number.isFinite(logStandIn)) return -Infinity;
      const variances = draw ? varianceTrack(draw) : drawTrack(standIn, filter.drawStarts(random), design.rows, random);
      const logSummed = filter.run(
        givenVariances(variances, shared.coefficients),
        durations[0].decode(shared.durations),
        {
          points: points[0],
        },
      );
      // The normal constants of the true rows and of their stand-ins cancel.
      return (
        logSummed + logStandIn + typical.reduce((total, residual, row) => total + (weights[row] * residual ** 2) / 2, 0)
      );
    },
    logJacobian: logJacobian(design),
  };
}

export function splitTerminalState(
  { coefficients, precisions, durations }: Hierarchy,
  draw: HierarchyDraw,
  restrict: FutureRestriction,
): TerminalState {
  const { regimes, shared } = draw;
  const renewals = [
    (regime: number[], random: Random) => {
      const { mean, factor } = coefficients.decode(shared.coefficients);
      return restrict(() => drawNormal(mean, factor, 1, random)).concat(regime.slice(-1));
    },
    (regime: number[], random: Random) => {
      const { shape, rate } = precisions.decode(shared.precisions);
      return regime.with(-1, 1 / random.gamma(shape, rate));
    },
  ];
  const tracks = [coefficientTrack(draw), varianceTrack(draw)].map(({ starts }, i) => ({
    prior: durations[i].decode(shared[durationBlocks[i]]),
    ordinal: starts.length - 1,
    start: starts[starts.length - 1],
    renew: renewals[i],
  }));
  return { regime: regimes[regimes.length - 1], tracks };
}

/** One part of the parameters through time: where it changes, and what it is from each change on. */
export interface Track {
  starts: number[];
  values: number[][];
}

/** Regimes in which neither part changes. */
export function mergeTracks(coefficients: Track, variances: Track): Pick<Draw, 'starts' | 'regimes'> {
  const starts: number[] = [];
  const regimes: number[][] = [];
  for (let i = 0, j = 0, start = 0; start < Infinity;) {
    starts.push(start);
    regimes.push(coefficients.values[i].concat(variances.values[j]));
    start = Math.min(coefficients.starts[i + 1] ?? Infinity, variances.starts[j + 1] ?? Infinity);
    if (coefficients.starts[i + 1] === start) i++;
    if (variances.starts[j + 1] === start) j++;
  }
  return { starts, regimes };
}

/** Undoes the merge: two draws from a continuous law never tie, so a part broke exactly where its value differs. */
function trackOf({ starts, regimes }: Draw, part: (regime: number[]) => number[]): Track {
  const track: Track = { starts: [], values: [] };
  regimes.forEach((regime, i) => {
    const value = part(regime);
    if (value[0] === track.values.at(-1)?.[0]) return;
    track.starts.push(starts[i]);
    track.values.push(value);
  });
  return track;
}

export const coefficientTrack = (draw: Draw): Track => trackOf(draw, (regime) => regime.slice(0, -1));
export const varianceTrack = (draw: Draw): Track => trackOf(draw, (regime) => regime.slice(-1));
