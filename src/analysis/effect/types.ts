import type { SeriesChoices } from '../../import/choices.ts';
import type { OptionValues } from '../../models/options/options.ts';
import type { Frequency } from '../../series/series.ts';

/** Everything that decides an effect's estimate, apart from the data. */
export interface EffectSpec {
  /** The format of this spec. */
  version: 1;
  /** How the series was read and prepared. Its `predictors` are the controls, each taken in the same period. */
  series: SeriesChoices;
  /** The id of the model that says what was to be expected. */
  model: string;
  /** The model's options, by name. */
  options: OptionValues;
  /** The first period affected. */
  date: string;
  /** The last period affected, if the change was temporary. */
  end?: string;
  /** Whether the periods' gaps are added up. Left out, the series' name, units and values decide. */
  total?: boolean;
  /** The most earlier dates at which the analysis is repeated. */
  placebos: number;
  /** The seed of the random numbers. */
  seed: number;
  /** Run even a model that is too slow for so long a series. */
  force?: boolean;
}

export type EffectInput = Pick<EffectSpec, 'date'> & Partial<EffectSpec>;

/** A posterior median with its central 90% interval. */
export interface Interval {
  /** The median. */
  median: number;
  /** The lower end of the interval. */
  lower: number;
  /** Its upper end. */
  upper: number;
}

/** One period from the date on. The interval is that of the value to be expected, had nothing been done. */
export interface CounterfactualPeriod extends Interval {
  /** The period. */
  date: string;
  /** What happened, or null if it is missing. */
  observed: number | null;
  /** What happened less what was to be expected. Absent where the value is missing. */
  gap?: Interval;
  /** The sum of the gaps so far. Absent after the `end`, and where no total is offered. */
  cumulative?: Interval;
}

/** The same analysis at an earlier date, on the data before the real one. */
export interface Placebo {
  /** The pretended first period. */
  date: string;
  /** The pretended last period. */
  end: string;
  /** The average gap over those periods. */
  average: Interval;
  /** Whether an effect would have been claimed. */
  claimed: boolean;
}

/** What became of one control series. */
export interface Control {
  /** Its column. */
  name: string;
  /** Whether it helps to say what was to be expected. */
  used: boolean;
  /** How it was judged, in a sentence. */
  account: string;
}

/** `effect`: one was found. `none`: a large one is ruled out. `unclear`: the data cannot tell. */
export type EffectVerdict = 'effect' | 'none' | 'unclear';

/** Whether a series changed at a given date, and by how much. */
export interface Effect {
  /** The settings, with every default filled in. */
  spec: EffectSpec;
  /** False while the placebos are still to come. */
  final: boolean;
  /** The series' name. */
  name: string;
  /** The unit that the file's cells carry. */
  units?: string;
  /** The series' frequency. */
  frequency: Frequency;
  /** Every period of the series. */
  dates: string[];
  /** The series, with null for a missing value. */
  values: (number | null)[];
  /** The answer in a sentence. */
  headline: string;
  /** The kind of answer. */
  verdict: EffectVerdict;
  /** Further sentences, the most important first. */
  findings: string[];
  /** What must be assumed to call the effect a cause, in a sentence. */
  assumption: string;
  /** Whether the series changed at the date. */
  change: {
    /** The probability of a change at that date, from even prior odds. */
    probability: number;
    /** A nearby date that the data prefer, with the probability that the change began there. */
    nearby?: {
      /** The first period changed. */
      date: string;
      /** The probability of a break there, with every date as likely beforehand. */
      probability: number;
    };
  };
  /** What happened less what was to be expected, over the periods affected. */
  effect: {
    /** The first period counted. */
    from: string;
    /** The last period counted. */
    to: string;
    /** The number of periods counted, which leaves out missing values. */
    periods: number;
    /** The average of what happened. */
    observed: number;
    /** The average that was to be expected. */
    expected: Interval;
    /** The average gap. */
    average: Interval;
    /** The gap as a fraction of the size of what was to be expected: -0.2 is a fall of a fifth. Absent near zero. */
    relative?: Interval;
    /** The sum of the gaps. Absent where adding up makes no sense. */
    cumulative?: Interval;
  };
  /** Each period from the date on. */
  counterfactual: CounterfactualPeriod[];
  /** The controls, in the order given. */
  controls: Control[];
  /** The placebos, in time order. It is empty where the history is too short, and a finding says so. */
  placebos: Placebo[];
  /** What was assumed in reading and modelling the series. */
  notes: string[];
  /** Reasons to doubt the answer. */
  warnings: string[];
  /** The time spent computing. */
  seconds: number;
}

/** How far the work has come. */
export interface EffectProgress {
  /** What is being computed. */
  stage: 'counterfactual' | 'change' | 'placebos';
  /** From 0 to 1, of the whole. */
  fraction: number;
}

export const effectDefaults = { placebos: 5 };
export const mostPlacebos = 40;
