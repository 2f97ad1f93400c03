import type { BacktestSpec } from '../analysis/backtest/types.ts';
import type { ComparisonSpec } from '../analysis/compare/types.ts';
import type { EffectInput, EffectSpec } from '../analysis/effect/types.ts';
import type { ScanInput, ScanSpec } from '../analysis/scan/types.ts';
import type { Entry } from '../analysis/spec/entry.ts';
import type { Spec } from '../analysis/spec/spec.ts';
import type { SeriesChoices } from '../import/choices.ts';
import type { PanelData } from '../import/panel/panel-data.ts';
import type { SeriesData } from '../import/series-data.ts';
import type { Frequency } from '../series/series.ts';
import type { ModelSettings } from './model-settings.ts';

/** What `readSeries` made of a file: the fields that `breakscope read --json` prints, and the choices it was given. */
export interface Series extends SeriesData {
  /** They go into the `spec` of every result from this series. */
  choices: SeriesChoices;
}

/** Oldest first. `null`, `undefined` and `NaN` mark a missing value. */
type Values = ArrayLike<number | null | undefined>;

/** What can be analysed: numbers alone, numbers with their dates, or what `readSeries` returns. */
export type SeriesInput =
  | Values
  | {
      values: Values;
      /** One for each value: text such as `1983-Q1` or `2020-03-16`, years, or `Date`s, which are read in UTC. */
      dates?: ArrayLike<string | number | Date>;
      /** Used in sentences. `auto` also reads bounds from it: "sales" cannot be negative. */
      name?: string;
      /** Inferred from the dates when it is left out. */
      frequency?: Frequency;
      /** Other series on the same rows, to regress on. An effect takes them as its controls. */
      predictors?: { name: string; values: Values }[];
    };

/** What can be scanned: a list of series, each in any form that `fit` takes, or what `readPanel` returns. */
export type PanelInput = readonly SeriesInput[] | PanelData;

/** How to read many series from a file. The choices for one series apply to each. */
export type PanelReadingChoices = SeriesChoices & Pick<ScanSpec, 'columns' | 'by'>;

/** Asks for the chance of passing a value. The answer is the result's `threshold`. */
export interface Threshold {
  value: number;
  /** `above` by default. */
  side?: 'above' | 'below';
  /** By default the forecast's last date. A coarser date, such as a year, means the last forecast within it. */
  date?: string;
  /** Whether the value is in the units that the series had before its transform. */
  originalUnits?: boolean;
}

/** Any part of a `Spec`; the rest takes its default. A result's own `spec` repeats that result. */
export type FitSettings = ((ModelSettings & Partial<Omit<Spec, 'model' | 'options'>>) | Spec) & {
  threshold?: Threshold;
};

type EntrySettings = ModelSettings & Omit<Entry, 'model' | 'options'>;

/** One model as in `fit`, or several as `entries`. */
type Entrants =
  | (ModelSettings & { entries?: undefined })
  | {
      /** The models. In a backtest, the others are tested against the first. */
      entries: EntrySettings[];
    };

/** A model or several, and any other part of a backtest's spec. */
export type BacktestSettings = (Entrants & Partial<Omit<BacktestSpec, 'entries'>>) | BacktestSpec | Spec;

/** The models, and any other part of a comparison's spec. */
export type ComparisonSettings = (Entrants & Partial<Omit<ComparisonSpec, 'entries'>>) | ComparisonSpec;

/** The `date`, and any other part of an effect's spec. A fit's whole spec may stand for the rest. */
export type EffectSettings =
  (ModelSettings & Omit<EffectInput, 'model' | 'options'>) | EffectSpec | (Spec & Omit<EffectInput, keyof Spec>);

/** Any part of a scan's spec. A scan's own `spec` repeats it, and a fit's whole spec may stand for one. */
export type ScanSettings = (ModelSettings & Omit<ScanInput, 'model' | 'options'>) | ScanSpec | Spec;

/** Workers that any number of analyses can share. Idle ones do not keep a process from ending. */
export interface Pool {
  /** The most workers that it runs. */
  readonly size: number;
  /** Ends the workers and frees their memory. Analyses that are under way reject, and so do later ones. */
  close(): void;
}

/** How work is run. None of it changes a result. */
export interface RunOptions<Progress = never> {
  /** Aborting it stops the work, which rejects with the signal's reason. */
  signal?: AbortSignal;
  /** From `createPool`. Without one, the work runs on a pool that the library keeps. */
  pool?: Pool;
  /** Called now and then while the work goes on. */
  onProgress?(progress: Progress): void;
}
