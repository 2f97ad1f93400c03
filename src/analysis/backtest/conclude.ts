import { poolForecasts } from '../../forecast/pooling.ts';
import type { CdfSketch } from '../../forecast/sketch.ts';
import { listInWords } from '../../series/words.ts';
import { requireFinite } from '../run/finite.ts';
import { nameOf } from '../spec/entry-names.ts';
import { isJudgedByMedians, selectForecasts, standingsOf } from './standings.ts';
import { backtestLimits, pathCountFor, type Backtest, type Contestant, type ForecastRecord } from './types.ts';

/** By entry, horizon and origin. */
export type CdfSketches = Record<string, CdfSketch[]>[];

function poolOf({ spec, contestants, originRows, values }: ForecastRecord, sketches: CdfSketches): Contestant {
  const pool: Required<Pick<Contestant, 'label' | 'name' | 'forecasts' | 'weights'>> = {
    label: 'Pool',
    name: 'Pool',
    forecasts: {},
    weights: {},
  };
  for (const horizon of spec.horizons) {
    const rounds = originRows.map((row, origin) => {
      const forecasts = contestants.flatMap((own, i) => {
        const scored = own.forecasts[horizon][origin];
        return scored ? [{ ...scored, sketch: sketches[i][horizon][origin] }] : [];
      });
      const outcome = values[row + horizon] ?? null;
      return outcome === null ? null : { forecasts, outcome };
    });
    const pooled = poolForecasts(rounds, Math.ceil(horizon / spec.every));
    pool.forecasts[horizon] = pooled.map((own) => own && own.forecast);
    pool.weights[horizon] = pooled.map((own) => own && own.weights);
  }
  return pool;
}

function notesOf(record: ForecastRecord): string[] {
  const { contestants, spec, periodRows } = record;
  const medians = contestants.filter(isJudgedByMedians).map((contestant) => `“${nameOf(contestant)}”`);
  const why = 'because rare extreme paths dominate some of the means';
  const isCapped = pathCountFor(spec.iterations) === backtestLimits.paths;
  const empty = spec.periods.flatMap(({ from = 'the start', to = 'the end' }, i) =>
    spec.horizons.every((horizon) => selectForecasts(record, horizon, periodRows[i]).dates.length === 0)
      ? [`No forecast has its outcome between ${from} and ${to}.`]
      : [],
  );
  return [
    ...(medians.length ? [`The point errors of ${listInWords(medians)} are all those of medians, ${why}.`] : []),
    ...(isCapped
      ? [
          `Each forecast rests on ${backtestLimits.paths.toLocaleString('en-US')} simulated paths, which is the most. More iterations only lengthen the chains.`,
        ]
      : []),
    ...empty,
  ];
}

/** Short chains disagree now and then by chance alone. */
const toleratedDisagreement = 0.15;

function warningsOf({ contestants }: ForecastRecord): string[] {
  return contestants.flatMap((contestant) => {
    const { findings = [] } = contestant;
    const count = findings.filter((finding) => finding?.chainsAgreed === false).length;
    return count > toleratedDisagreement * findings.length
      ? [
          `The two chains of “${nameOf(contestant)}” disagreed at ${count} of ${findings.length} origins, so its scores are rough. Raise the iterations.`,
        ]
      : [];
  });
}

/** Scores what has been forecast so far. With the sketches of every forecast, it is the last word, and adds their pool. */
export async function concludeBacktest(input: { record: ForecastRecord; sketches?: CdfSketches }): Promise<Backtest> {
  const { sketches } = input;
  const { spec, periodRows, contestants } = input.record;
  const pool = sketches && contestants.length > 1 ? [poolOf(input.record, sketches)] : [];
  const record = { ...input.record, contestants: [...contestants, ...pool] };
  const over = (period?: (typeof periodRows)[number]) =>
    spec.horizons.flatMap((horizon) => standingsOf(record, selectForecasts(record, horizon, period)) ?? []);
  const whole = over();
  function scoresOf({ rows: [first] }: (typeof whole)[number]) {
    const { count, logScore, rmsfe, mase, crps, coverage, width, coverage95, width95, pointForecast, errors } = first;
    return { count, logScore, rmsfe, mase, crps, coverage, width, coverage95, width95, pointForecast, errors };
  }
  return requireFinite({
    final: Boolean(sketches),
    headline: whole[0]?.verdict ?? 'No origin has been forecast by every model yet.',
    horizons: Object.fromEntries(whole.map((standings) => [standings.horizon, scoresOf(standings)])),
    standings: [...whole, ...periodRows.flatMap((period) => over(period))],
    ...record,
    notes: sketches ? notesOf(record) : [],
    warnings: warningsOf(record),
    seconds: 0,
  });
}
