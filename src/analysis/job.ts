import type { Fit } from '../models/fit.ts';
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
  /** Which of an averaged model's members a task is about. */
  member?: number;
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
  return { ...build(seen, options, { horizon, rowOf }), futureBreaks: options.futureBreaks !== false };
}

let latest: { id: string; fit: Fit } | undefined;

/** One member of an averaged model, as a fit of its own. */
export function memberOf(fit: Fit, member: number): Fit {
  return { ...fit, engine: engineOf(fit, 'averaged').members[member] };
}

export async function fitOf({ id, spec, series, member }: Job): Promise<Fit> {
  const fit = latest?.id === id ? latest.fit : await buildFit(spec, series);
  latest = { id, fit };
  return member === undefined ? fit : memberOf(fit, member);
}

export function engineOf<Kind extends Fit['engine']['kind']>(
  { engine }: Fit,
  kind: Kind,
): Extract<Fit['engine'], { kind: Kind }> {
  if (engine.kind !== kind) throw new Error(`A task for ${kind} models was given one that is ${engine.kind}.`);
  return engine as Extract<Fit['engine'], { kind: Kind }>;
}
