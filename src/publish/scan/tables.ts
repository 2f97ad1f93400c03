import type { Scan, ScannedBreak, ScannedSeries } from '../../analysis/scan/types.ts';
import { shortDate } from '../../series/date-words.ts';
import { listInWords, percent } from '../../series/words.ts';
import { dateRange, emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from '../tables/table-data.ts';
import { formatFixed } from '../text/numbers.ts';

const mostNamed = 8;
const probabilityColumn = numberColumn('Probability');
const whatColumn = proseColumn('What changed');

const sentenceCase = (text: string) => (text ? text[0].toUpperCase() + text.slice(1) : emptyCell);

function someOf(names: string[], most = mostNamed): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return listInWords(shown) || emptyCell;
}

const falseAlarms = (expected: number, listed: number) =>
  `Expected false alarms: ${expected < 0.05 ? 'under 0.1' : formatFixed(expected, 1)} of the ${listed} listed.`;

export const commonBreaksTable = ({ commonBreaks }: Scan): TableData => ({
  title: 'Common breaks',
  help:
    commonBreaks.length > 0
      ? 'Breaks that several series share, where that is more likely than not.'
      : 'No common break is more likely than not.',
  columns: [labelColumn('Date'), labelColumn('90% window'), probabilityColumn, whatColumn, proseColumn('Series')],
  rows: commonBreaks.map(({ date, from, to, probability, what, members }) => [
    shortDate(date),
    dateRange(from, to),
    percent(probability),
    sentenceCase(what),
    someOf(members),
  ]),
  csvData: () => ({
    header: ['Date', 'From', 'To', 'Probability', 'Number of series', 'What changed'],
    rows: commonBreaks.map(({ date, from, to, probability, what, members }) => [
      ...[date, from, to, probability, members.length, what],
    ]),
  }),
});

export function membersTable({ commonBreaks }: Scan): TableData {
  const parts = commonBreaks.flatMap(({ date, members, parts: own }) =>
    members.map((name, index) => ({ date, name, ...own[index] })),
  );
  return {
    title: 'Who took part',
    help: 'The probability that a series took part, given that the common break happened.',
    columns: [labelColumn('Common break'), proseColumn('Series'), probabilityColumn, whatColumn],
    rows: parts.map(({ date, name, probability, what }) => [
      ...[shortDate(date), name, percent(probability), sentenceCase(what)],
    ]),
    csvData: () => ({
      header: ['Common break', 'Series', 'Probability', 'What changed'],
      rows: parts.map(({ date, name, probability, what }) => [date, name, probability, what]),
    }),
  };
}

const statusWords = { waiting: 'Not fitted yet', refused: 'Refused' };

/** `series` are those to list, in order. */
export function seriesTable({ dates }: Scan, series: ScannedSeries[]): TableData {
  const ends = ({ start, values }: ScannedSeries) =>
    values.length ? [dates[start], dates[start + values.length - 1]] : [];
  const breakDates = ({ breaks }: ScannedSeries) => breaks.map(({ date }) => date);
  return {
    title: 'The series',
    help: 'Each with the dates of its breaks that are more likely than not.',
    columns: [labelColumn('Series'), labelColumn('Dates'), proseColumn('Breaks'), proseColumn('Form')],
    rows: series.map((own) => {
      const [from, to] = ends(own);
      const found = own.breaks.length > 0 ? someOf(breakDates(own).map(shortDate)) : 'None';
      const form = sentenceCase(own.form ?? '');
      return [
        own.name,
        from ? dateRange(from, to) : emptyCell,
        own.status === 'fitted' ? found : statusWords[own.status],
        own.caveat ? { text: form, detail: own.caveat } : form,
      ];
    }),
    csvData: () => ({
      header: ['Series', 'Status', 'From', 'To', 'Breaks', 'Dates', 'Probability of a recent break', 'Form', 'Remark'],
      rows: series.map((own) => {
        const [from, to] = ends(own);
        const found = [own.breaks.length, breakDates(own).join('; '), own.recentProbability];
        const figures = own.status === 'fitted' ? found : found.map(() => null);
        return [own.name, own.status, from, to, ...figures, own.form, own.refusal ?? own.caveat];
      }),
    }),
  };
}

export function seriesBreaksTable(scan: Scan, series: ScannedSeries[]): TableData {
  const found = series.flatMap(({ name, breaks }) => breaks.map((own) => ({ ...own, name })));
  const commonDate = ({ common }: ScannedBreak) => (common === undefined ? undefined : scan.commonBreaks[common].date);
  const expected = found.reduce((sum, { probability }) => sum + 1 - probability, 0);
  return {
    title: 'Breaks in each series',
    help:
      found.length > 0
        ? `The probability draws on the other series, and “Alone” on this one only. ${falseAlarms(series.length < scan.series.length ? expected : scan.expectedFalse, found.length)}`
        : 'No break is more likely than not.',
    columns: [
      ...[labelColumn('Series'), labelColumn('Date'), labelColumn('90% window')],
      ...[probabilityColumn, numberColumn('Alone'), labelColumn('Common'), whatColumn],
    ],
    rows: found.map((own) => [
      ...[own.name, shortDate(own.date), dateRange(own.from, own.to)],
      ...(own.imposed ? ['set by you', emptyCell] : [percent(own.probability), percent(own.probabilityAlone)]),
      ...[own.common === undefined ? 'No' : 'Yes', sentenceCase(own.what)],
    ]),
    csvData: () => ({
      header: [
        'Series',
        'Date',
        'From',
        'To',
        'Probability',
        'Probability alone',
        'Common break',
        'Size',
        'What changed',
      ],
      rows: found.map((own) => [
        ...[own.name, own.date, own.from, own.to],
        ...(own.imposed ? [null, null] : [own.probability, own.probabilityAlone]),
        ...[commonDate(own), own.size, own.what],
      ]),
    }),
  };
}

export function recentTable({ recent: { since, names, expectedFalse }, series, dates, frequency }: Scan): TableData {
  const byName = new Map(series.map((own) => [own.name, own]));
  const recentDates = new Set(dates.slice(dates.indexOf(since)));
  const listed = names
    .flatMap((name) => byName.get(name) ?? [])
    .map((own) => ({ ...own, latest: own.breaks.findLast(({ to }) => recentDates.has(to)) }));
  const when = `since ${frequency === 'none' ? 'row ' : ''}${shortDate(since)}`;
  return {
    title: 'What changed lately',
    help:
      listed.length > 0
        ? `The series that more likely than not broke ${when}, the surest first. ${falseAlarms(expectedFalse, listed.length)}`
        : `No series is more likely than not to have broken ${when}.`,
    columns: [labelColumn('Series'), probabilityColumn, labelColumn('Date'), whatColumn],
    rows: listed.map(({ name, recentProbability, latest }) => [
      ...[name, percent(recentProbability)],
      ...(latest ? [shortDate(latest.date), sentenceCase(latest.what)] : ['Not yet clear', emptyCell]),
    ]),
    csvData: () => ({
      header: ['Series', 'Since', 'Probability', 'Date', 'What changed'],
      rows: listed.map(({ name, recentProbability, latest }) => [
        name,
        since,
        recentProbability,
        latest?.date,
        latest?.what,
      ]),
    }),
  };
}

export function refusalsTable({ series }: Scan): TableData {
  const rows = series.flatMap(({ name, refusal }) => (refusal === undefined ? [] : [[name, refusal]]));
  return {
    title: 'Series that were refused',
    help: 'They take no part in the answer.',
    columns: [labelColumn('Series'), proseColumn('Reason')],
    rows,
    csvData: () => ({ header: ['Series', 'Reason'], rows }),
  };
}
