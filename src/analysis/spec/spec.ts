import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options/options.ts';

/** Everything that decides a result, apart from the data. */
export interface Spec {
  /** The format of this spec. */
  version: 1;
  /** How the series was read and prepared. */
  series: SeriesChoices;
  /** The model's id. `breakscope models` lists them, and the default is `auto`. */
  model: string;
  /** The model's options, by name. */
  options: OptionValues;
  /** The seed of the random numbers. The same seed gives the same result. */
  seed: number;
  /** The number of periods to forecast. */
  horizon: number;
  /** The fewest iterations of each chain, after warm-up. */
  minIterations: number;
  /** The most. Between the two, sampling stops once the diagnostics are good. */
  maxIterations: number;
  /** Also refit under looser and tighter priors, and say which breaks survive. */
  sensitivity: boolean;
  /** Also refit on the data up to each later date, and say when each break could have been known. */
  realTime: boolean;
  /** Also give Bai and Perron's least-squares breaks. `robust` allows for autocorrelated errors. */
  baiPerron?: boolean | 'robust';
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
