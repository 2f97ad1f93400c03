import type { Break, Result } from '../../analysis/summary/result.ts';
import { extent, formatPercent, numberStyle } from '../text/numbers.ts';
import { dateRange, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

function changeDescriber({ paths, breaks }: Result): (found: Break) => string {
  // A quantity has the same digits in every row.
  const all = breaks.flatMap(({ changes }) => changes);
  const ranges = new Map(
    paths.map(({ id }) => [
      id,
      extent(all.flatMap((change) => (change.id === id ? [change.before, change.after] : []))),
    ]),
  );
  return ({ changes }) => {
    const described = changes.map(({ id, before, after }) => {
      const range = ranges.get(id) ?? [before, after];
      const isSmallMove = Math.abs(after - before) < 0.05 * Math.abs(before);
      const { format } = numberStyle(isSmallMove ? range : [0, ...range]);
      return `${paths.find((path) => path.id === id)?.label ?? id} ${format(before)}\u00a0→\u00a0${format(after)}`;
    });
    return described.join('; ') || 'No one quantity clearly moved';
  };
}

export function breaksTable(result: Result): TableData {
  const describeChanges = changeDescriber(result);
  return {
    title: 'Break dates',
    help:
      result.breaks.length > 0
        ? 'Lasting breaks that are more likely than not, dated by the first period of the new regime. The probability is that of a break near the date; if there was one, it is 90% sure to fall in the window.'
        : 'No lasting break is more likely than not.',
    columns: [labelColumn('Date'), labelColumn('90% window'), numberColumn('Probability'), proseColumn('What changed')],
    rows: result.breaks.map((found) => [
      found.date,
      dateRange(found.from, found.to),
      formatPercent(found.probability),
      describeChanges(found),
    ]),
    csvData() {
      const moved = result.paths.filter(({ id }) =>
        result.breaks.some(({ changes }) => changes.some((change) => change.id === id)),
      );
      return {
        header: [
          'Date',
          'Window from',
          'Window to',
          'Probability',
          ...moved.flatMap(({ label }) => [`${label} before`, `${label} after`]),
        ],
        rows: result.breaks.map(({ date, from, to, probability, changes }) => [
          ...[date, from, to, probability],
          ...moved
            .map(({ id }) => changes.find((change) => change.id === id))
            .flatMap((change) => [change?.before, change?.after]),
        ]),
      };
    },
  };
}

export function outliersTable({ outliers }: Result): TableData {
  const { format } = numberStyle([0, ...extent(outliers.map(({ value }) => value))]);
  return {
    title: 'Outliers',
    help: 'Values that are very likely one-offs. They make no break and do not bend the forecast.',
    columns: [labelColumn('Date'), numberColumn('Value'), numberColumn('Probability')],
    rows: outliers.map(({ date, value, probability }) => [date, format(value), formatPercent(probability)]),
    csvData: () => ({
      header: ['Date', 'Value', 'Probability'],
      rows: outliers.map(({ date, value, probability }) => [date, value, probability]),
    }),
  };
}
