// The forecast's charts, each with its words.
import type { ChartBlock } from './blocks.ts';
import { breakChanceFigure, densityFigure, fanFigure } from './figures/forecast.ts';
import type { ShownResult } from './shown-result.ts';

export function fanChart(shown: ShownResult): ChartBlock {
  const { isCounts, forecastWithoutBreaks, allowsBreaks } = shown.result;
  const given = forecastWithoutBreaks
    ? ', allowing for new breaks'
    : allowsBreaks
      ? ', if the last regime continues'
      : '';
  return {
    title: 'What comes next',
    help: `Each band holds the outcome with ${isCounts ? 'at least ' : ''}the stated probability${given}.`,
    height: 340,
    figure: (theme) => fanFigure(theme, shown),
  };
}

/** The outcomes `index` steps after the first forecast and, where breaks can come, their chance. */
export function forecastDateCharts(shown: ShownResult, index: number): ChartBlock[] {
  const { result } = shown;
  const reading = result.isCounts ? 'The probability of each count.' : 'The higher the curve, the likelier the value.';
  const density: ChartBlock = {
    title: `Possible outcomes in ${result.forecast[index].date}`,
    help: result.forecastWithoutBreaks ? `${reading} The key gives each assumption’s probability.` : reading,
    height: 260,
    figure: (theme) => densityFigure(theme, shown, index),
  };
  const chance: ChartBlock = {
    title: 'Chance of a new break',
    help: 'The probability of at least one by each date.',
    height: 260,
    figure: (theme) => breakChanceFigure(theme, result),
  };
  return result.forecastWithoutBreaks ? [density, chance] : [density];
}
