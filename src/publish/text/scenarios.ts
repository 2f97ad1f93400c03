import type { ForecastStep, Result } from '../../analysis/summary/result.ts';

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
