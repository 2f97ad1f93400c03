// An effect's charts and tables, each with its words. The page, the report and the output folder all draw these.
import { periodName } from '../../series/date-words.ts';
import { isChart, type Block, type ChartBlock } from '../blocks.ts';
import type { Section } from '../sections.ts';
import { chartedDates, counterfactualFigure, gapFigure, placeboFigure, runningTotalFigure } from './figures.ts';
import type { ShownEffect } from './shown-effect.ts';
import { controlsTable, effectTable, periodsTable, placeboTable } from './tables.ts';

/** `dates` are those that it draws, so a click at an index picks `dates[index]`. */
export function counterfactualChart(shown: ShownEffect): ChartBlock & { dates: string[] } {
  const hasControls = shown.effect.controls.some(({ used }) => used);
  return {
    title: 'What happened and what was to be expected',
    help: `The expected path is forecast from the data before the date${hasControls ? ', and follows the controls after it' : ''}. Had nothing been done, each value would lie in its interval with 90% probability.`,
    height: 380,
    dates: chartedDates(shown.effect),
    figure: (theme) => counterfactualFigure(theme, shown),
  };
}

export const gapChart = (shown: ShownEffect): ChartBlock => ({
  title: `The gap in each ${periodName(shown.effect.frequency)}`,
  fileName: 'The gap in each period',
  help: 'What happened less what was to be expected, with its 90% interval. Zero is no effect.',
  height: 260,
  figure: (theme) => gapFigure(theme, shown),
});

/** All that follows the main chart, in order. Whatever this effect lacks is left out. */
export function effectDetails(shown: ShownEffect): Block[] {
  const { effect } = shown;
  const total: ChartBlock = {
    title: 'The running total',
    help: 'The gaps added up from the date on, with the 90% interval of their sum.',
    height: 260,
    figure: (theme) => runningTotalFigure(theme, shown),
  };
  const placebos: ChartBlock = {
    title: 'Placebos beside the real date',
    help: 'The same analysis at earlier dates, where it should find nothing. Each dot is an average effect, on its 90% interval.',
    height: 260,
    figure: (theme) => placeboFigure(theme, shown),
  };
  return [
    effectTable(shown),
    gapChart(shown),
    ...(effect.effect.cumulative && effect.effect.periods > 1 ? [total] : []),
    ...(effect.placebos.length > 0 ? [placebos, placeboTable(shown)] : []),
    ...(effect.controls.length > 0 ? [controlsTable(effect)] : []),
    periodsTable(shown),
  ];
}

/** `isSummarised` says that the report's first page has its first two charts already. */
export function effectSection(shown: ShownEffect, { isSummarised = false } = {}): Section {
  const { headline, findings, assumption, final, warnings, notes } = shown.effect;
  const blocks = [counterfactualChart(shown), ...effectDetails(shown)];
  return {
    title: 'Effect',
    lead: headline,
    findings: [...findings, assumption],
    blocks,
    extras: [...(isSummarised ? blocks.filter(isChart).slice(0, 2) : []), ...blocks.slice(-1)],
    warnings: [...(final ? [] : ['This was stopped before its placebos were done.']), ...warnings],
    notes,
  };
}
