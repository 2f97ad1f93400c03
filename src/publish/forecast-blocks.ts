// The forecast's charts, each with its words.
import { atDate } from '../analysis/findings/wording.ts';
import type { ChartBlock } from './blocks.ts';
import { breakChanceFigure, densityFigure, fanFigure } from './figures/forecast.ts';
import { forecastView } from './forecast-view.ts';
import type { ShownResult } from './shown-result.ts';
import { describeChance } from './text/forecast.ts';

/** Its caption gives the chance of passing any value that it marks, unless that is said beside it. */
export function fanChart(shown: ShownResult, { givesChance = true } = {}): ChartBlock {
  const view = forecastView(shown);
  const { isCounts, forecastWithoutBreaks, allowsBreaks } = view.result;
  const given = forecastWithoutBreaks
    ? ', allowing for new breaks'
    : allowsBreaks
      ? ', if the last regime continues'
      : '';
  const reading = `Each band holds the outcome with ${isCounts ? 'at least ' : ''}the stated probability${given}.`;
  return {
    title: view.originalUnits ? 'What comes next, in the original units' : 'What comes next',
    help: [reading, ...view.remarks, givesChance && describeChance(view)].filter(Boolean).join(' '),
    height: 340,
    figure: (theme) => fanFigure(theme, view),
  };
}

/** The outcomes `index` steps after the first forecast and, where breaks can come, their chance. */
export function forecastDateCharts(shown: ShownResult, index: number): ChartBlock[] {
  const view = forecastView(shown);
  const { result } = view;
  const { date } = result.forecast[index];
  const reading = result.isCounts ? 'The probability of each count.' : 'The higher the curve, the likelier the value.';
  const density: ChartBlock = {
    title: `Possible outcomes ${atDate(date, result)}`,
    fileName: `Possible outcomes in ${date}`,
    help: result.forecastWithoutBreaks ? `${reading} The key gives each assumption’s probability.` : reading,
    height: 260,
    figure: (theme) => densityFigure(theme, view, index),
  };
  const chance: ChartBlock = {
    title: 'Chance of a new break',
    help: 'The probability of at least one by each date.',
    height: 260,
    figure: (theme) => breakChanceFigure(theme, result),
  };
  return result.forecastWithoutBreaks ? [density, chance] : [density];
}
