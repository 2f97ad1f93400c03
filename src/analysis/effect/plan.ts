import { z } from 'zod';
import { plural } from '../../series/words.ts';
import { range } from '../../math/summary.ts';
import { describeRange, labeller, periodsPerYear, rowOfDate, spanOfDate } from '../../series/calendar.ts';
import { Refusal } from '../../series/refusal.ts';
import { rowsOf, type Series } from '../../series/series.ts';
import { fewestRows, presentValues, requireVariation } from '../../series/values.ts';
import { lastRowOfDate } from '../run/job.ts';
import { completeSpec, findModel, parseBy, specSchema, wholeNumber } from '../spec/validate.ts';
import { effectDefaults, mostPlacebos, type EffectInput, type EffectSpec } from './types.ts';

/** The rows [from, to) that the change is said to affect. */
export interface Window {
  from: number;
  to: number;
}

const dateSchema = z.string('give a date, written like the series’ own').trim().min(1, 'give a date');
const inputSchema = specSchema
  .pick({ version: true, series: true, model: true, options: true, seed: true, force: true })
  .extend({
    date: dateSchema,
    end: dateSchema.optional(),
    total: z.boolean().optional(),
    placebos: wholeNumber(0, mostPlacebos).optional(),
  });

export function completeEffectSpec(input: EffectInput): EffectSpec {
  const { date, end, total, placebos = effectDefaults.placebos, ...rest } = parseBy(inputSchema, input);
  const { version, series, model, options, seed, force } = completeSpec(rest);
  const given = { ...(end !== undefined && { end }), ...(total !== undefined && { total }) };
  return { version, series, model, options, date, ...given, placebos, seed, ...(force && { force }) };
}

/** A day that has no row, such as a Sunday among trading days, first affects the row after it. */
function firstRowAffected(series: Series, date: string): number {
  const row = rowOfDate(series, date);
  const isInstant = ['daily', 'irregular'].includes(series.frequency) && !date.includes(':');
  return isInstant && series.times[row] < spanOfDate(series, date)[0] ? row + 1 : row;
}

/** Refuses a date, an end or a model that leaves nothing to compare. */
export function windowOf(spec: EffectSpec, series: Series): Window {
  const { name, values, times, predictors } = series;
  const from = firstRowAffected(series, spec.date);
  const runsOn = spec.end === undefined || spanOfDate(series, spec.end)[0] > times[times.length - 1];
  const to = runsOn ? values.length : lastRowOfDate(series, spec.end ?? '') + 1;
  if (to <= from) throw new Refusal(`The end, ${spec.end}, is before the date, ${spec.date}. Swap or change them.`);
  const before = presentValues(values.subarray(0, from));
  if (before.length < fewestRows) {
    throw new Refusal(
      `“${name}” has ${plural(before.length, 'value')} before ${spec.date}, and it takes at least ${fewestRows} to say what was to be expected. The series runs from ${describeRange(series)}. Choose a later date, or add history.`,
    );
  }
  if (before.every((value) => value === before[0])) {
    throw new Refusal(
      `“${name}” is ${before[0]} in every period before ${spec.date}, so there is no ordinary variation to judge a change by. Choose a later date, or add history.`,
    );
  }
  requireVariation(rowsOf(series, 0, from));
  if (presentValues(values.subarray(from, to)).length === 0) {
    const last = labeller(series)(times[to - 1]);
    throw new Refusal(`“${name}” has no values from ${spec.date} to ${last}. Choose an earlier date or a later end.`);
  }
  const model = findModel(spec.model);
  if (predictors.length > 0 && model.id !== 'auto' && !Object.hasOwn(model.options, 'predictorLags'))
    throw new Refusal(`The model “${model.name}” (${model.id}) cannot take controls. Remove them, or use auto.`);
  return { from, to };
}

const [leastHistory, fewestPlacebos] = [20, 3];

/**
 * Stretches that lie back to back before the date, each with enough history of its own. They are as long as the real
 * one, unless fewer than three would then fit.
 */
export function placeboWindows({ placebos }: EffectSpec, series: Series, { from, to }: Window): Window[] {
  const twoYears = 2 * (periodsPerYear(series.frequency) ?? 0);
  const history = Math.max(leastHistory, Math.ceil(from / 3), from > twoYears + leastHistory / 2 ? twoYears : 0);
  const room = from - history;
  const length = Math.min(to - from, Math.floor(room / Math.min(fewestPlacebos, placebos || 1)));
  if (length < Math.min(3, to - from)) return [];
  const count = Math.min(placebos, Math.floor(room / length));
  return range(0, count).map((i) => ({ from: from - (count - i) * length, to: from - (count - i - 1) * length }));
}
