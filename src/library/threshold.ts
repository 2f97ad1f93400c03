// A threshold is a question about a result. It changes no figure of the fit, so it is no part of the spec.
import { chanceOfPassing, type ThresholdQuestion } from '../analysis/findings/forecast.ts';
import type { AnalyseOptions } from '../analysis/fit/analyse.ts';
import { specDefaults, specLimits } from '../analysis/spec/spec.ts';
import type { Result } from '../analysis/summary/result.ts';
import { futureLabels, futureTimes, spanOfDate } from '../series/calendar.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { streamFit, withSeries, type OnPool } from './analyses.ts';
import type { FitSettings, SeriesInput } from './types.ts';

function forecastDateOf(series: Series, horizon: number, typed: string | undefined): string {
  const labels = futureLabels(series, horizon);
  if (typed === undefined) return labels[horizon - 1];
  const [start, end] = spanOfDate(series, typed);
  const times = futureTimes(series, horizon + 1);
  const step = times.findLastIndex((time) => time < end);
  if (step >= 0 && step < horizon) return labels[step];
  const remedy = step < 0 ? 'Choose one of its dates.' : 'Choose an earlier date, or a longer horizon.';
  const fault = step >= 0 && start <= times[horizon - 1] ? 'ends after' : 'is outside';
  throw new Refusal(
    `${typed} ${fault} the forecast, which runs from ${labels[0]} to ${labels[horizon - 1]}. ${remedy}`,
  );
}

function questionOf(threshold: unknown, series: Series, horizon: number): ThresholdQuestion {
  const { value, side = 'above', date, originalUnits = false, ...others } = Object(threshold);
  const fault = [
    !Number.isFinite(value) && 'its “value” must be a finite number',
    side !== 'above' && side !== 'below' && 'its “side” must be above or below',
    date !== undefined && typeof date !== 'string' && 'its “date” must be text',
    typeof originalUnits !== 'boolean' && 'its “originalUnits” must be true or false',
    ...Object.keys(others).map((name) => `it has no part “${name}”`),
  ].find(Boolean);
  if (fault) throw new Refusal(`The setting “threshold” is not valid: ${fault}.`);
  if (originalUnits && !series.original)
    throw new Refusal('The original units need a series that Breakscope has transformed, and that is unchanged since.');
  return { value, side, date: forecastDateOf(series, horizon, date), originalUnits };
}

/** The question is checked before the work, which may be long. */
export async function* streamFitWithThreshold(
  input: SeriesInput,
  settings: FitSettings,
  options: OnPool<AnalyseOptions>,
): AsyncGenerator<Result> {
  const [{ threshold, ...spec }, series] = await withSeries(input, settings, options);
  const { horizon = specDefaults.horizon } = spec;
  // Any other horizon is refused with the rest of the spec.
  const isHorizon = Number.isInteger(horizon) && horizon >= 1 && horizon <= specLimits.horizon;
  const question = threshold !== undefined && isHorizon && questionOf(threshold, series, horizon);
  for await (const result of streamFit(series, spec, options))
    yield question ? { ...result, threshold: chanceOfPassing(result, question) } : result;
}
