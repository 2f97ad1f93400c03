import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options/options.ts';
import type { Frequency } from '../../series/series.ts';
import type { Break } from '../summary/result.ts';

/** Everything that decides a scan, apart from the data. */
export interface ScanSpec {
  /** The format of this spec. */
  version: 1;
  /** How each series was read and prepared. */
  series: SeriesChoices;
  /** The series to take, by name. Left out, it is all of them. */
  columns?: string[];
  /** In a stacked file, the column whose labels name the series. */
  by?: string;
  /** The id of the model that each series gets. */
  model: string;
  /** The model's options, by name. */
  options: OptionValues;
  /** The seed of the random numbers. */
  seed: number;
}

export type ScanInput = Partial<ScanSpec>;

/** A break in one of the series. */
export interface ScannedBreak extends Break {
  /** What changed, in words, such as "the level fell from 120 to 104". */
  what: string;
  /** How large the change is beside the series' own noise, so that series can be ranked. */
  size: number;
  /** Its place in `commonBreaks`, if it is shared. */
  common?: number;
  /** Its probability from this series alone. */
  probabilityAlone: number;
}

/** One series of a scan. */
export interface ScannedSeries {
  /** Its column or label. */
  name: string;
  /** The unit that the file's cells carry. */
  units?: string;
  /** `waiting` until it has been fitted. */
  status: 'waiting' | 'fitted' | 'refused';
  /** Why it could not be read or fitted. */
  refusal?: string;
  /** The place of its first period in the scan's `dates`. */
  start: number;
  /** One for each date from `start`; null where it is missing. */
  values: (number | null)[];
  /** For each of those dates, the probability that a new regime begins. */
  breakProbability: number[];
  /** Its breaks that are more likely than not, in time order. Once the scan is final, they draw on the other series too. */
  breaks: ScannedBreak[];
  /** The probability of a break since `recent.since`. */
  recentProbability: number;
  /** Its leading form, in words. */
  form?: string;
  /** A reason to doubt its breaks. */
  caveat?: string;
}

/** A break that several series share. */
export interface CommonBreak {
  /** The most probable first period of the new regimes. */
  date: string;
  /** The first date of the window that holds the break with 90% probability, given that it happened. */
  from: string;
  /** The last date of that window. */
  to: string;
  /** The probability of a common break at this date or near it. */
  probability: number;
  /** The names of the series that more likely than not took part, in the file's order. */
  members: string[];
  /** For each member, in the same order, how it took part. */
  parts: {
    /** The probability that it took part, given that the break happened. */
    probability: number;
    /** What changed in it, in words. */
    what: string;
  }[];
  /** What changed across the members, in words, such as "volatility fell in 12 of them". */
  what: string;
}

/** Which of many series changed, and which changed together. */
export interface Scan {
  /** The settings, with every default filled in. */
  spec: ScanSpec;
  /** False while series are still being fitted or pooled. */
  final: boolean;
  /** The answer in a sentence. */
  headline: string;
  /** Further sentences, the most important first. */
  findings: string[];
  /** The series' frequency. */
  frequency: Frequency;
  /** Every period of any of the series. */
  dates: string[];
  /** The series, in the file's order. */
  series: ScannedSeries[];
  /** For each date, the probability that a common break begins. Empty until the scan is final. */
  commonProbability: number[];
  /** The common breaks that are more likely than not, in time order. */
  commonBreaks: CommonBreak[];
  /** What changed lately. */
  recent: {
    /** The first date that counts as recent. */
    since: string;
    /** The series that more likely than not broke since then, the surest first. */
    names: string[];
    /** How many of those are expected to be false alarms. */
    expectedFalse: number;
  };
  /** How many of all the series' listed breaks are expected to be false alarms. */
  expectedFalse: number;
  /** What was assumed in reading and modelling the series. */
  notes: string[];
  /** Reasons to doubt the answer. */
  warnings: string[];
  /** The time spent computing. */
  seconds: number;
}

/** How far the work has come. */
export interface ScanProgress {
  /** What is being computed. */
  stage: 'fitting' | 'pooling';
  /** The number of series fitted or refused so far. */
  done: number;
  /** From 0 to 1, of the whole. */
  fraction: number;
}
