import type { ScoreErrors } from '../../forecast/score-errors.ts';
import type { Scored, Scores } from '../../forecast/scores.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { TestResult } from '../../math/hypothesis-tests.ts';
import type { Entry } from '../spec/entry.ts';

/** A span of outcomes that is scored apart. */
export interface Period {
  /** Its first date. Left out, it is open. */
  from?: string;
  /** Its last date. Left out, it is open. */
  to?: string;
}

/** Everything that decides a backtest, apart from the data. */
export interface BacktestSpec {
  /** The format of this spec. */
  version: 1;
  /** How the series was read and prepared. */
  series: SeriesChoices;
  /** The models. The others are tested against the first. */
  entries: Entry[];
  /** The last date that the first forecast sees. By default it is the middle of the series. */
  origin: string;
  /** The number of periods from one origin to the next. */
  every: number;
  /** The numbers of periods ahead that are forecast. */
  horizons: number[];
  /** Spans that are scored apart, besides the whole. */
  periods: Period[];
  /** The seed of the random numbers. */
  seed: number;
  /** The iterations kept from each of two chains at each origin. */
  iterations: number;
}

export type BacktestInput = Pick<BacktestSpec, 'entries'> & Partial<BacktestSpec>;

export const backtestDefaults = { every: 1, horizons: [1], iterations: 250 };
export const backtestLimits = { origins: 5000, horizons: 12, periods: 12, iterations: 100_000, paths: 100_000 };

/** The futures simulated at each origin: eight for each iteration, never fewer than by default, and as memory allows. */
export const pathCountFor = (iterations: number): number =>
  Math.min(backtestLimits.paths, 8 * Math.max(backtestDefaults.iterations, iterations));

/** What a model made of the data up to one origin. */
export interface OriginFinding {
  /** The rows of the breaks that it listed, as places in `dates`. */
  breakRows: number[];
  /** The posterior mean of what the model tracks. */
  tracked: number;
  /** Whether its chains agreed on the density that they gave to the outcomes. */
  chainsAgreed: boolean;
}

/** One model's forecasts. Each list has a place for every origin, which is null where there is no outcome. */
export interface Contestant {
  /** Its key for scripts: the entry's `label`, or else its id and options. */
  label: string;
  /** Its name in every text and chart. */
  name?: string;
  /** The scored forecasts, by horizon. */
  forecasts: Record<string, (Scored | null)[]>;
  /** What it made of the data at each origin. Absent for the pool. */
  findings?: (OriginFinding | null)[];
  /** What the model follows by origin, such as its number of breaks. Absent if nothing. */
  tracks?: string;
  /** For the pool, by horizon: the weights of the entries at each origin. */
  weights?: Record<string, (number[] | null)[]>;
}

/** The forecasts themselves, from which any horizon and period can be scored. */
export interface ForecastRecord {
  /** The settings, with every default filled in. */
  spec: BacktestSpec;
  /** The series' name. */
  name: string;
  /** The dates of the whole series. */
  dates: string[];
  /** The value at each date; null where it is missing. */
  values: (number | null)[];
  /** The last row that each forecast sees, as a place in `dates` from 0. */
  originRows: number[];
  /** The rows of each of the spec's periods. */
  periodRows: {
    /** Its first row. */
    from: number;
    /** The row after its last. */
    to: number;
  }[];
  /** The mean absolute change up to the first origin. */
  naiveError: number;
  /** Whether the values were forecast as counts. */
  isCounts: boolean;
  /** The entries and then, once they are done, their pool. */
  contestants: Contestant[];
}

/** A model's scores, with their precision. */
interface ScoresWithErrors extends Scores {
  /** Which point forecast its RMSFE and MASE judge. Absent from results that release 0.2.0 kept. */
  pointForecast?: 'mean' | 'median';
  /** The Monte Carlo standard error of each score. Absent from results that release 0.2.0 kept. */
  errors?: ScoreErrors;
}

/** One model's scores, and its tests against the first entry. */
export interface Standing extends ScoresWithErrors {
  /** Its key for scripts: the entry's `label`, or else its id and options. */
  label: string;
  /** Its name in every text and chart. */
  name?: string;
  /** Its log score less that of the first entry. A positive one favours it. */
  logBayesFactor: number;
  /** The first entry's density at each outcome over its own, averaged. Above 1 favours the first. Absent if it overflows. */
  meanDensityRatio?: number;
  /** The Diebold–Mariano test on squared errors. A negative statistic favours it. */
  squaredErrorTest?: TestResult;
  /** The same test on log scores. A negative statistic favours it. */
  logScoreTest?: TestResult;
}

/** The models' scores at one horizon over one period. */
export interface Standings {
  /** The number of periods ahead. */
  horizon: number;
  /** The date of the first outcome scored. */
  from: string;
  /** The date of the last. */
  to: string;
  /** What the scores show, in words. */
  verdict: string;
  /** One for each model. */
  rows: Standing[];
}

/** How well models would have forecast the past. */
export interface Backtest extends ForecastRecord {
  /** False while forecasts are still being made. */
  final: boolean;
  /** The answer in a sentence or two. */
  headline: string;
  /** The first entry's scores, by horizon. */
  horizons: Record<string, ScoresWithErrors>;
  /** Each horizon over the whole backtest, and then over each period. */
  standings: Standings[];
  /** Assumptions worth knowing. */
  notes: string[];
  /** Reasons to distrust the result. */
  warnings: string[];
  /** The time spent computing. */
  seconds: number;
}

export interface BacktestProgress {
  fraction: number;
  /** Absent until every model has been timed. */
  secondsLeft?: number;
}
