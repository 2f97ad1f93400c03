// The charts of a result, each with its words. The page's tabs, the report and the output folder all draw these.
import type { Exhibit } from '../models/exhibit.ts';
import type { Figure, ChartTheme } from './charts/figure.ts';
import { breakCountFigure, breaksFigure } from './figures/breaks.ts';
import { traceFigure } from './figures/diagnostics.ts';
import { exhibitFigure } from './figures/exhibit.ts';
import { breakChanceFigure, densityFigure, fanFigure } from './figures/forecast.ts';
import { pathFigure } from './figures/regimes.ts';
import type { ShownResult } from './shown-result.ts';
import { exhibitTable } from './tables/exhibit.ts';
import type { TableData } from './tables/table-data.ts';

export interface ChartBlock {
  title: string;
  help: string;
  height: number;
  figure(theme: ChartTheme): Figure;
}

export type Block = ChartBlock | TableData;

export const isChart = (block: Block): block is ChartBlock => 'figure' in block;

export function exhibitBlock(exhibit: Exhibit): Block {
  if (exhibit.kind === 'table') return exhibitTable(exhibit);
  return { title: exhibit.title, help: exhibit.help, height: 260, figure: (theme) => exhibitFigure(theme, exhibit) };
}

export function seriesChart(shown: ShownResult): ChartBlock {
  const figure = (theme: ChartTheme) => breaksFigure(theme, shown);
  return shown.result.allowsBreaks
    ? { title: 'The series and its breaks', help: 'Shading alternates between regimes.', height: 450, figure }
    : { title: 'The series and its fit', help: 'This model dates no breaks.', height: 360, figure };
}

export const breakCountChart = ({ result }: ShownResult): ChartBlock => ({
  title: 'How many breaks',
  help: 'This counts every break, including brief ones and those too uncertain in date to list.',
  height: 230,
  figure: (theme) => breakCountFigure(theme, result),
});

export const pathCharts = (shown: ShownResult): ChartBlock[] =>
  shown.result.paths.map((path, _, paths) => ({
    title: path.label,
    help: path.help,
    height: paths.length > 1 ? 220 : 320,
    figure: (theme) => pathFigure(theme, shown, path),
  }));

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

export const traceCharts = ({ result: { sampling, parameters } }: ShownResult): ChartBlock[] =>
  (sampling?.traces ?? []).map((trace) => ({
    title: `Trace: ${parameters[trace.id].label}`,
    help: 'Healthy chains overlap, and show no drift.',
    height: 200,
    figure: (theme) => traceFigure(theme, trace),
  }));
