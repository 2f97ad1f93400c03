import type { Estimate, Result } from '../../analysis/summary/result.ts';
import { formatCount, numberStyle, periodsName } from '../text/numbers.ts';
import { dateRange, labelColumn, numberColumn, type Cell, type TableData } from './table-data.ts';

interface RegimeColumn {
  label: string;
  estimates: Estimate[];
}

/** Every quantity as JSON has it, and then the ends of levels that slope. */
function allColumns({ paths, regimes }: Result): RegimeColumn[] {
  const columns = [
    ...paths.map(({ id, label, isFitted }) => ({
      label: isFitted ? 'Level' : label,
      estimates: regimes.map(({ estimates }) => estimates[id]),
    })),
    { label: 'Level at start', estimates: regimes.map(({ levelAtStart }) => levelAtStart) },
    { label: 'Level at end', estimates: regimes.map(({ levelAtEnd }) => levelAtEnd) },
  ];
  return columns.filter((column): column is RegimeColumn => column.estimates.every(Boolean));
}

/** Those that a reader is shown. A random walk has no level, and one that slopes is best told by its ends. */
export function regimeColumns(result: Result): RegimeColumn[] {
  const [level, ...rest] = allColumns(result);
  if (result.regimes[0].levelAtEnd) return [...rest.slice(-2), ...rest.slice(0, -2)];
  return result.paths[0].isFitted ? rest : [level, ...rest];
}

export function regimesTable(result: Result): TableData {
  const { regimes, frequency } = result;
  const shown = regimeColumns(result);
  const columns = shown.map(({ estimates }): Cell[] => {
    const { format } = numberStyle(estimates.flatMap(({ lower, upper }) => [lower, upper]));
    return estimates.map(({ mean, lower, upper }) => ({
      text: format(mean),
      detail: `${format(lower)} to ${format(upper)}`,
    }));
  });
  return {
    title: 'Regime by regime',
    help: 'The spans between the listed breaks. Each figure is a posterior mean for breaks at about those dates, over its 90% interval.',
    columns: [
      labelColumn('Regime'),
      numberColumn(`Length, ${periodsName(frequency)}`),
      ...shown.map(({ label }) => numberColumn(label)),
    ],
    rows: regimes.map(({ from, to, length }, row) => [
      dateRange(from, to),
      formatCount(length),
      ...columns.map((cells) => cells[row]),
    ]),
    csvData: () => ({
      header: [
        'From',
        'To',
        'Length',
        ...allColumns(result).flatMap(({ label }) => [label, `${label}, 5%`, `${label}, 95%`]),
      ],
      rows: regimes.map(({ from, to, length }, row) => [
        ...[from, to, length],
        ...allColumns(result).flatMap(({ estimates: { [row]: own } }) => [own.mean, own.lower, own.upper]),
      ]),
    }),
  };
}
