import { mean, sum } from '../math/summary.ts';
import { isMeanReliable, type Distribution } from './prediction.ts';
import { rankedProbabilityScore, sketchOf, type CdfSketch } from './sketch.ts';

/** One forecast, set against its outcome. */
export interface Scored {
  /** The predictive mean, or the median where rare extreme paths dominate the mean. */
  point: number;
  /** Whether `point` is the median. */
  pointIsMedian: boolean;
  /** The predictive median. Absent from results that release 0.2.0 kept. */
  median?: number;
  /** The lower end of the central 90% interval. */
  lower: number;
  /** Its upper end. */
  upper: number;
  /** The lower end of the central 95% interval. Absent from results that release 0.2.0 kept. */
  lower95?: number;
  /** Its upper end. */
  upper95?: number;
  /** The log predictive density of the outcome. Higher is better. */
  logScore: number;
  /** The continuous ranked probability score. Lower is better. */
  crps: number;
  /** The probability integral transform: the forecast's chance of a lower outcome. */
  pit: number;
  /** One draw of its Monte Carlo error. Absent from results that release 0.2.0 kept. */
  deviation?: Deviation;
}

/** Half the difference between two forecasts, each made from its own half of the simulation. */
export type Deviation = Required<Omit<Scored, 'pointIsMedian' | 'pit' | 'deviation'>>;

export type Sketched = Scored & { sketch: CdfSketch };

/** `jitter` is given for counts: a uniform draw that places the outcome within its own mass. */
export function scoreForecast(distribution: Distribution, outcome: number, jitter?: number): Sketched {
  const [lower95, lower, median, upper, upper95] = [0.025, 0.05, 0.5, 0.95, 0.975].map(distribution.quantile);
  const isCounts = jitter !== undefined;
  const sketch = sketchOf(distribution, { lower, median, upper }, isCounts);
  const logScore = distribution.logDensity(outcome);
  const pointIsMedian = !isCounts && !isMeanReliable(distribution.meanError, lower, upper);
  return {
    point: pointIsMedian ? median : distribution.mean,
    pointIsMedian,
    median,
    lower,
    upper,
    lower95,
    upper95,
    logScore,
    crps: rankedProbabilityScore([{ sketch, weight: 1 }], outcome),
    pit: distribution.below(outcome) - (isCounts ? jitter * Math.exp(logScore) : 0),
    sketch,
  };
}

/** The forecast with its median as its point, unless it is one that 0.2.0 kept without a median. */
export function byMedian(forecast: Scored): Scored {
  const { median, deviation } = forecast;
  if (median === undefined) return forecast;
  return {
    ...forecast,
    point: median,
    pointIsMedian: true,
    deviation: deviation && { ...deviation, point: deviation.median },
  };
}

/** How well a set of forecasts did. */
export interface Scores {
  /** The number of forecasts. */
  count: number;
  /** The sum of their log scores. Higher is better. */
  logScore: number;
  /** The root mean squared forecast error. */
  rmsfe: number;
  /** The mean absolute error, divided by the backtest's `naiveError`. */
  mase: number;
  /** The mean continuous ranked probability score. Lower is better. */
  crps: number;
  /** The share of outcomes inside the 90% interval. */
  coverage: number;
  /** The mean width of that interval. */
  width: number;
  /** The share of outcomes inside the 95% interval. Absent from results that release 0.2.0 kept. */
  coverage95?: number;
  /** The mean width of that interval. */
  width95?: number;
}

/** `naiveError` is the mean absolute change from one period to the next, which scales MASE. */
export function totalScores(forecasts: Scored[], outcomes: number[], naiveError: number): Scores {
  const average = (of: (forecast: Scored, outcome: number) => number) =>
    mean(forecasts.map((forecast, i) => of(forecast, outcomes[i])));
  return {
    count: forecasts.length,
    logScore: sum(forecasts.map(({ logScore }) => logScore)),
    rmsfe: Math.sqrt(average(({ point }, outcome) => (outcome - point) ** 2)),
    mase: average(({ point }, outcome) => Math.abs(outcome - point)) / naiveError,
    crps: average(({ crps }) => crps),
    coverage: average(({ lower, upper }, outcome) => Number(lower <= outcome && outcome <= upper)),
    width: average(({ lower, upper }) => upper - lower),
    ...(forecasts.every(({ lower95 }) => lower95 !== undefined) && {
      coverage95: average(({ lower95 = NaN, upper95 = NaN }, outcome) =>
        Number(lower95 <= outcome && outcome <= upper95),
      ),
      width95: average(({ lower95 = NaN, upper95 = NaN }) => upper95 - lower95),
    }),
  };
}
