/** The predictive distribution of one future value. */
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
