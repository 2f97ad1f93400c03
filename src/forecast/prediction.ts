import type { Random } from '../math/random.ts';

/** What every release says of one future value. */
export interface BasicPrediction {
  /** The predictive mean. */
  mean: number;
  /** False where rare extreme paths dominate the mean; the median and intervals still hold. */
  meanIsReliable: boolean;
  /** The predictive median. */
  median: number;
  /** The lower end of the central 90% interval. */
  lower: number;
  /** Its upper end. */
  upper: number;
  /** The lower end of the central 70% interval. */
  lower70: number;
  /** Its upper end. */
  upper70: number;
  /** The lower end of the central 50% interval. */
  lower50: number;
  /** Its upper end. */
  upper50: number;
  /** The chance of at least one new break by this date. */
  breakChance: number;
  /** The predictive density, or for counts the probability of each. */
  density: Grid;
}

export interface FurtherIntervals {
  /** The lower end of the central 68% interval. This and the next five are absent from results that release 0.2.0 kept. */
  lower68: number;
  /** Its upper end. */
  upper68: number;
  /** The lower end of the central 80% interval. */
  lower80: number;
  /** Its upper end. */
  upper80: number;
  /** The lower end of the central 95% interval. */
  lower95: number;
  /** Its upper end. */
  upper95: number;
}

/** The predictive distribution of one future value, summarised. */
export type Prediction = BasicPrediction & FurtherIntervals;

/** A function at evenly spaced points. */
export interface Grid {
  /** The first point. */
  start: number;
  /** The distance between points. */
  step: number;
  /** The function at each point. */
  values: number[];
}

/** A forecast under an assumption. */
export interface Scenario<Step = Prediction> {
  /** The assumption, in words. */
  label: string;
  /** At each step, the probability of the scenario's assumption. */
  chances: number[];
  /** The forecast of each period. */
  steps: Step[];
}

export interface Forecasts {
  steps: Prediction[];
  /** With no new break but those announced. Absent when the model allows no future break. */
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

export interface BreakRate {
  /** The chance of a break in each period. */
  hazard: number;
  /** Whether the model's own chance holds where it is greater. */
  keepsOwn: boolean;
}

/** What a posterior says of the periods after the sample. Each method uses about `drawCount` draws. */
export interface Future {
  forecast(horizon: number, drawCount: number, random: Random): Forecasts;
  /** One for each of the steps ahead, which ascend from 1. Unless `mayBreak`, the only breaks are those announced. */
  distributions(steps: number[], mayBreak: boolean, drawCount: number, random: Random): Distribution[];
  /** Exactly `drawCount` equally likely courses of the series, each with a value for every step, in the user's units. */
  paths(horizon: number, mayBreak: boolean, drawCount: number, random: Random): Float64Array[];
  /** Like `paths`, for periods that have passed, which show how often breaks came. */
  pastPaths?(horizon: number, rate: BreakRate, drawCount: number, random: Random): Float64Array[];
  /** What all of these take as given about predictors and announcements, in sentences. */
  assumptions?: string[];
}

export const isMeanReliable = (meanError: number, lower: number, upper: number): boolean =>
  meanError < 0.03 * (upper - lower);

export type Quantiles = Omit<Prediction, 'mean' | 'meanIsReliable' | 'breakChance' | 'density'>;

export function quantilesBy(find: (probability: number, name: keyof Quantiles) => number): Quantiles {
  return {
    median: find(0.5, 'median'),
    lower: find(0.05, 'lower'),
    upper: find(0.95, 'upper'),
    lower70: find(0.15, 'lower70'),
    upper70: find(0.85, 'upper70'),
    lower50: find(0.25, 'lower50'),
    upper50: find(0.75, 'upper50'),
    lower68: find(0.16, 'lower68'),
    upper68: find(0.84, 'upper68'),
    lower80: find(0.1, 'lower80'),
    upper80: find(0.9, 'upper80'),
    lower95: find(0.025, 'lower95'),
    upper95: find(0.975, 'upper95'),
  };
}
