import type { Break, Result } from '../../analysis/result.ts';
import { formatPercent, numberStyle } from '../text/numbers.ts';
import { dateRange, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

function describeChanges({ changes }: Break, { paths, breaks }: Result): string {
  const described = changes.map(({ id, before, after }) => {
    // A quantity has the same digits in every row.
    const alike = breaks.flatMap((other) => other.changes.filter((change) => change.id === id));
    const values = alike.flatMap((change) => [change.before, change.after]);
    const isSmallMove = Math.abs(after - before) < 0.05 * Math.abs(before);
    const { format } = numberStyle(isSmallMove ? values : [0, ...values]);
    return `${paths.find((path) => path.id === id)?.label ?? id} ${format(before)}\u00a0→\u00a0${format(after)}`;
  });
  return described.join('; ') || 'No one quantity clearly moved';
}

export function breaksTable(result: Result): TableData {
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
      describeChanges(found, result),
    ]),
  };
}
