import type { BreakRate } from '../../forecast/prediction.ts';
import { streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import { lowerBound, mean, range } from '../../math/summary.ts';
import type { Fit } from '../../models/fit.ts';
import { futureTimes } from '../../series/calendar.ts';
import { rowsOf, type Column, type Series } from '../../series/series.ts';
import { buildFit } from '../run/job.ts';
import { quickPosterior } from '../run/quick-posterior.ts';
import { completeSpec, requireAffordable } from '../spec/validate.ts';
import { withoutGaps } from './controls.ts';
import type { EffectSpec } from './types.ts';

/** Every step of every path is kept, so a long stretch gets fewer paths. */
const [mostPathSteps, fewestPaths] = [2_000_000, 200];
/** With more, breaks are part of how the model explains the series, such as a pattern it missed, and must go on. */
const mostRareBreaks = 2.5;
const effort = { chains: 2, iterations: 1000 };

/**
 * For each row from `from` on, its step in a forecast. A model looks ahead along its own calendar, which knows nothing
 * of the holidays or the uneven dates that came.
 */
function stepsOfRows(series: Series, from: number): number[] {
  const times = series.times.subarray(from);
  const ahead = futureTimes(rowsOf(series, 0, from), 2 * times.length + 100);
  let previous = -1;
  return Array.from(times, (time) => {
    const later = Math.min(ahead.length - 1, lowerBound(ahead, time));
    const nearest = later > 0 && time - ahead[later - 1] < ahead[later] - time ? later - 1 : later;
    return (previous = Math.max(previous + 1, nearest));
  });
}

/** Each control in the same period, with its values after the date as its known future. */
function controlOptions(controls: Column[], from: number, steps: number[]) {
  const futureOf = (values: Float64Array) => {
    const filled = withoutGaps(values);
    return range(0, steps[steps.length - 1] + 1).map((step) => filled[from + lowerBound(steps, step)]);
  };
  const predictorFuture = controls.map(({ name, values }) => `${name}=${futureOf(values).join(' ')}`);
  return { predictorLags: ['0'], predictorFuture };
}

export interface Counterfactual {
  /** Equally likely courses of the series, with a value for each row from the date on. */
  paths: Float64Array[];
  fit: Fit;
  /** False where a sampler's chains disagree. */
  isSettled: boolean;
}

/** What the model, fitted to the rows before `from`, expects of all the rest. */
export async function counterfactualOf(
  { model, options, seed, force }: EffectSpec,
  series: Series,
  controls: Column[],
  from: number,
  rate: BreakRate,
  mostPaths: number,
): Promise<Counterfactual> {
  const steps = stepsOfRows(series, from);
  const horizon = steps[steps.length - 1] + 1;
  const spec = completeSpec({ model, options, force });
  requireAffordable(spec, rowsOf(series, 0, from));

  const predictors = controls.map(({ name, values }) => ({ name, values }));
  // `auto` lists no options for predictors, but hands them on to the structural model.
  const fit = await buildFit(
    { ...spec, horizon, options: { ...spec.options, ...controlOptions(controls, from, steps) } },
    { ...series, predictors },
    { from: 0, to: from },
  );
  const count = Math.max(fewestPaths, Math.min(mostPaths, Math.floor(mostPathSteps / horizon)));
  const { posterior, agreeOn } = quickPosterior(fit, seed, effort, Math.ceil(count / 2));
  const random = createRandom(seed, streams.paths, from);
  const [{ future }, mayBreak] = [posterior, fit.futureBreaks !== false];
  const breaks = mean(posterior.draws.map(({ starts }) => starts.length - 1));
  const keepsOwn = rate.keepsOwn || breaks > mostRareBreaks || fit.choice?.options.family === 'steps';
  const paths =
    future.pastPaths?.(horizon, mayBreak ? { ...rate, keepsOwn } : { hazard: 0, keepsOwn: false }, count, random) ??
    future.paths(horizon, mayBreak, count, random);
  return {
    paths: horizon === steps.length ? paths : paths.map((path) => Float64Array.from(steps, (step) => path[step])),
    fit,
    isSettled: agreeOn(({ starts }) => starts.length),
  };
}
