import { contestantCharts, contestCharts } from '../analysis/backtest/charts.ts';
import { selectForecasts, standingsOf } from '../analysis/backtest/standings.ts';
import { calibrationTable, standingsTable } from '../analysis/backtest/tables.ts';
import type { Backtest, Standings } from '../analysis/backtest/types.ts';
import type { Comparison } from '../analysis/compare/types.ts';
import type { Span } from '../analysis/summary/break-windows.ts';
import { numberColumn, textColumn } from '../models/exhibit.ts';
import { shortDate } from '../series/date-words.ts';
import { exhibitBlock, type Block } from './blocks.ts';
import type { Caption } from './shown-result.ts';
import { exhibitTable } from './tables/exhibit.ts';
import type { TableData } from './tables/table-data.ts';

/** One horizon of a backtest, over all its outcomes or some. Undefined while there is nothing to score. */
export function backtestView(found: Backtest, { units }: Caption, horizon: number, period?: Span) {
  // The charts label their axes with the record's name.
  const backtest = { ...found, name: units };
  const selection = selectForecasts(backtest, horizon, period);
  const standings = standingsOf(backtest, selection);
  if (!standings) return undefined;
  const scores = standings.rows.slice(0, backtest.spec.entries.length).map(({ logScore }) => logScore);
  return {
    verdict: standings.verdict,
    winner: scores.indexOf(Math.max(...scores)),
    standings: standingsBlock(standings),
    together: [...contestCharts(backtest, selection), ...calibrationTable(backtest, selection)].map(exhibitBlock),
    chartsOf: (contestant: number) => contestantCharts(backtest, selection, contestant).map(exhibitBlock),
  };
}

export function comparisonBlocks({ name, exhibits, average }: Comparison, { units }: Caption): Block[] {
  const blocks = exhibits.map((exhibit) =>
    exhibitBlock(exhibit.kind === 'chart' && exhibit.yLabel === name ? { ...exhibit, yLabel: units } : exhibit),
  );
  if (!average) return blocks;
  const table = exhibitBlock({
    kind: 'table',
    id: 'average-forecast',
    view: 'compare',
    title: 'The average forecast',
    help: 'Every ranked model’s forecast, weighted by its probability.',
    columns: [textColumn('Date'), ...['Median', '5%', '95%'].map(numberColumn)],
    rows: average.forecast.map(({ date, median, lower, upper }) => [date, median, lower, upper]),
  });
  return [...blocks, table];
}

/** Its file keeps the name that it has always had, with dates as the command prints them. */
export function standingsBlock(standings: Standings): TableData {
  const exhibit = standingsTable(standings);
  const { title } = standingsTable({ ...standings, from: shortDate(standings.from), to: shortDate(standings.to) });
  return { ...exhibitTable(exhibit), title, fileName: exhibit.title };
}
