import type { Scored, Scores } from '../../forecast/scores.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { TestResult } from '../../math/hypothesis-tests.ts';
import type { Entry } from '../spec/entry.ts';

/** Dates of outcomes, inclusive. An end left out is open. */
export interface Period {
  from?: string;
  to?: string;
}

/** Everything that decides a backtest, apart from the data. Plain JSON. */
export interface BacktestSpec {
  version: 1;
  series: SeriesChoices;
  /** The others are tested against the first. */
  entries: Entry[];
  /** The last date that the first forecast sees. */
  origin: string;
  /** Periods from one origin to the next. */
  every: number;
  horizons: number[];
  /** Scored apart, besides the whole. */
  periods: Period[];
  seed: number;
  /** Kept from each of two chains at each origin. */
  iterations: number;
}

export type BacktestInput = Pick<BacktestSpec, 'entries'> & Partial<BacktestSpec>;

export const backtestDefaults = { every: 1, horizons: [1], iterations: 250 };
export const backtestLimits = { origins: 5000, horizons: 12, periods: 12, iterations: 100_000 };

/** What a model made of the data up to one origin. */
export interface OriginFinding {
  /** The series' rows of the breaks that it listed. */
  breakRows: number[];
  /** The posterior mean of what the model tracks. */
  tracked: number;
  chainsAgreed: boolean;
}

/** Each list has a place for every origin, null while it is not done or where there is no outcome. */
export interface Contestant {
  label: string;
  /** By horizon. */
  forecasts: Record<string, (Scored | null)[]>;
  /** Absent for the pool. */
  findings?: (OriginFinding | null)[];
  /** What the model follows by origin, such as its number of breaks. Absent if nothing. */
  tracks?: string;
  /** For the pool, by horizon: the weights of the entries at each origin. */
  weights?: Record<string, (number[] | null)[]>;
}

/** The forecasts themselves, from which any horizon and period can be scored. */
export interface ForecastRecord {
  spec: BacktestSpec;
  name: string;
  /** The whole series. */
  dates: string[];
  values: (number | null)[];
  /** The series' last row that each forecast sees. */
  originRows: number[];
  /** The rows [from, to) of each of the spec's periods. */
  periodRows: { from: number; to: number }[];
  /** The mean absolute change up to the first origin. */
  naiveError: number;
  isCounts: boolean;
  /** The entries and then, once they are done, their pool. */
  contestants: Contestant[];
}

export interface Standing extends Scores {
  label: string;
  /** These three set it against the first entry. A positive log Bayes factor, or a negative statistic, favours it. */
  logBayesFactor: number;
  squaredErrorTest?: TestResult;
  logScoreTest?: TestResult;
}

/** One horizon over one period. */
export interface Standings {
  horizon: number;
  /** The first and last outcome scored. */
  from: string;
  to: string;
  verdict: string;
  rows: Standing[];
}

/** Plain JSON with no NaN or Infinity: `backtest --json` prints it. */
export interface Backtest extends ForecastRecord {
  final: boolean;
  headline: string;
  /** The first entry's scores, by horizon. */
  horizons: Record<string, Scores>;
  /** Each horizon over the whole backtest, and then over each period. */
  standings: Standings[];
  notes: string[];
  warnings: string[];
  seconds: number;
}

export interface BacktestProgress {
  fraction: number;
  /** Absent until every model has been timed. */
  secondsLeft?: number;
}
