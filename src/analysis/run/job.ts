import type { Fit } from '../../models/fit.ts';
import type { Context } from '../../models/model.ts';
import { describeRange, futureTimes, rowOfDate, spanOfDate, type Calendar } from '../../series/calendar.ts';
import { Refusal } from '../../series/refusal.ts';
import { rowsOf, type Series } from '../../series/series.ts';
import { requireVariation } from '../../series/values.ts';
import { specLimits, type Spec } from '../spec/spec.ts';
import { findModel } from '../spec/validate.ts';
import type { Span } from '../summary/break-windows.ts';

/** One spec on one series. Every task carries it, so a worker needs no history. */
export interface Job {
  /** Lets a worker reuse what it built for the job's last task. */
  id: string;
  spec: Spec;
  series: Series;
  /** Which of an averaged model's members a task is about. */
  member?: number;
}

/** Of a longer period, such as a year, its last row. */
export function lastRowOfDate(series: Calendar, date: string): number {
  const [, end] = spanOfDate(series, date);
  return Math.max(
    rowOfDate(series, date),
    series.times.findLastIndex((time) => time < end),
  );
}

/** The series' calendar, run on past its end if the date needs that. */
function calendarReaching(series: Series, date: string): Calendar {
  const { frequency, times } = series;
  const [start, end] = spanOfDate(series, date);
  if (end <= times[times.length - 1]) return series;
  const ahead = futureTimes(series, specLimits.horizon);
  if (start <= ahead[ahead.length - 1]) return { frequency, times: Float64Array.from([...times, ...ahead]) };
  throw new Refusal(
    `${date.trim()} is outside the series, which runs from ${describeRange(series)}, and beyond the ${specLimits.horizon} periods that a forecast can reach.`,
  );
}

/** Sets the model up on the series, or on only some of its rows. */
export async function buildFit(
  { model, options, horizon }: Spec,
  series: Series,
  { from, to }: Span = { from: 0, to: series.values.length },
  wishes: Pick<Context, 'isCounts' | 'isRough'> = {},
): Promise<Fit> {
  const seen = rowsOf(series, from, to);
  requireVariation(seen);
  const rowOf: Context['rowOf'] = (date, which) =>
    (which === 'last' ? lastRowOfDate : rowOfDate)(calendarReaching(series, date), date) - from;
  const build = await findModel(model).load(options);
  return { ...build(seen, options, { horizon, rowOf, ...wishes }), futureBreaks: options.futureBreaks !== false };
}

/** One member of an averaged model, as a fit of its own. */
function memberOf(fit: Fit, member: number): Fit {
  return { ...fit, engine: engineOf(fit, 'averaged').members[member] };
}

/** By job, the least recently used first. A run releases its own; the limit is for runs that are left unfinished. */
const fits = new Map<string, Promise<Fit>>();
const mostFitsKept = 32;

export async function fitOf({ id, spec, series, member }: Job): Promise<Fit> {
  const fit = fits.get(id) ?? buildFit(spec, series);
  fits.delete(id);
  fits.set(id, fit);
  for (const oldest of fits.keys()) if (fits.size > mostFitsKept) fits.delete(oldest);
  return member === undefined ? fit : memberOf(await fit, member);
}

export const releaseFit = (id: string): void => void fits.delete(id);

export function engineOf<Kind extends Fit['engine']['kind']>(
  { engine }: Fit,
  kind: Kind,
): Extract<Fit['engine'], { kind: Kind }> {
  if (engine.kind !== kind) throw new Error(`A task for ${kind} models was given one that is ${engine.kind}.`);
  return engine as Extract<Fit['engine'], { kind: Kind }>;
}
