import type { SeriesChoices } from '../../import/choices.ts';
import type { Exhibit } from '../../models/exhibit.ts';
import type { Entry } from '../spec/entry.ts';
import type { Spec } from '../spec/spec.ts';
import type { Break, ForecastStep, Result } from '../summary/result.ts';

/** Several models on one series, and so on one transform of it. Plain JSON. */
export interface ComparisonSpec extends Pick<
  Spec,
  'version' | 'seed' | 'horizon' | 'minIterations' | 'maxIterations' | 'force'
> {
  series: SeriesChoices;
  entries: Entry[];
}

export type ComparisonInput = Pick<ComparisonSpec, 'entries'> & Partial<ComparisonSpec>;

export type BriefStep = Pick<ForecastStep, 'date' | 'mean' | 'median' | 'lower' | 'upper'>;

export interface ComparedFit extends Pick<Result, 'isCounts' | 'logEvidence' | 'breakProbability'> {
  label: string;
  /** Among the ranked fits of its kind, counts or continuous, all equally likely beforehand. */
  probability?: number;
  /** Kass and Raftery's words, or why it is not ranked. */
  verdict: string;
  breaks: Break[];
  forecast: BriefStep[];
}

/** `compare --json` prints it. */
export interface Comparison {
  spec: ComparisonSpec;
  final: boolean;
  headline: string;
  name: string;
  /** The rows on which all are scored. */
  dates: string[];
  /** Those done so far, in the order given. */
  fits: ComparedFit[];
  /** By posterior probability, over the count fits or the continuous ones, whichever are more. Absent while none is ranked. */
  average?: { breakProbability: number[]; forecast: BriefStep[] };
  exhibits: Exhibit[];
  notes: string[];
  warnings: string[];
  seconds: number;
}

export interface ComparisonProgress {
  /** The share of the models that are done, from 0 to 1. */
  fraction: number;
  /** Of the model that is being fitted. */
  label: string;
}
