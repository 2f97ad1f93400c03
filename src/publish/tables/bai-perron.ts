import type { BaiPerron, ClassicalBreak } from '../../analysis/classical/types.ts';
import type { Break, Result } from '../../analysis/summary/result.ts';
import { shortDate } from '../../series/date-words.ts';
import { listInWords } from '../../series/words.ts';
import { foundBreaks } from '../figures/break-marks.ts';
import { formatPercent, numberStyle } from '../text/numbers.ts';
import { dateRange, emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

function testInWords({ supF, breaks }: BaiPerron): string[] {
  if (!supF) return [];
  const { statistic, pValue } = supF;
  const size = statistic < 1e6 ? statistic.toFixed(2) : statistic.toPrecision(3);
  const chance = pValue < 0.001 ? 'p < 0.001' : `p = ${pValue.toFixed(3)}`;
  const rejects = pValue < 0.05;
  const conflict = rejects === breaks.length > 0 ? '' : `, although BIC prefers ${rejects ? 'none' : 'to have one'}`;
  return [
    `Sup-F is ${size} (${chance}), which ${rejects ? 'rejects' : 'does not reject'} “no break” at the 5% level${conflict}.`,
    ...(rejects && supF.overRejects
      ? ['On so few rows the robust test rejects too often, so its p-value is too small.']
      : []),
  ];
}

/** The comparison and the test. */
export const baiPerronAnswer = (classical: BaiPerron): string =>
  [classical.verdict, ...testInWords(classical)].join(' ');

/** What was fitted, and then the result's own notes. */
export function baiPerronNotes({
  response,
  breaking,
  fixed,
  robust,
  rows,
  shortestRegime,
  notes,
}: BaiPerron): string[] {
  const shared = fixed.length ? ` The regression also has ${listInWords(fixed)}, which all regimes share.` : '';
  return [
    `Bai–Perron explains ${response} by ${listInWords(breaking)}. ${breaking.length > 1 ? 'Each of these' : 'The intercept'} may change at a break.${shared} Each regime holds at least ${shortestRegime} of the ${rows} complete rows.`,
    robust
      ? 'The intervals and sup-F allow for autocorrelation and changing variance (prewhitened Newey–West). The dates and their number do not.'
      : 'The intervals and sup-F assume that the errors are not autocorrelated.',
    ...notes,
  ];
}

/** A row for each break that either finds, in time order. */
function pairsOf(result: Result, { breaks }: BaiPerron): { own?: ClassicalBreak; other?: Break }[] {
  const posterior = foundBreaks(result);
  const alone = posterior.filter(({ date }) => !breaks.some(({ agreesWith }) => agreesWith === date));
  return [
    ...breaks.map((own) => ({ date: own.date, own, other: posterior.find(({ date }) => date === own.agreesWith) })),
    ...alone.map((other) => ({ date: other.date, other })),
  ].sort((first, second) => result.dates.indexOf(first.date) - result.dates.indexOf(second.date));
}

function sideBySideTable(result: Result, classical: BaiPerron): TableData {
  const pairs = pairsOf(result, classical);
  return {
    title: 'Bai–Perron beside the posterior',
    fileName: 'bai-perron',
    help: pairs.length
      ? 'Both are dated by the first period of the new regime. Two breaks share a row when the interval and the window meet.'
      : 'Neither has a break to list.',
    columns: [
      ...['Bai–Perron', '90% interval', 'Posterior', '90% window'].map(labelColumn),
      numberColumn('Probability'),
    ],
    rows: pairs.map(({ own, other }) => [
      own ? shortDate(own.date) : emptyCell,
      own?.from && own.to ? `${dateRange(own.from, own.to)}${own.runsOff ? ', cut short' : ''}` : emptyCell,
      ...(other
        ? [shortDate(other.date), dateRange(other.from, other.to), formatPercent(other.probability)]
        : [emptyCell, emptyCell, emptyCell]),
    ]),
    csvData: () => ({
      header: [
        'Bai-Perron date',
        'Interval from',
        'Interval to',
        'Posterior date',
        'Window from',
        'Window to',
        'Probability',
      ],
      rows: pairs.map(({ own, other }) => [
        own?.date,
        own?.from,
        own?.to,
        other?.date,
        other?.from,
        other?.to,
        other?.probability,
      ]),
    }),
  };
}

function breakCountTable({ candidates, breaks }: BaiPerron): TableData {
  const { format } = numberStyle([0, candidates[0].rss]);
  return {
    title: 'Bai–Perron’s number of breaks',
    fileName: 'bai-perron-bic',
    help: 'The best least-squares fit for each number. The lowest BIC chooses among them.',
    columns: [labelColumn('Breaks'), numberColumn('BIC'), numberColumn('Sum of squares'), proseColumn('Dates')],
    rows: candidates.map(({ dates, rss, bic }, count) => [
      count === breaks.length ? `${count}, chosen` : String(count),
      bic.toFixed(1).replace('-', '−'),
      format(rss),
      dates.map(shortDate).join(', ') || emptyCell,
    ]),
    csvData: () => ({
      header: ['Breaks', 'BIC', 'Sum of squares', 'Dates'],
      rows: candidates.map(({ dates, rss, bic }, count) => [count, bic, rss, dates.join('; ')]),
    }),
  };
}

export const baiPerronTables = (result: Result): TableData[] =>
  result.baiPerron ? [sideBySideTable(result, result.baiPerron), breakCountTable(result.baiPerron)] : [];
