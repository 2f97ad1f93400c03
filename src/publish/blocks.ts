// The charts of a result, each with its words. The page's tabs, the report and the output folder all draw these.
import type { Exhibit } from '../models/exhibit.ts';
import type { Figure, ChartTheme } from './charts/figure.ts';
import { shadesRegimes } from './figures/break-marks.ts';
import { breakCountFigure, breaksFigure } from './figures/breaks.ts';
import { traceFigure } from './figures/diagnostics.ts';
import { exhibitFigure } from './figures/exhibit.ts';
import { pathFigure } from './figures/regimes.ts';
import type { ShownResult } from './shown-result.ts';
import { exhibitTable } from './tables/exhibit.ts';
import type { TableData } from './tables/table-data.ts';

export interface ChartBlock {
  title: string;
  /** What its files are named after, where that is not its title. */
  fileName?: string;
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

/** One of a result's own exhibits. A chart over all of its dates carries the user's notes and spans. */
export function resultExhibitBlock({ result: { dates }, presentation }: ShownResult, exhibit: Exhibit): Block {
  const block = exhibitBlock(exhibit);
  if (exhibit.kind === 'table' || exhibit.x[0] !== dates[0] || exhibit.x[dates.length - 1] !== dates.at(-1))
    return block;
  return { ...block, figure: (theme) => exhibitFigure(theme, exhibit, presentation) };
}

/** The Diagnostics tab gives these a place of their own. */
export const isAboutResiduals = ({ id }: Exhibit): boolean => id.startsWith('residual');

export function seriesChart(shown: ShownResult): ChartBlock {
  const figure = (theme: ChartTheme) => breaksFigure(theme, shown);
  const help = `${shadesRegimes(shown) ? 'Grey shading alternates between regimes. ' : ''}The lower panel gives the chance of a break at each date.`;
  return shown.result.allowsBreaks
    ? { title: 'The series and its breaks', help, height: 470, figure }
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

export const traceCharts = ({ result: { sampling, parameters } }: ShownResult): ChartBlock[] =>
  (sampling?.traces ?? []).map((trace) => ({
    title: `Trace: ${parameters[trace.id].label}`,
    help: 'Healthy chains overlap, and show no drift.',
    height: 200,
    figure: (theme) => traceFigure(theme, trace),
  }));
