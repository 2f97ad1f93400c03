import type { Future } from '../forecast/prediction.ts';
import type { Draw } from '../inference/chains/draws.ts';
import type { Sampler } from '../inference/chains/sampler.ts';
import type { Random } from '../math/random.ts';
import { buildDesign, type Design } from '../series/design.ts';
import { horizon, tameDraw, type Subject } from './calibration.ts';
import { seriesOf } from './series.ts';

/** A model under fixed, proper priors, written apart from its sampler. The true parameters are a state of that sampler. */
export interface SimulatedModel<State> {
  drawPrior(random: Random): State;
  drawData(state: State, random: Random): number[];
  samplerOn(values: number[]): Sampler<State>;
  statistics(state: State, values: number[]): Record<string, number>;
}

/** The arguments of `gewekeScores`. */
export function jointTestOf<State>(model: SimulatedModel<State>, stepsPerRound = 2) {
  return {
    ...model,
    step(state: State, values: number[], random: Random): State {
      const sampler = model.samplerOn(values);
      for (let iteration = 0; iteration < stepsPerRound; iteration++) sampler.step(state, random, { iteration });
      return state;
    },
  };
}

interface Calibrated<State> {
  /** The model on so many rows. Its first rows must have the same law however many follow. */
  simulated(rows: number): SimulatedModel<State>;
  /** What is ranked, which must concern only the first `rows`. */
  ranked(state: State, rows: number): Record<string, number>;
  future(values: number[], draws: Draw[], rows: number): Future;
}

export function subjectOf<State>({ simulated, ranked, future }: Calibrated<State>, rows = 14): Subject {
  const [sample, longer] = [simulated(rows), simulated(rows + horizon)];
  return (random) => {
    const { truth, values, outcomes } = tameDraw(() => {
      const truth = longer.drawPrior(random);
      return { truth, values: longer.drawData(truth, random) };
    });
    return {
      truth: ranked(truth, rows),
      outcomes,
      sampler: sample.samplerOn(values),
      statistics: (_draw, state) => ranked(state as State, rows),
      future: (draws) => future(values, draws, rows),
    };
  };
}

/** This modelled row holds a constant and is left out of the likelihood, as a missing one is. */
export const skippedRow = 4;

/** The lags, then one value for each modelled row. `next` gets that row's regressors. */
export function simulateRows(
  lags: number,
  rows: number,
  next: (row: number, regressors: number[]) => number,
): number[] {
  const values = Array<number>(lags).fill(0.5);
  for (let row = 0; row < rows; row++) {
    const value = next(row, [1, ...values.slice(row).reverse()]);
    values.push(row === skippedRow ? -0.4 : value);
  }
  return values;
}

export function designOf(values: number[], lags: number): Design {
  const unscored = Uint8Array.from(values, (_, row) => Number(row === lags + skippedRow));
  return buildDesign({ ...seriesOf(values), unscored }, { lags, standardise: false });
}

/** Enough sampling to find a plain truth. */
export const briefly = { minIterations: 300, maxIterations: 300 };
