import { chanceOfPassing, hasEveryInterval, type Interval } from '../analysis/findings/forecast.ts';
import type { Result, ThresholdChance } from '../analysis/summary/result.ts';
import { listInWords } from '../series/words.ts';
import type { Presentation } from './presentation.ts';
import type { Caption, ShownResult } from './shown-result.ts';

/** A forecast as the user has asked to see it, so far as its result allows. */
export interface ForecastView {
  /** In original units, only its forecasts and its latest dates and values are in those units. */
  result: Result;
  caption: Caption;
  presentation: Presentation;
  interval: Interval;
  originalUnits: boolean;
  chance?: ThresholdChance;
  /** What the forecast rests on, and what was asked for but cannot be shown. */
  remarks: string[];
}

function untransformed(result: Result, original: NonNullable<Result['original']>): Result {
  const { name, dates, values, forecast, forecastWithoutBreaks } = original;
  const spec = { ...result.spec, series: { ...result.spec.series, transform: undefined } };
  const parts = { name, dates, values, forecast, forecastWithoutBreaks };
  return { ...result, ...parts, spec, isCounts: false, forecastScenarios: [] };
}

export function forecastView({ result, caption, presentation = {} }: ShownResult): ForecastView {
  const { interval = 90, threshold, thresholdSide = 'above', thresholdDate } = presentation;
  const wantsOriginal = Boolean(presentation.originalUnits) && (result.spec.series.transform ?? 'none') !== 'none';
  const original = wantsOriginal ? result.original : undefined;
  const { date } =
    result.forecast.find((step) => step.date === thresholdDate) ?? result.forecast[result.forecast.length - 1];
  const chance =
    threshold === undefined
      ? undefined
      : chanceOfPassing(result, { value: threshold, side: thresholdSide, date, originalUnits: wantsOriginal });
  const lacking = [
    interval !== 90 && !hasEveryInterval(result) && `the ${interval}% interval`,
    wantsOriginal && !original && 'the original units',
    threshold !== undefined && !chance && 'the chance of passing a value',
  ].filter((part) => typeof part === 'string');
  return {
    result: original ? untransformed(result, original) : result,
    caption: original ? (caption.original ?? { ...caption, title: original.name, units: original.name }) : caption,
    presentation,
    interval: hasEveryInterval(result) ? interval : 90,
    originalUnits: Boolean(original),
    chance,
    remarks: [
      ...(result.forecastAssumptions ?? []),
      ...(original?.notes ?? []),
      ...(lacking.length > 0 ? [`An earlier release kept this result. Run it again for ${listInWords(lacking)}.`] : []),
    ],
  };
}
