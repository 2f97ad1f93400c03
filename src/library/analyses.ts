// Each analysis as a stream of ever better answers. The page takes the streams, and index.ts mostly their last answers.
import { backtest, type BacktestOptions } from '../analysis/backtest/backtest.ts';
import type { Backtest, BacktestInput } from '../analysis/backtest/types.ts';
import { compare, type CompareOptions } from '../analysis/compare/compare.ts';
import type { Comparison, ComparisonInput } from '../analysis/compare/types.ts';
import { analyse, type AnalyseOptions } from '../analysis/fit/analyse.ts';
import type { Spec } from '../analysis/spec/spec.ts';
import type { Result } from '../analysis/summary/result.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { poolOf } from './pool.ts';
import type { BacktestSettings, ComparisonSettings, FitSettings, Pool, SeriesInput } from './types.ts';

export type OnPool<Options> = Options & { pool?: Pool };

/** The page and the command read their own files, and pass the series in the form that the models take. */
const isPrepared = (input: SeriesInput): input is Series => (input as Partial<Series>)?.times instanceof Float64Array;

/** The series as the models take it, and the settings with the choices that led to it. */
export async function withSeries<Settings extends { series?: SeriesChoices }>(
  data: SeriesInput,
  settings: Settings,
  options: OnPool<{ signal?: AbortSignal }>,
): Promise<[Settings, Series]> {
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings))
    throw new Refusal('The settings must be an object, such as { model: "auto" }.');
  if (isPrepared(data)) return [settings, data];
  const input = { data, choices: settings.series };
  const [series, choices] = await poolOf(options).run('seriesOfData', input, options.signal);
  return [{ ...settings, series: choices }, series];
}

export async function* streamFit(
  input: SeriesInput,
  settings: FitSettings,
  options: OnPool<AnalyseOptions>,
): AsyncGenerator<Result> {
  const [spec, series] = await withSeries(input, settings, options);
  yield* analyse(poolOf(options), spec, series, { warnsOfIdleOptions: true, ...options });
}

/** A single model becomes the one entry. The spec is checked later, so whatever else is here is passed on. */
function withEntries(settings: BacktestSettings | ComparisonSettings): object {
  const { model, options, entries = [{ model, options }], ...rest } = settings as Partial<Spec & BacktestInput>;
  if ('entries' in settings && settings.entries && (model ?? options))
    throw new Refusal('Give either “model” and “options”, or “entries”. An entry takes its own model and options.');
  return { ...rest, entries };
}

/** A fit's spec may stand for a backtest's, as in the command. A backtest has no use for these parts of it. */
const ofFitOnly = ['horizon', 'minIterations', 'maxIterations', 'sensitivity', 'realTime', 'force'];

export async function* streamBacktest(
  input: SeriesInput,
  settings: BacktestSettings,
  options: OnPool<BacktestOptions>,
): AsyncGenerator<Backtest> {
  const [given, series] = await withSeries(input, settings, options);
  const parts = Object.entries(withEntries(given));
  const isFitSpec = ofFitOnly.every((name) => name in given);
  const spec = Object.fromEntries(parts.filter(([name]) => !(isFitSpec && ofFitOnly.includes(name))));
  yield* backtest(poolOf(options), spec as BacktestInput, series, options);
}

export async function* streamComparison(
  input: SeriesInput,
  settings: ComparisonSettings,
  options: OnPool<CompareOptions>,
): AsyncGenerator<Comparison> {
  const [given, series] = await withSeries(input, settings, options);
  yield* compare(poolOf(options), withEntries(given) as ComparisonInput, series, options);
}
