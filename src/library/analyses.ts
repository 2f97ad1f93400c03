// Each analysis as a stream of ever better answers. The page takes the streams, and index.ts mostly their last answers.
import { backtest, type BacktestOptions } from '../analysis/backtest/backtest.ts';
import type { Backtest, BacktestInput } from '../analysis/backtest/types.ts';
import { compare, type CompareOptions } from '../analysis/compare/compare.ts';
import type { Comparison, ComparisonInput } from '../analysis/compare/types.ts';
import type { EffectOptions } from '../analysis/effect/effect.ts';
import type { Effect, EffectInput } from '../analysis/effect/types.ts';
import { analyse, type AnalyseOptions } from '../analysis/fit/analyse.ts';
import type { ScanOptions } from '../analysis/scan/scan.ts';
import type { Scan, ScanInput } from '../analysis/scan/types.ts';
import type { Spec } from '../analysis/spec/spec.ts';
import type { Result } from '../analysis/summary/result.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { listOf, quote } from '../import/problem.ts';
import type { Panel } from '../series/panel.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { poolOf } from './pool.ts';
import type {
  BacktestSettings,
  ComparisonSettings,
  EffectSettings,
  FitSettings,
  PanelInput,
  Pool,
  ScanSettings,
  SeriesInput,
} from './types.ts';

export type OnPool<Options> = Options & { pool?: Pool };

/** The page and the command read their own files, and pass the series in the form that the models take. */
const isPrepared = (input: SeriesInput): input is Series => (input as Partial<Series>)?.times instanceof Float64Array;

function requireObject(settings: unknown): void {
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings))
    throw new Refusal('The settings must be an object, such as { model: "auto" }.');
}

/** The series as the models take it, and the settings with the choices that led to it. */
export async function withSeries<Settings extends { series?: SeriesChoices }>(
  data: SeriesInput,
  settings: Settings,
  options: OnPool<{ signal?: AbortSignal }>,
): Promise<[Settings, Series]> {
  requireObject(settings);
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

const ofFitOnly = ['horizon', 'minIterations', 'maxIterations', 'sensitivity', 'realTime', 'force'];

/** A fit's whole spec may stand for a backtest's, an effect's or a scan's, as in the command. They have no use for some of it. */
function withoutFitParts(settings: object, kept?: string): object {
  if (!ofFitOnly.every((name) => name in settings)) return settings;
  const isKept = (name: string) => name === kept || ![...ofFitOnly, 'baiPerron'].includes(name);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => isKept(name)));
}

export async function* streamBacktest(
  input: SeriesInput,
  settings: BacktestSettings,
  options: OnPool<BacktestOptions>,
): AsyncGenerator<Backtest> {
  const [given, series] = await withSeries(input, settings, options);
  yield* backtest(poolOf(options), withoutFitParts(withEntries(given)) as BacktestInput, series, options);
}

export async function* streamComparison(
  input: SeriesInput,
  settings: ComparisonSettings,
  options: OnPool<CompareOptions>,
): AsyncGenerator<Comparison> {
  const [given, series] = await withSeries(input, settings, options);
  yield* compare(poolOf(options), withEntries(given) as ComparisonInput, series, options);
}

/** The series with only the predictors that are named, in that order. */
function withControls(series: Series, names: string[]): Series {
  const predictors = names.map((name) => {
    const found = series.predictors.find((predictor) => predictor.name === name);
    if (found) return found;
    const own = series.predictors.map((predictor) => predictor.name);
    throw new Refusal(
      `The series has no predictor ${quote(String(name))} to use as a control. ${own.length > 0 ? `It has ${listOf(own, quote)}. ` : ''}Give it to readSeries in “predictors”, or list it with its values in the series’ “predictors”.`,
    );
  });
  return { ...series, predictors };
}

/** The controls are the series' predictors, or those of them that the settings' `series.predictors` names. */
export async function* streamEffect(
  input: SeriesInput,
  settings: EffectSettings | EffectInput,
  options: OnPool<EffectOptions>,
): AsyncGenerator<Effect> {
  const named = settings?.series?.predictors;
  const asRead = (input as { choices?: SeriesChoices })?.choices?.predictors;
  const picks = Array.isArray(named) && !isPrepared(input) && JSON.stringify(named) !== JSON.stringify(asRead);
  const unpicked = picks ? { ...settings, series: { ...settings.series, predictors: undefined } } : settings;
  const [given, series] = await withSeries(input, unpicked, options);
  const spec = withoutFitParts(picks ? { ...given, series: { ...given.series, predictors: named } } : given, 'force');
  // Loaded here, so that it is no part of the page's first script.
  const { estimateEffect } = await import('../analysis/effect/effect.ts');
  yield* estimateEffect(poolOf(options), spec as EffectInput, picks ? withControls(series, named) : series, options);
}

function isPreparedPanel(input: PanelInput | Panel): input is Panel {
  const series = (input as Partial<Panel> | undefined)?.series;
  return Array.isArray(series) && series.some((member) => isPrepared(member as SeriesInput));
}

export async function* streamScan(
  input: PanelInput | Panel,
  settings: ScanSettings | ScanInput,
  options: OnPool<ScanOptions>,
): AsyncGenerator<Scan> {
  requireObject(settings);
  const pool = poolOf(options);
  const spec: ScanInput = withoutFitParts(settings);
  const asked = { series: spec.series, columns: spec.columns, by: spec.by };
  const [panel, choices] = isPreparedPanel(input)
    ? [input, asked]
    : await pool.run('panelOfData', { data: input, choices: asked }, options.signal);
  const { scanPanel } = await import('../analysis/scan/scan.ts');
  for await (const scan of scanPanel(pool, { ...spec, ...choices }, panel, options)) {
    const [first] = scan.series;
    if (scan.series.every(({ status }) => status === 'refused'))
      throw new Refusal(`No series can be scanned. ${quote(first.name)}: ${first.refusal}`);
    yield scan;
  }
}
