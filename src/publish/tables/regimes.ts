import type { Result } from '../../analysis/summary/result.ts';
import { formatCount, numberStyle, periodsName } from '../text/numbers.ts';
import { dateRange, labelColumn, numberColumn, type Cell, type TableData } from './table-data.ts';

export function regimesTable({ paths, regimes, frequency }: Result): TableData {
  const estimated = paths.filter(({ id }) => regimes.every(({ estimates }) => id in estimates));
  const columns = estimated.map(({ id }): Cell[] => {
    const estimates = regimes.map((regime) => regime.estimates[id]);
    const { format } = numberStyle(estimates.flatMap(({ lower, upper }) => [lower, upper]));
    return estimates.map(({ mean, lower, upper }) => ({
      text: format(mean),
      detail: `${format(lower)} to ${format(upper)}`,
    }));
  });
  return {
    title: 'Regime by regime',
    help: 'The spans between the listed breaks. Each figure is a posterior mean, over its 90% interval.',
    columns: [
      labelColumn('Regime'),
      numberColumn(`Length, ${periodsName(frequency)}`),
      ...estimated.map(({ label }) => numberColumn(label)),
    ],
    rows: regimes.map(({ from, to, length }, row) => [
      dateRange(from, to),
      formatCount(length),
      ...columns.map((cells) => cells[row]),
    ]),
    csvData: () => ({
      header: ['From', 'To', 'Length', ...estimated.flatMap(({ label }) => [label, `${label}, 5%`, `${label}, 95%`])],
      rows: regimes.map(({ from, to, length, estimates }) => [
        ...[from, to, length],
        ...estimated.flatMap(({ id }) => [estimates[id].mean, estimates[id].lower, estimates[id].upper]),
      ]),
    }),
  };
}
