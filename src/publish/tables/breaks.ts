import { changesTold, labelOfChange } from '../../analysis/findings/changes.ts';
import { toDigits } from '../../analysis/findings/wording.ts';
import type { Result } from '../../analysis/summary/result.ts';
import { shortDate } from '../../series/date-words.ts';
import { extent, formatPercent, numberStyle } from '../text/numbers.ts';
import { dateRange, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

function changeDescriber(result: Result): (index: number) => string {
  const told = result.breaks.map((_, index) => changesTold(result, index));
  return (index) => {
    const described = told[index].map((change) => {
      const figures = toDigits([change.before, change.after], change.after - change.before);
      return `${labelOfChange(result, change)} ${figures.join('\u00a0→\u00a0')}`;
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
        : result.provisional
          ? 'It is too early in the run to list any.'
          : 'No lasting break is more likely than not.',
    columns: [labelColumn('Date'), labelColumn('90% window'), numberColumn('Probability'), proseColumn('What changed')],
    rows: result.breaks.map((found, index) => [
      shortDate(found.date),
      found.imposed ? '' : dateRange(found.from, found.to),
      found.imposed ? 'Set by you' : formatPercent(found.probability),
      describeChanges(index),
    ]),
    csvData() {
      const moved = result.paths.filter(({ id }) =>
        result.breaks.some(({ changes }) => changes.some((change) => change.id === id)),
      );
      const hasImposed = result.breaks.some(({ imposed }) => imposed);
      return {
        header: [
          'Date',
          'Window from',
          'Window to',
          'Probability',
          ...moved.flatMap(({ label }) => [`${label} before`, `${label} after`]),
          ...(hasImposed ? ['Imposed'] : []),
        ],
        rows: result.breaks.map(({ date, from, to, probability, changes, imposed }) => [
          ...[date, from, to, probability],
          ...moved
            .map(({ id }) => changes.find((change) => change.id === id))
            .flatMap((change) => [change?.before, change?.after]),
          ...(hasImposed ? [imposed ? 'yes' : 'no'] : []),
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
    rows: outliers.map(({ date, value, probability }) => [shortDate(date), format(value), formatPercent(probability)]),
    csvData: () => ({
      header: ['Date', 'Value', 'Probability'],
      rows: outliers.map(({ date, value, probability }) => [date, value, probability]),
    }),
  };
}
