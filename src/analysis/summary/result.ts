import type { PathPercentiles } from '../../forecast/path-summaries.ts';
import type { BasicPrediction, FurtherIntervals, Scenario } from '../../forecast/prediction.ts';
import type { Exhibit } from '../../models/exhibit.ts';
import type { Change, Choice } from '../../models/fit.ts';
import type { Frequency } from '../../series/series.ts';
import type { BaiPerron } from '../classical/types.ts';
import type { Spec } from '../spec/spec.ts';

/** A posterior mean with its central 90% interval. */
export interface Estimate {
  /** The posterior mean. */
  mean: number;
  /** The 5% quantile. */
  lower: number;
  /** The 95% quantile. */
  upper: number;
}

/** A regime's quantity at each modelled date, with its 90% band. */
export interface Path {
  /** `level` always comes first; then `intercept`, `persistence`, `volatility` and so on. For counts the level is the rate. */
  id: string;
  /** Its name in words. */
  label: string;
  /** What it means, in a sentence. */
  help: string;
  /** Whether it is measured in the series' own units. */
  inSeriesUnits: boolean;
  /** True where the series is a random walk. The first path is then its fitted value, and regimes' levels say nothing. */
  isFitted?: boolean;
  /** The posterior mean at each date. */
  mean: number[];
  /** The 5% quantile at each date. */
  lower: number[];
  /** The 95% quantile at each date. */
  upper: number[];
}

/** A change that is more likely than not. */
export interface Break {
  /** The most probable first period of the new regime. */
  date: string;
  /** The first date of the window that holds the break with 90% probability, given that it happened. */
  from: string;
  /** The last date of that window. */
  to: string;
  /** The probability of a break at this date or near it. */
  probability: number;
  /** True for a break that the user set. Its probability is then an assumption, and no finding. */
  imposed?: boolean;
  /** The quantities that moved with at least 95% probability, in the figures of the regimes on each side. */
  changes: Change[];
}

/** A short spell away from the usual level. Its start and its recovery are both among the breaks. */
export interface Episode {
  /** Its first period. */
  from: string;
  /** Its last period. */
  to: string;
  /** The first period after it. */
  recovery: string;
  /** How many periods it lasted. */
  length: number;
  /** The probability of the less certain of its two breaks. */
  probability: number;
  /** The level before it. */
  before: number;
  /** The level during it. */
  during: number;
  /** The level after it. */
  after: number;
}

/** The span between two listed breaks. */
export interface Regime {
  /** Its first period. */
  from: string;
  /** Its last period. */
  to: string;
  /** How many periods it holds. */
  length: number;
  /** Each of its quantities, under its path's `id`. They come from the draws whose regimes best match this span. */
  estimates: Record<string, Estimate>;
  /** Where levels slope: the level in its first period. */
  levelAtStart?: Estimate;
  /** Where levels slope: the level in its last period. */
  levelAtEnd?: Estimate;
}

/** A number that belongs to the whole model, such as the count of breaks or the hazard. */
export interface Parameter extends Estimate {
  /** Its name in words. */
  label: string;
  /** The posterior standard deviation. */
  sd: number;
  /** The effective sample size. This and the next three are absent for an exact answer or a fixed quantity. */
  ess?: number;
  /** The effective sample size of its tails. */
  essTail?: number;
  /** Rank-normalised split R-hat, which is near 1 when the chains agree. */
  rhat?: number;
  /** The Monte Carlo standard error of the mean. */
  mcse?: number;
}

/** One statement about the result. */
export interface Finding {
  /** What it is about. */
  kind: 'break' | 'outliers' | 'forecast' | 'caution' | 'choice';
  /** The date of the break that it is about. */
  date?: string;
  /** The statement, in a sentence or two. */
  text: string;
}

/** A reason not to believe the answer. */
export interface Caveat {
  /** What is wrong, as a clause. */
  reason: string;
  /** What to try instead, as a sentence. */
  remedy: string;
}

/** The course of one parameter through the chains. */
export interface Trace {
  /** A key of `parameters`. */
  id: string;
  /** The iterations that are shown. */
  iterations: number[];
  /** For each chain, the value at each of those iterations. */
  chains: number[][];
}

/** The forecast of one future period. */
export interface ForecastStep extends BasicPrediction, Partial<FurtherIntervals> {
  /** The period. */
  date: string;
}

/** The forecast of a transformed series, in the units that it had before. It is made from whole paths. */
interface OriginalForecast {
  /** The series' name before its transform. */
  name: string;
  /** Its latest dates, up to the last that was modelled. */
  dates: string[];
  /** Its value at each of them; null where it is missing. */
  values: (number | null)[];
  /** One step for each period of the horizon. */
  forecast: ForecastStep[];
  /** The same with the last regime continuing. Absent when the model allows no future break. */
  forecastWithoutBreaks?: ForecastStep[];
  /** One for each step. */
  forecastPercentiles: PathPercentiles[];
  /** What holds only for this forecast. */
  notes: string[];
}

/** The chance of passing a value, in steps of 0.01. Under 0.005 is given as 0.0025, and over 0.995 as 0.9975. */
export interface ThresholdChance {
  /** The value. To equal it is not to pass it. */
  value: number;
  /** The side of it that was asked about. */
  side: 'above' | 'below';
  /** A date of the forecast. */
  date: string;
  /** Whether the value is in the units that the series had before its transform. */
  originalUnits: boolean;
  /** The chance of being on that side at that date. */
  atDate: number;
  /** The chance of being on that side at one or more of the forecast's dates up to that one. */
  byDate: number;
}

/** What a fit found. */
export interface Result {
  /** The settings, with every default filled in. Given again, they repeat the result. */
  spec: Spec;
  /** The values chosen for options that the spec leaves empty. */
  chosen: Record<string, number>;
  /** False while sampling goes on. */
  final: boolean;
  /** True while the chains are still too short for the findings to be relied on. */
  provisional?: boolean;
  /** The answer in a sentence or two. */
  headline: string;
  /** Why the answer is unreliable, if it is. The headline says so too. */
  caveat?: Caveat;
  /** The rest of the answer. */
  findings: Finding[];
  /** The leading form of an automatic model, as an ordinary model and its options. */
  choice?: Choice;
  /** The series' name. */
  name: string;
  /** The unit that the file's cells carry, if any, such as `ms` or `%`. It is that of the values before any transform. */
  units?: string;
  /** How often the series is observed. */
  frequency: Frequency;
  /** Whether the values were modelled as counts. */
  isCounts: boolean;
  /** The dates that the model explains. Earlier rows that only supply lags are left out. */
  dates: string[];
  /** The value at each date; null where it is missing. */
  values: (number | null)[];
  /** How many rows were left out because they, a lag or a predictor are missing. */
  rowsAffectedByMissing: number;
  /** The log marginal likelihood. A sampler's arrives with the final result, and some models have none. */
  logEvidence?: {
    /** Its natural logarithm. Higher is better, among models fitted to the same rows. */
    value: number;
    /** Its Monte Carlo standard error. It is 0 where nothing was simulated, even for an approximation. */
    se: number;
    /** `exact`, or the way in which it was estimated. */
    method: string;
  };
  /** False for a model with no breaks at all. */
  allowsBreaks: boolean;
  /** For each date, the probability that a new regime starts there. */
  breakProbability: number[];
  /** Where parts of the model break at separate times, one entry for each part; otherwise empty. */
  breakTracks: {
    /** The part, such as the variance. */
    label: string;
    /** Its break probability at each date. */
    probability: number[];
  }[];
  /** The probability of no break, of one, of two, and so on. */
  breakCount: number[];
  /** How many breaks the prior expects in the sample. Absent for a model with no breaks. */
  priorMeanBreaks?: number;
  /** The breaks that are more likely than not, in time order. */
  breaks: Break[];
  /** Pairs of those breaks that make one short spell. Absent from results that release 0.2.0 kept. */
  episodes?: Episode[];
  /** Whether the series changed near its end. */
  recentBreak: {
    /** The first date that counts as recent. */
    since: string;
    /** The probability of a break on or after it. */
    probability: number;
  };
  /** The values that are very likely outliers, where the model allows any. */
  outliers: {
    /** Its date. */
    date: string;
    /** The value. */
    value: number;
    /** The probability that it is an outlier. */
    probability: number;
  }[];
  /** The level, the volatility and the model's other quantities, date by date. */
  paths: Path[];
  /** The spans between the listed breaks. */
  regimes: Regime[];
  /** By id, such as `breakCount` or `hazard`. */
  parameters: Record<string, Parameter>;
  /** How the posterior was sampled. Absent for an exact answer. */
  sampling?: {
    /** The number of chains. */
    chains: number;
    /** The iterations of each chain, after warm-up. */
    iterations: number;
    /** Whether the chains passed the checks of R-hat and effective sample size. */
    converged: boolean;
    /** The main parameters' courses. */
    traces: Trace[];
    /** True where the draws are independent, and were cut into chains only for the checks. */
    independent?: boolean;
  };
  /** One step for each period of the horizon. */
  forecast: ForecastStep[];
  /** The same with the last regime continuing. Absent when the model allows no future break. */
  forecastWithoutBreaks?: ForecastStep[];
  /** Further forecasts that the model sets beside those two, each given some assumption. */
  forecastScenarios: Scenario<ForecastStep>[];
  /** What the forecast takes as given about predictors and announcements, in sentences. Absent from results that release 0.2.0 kept. */
  forecastAssumptions?: string[];
  /** One for each step, from which to read the chance of passing any value. Absent from results that release 0.2.0 kept. */
  forecastPercentiles?: PathPercentiles[];
  /** Present after a transform. */
  original?: OriginalForecast;
  /** Present if a threshold was asked about. */
  threshold?: ThresholdChance;
  /** The classical answer, if it was asked for and can be had. */
  baiPerron?: BaiPerron;
  /** Why it cannot be had, if it was asked for. */
  baiPerronRefusal?: string;
  /** Charts and tables that only this model has. */
  exhibits: Exhibit[];
  /** Assumptions worth knowing. */
  notes: string[];
  /** Reasons to distrust the result. */
  warnings: string[];
  /** The time spent computing. */
  seconds: number;
}

export interface Progress {
  stage:
    | 'warming up'
    | 'sampling'
    | 'comparing numbers of breaks'
    | 'computing the evidence'
    | 'trying other priors'
    | 'replaying the past';
  /** Of this stage as now planned, from 0 to 1. It steps back when the chains need to run longer. */
  fraction: number;
}
