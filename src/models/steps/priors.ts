import { Constraints } from '../../durations/constraints.ts';
import { learnedHazard, type DurationFamily } from '../../durations/families.ts';
import type { LastRegime } from '../../durations/prior.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';

/** The log prior odds of a break at `row`, between those at `before` and `after`, when there are so many `others`. */
export type BreakOdds = (before: number, row: number, after: number, others: number) => number;

/** A prior on the dates of steps, for samplers that add and remove one at a time. */
export interface StepDates extends DurationFamily {
  oddsGiven(free: number[]): BreakOdds;
}

/** A constant hazard with a Beta(a, b) prior. The odds integrate it out, so it must be redrawn after the dates move. */
export function constantHazard(a: number, b: number, rows: number): StepDates {
  const odds: BreakOdds = (_before, _row, _after, others) => Math.log((a + others) / (b + rows - 2 - others));
  return {
    ...learnedHazard(a, b, new Constraints(rows)),
    update: (_free, { length }, random) => [
      Math.log(random.gamma(a + length - 1, 1) / random.gamma(b + rows - length, 1)),
    ],
    oddsGiven: () => odds,
  };
}

/** Pesaran et al., section 5, give Beta(1, 0.05) to what their (9) defines as the chance of no shift. */
export function shiftDates(priors: 'scaled' | 'paper', rows: number): StepDates {
  return priors === 'paper' ? constantHazard(0.05, 1, rows) : constantHazard(1, Math.max(20, rows / 3), rows);
}

/** Up to four breaks anywhere, so that chains begin apart. */
export function scatteredStarts(rows: number, random: Random): number[] {
  const breaks = range(0, drawIndex(5, random)).map(() => drawIndex(rows, random));
  return [...new Set([0, ...breaks])].sort((a, b) => a - b);
}

/** For a draw whose first shared vector is that of the dates. */
export function lastRegimeOf({ decode }: StepDates, { starts, shared }: Draw<'durations'>): LastRegime {
  return { prior: decode(shared.durations), ordinal: starts.length - 1, start: starts[starts.length - 1] };
}

/** The variance of a random walk's steps: a number fixes it, and a Gamma prior on its inverse has it learned. */
export type StepSize = number | GammaPrior;

/** Given the values that the walk took. With none, a draw from the prior. */
export function drawStepVariance(size: StepSize, walk: number[], random: Random): number {
  if (typeof size === 'number') return size;
  let { shape, rate } = size;
  for (let i = 1; i < walk.length; i++) {
    shape += 0.5;
    rate += (walk[i] - walk[i - 1]) ** 2 / 2;
  }
  return 1 / random.gamma(shape, rate);
}

/** A prior with this mean, worth six steps of data. */
export const learnedAround = (variance: number): GammaPrior => ({ shape: 3, rate: 2 * variance });
