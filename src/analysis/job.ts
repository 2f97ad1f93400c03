import type { Fit, SampledEngine } from '../models/fit.ts';
import type { Context } from '../models/model.ts';
import { rowOfDate, spanOfDate } from '../series/calendar.ts';
import type { Series } from '../series/series.ts';
import { requireVariation } from '../series/values.ts';
import type { Spec } from './spec.ts';
import { findModel } from './validate.ts';

/** One spec on one series. Every task carries it, so a worker needs no history. */
export interface Job {
  /** Lets a worker reuse what it built for the job's last task. */
  id: string;
  spec: Spec;
  series: Series;
}

function firstRows(series: Series, length: number): Series {
  const predictors = series.predictors.map(({ name, values }) => ({ name, values: values.subarray(0, length) }));
  return { ...series, predictors, times: series.times.subarray(0, length), values: series.values.subarray(0, length) };
}

/** Sets the model up on the series, or on only its first `length` rows. */
export async function buildFit(
  { model, options, horizon }: Spec,
  series: Series,
  length = series.values.length,
): Promise<Fit> {
  const seen = firstRows(series, length);
  requireVariation(seen);
  const rowOf: Context['rowOf'] = (date, which) => {
    const first = rowOfDate(series, date);
    if (which !== 'last') return first;
    const [, end] = spanOfDate(series, date);
    return series.times.findLastIndex((time) => time < end);
  };
  const build = await findModel(model).load();
  return build(seen, options, { horizon, rowOf });
}

let latest: { id: string; fit: Fit } | undefined;

export async function fitOf({ id, spec, series }: Job): Promise<Fit> {
  const fit = latest?.id === id ? latest.fit : await buildFit(spec, series);
  latest = { id, fit };
  return fit;
}

export function sampledEngineOf({ engine }: Fit): SampledEngine {
  if (engine.kind !== 'sampled') throw new Error('An exact model was asked to sample.');
  return engine;
}
