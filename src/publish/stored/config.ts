import type { BacktestInput, BacktestSpec } from '../../analysis/backtest/types.ts';
import type { ComparisonInput } from '../../analysis/compare/types.ts';
import type { EffectInput, EffectSpec } from '../../analysis/effect/types.ts';
import type { ScanInput } from '../../analysis/scan/types.ts';
import type { NamedScenario } from '../../analysis/scenarios/types.ts';
import type { Entry } from '../../analysis/spec/entry.ts';
import type { Spec } from '../../analysis/spec/spec.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import { predictorOptions } from '../../models/options/predictors.ts';
import type { Edits } from '../presentation.ts';

/** A backtest takes its series and its seed from the analysis that it belongs to. */
export type BacktestSettings = Pick<BacktestSpec, 'entries' | 'every' | 'horizons' | 'periods' | 'iterations'> & {
  origin?: string;
};

/** An effect takes its series, model and seed from the analysis that it belongs to. Its controls are its own. */
export type EffectSettings = Pick<EffectSpec, 'date' | 'end' | 'total'> & { controls: string[]; placebos?: number };

/**
 * A scan takes its reading of the file and its seed from the analysis that it belongs to. Its model is its own, `auto`
 * unless one is named, so that trying another model on one of the series leaves the scan as it is.
 */
export type ScanSettings = Pick<ScanInput, 'columns' | 'by' | 'model' | 'options'>;

/** Without `minIterations`, each model takes its own usual number. */
export type DraftSpec = Omit<Spec, 'minIterations'> & { minIterations?: number };

/** All that a user decided about one analysis. Project files, links and the browser's records each hold one. */
export interface AnalysisConfig {
  name: string;
  spec: DraftSpec;
  backtest?: BacktestSettings;
  comparison?: { entries: Entry[] };
  effect?: EffectSettings;
  scan?: ScanSettings;
  scenarios?: NamedScenario[];
  presentation?: Edits;
}

export interface DemoReference {
  id: string;
  /** Which draw of a simulated demo. */
  sample?: number;
}

export interface DataFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** The demo that these bytes came from, which lends them its captions. */
  demo?: DemoReference;
}

export const projectEnding = '.breakscope.json';

export function backtestInputOf({ series, seed }: DraftSpec, settings: BacktestSettings): BacktestInput {
  return { ...settings, series, seed };
}

export function comparisonInputOf(spec: DraftSpec, entries: Entry[]): ComparisonInput {
  const { series, seed, horizon, minIterations, maxIterations, force } = spec;
  return { entries, series, seed, horizon, minIterations, maxIterations, force };
}

/** The controls take the place of the fit's predictors, so the options about those are left behind. */
export function effectInputOf(spec: DraftSpec, { controls, ...settings }: EffectSettings): EffectInput {
  const { series, model, seed, force } = spec;
  const options = Object.fromEntries(Object.entries(spec.options).filter(([name]) => !(name in predictorOptions())));
  return { ...settings, series: { ...series, predictors: controls }, model, options, seed, ...(force && { force }) };
}

export function withoutLabel(choices: SeriesChoices, column: string | undefined): SeriesChoices {
  const labels = Object.entries(choices.filter ?? {}).filter(([name]) => name !== column);
  return { ...choices, filter: labels.length > 0 ? Object.fromEntries(labels) : undefined };
}

/** Whatever picks the fit's one series is left behind, so that the scan is the same whichever of its series is open. */
export function scanInputOf({ series, seed }: DraftSpec, settings: ScanSettings): ScanInput {
  const column = settings.by === undefined ? undefined : series.column;
  const choices = Object.entries({ ...withoutLabel(series, settings.by), column, predictors: undefined });
  return { ...settings, series: Object.fromEntries(choices.filter(([, value]) => value !== undefined)), seed };
}

/** Equal for equal settings, in whatever order their keys were written. */
export function fingerprint(settings: unknown): string {
  return JSON.stringify(settings, (_, value) =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
      : value,
  );
}
