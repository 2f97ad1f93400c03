import type { Prediction, Scenario } from '../../forecast/prediction.ts';
import type { Exhibit } from '../../models/exhibit.ts';
import type { Change, Choice } from '../../models/fit.ts';
import type { Frequency } from '../../series/series.ts';
import type { Spec } from '../spec/spec.ts';

/** A posterior mean with its central 90% interval. */
export interface Estimate {
  mean: number;
  lower: number;
  upper: number;
}

/** A regime's quantity at each modelled date, with its 90% band. */
export interface Path {
  /** `level` always comes first; then `intercept`, `persistence`, `volatility` and so on. For counts the level is the rate. */
  id: string;
  label: string;
  help: string;
  /** Whether it is measured in the series' own units. */
  inSeriesUnits: boolean;
  mean: number[];
  lower: number[];
  upper: number[];
}

export interface Break {
  /** The most probable first period of the new regime. */
  date: string;
  /** Given that the break happened, it falls in this window with 90% probability. Inclusive. */
  from: string;
  to: string;
  probability: number;
  /** The quantities that moved with at least 95% probability; `id` names a path. */
  changes: Change[];
}

/** A short spell away from the usual level. Its start and its recovery are both among the breaks. */
export interface Episode {
  /** Its first and last periods, and the one after. */
  from: string;
  to: string;
  recovery: string;
  length: number;
  /** Of the less certain of its two breaks. */
  probability: number;
  /** The level. */
  before: number;
  during: number;
  after: number;
}

/** The span between two listed breaks. Inclusive. */
export interface Regime {
  from: string;
  to: string;
  length: number;
  /** By path id. */
  estimates: Record<string, Estimate>;
}

export interface Parameter extends Estimate {
  label: string;
  sd: number;
  /** These four are absent for an exact answer, and for a quantity that never varied. */
  ess?: number;
  essTail?: number;
  rhat?: number;
  mcse?: number;
}

export interface Finding {
  kind: 'break' | 'outliers' | 'forecast' | 'caution' | 'choice';
  text: string;
}

export interface Trace {
  /** A key of `parameters`. */
  id: string;
  iterations: number[];
  chains: number[][];
}

export interface ForecastStep extends Prediction {
  date: string;
}

/** What an analysis found, in the user's units. Plain JSON with no NaN or Infinity: `fit --json` prints it. */
export interface Result {
  spec: Spec;
  /** The values chosen for options that the spec leaves empty. */
  chosen: Record<string, number>;
  /** False while sampling goes on. */
  final: boolean;
  /** The answer in a sentence or two. */
  headline: string;
  /** The rest of it, a sentence or two each. */
  findings: Finding[];
  /** The leading form of an automatic model, as an ordinary model and its options. */
  choice?: Choice;
  name: string;
  frequency: Frequency;
  isCounts: boolean;
  /** The modelled rows. */
  dates: string[];
  values: (number | null)[];
  /** Rows left out of the likelihood because they, a lag or a predictor are missing. */
  rowsAffectedByMissing: number;
  /** A sampler's evidence arrives with the final result. */
  logEvidence?: { value: number; se: number; method: string };
  /** False for a model with no breaks at all. */
  allowsBreaks: boolean;
  breakProbability: number[];
  /** Where parts of the model break at separate times, each part's probability by date; otherwise empty. */
  breakTracks: { label: string; probability: number[] }[];
  breakCount: number[];
  /** How many breaks the prior expects in the sample. Absent for a model with no breaks. */
  priorMeanBreaks?: number;
  breaks: Break[];
  /** Absent from results that an earlier release kept. */
  episodes?: Episode[];
  /** The probability of a break on or after this date, near the end. */
  recentBreak: { since: string; probability: number };
  /** The values that are very likely outliers, where the model allows any. */
  outliers: { date: string; value: number; probability: number }[];
  paths: Path[];
  regimes: Regime[];
  parameters: Record<string, Parameter>;
  /** Absent for an exact answer. `iterations` counts one chain's, after warm-up. Independent draws are cut into chains too. */
  sampling?: { chains: number; iterations: number; converged: boolean; traces: Trace[]; independent?: boolean };
  forecast: ForecastStep[];
  /** The same with the last regime continuing. Absent when the model allows no future break. */
  forecastWithoutBreaks?: ForecastStep[];
  /** Further forecasts that the model sets beside those two, each given some assumption. */
  forecastScenarios: Scenario<ForecastStep>[];
  exhibits: Exhibit[];
  /** Assumptions worth knowing. */
  notes: string[];
  /** Reasons to distrust the result. */
  warnings: string[];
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
