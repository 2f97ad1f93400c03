// The library. Each name that is exported here is a promise to the programs that import it.
import type { Backtest, BacktestProgress } from './analysis/backtest/types.ts';
import type { Comparison, ComparisonProgress } from './analysis/compare/types.ts';
import type { Effect, EffectProgress } from './analysis/effect/types.ts';
import { finalOf } from './analysis/run/run.ts';
import type { Scan, ScanProgress } from './analysis/scan/types.ts';
import type { Progress, Result } from './analysis/summary/result.ts';
import type { SeriesChoices } from './import/choices.ts';
import type { PanelData } from './import/panel/panel-data.ts';
import { streamBacktest, streamComparison, streamEffect, streamScan } from './library/analyses.ts';
import { createWorkerPool, poolOf } from './library/pool.ts';
import { streamFitWithThreshold } from './library/threshold.ts';
import type {
  BacktestSettings,
  ComparisonSettings,
  EffectSettings,
  FitSettings,
  PanelInput,
  PanelReadingChoices,
  Pool,
  RunOptions,
  ScanSettings,
  Series,
  SeriesInput,
} from './library/types.ts';
import { Refusal } from './series/refusal.ts';

export type { BaiPerron } from './analysis/classical/types.ts';
export type { ModelId } from './library/model-settings.ts';
export type { Backtest, BacktestSettings, Comparison, ComparisonSettings, Effect, EffectSettings, FitSettings, Result };
export type { Pool, RunOptions, Series, SeriesChoices, SeriesInput };
export type { PanelData, PanelInput, PanelReadingChoices, Scan, ScanSettings };
export { Refusal };

async function bytesOf(file: unknown, reader: string): Promise<Uint8Array> {
  if (typeof file === 'string') return new TextEncoder().encode(file);
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  if (file instanceof Blob) return new Uint8Array(await file.arrayBuffer());
  throw new Refusal(`${reader} takes what a file holds: its text, its bytes or a Blob.`);
}

/**
 * Reads one series from a table, such as a CSV file or a workbook.
 *
 * @param file What the file holds, not its path.
 * @param choices Whatever is left out is inferred, and the series' `notes` say what was assumed.
 * @throws A {@link Refusal} that names the cause, and the choices that would settle it.
 * @example
 * const series = await readSeries(await readFile('nile.csv'), { column: 'flow' });
 */
export async function readSeries(
  file: string | Uint8Array | ArrayBuffer | Blob,
  choices: SeriesChoices = {},
  run: Omit<RunOptions, 'onProgress'> = {},
): Promise<Series> {
  return poolOf(run).run('readData', { file: await bytesOf(file, 'readSeries'), choices }, run.signal);
}

/**
 * Reads many series from a table, for {@link scan}: every numeric column, the `columns` that are named, or the labels in
 * the column `by` of a stacked file. A series that cannot be read is listed with its `refusal`, and stops no other.
 *
 * @param file What the file holds, not its path.
 * @throws A {@link Refusal} if no series can be read.
 * @example
 * const stores = await readPanel(await readFile('sales.csv'), { by: 'store', column: 'sales' });
 */
export async function readPanel(
  file: string | Uint8Array | ArrayBuffer | Blob,
  choices: PanelReadingChoices = {},
  run: Omit<RunOptions, 'onProgress'> = {},
): Promise<PanelData> {
  return poolOf(run).run('readPanelData', { file: await bytesOf(file, 'readPanel'), choices }, run.signal);
}

/**
 * Finds when a series changed and what changed, and forecasts it. The result is what `breakscope fit --json` prints.
 * The same series and settings give the same numbers on any number of workers.
 *
 * @throws A {@link Refusal} for a series or settings that cannot be used.
 * @example
 * const { headline, breaks, forecast } = await fit(series, { model: 'maheu-song', options: { lags: 2 } });
 */
export async function fit(
  series: SeriesInput,
  settings: FitSettings = {},
  run: RunOptions<Progress> = {},
): Promise<Result> {
  return finalOf(streamFitWithThreshold(series, settings, { ...run, streams: false }));
}

/**
 * Like {@link fit}, but gives ever better results while a model is sampled. The last has `final` set, and is the one
 * that `fit` returns. Leaving the loop stops the work.
 *
 * @example
 * for await (const better of fitStream(series, { model: 'maheu-song' })) draw(better);
 */
export function fitStream(
  series: SeriesInput,
  settings: FitSettings = {},
  run: RunOptions<Progress> = {},
): AsyncGenerator<Result> {
  return streamFitWithThreshold(series, settings, run);
}

/**
 * Refits at each past date from `origin` on, with nothing that came later, and scores the forecasts against what
 * happened. The result is what `breakscope backtest --json` prints.
 *
 * @throws A {@link Refusal} for a series or settings that cannot be used.
 * @example
 * const { horizons } = await backtest(series, { model: 'ar', origin: '1950', horizons: [1, 5] });
 */
export async function backtest(
  series: SeriesInput,
  settings: BacktestSettings = {},
  run: RunOptions<BacktestProgress> = {},
): Promise<Backtest> {
  return finalOf(streamBacktest(series, settings, { ...run, streams: false }));
}

/**
 * Fits several models to the same rows, and ranks them by their evidence. The result is what
 * `breakscope compare --json` prints.
 *
 * @throws A {@link Refusal} for a series or settings that cannot be used.
 * @example
 * const { fits } = await compare(series, { entries: [{ model: 'maheu-song' }, { model: 'ar' }] });
 */
export async function compare(
  series: SeriesInput,
  settings: ComparisonSettings = {},
  run: RunOptions<ComparisonProgress> = {},
): Promise<Comparison> {
  return finalOf(streamComparison(series, settings, run));
}

/**
 * Says whether a series changed at a given date, and by how much. The series' predictors are the controls: series that
 * the change did not touch. The result is what `breakscope effect --json` prints.
 *
 * @throws A {@link Refusal} for a series or settings that cannot be used.
 * @example
 * const series = await readSeries(file, { column: 'front', predictors: ['rear'] });
 * const { headline, change, placebos } = await effect(series, { date: '1983-02' });
 */
export async function effect(
  series: SeriesInput,
  settings: EffectSettings,
  run: RunOptions<EffectProgress> = {},
): Promise<Effect> {
  return finalOf(streamEffect(series, settings ?? {}, run));
}

/**
 * Finds which of many series changed, and which changed together. A series that cannot be used is listed with its
 * `refusal`, and stops no other. The result is what `breakscope scan --json` prints.
 *
 * @throws A {@link Refusal} for settings that cannot be used, or if no series can be.
 * @example
 * const { commonBreaks, series } = await scan(await readPanel(file, { by: 'store' }));
 */
export async function scan(
  series: PanelInput,
  settings: ScanSettings = {},
  run: RunOptions<ScanProgress> = {},
): Promise<Scan> {
  return finalOf(streamScan(series, settings, run));
}

/**
 * Makes a pool of workers, to pass as `pool` to any number of analyses at once.
 *
 * @param size From 1 to 64. By default there is one for each core, up to the four that a single fit can use.
 * @example
 * const pool = createPool(8);
 * const results = await Promise.all(stores.map((sales) => fit(sales, {}, { pool })));
 * pool.close();
 */
export function createPool(size?: number): Pool {
  return createWorkerPool(size);
}
