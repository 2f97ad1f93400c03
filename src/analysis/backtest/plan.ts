import { z } from 'zod';
import { seriesChoicesSchema } from '../../import/choices-schema.ts';
import { mean, range } from '../../math/summary.ts';
import type { Fit } from '../../models/fit.ts';
import { dateLabels, rowOfDate } from '../../series/calendar.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { requireCounts } from '../../series/values.ts';
import { listInWords } from '../../series/words.ts';
import { lastRowOfDate } from '../run/job.ts';
import { namesOf } from '../spec/entry-names.ts';
import { labelsOf, type Entry } from '../spec/entry.ts';
import { specDefaults, specLimits } from '../spec/spec.ts';
import { entriesSchema, parseBy, specOfEntry, versionSchema, wholeNumber } from '../spec/validate.ts';
import { fitAtOrigin, type RollingFit } from './origins.ts';
import { backtestDefaults, backtestLimits, type BacktestSpec, type ForecastRecord } from './types.ts';

const backtestSchema = z.strictObject({
  version: versionSchema.default(1),
  series: seriesChoicesSchema.default({}),
  entries: entriesSchema,
  origin: z.string().optional(),
  every: wholeNumber(1, 1_000_000).default(backtestDefaults.every),
  horizons: z
    .array(wholeNumber(1, specLimits.horizon))
    .min(1, 'give at least one')
    .max(backtestLimits.horizons, `give at most ${backtestLimits.horizons}`)
    .default(backtestDefaults.horizons),
  periods: z
    .array(z.strictObject({ from: z.string().optional(), to: z.string().optional() }))
    .max(backtestLimits.periods, `give at most ${backtestLimits.periods}`)
    .default([]),
  seed: wholeNumber(0, specLimits.seed).default(specDefaults.seed),
  iterations: wholeNumber(50, backtestLimits.iterations).default(backtestDefaults.iterations),
});

export const parseBacktestSpec = (input: unknown) => parseBy(backtestSchema, input);

function originRowsOf({ origin, every, horizons }: BacktestSpec, series: Series): number[] {
  const first = lastRowOfDate(series, origin);
  const countFor = (horizon: number) => Math.floor((series.values.length - 1 - horizon - first) / every) + 1;
  const rows = range(0, countFor(horizons[0])).map((i) => first + i * every);
  const unscored = horizons.find((horizon) => rows.every((row) => !Number.isFinite(series.values[row + horizon])));
  if (unscored) {
    throw new Refusal(
      `From the origin ${origin}, no forecast ${unscored} ${unscored === 1 ? 'step' : 'steps'} ahead has an outcome to be scored on. Choose an earlier origin or a shorter horizon.`,
    );
  }
  if (rows.length <= backtestLimits.origins) return rows;
  throw new Refusal(
    `That makes ${rows.length} origins, and the most is ${backtestLimits.origins}. Begin later, or take a longer step between origins.`,
  );
}

function naiveErrorOf({ values, name }: Series, lastRow: number): number {
  const changes = range(0, lastRow).map((row) => Math.abs(values[row + 1] - values[row]));
  const error = mean(changes.filter(Number.isFinite));
  if (error > 0) return error;
  throw new Refusal(
    `“${name}” never changes from one period to the next before the first origin. Choose a later origin.`,
  );
}

/** Chains are carried through a stretch of origins. Its length is fixed, so that the number of workers changes nothing. */
function stretchOf({ engine }: Fit): number {
  if (engine.kind === 'exact') return 32;
  return engine.kind === 'sampled' && engine.sampler.resume ? 24 : 2;
}

function rollingFitOf(entry: Entry, name: string, spec: BacktestSpec, series: Series): RollingFit {
  const own = specOfEntry(entry, { seed: spec.seed, horizon: Math.max(...spec.horizons) });
  // Values typed for after the sample belong to no earlier origin.
  if ('predictorFuture' in own.options) own.options.predictorFuture = [];
  const firstRow = entry.from === undefined ? 0 : rowOfDate(series, entry.from);
  return { spec: own, name, firstRow, horizons: spec.horizons, iterations: spec.iterations, entries: [] };
}

/** Entries that differ only in whether they allow future breaks share their fits. */
function keyOf({ spec, firstRow }: RollingFit): string {
  return JSON.stringify([spec.model, { ...spec.options, futureBreaks: true }, firstRow]);
}

/** Says what a fit at the first origin knows of the `reach` periods that are forecast after it. */
function announcementNotes({ announcements = [] }: Fit, name: string, reach: number): string[] {
  const used = announcements.filter(({ step }) => step <= reach).map(({ what }) => what);
  if (used.length === 0) return [];
  return [
    `“${name}” takes as announced ${listInWords(used)}, so its forecasts from earlier origins use that knowledge.`,
  ];
}

export interface BacktestPlan {
  record: ForecastRecord;
  notes: string[];
  rollingFits: { rolling: RollingFit; stretch: number }[];
}

export async function planBacktest({ given, series }: { given: unknown; series: Series }): Promise<BacktestPlan> {
  const parsed = parseBacktestSpec(given);
  const dates = dateLabels(series);
  const horizons = [...new Set(parsed.horizons)].sort((a, b) => a - b);
  const spec: BacktestSpec = { ...parsed, horizons, origin: parsed.origin ?? dates[dates.length >> 1] };
  const originRows = originRowsOf(spec, series);
  const [labels, names] = [labelsOf(spec.entries), namesOf(spec.entries)];
  const unfilled = () => originRows.map(() => null);

  const rollingFits = spec.entries.map((entry, i) => rollingFitOf(entry, names[i], spec, series));
  const isUndecided = ({ spec: own }: RollingFit) => own.options.family === 'automatic';
  const leader = rollingFits.find((rolling) => !isUndecided(rolling)) ?? rollingFits[0];
  const { isCounts } = (await fitAtOrigin(leader, series, originRows[0])).frame;
  if (isCounts) requireCounts(series);
  // Masses and densities do not add up, so a model may not change its kind between origins.
  for (const rolling of rollingFits.filter(isUndecided)) rolling.isCounts = isCounts;

  const shared = new Map<string, BacktestPlan['rollingFits'][number] & { fit: Fit }>();
  const fits: Fit[] = [];
  for (const [index, rolling] of rollingFits.entries()) {
    const fit = shared.get(keyOf(rolling))?.fit ?? (await fitAtOrigin(rolling, series, originRows[0]));
    const planned = shared.get(keyOf(rolling)) ?? { rolling, fit, stretch: stretchOf(fit) };
    planned.rolling.entries.push({ index, mayBreak: rolling.spec.options.futureBreaks !== false });
    shared.set(keyOf(rolling), planned);
    fits.push(fit);
  }
  const odd = fits.findIndex(({ frame }) => frame.isCounts !== isCounts);
  if (odd >= 0) {
    const [counts, continuous] = isCounts ? [leader.name, names[odd]] : [names[odd], leader.name];
    throw new Refusal(
      `“${counts}” forecasts counts and “${continuous}” continuous values, so their scores cannot be compared. Backtest them apart.`,
    );
  }

  const periodRows = spec.periods.map(({ from, to }) => ({
    from: from === undefined ? 0 : rowOfDate(series, from),
    to: to === undefined ? dates.length : lastRowOfDate(series, to) + 1,
  }));
  const contestants = fits.map(({ engine, prior }, i) => ({
    label: labels[i],
    name: names[i],
    forecasts: Object.fromEntries(horizons.map((horizon) => [horizon, unfilled()])),
    findings: unfilled(),
    tracks: (engine.kind === 'sampled' && engine.tracked?.label) || (prior && 'Number of breaks'),
  }));
  const values = Array.from(series.values, (value) => (Number.isNaN(value) ? null : value));
  const naiveError = naiveErrorOf(series, originRows[0]);
  const lastForecast = Math.min(values.length - 1, originRows[originRows.length - 1] + horizons[horizons.length - 1]);
  return {
    notes: fits.flatMap((fit, i) => announcementNotes(fit, names[i], lastForecast - originRows[0])),
    record: { spec, name: series.name, dates, values, originRows, periodRows, naiveError, isCounts, contestants },
    rollingFits: [...shared.values()].map(({ rolling, stretch }) => ({ rolling, stretch })),
  };
}
