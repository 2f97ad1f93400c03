import { chanceInWords, endsOf, forecastInWords } from '../../analysis/findings/forecast.ts';
import type { ForecastStep, Result } from '../../analysis/summary/result.ts';
import type { ForecastView } from '../forecast-view.ts';
import { wordingFor } from '../shown-result.ts';
import { formatCount, numberStyle } from './numbers.ts';

/** Formats for the forecast's tables. Quantiles of counts are whole; their mean is not. */
export function forecastFormats({ result: { forecast, isCounts }, interval }: ForecastView) {
  // The first step is the narrowest, so it sets the digits.
  const first = forecast.find(({ lower, upper }) => upper > lower) ?? forecast[0];
  const mean = numberStyle([first.lower, first.upper, first.meanIsReliable ? first.mean : null]).format;
  const quantile = isCounts ? formatCount : mean;
  return { mean, quantile, range: (step: ForecastStep) => endsOf(step, interval).map(quantile).join(' to ') };
}

/** The interval's ends as quantiles, such as 5% and 95%. */
export const endNames = ({ interval }: ForecastView): string[] => [`${50 - interval / 2}%`, `${50 + interval / 2}%`];

export const describeForecast = (view: ForecastView, index: number): string =>
  forecastInWords(view, index, wordingFor(view));

export const describeChance = (view: ForecastView): string | undefined =>
  view.chance && chanceInWords(view.chance, view.result.forecast[0].date, wordingFor(view));

export interface Scenario {
  label: string;
  /** The probability of its assumption. */
  chance: number;
  step: ForecastStep;
}

/** The forecasts for one date that each rest on an assumption. One that cannot hold yet is left out. */
export function scenariosAt(
  { forecast, forecastWithoutBreaks: without, forecastScenarios }: Result,
  index: number,
): Scenario[] {
  const noBreak = without
    ? [{ label: 'With no new break', chance: 1 - forecast[index].breakChance, step: without[index] }]
    : [];
  const others = forecastScenarios.map(({ label, chances, steps }) => ({
    label,
    chance: chances[index],
    step: steps[index],
  }));
  return [...noBreak, ...others.filter(({ chance }) => chance > 0)];
}
