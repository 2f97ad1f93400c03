import type { Sampler } from '../../inference/chains/sampler.ts';
import { drawSlide } from '../../inference/moves/local-moves.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { lowerBound } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { residualVariance } from '../regression/moving-parameters.ts';
import { drawStepVariance, scatteredStarts, type BreakOdds } from '../steps/priors.ts';
import { SteppingRegimes, type Gap, type StepPriors } from './regimes.ts';

export interface StepState {
  starts: number[];
  /** The coefficients, then the log variance. */
  regimes: number[][];
  stepVariances: number[];
  /** The free vector of the dates' prior. */
  timing: number[];
}

/** Reversible jumps for regimes whose parameters follow a random walk. A draw's shared vectors are `timing` and `stepVariances`. */
export function stepSampler(design: Design, priors: StepPriors): Sampler<StepState> {
  const { rows } = design;
  const { dates, steps, first } = priors;
  const stepping = new SteppingRegimes(design, priors);
  const jumps = 20 + Math.ceil(rows / 15);
  const accepts = (logRatio: number, random: Random) => logRatio >= 0 || random.uniform() < Math.exp(logRatio);

  const gapOf = ({ starts, regimes, stepVariances }: StepState, own: number): Gap => ({
    start: starts[own],
    end: starts[own + 1] ?? rows,
    previous: own > 0 ? regimes[own - 1] : undefined,
    next: regimes.at(own + 1),
    stepVariances,
  });

  /** Cuts a regime at a random row. One side keeps its parameters, and the other gets new ones. */
  function addBreak(state: StepState, odds: BreakOdds, random: Random): void {
    const { starts, regimes } = state;
    const row = 1 + drawIndex(rows - 1, random);
    const own = lowerBound(starts, row + 1) - 1;
    if (starts[own] === row) return;
    const host = regimes[own];
    const gap = gapOf(state, own);
    const logOdds = odds(gap.start, row, gap.end, starts.length - 1) + Math.log((rows - 1) / starts.length);
    const isLater = random.uniform() < 0.5;
    if (isLater) [gap.start, gap.previous] = [row, host];
    else [gap.end, gap.next] = [row, host];
    const { logVariance, logRatio } = stepping.weigh(gap, host, random);
    if (!accepts(logOdds + logRatio, random)) return;
    starts.splice(own + 1, 0, row);
    regimes.splice(own + Number(isLater), 0, stepping.complete(gap, host, logVariance, random));
  }

  function removeBreak(state: StepState, odds: BreakOdds, random: Random): void {
    const { starts, regimes } = state;
    const breaks = starts.length - 1;
    if (breaks === 0) return;
    const at = 1 + drawIndex(breaks, random);
    const logOdds =
      odds(starts[at - 1], starts[at], starts[at + 1] ?? rows, breaks - 1) + Math.log((rows - 1) / breaks);
    const [lost, kept] = random.uniform() < 0.5 ? [at, at - 1] : [at - 1, at];
    const { logRatio } = stepping.weigh(gapOf(state, lost), regimes[kept], random, regimes[lost].at(-1));
    if (!accepts(-logOdds - logRatio, random)) return;
    starts.splice(at, 1);
    regimes.splice(lost, 1);
  }

  function slideBreak({ starts, regimes }: StepState, at: number, odds: BreakOdds, random: Random): void {
    const [before, current, after] = [starts[at - 1], starts[at], starts[at + 1] ?? rows];
    const row = current + drawSlide(after - before, random);
    if (row <= before || row >= after) return;
    const [from, to] = [Math.min(row, current), Math.max(row, current)];
    const forEarlier =
      stepping.logLikelihood(from, to, regimes[at - 1]) - stepping.logLikelihood(from, to, regimes[at]);
    const logOdds = odds(before, row, after, starts.length - 2) - odds(before, current, after, starts.length - 2);
    if (accepts(logOdds + Math.sign(row - current) * forEarlier, random)) starts[at] = row;
  }

  return {
    init(random) {
      const starts = scatteredStarts(rows, random);
      const rough = first.means.with(-1, Math.log(residualVariance(design)));
      return {
        starts,
        regimes: stepping.shiftAll(
          starts,
          starts.map(() => rough),
          random,
        ),
        stepVariances: steps.map((size) => drawStepVariance(size, [], random)),
        timing: dates.update(dates.draw(random), starts, random),
      };
    },

    resume: (state) => structuredClone(state),

    step(state, random) {
      const { starts } = state;
      const odds = dates.oddsGiven(state.timing);
      for (let jump = 0; jump < jumps; jump++) (random.uniform() < 0.5 ? addBreak : removeBreak)(state, odds, random);
      for (let at = 1; at < starts.length; at++) slideBreak(state, at, odds, random);
      for (let own = 0; own < starts.length; own++)
        state.regimes[own] = stepping.redraw(gapOf(state, own), state.regimes[own], random);
      const regimes = (state.regimes = stepping.shiftAll(starts, state.regimes, random));
      state.stepVariances = steps.map((size, i) =>
        drawStepVariance(
          size,
          regimes.map((regime) => regime[i]),
          random,
        ),
      );
      state.timing = dates.update(state.timing, starts, random);
      return {
        starts: [...starts],
        regimes: regimes.map((regime) => regime.with(-1, Math.exp(regime[regime.length - 1]))),
        shared: { durations: state.timing, stepVariances: state.stepVariances },
      };
    },
  };
}
