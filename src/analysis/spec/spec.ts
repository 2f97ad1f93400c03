import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options/options.ts';

/** Everything that decides a result, apart from the data. Plain JSON. */
export interface Spec {
  version: 1;
  series: SeriesChoices;
  model: string;
  options: OptionValues;
  seed: number;
  horizon: number;
  /** Iterations of each chain after warm-up: at least the first, and up to the second until the diagnostics are good. */
  minIterations: number;
  maxIterations: number;
  /** Also refit under looser and tighter priors, and say which breaks survive. */
  sensitivity: boolean;
  /** Also refit on the data up to each later date, and say when each break could have been known. */
  realTime: boolean;
  /** Run even a model that is too slow for so long a series. */
  force: boolean;
}

/** A spec as a user writes it: whatever is left out takes its default. */
export type SpecInput = Partial<Spec>;

export const specDefaults = {
  seed: 1,
  horizon: 12,
  minIterations: 2500,
  maxIterations: 40_000,
  sensitivity: false,
  realTime: false,
  force: false,
};
export const specLimits = { seed: 2 ** 31 - 1, horizon: 600, iterations: 10_000_000 };
