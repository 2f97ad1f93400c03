import type { SeriesChoices } from '../../import/choices.ts';
import type { Exhibit } from '../../models/exhibit.ts';
import type { Entry } from '../spec/entry.ts';
import type { Spec } from '../spec/spec.ts';
import type { Break, ForecastStep, Result } from '../summary/result.ts';

/** Everything that decides a comparison, apart from the data. */
export interface ComparisonSpec extends Pick<
  Spec,
  'version' | 'seed' | 'horizon' | 'minIterations' | 'maxIterations' | 'force'
> {
  /** How the series was read and prepared, which is the same for every model. */
  series: SeriesChoices;
  /** The models. */
  entries: Entry[];
}

export type ComparisonInput = Pick<ComparisonSpec, 'entries'> & Partial<ComparisonSpec>;

/** The forecast of one future period, in brief. */
export type BriefStep = Pick<ForecastStep, 'date' | 'mean' | 'median' | 'lower' | 'upper'>;

/** One model's part in a comparison. */
export interface ComparedFit extends Pick<Result, 'isCounts' | 'logEvidence' | 'breakProbability'> {
  /** Its key for scripts: the entry's `label`, or else its id and options. */
  label: string;
  /** Its name in every text and chart. */
  name?: string;
  /** Its posterior probability among the ranked models of its kind, counts or continuous, from even odds. */
  probability?: number;
  /** Kass and Raftery's words, or why it is not ranked. */
  verdict: string;
  /** Its breaks that are more likely than not. */
  breaks: Break[];
  /** Its forecast. */
  forecast: BriefStep[];
}

/** Several models, ranked by their evidence. */
export interface Comparison {
  /** The settings, with every default filled in. */
  spec: ComparisonSpec;
  /** False while models are still being fitted. */
  final: boolean;
  /** The answer in a sentence or two. */
  headline: string;
  /** The series' name. */
  name: string;
  /** The dates on which all the models are scored. */
  dates: string[];
  /** The models that are done, in the order given. */
  fits: ComparedFit[];
  /** The average by posterior probability, over the count models or the continuous ones, whichever are more. */
  average?: {
    /** For each date, the probability that a new regime starts there. */
    breakProbability: number[];
    /** The averaged forecast. */
    forecast: BriefStep[];
  };
  /** The comparison's charts and tables. */
  exhibits: Exhibit[];
  /** Assumptions worth knowing. */
  notes: string[];
  /** Reasons to distrust the result. */
  warnings: string[];
  /** The time spent computing. */
  seconds: number;
}

export interface ComparisonProgress {
  /** The share of the models that are done, from 0 to 1. */
  fraction: number;
  /** The key of the model that is being fitted. */
  label: string;
  /** Its name. */
  name: string;
}
