import type { ForecastStep, Result } from '../../analysis/summary/result.ts';
import { formatCount, formatPercent, numberStyle } from './numbers.ts';

/** Formats shared by the forecast's sentence and its table. Quantiles of counts are whole; their mean is not. */
export function forecastFormats({ forecast, isCounts }: Result) {
  // The first step is the narrowest, so it sets the digits.
  const mean = numberStyle([forecast[0].lower, forecast[0].upper, forecast[0].mean]).format;
  const quantile = isCounts ? formatCount : mean;
  return { mean, quantile, interval: ({ lower, upper }: ForecastStep) => `${quantile(lower)} to ${quantile(upper)}` };
}

export function describeForecast(result: Result, index: number): string {
  const { quantile, interval } = forecastFormats(result);
  const step = result.forecast[index];
  const without = result.forecastWithoutBreaks?.[index];
  const date = result.frequency === 'none' ? `row ${step.date}` : step.date;
  const central = `The median forecast for ${date} is ${quantile(step.median)}, with a 90% interval of ${interval(step)}.`;
  if (!without) return central;
  return `${central} The chance of a new break by then is ${formatPercent(step.breakChance)}; with none, the interval is ${interval(without)}.`;
}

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
