import type { Effect, Interval } from '../../analysis/effect/types.ts';
import { periodName, shortDate } from '../../series/date-words.ts';
import { percent, plural } from '../../series/words.ts';
import { dateRange, emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from '../tables/table-data.ts';
import { formatFixed, numberStyle } from '../text/numbers.ts';
import type { ShownEffect } from './shown-effect.ts';

type Format = (value: number) => string;

const partsOf = (interval?: Interval) => [interval?.median, interval?.lower, interval?.upper];

const headingsOf = (name: string) => [name, `${name}, 5%`, `${name}, 95%`];

const formatFor = (intervals: (Interval | undefined)[]): Format =>
  numberStyle(intervals.flatMap(partsOf).map((value) => value ?? null)).format;

/** A difference carries its sign, unless it rounds to zero. */
const signed =
  (format: Format): Format =>
  (value) =>
    value > 0 && /[1-9]/.test(format(value)) ? `+${format(value)}` : format(value);

const cellsOf = (interval: Interval | undefined, format: Format): string[] =>
  interval
    ? [format(interval.median), `${format(interval.lower)} to ${format(interval.upper)}`]
    : [emptyCell, emptyCell];

const intervalColumn = numberColumn('90% interval');

const yesOrNo = (answer: boolean) => (answer ? 'Yes' : 'No');

function unitsSentence({ effect, caption: { units } }: ShownEffect): string {
  return units.toLowerCase() === effect.name.toLowerCase() ? '' : ` Units: ${units}.`;
}

export function effectTable(shown: ShownEffect): TableData {
  const { change, frequency, effect } = shown.effect;
  const { from, to, periods, observed, expected, average, cumulative, relative } = effect;
  const format = formatFor([average]);
  const percentDecimals = relative && relative.upper - relative.lower < 0.005 ? 2 : 1;
  const offered: [string, Interval | undefined, Format][] = [
    ['Expected, on average', expected, format],
    ['Average effect', average, signed(format)],
    ['Total effect', cumulative, signed(formatFor([cumulative]))],
    ['Relative effect', relative, signed((value) => `${formatFixed(100 * value, percentDecimals)}%`)],
  ];
  const estimates = offered.filter(([, interval]) => interval);
  const [first, last] = ['Observed, on average', 'Probability of a change at the date'];
  return {
    title: 'The size of the effect',
    help: `Over ${plural(periods, periodName(frequency))}, ${frequency === 'none' ? 'row ' : ''}${dateRange(from, to)}. An effect is what happened less what was to be expected.${unitsSentence(shown)}`,
    columns: [labelColumn('Measure'), numberColumn('Estimate'), intervalColumn],
    rows: [
      [first, format(observed), emptyCell],
      ...estimates.map(([label, interval, own]) => [label, ...cellsOf(interval, own)]),
      [last, percent(change.probability), emptyCell],
    ],
    csvData: () => ({
      header: ['Measure', 'Estimate', '5%', '95%'],
      rows: [
        [first, observed, null, null],
        ...estimates.map(([label, interval]) => [label, ...partsOf(interval)]),
        [last, change.probability, null, null],
      ],
    }),
  };
}

export function placeboTable(shown: ShownEffect): TableData {
  const { placebos, effect, verdict } = shown.effect;
  const found = { effect: 'Yes', none: 'No', unclear: 'Unclear' }[verdict];
  const all = [
    ...placebos.map(({ claimed, ...own }) => ({ ...own, kind: 'Placebo', found: yesOrNo(claimed) })),
    { date: effect.from, end: effect.to, average: effect.average, kind: 'The real date', found },
  ];
  const format = signed(formatFor(all.map(({ average }) => average)));
  return {
    title: 'The placebos in figures',
    help: `Each placebo sees only the data before the real date.${unitsSentence(shown)}`,
    columns: [
      ...['Periods', 'Kind'].map(labelColumn),
      numberColumn('Average effect'),
      intervalColumn,
      labelColumn('Effect found'),
    ],
    rows: all.map(({ date, end, kind, average, found }) => [
      dateRange(date, end),
      kind,
      ...cellsOf(average, format),
      found,
    ]),
    csvData: () => ({
      header: ['From', 'To', 'Kind', ...headingsOf('Average effect'), 'Effect found'],
      rows: all.map(({ date, end, kind, average, found }) => [date, end, kind, ...partsOf(average), found]),
    }),
  };
}

export function controlsTable({ controls }: Effect): TableData {
  const columns = [labelColumn('Control'), labelColumn('Used'), proseColumn('Why')];
  const rows = controls.map(({ name, used, account }) => [name, yesOrNo(used), account]);
  return {
    title: 'The controls',
    help: 'Series that the change is taken not to have touched. They help to say what was to be expected.',
    columns,
    rows,
    csvData: () => ({ header: columns.map(({ label }) => label), rows }),
  };
}

export function periodsTable(shown: ShownEffect): TableData {
  const { counterfactual: periods, effect } = shown.effect;
  const format = formatFor(periods.map(({ gap }) => gap));
  const totalFormat = signed(formatFor(periods.map(({ cumulative }) => cumulative)));
  const names = ['Expected', 'Gap', ...(effect.cumulative ? ['Running total'] : [])];
  return {
    title: 'The effect by date',
    help: `The figures behind the charts.${unitsSentence(shown)}`,
    columns: [
      labelColumn('Date'),
      numberColumn('Observed'),
      ...names.flatMap((name) => [numberColumn(name), intervalColumn]),
    ],
    rows: periods.map((period) => [
      shortDate(period.date),
      period.observed === null ? emptyCell : format(period.observed),
      ...cellsOf(period, format),
      ...cellsOf(period.gap, signed(format)),
      ...(effect.cumulative ? cellsOf(period.cumulative, totalFormat) : []),
    ]),
    csvData: () => ({
      header: ['Date', 'Observed', ...names.flatMap(headingsOf)],
      rows: periods.map((period) => [
        period.date,
        period.observed,
        ...[period, period.gap, period.cumulative].slice(0, names.length).flatMap(partsOf),
      ]),
    }),
  };
}
