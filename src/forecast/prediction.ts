import type { Random } from '../math/random.ts';

/** The predictive distribution of one future value, summarised. */
export interface Prediction {
  mean: number;
  /** False where rare extreme paths dominate the mean; the median and intervals still hold. */
  meanIsReliable: boolean;
  median: number;
  /** The central 90% interval. */
  lower: number;
  upper: number;
  lower70: number;
  upper70: number;
  lower50: number;
  upper50: number;
  /** The chance of at least one new break by this date. */
  breakChance: number;
  /** The predictive density, or for counts the mass, at evenly spaced values: `start`, `start + step`, ... */
  density: Grid;
}

export interface Grid {
  start: number;
  step: number;
  values: number[];
}

export interface Scenario<Step = Prediction> {
  label: string;
  /** At each step, the probability of the scenario's assumption. */
  chances: number[];
  steps: Step[];
}

export interface Forecasts {
  steps: Prediction[];
  /** With the last regime continuing. Absent when the model allows no future break. */
  withoutBreaks?: Prediction[];
  scenarios?: Scenario[];
}

/** The predictive distribution of one future value, in the user's units, to be scored against any outcome. */
export interface Distribution {
  mean: number;
  /** The Monte Carlo error of the mean. */
  meanError: number;
  quantile(probability: number): number;
  /** P(at most this value). */
  below(value: number): number;
  /** For counts, the log mass. */
  logDensity(value: number): number;
}

/** What a posterior says of the periods after the sample. Each method uses about `drawCount` draws. */
export interface Future {
  forecast(horizon: number, drawCount: number, random: Random): Forecasts;
  /** One for each of the steps ahead, which ascend from 1. Unless `mayBreak`, the last regime continues. */
  distributions(steps: number[], mayBreak: boolean, drawCount: number, random: Random): Distribution[];
}

export const isMeanReliable = (meanError: number, lower: number, upper: number): boolean =>
  meanError < 0.03 * (upper - lower);

export type Quantiles = Pick<Prediction, 'median' | 'lower' | 'upper' | 'lower70' | 'upper70' | 'lower50' | 'upper50'>;

export function quantilesBy(find: (probability: number, name: keyof Quantiles) => number): Quantiles {
  return {
    median: find(0.5, 'median'),
    lower: find(0.05, 'lower'),
    upper: find(0.95, 'upper'),
    lower70: find(0.15, 'lower70'),
    upper70: find(0.85, 'upper70'),
    lower50: find(0.25, 'lower50'),
    upper50: find(0.75, 'upper50'),
  };
}
