import type { Draw } from '../../inference/chains/draws.ts';
import { typicalStarts } from '../../inference/evidence/date-proposal.ts';
import { zeros } from '../../math/matrix.ts';
import { mean, quantile, range, thinTo, standardDeviation } from '../../math/summary.ts';
import {
  numberColumn,
  percentColumn,
  textColumn,
  type ChartExhibit,
  type Exhibit,
  type TableExhibit,
} from '../exhibit.ts';
import type { MemberFindings } from '../fit.ts';
import { evidenceAgainst } from './layouts.ts';

export const withBreaks = (count: number): string => `with ${count} ${count === 1 ? 'break' : 'breaks'}`;

/** The evidence for each number of breaks, with the model's own measure of fit and the dates. */
export function countTable(
  members: (MemberFindings & { probability: number })[],
  dates: string[],
  scoreLabel: string,
): TableExhibit {
  const best = Math.max(...members.map(({ logEvidence }) => logEvidence?.value ?? -Infinity));
  return {
    kind: 'table',
    id: 'break-counts',
    view: 'breaks',
    title: 'How many breaks?',
    help: 'Each number of breaks is its own model, and every result averages over them by these probabilities. The verdicts are Kass and Raftery’s.',
    columns: [
      ...['Breaks', 'Log evidence', 'Standard error'].map(numberColumn),
      percentColumn('Probability'),
      textColumn('Evidence'),
      numberColumn(scoreLabel),
      textColumn('Typical dates'),
    ],
    rows: members.map(({ breaks, logEvidence, probability, score, starts, converged }) => [
      breaks,
      logEvidence?.value ?? null,
      logEvidence?.se ?? null,
      probability,
      (logEvidence ? evidenceAgainst(best - logEvidence.value) : 'Not estimated') + (converged ? '' : ' (rough)'),
      score,
      starts
        .slice(1)
        .map((row) => dates[row])
        .join(', '),
    ]),
  };
}

/** For draws that all have the same number of breaks. */
export function eachBreakChart(draws: Draw[], dates: string[]): ChartExhibit[] {
  const count = draws[0].starts.length - 1;
  const curves = range(1, count + 1).map((i) => {
    const y = zeros(dates.length);
    for (const { starts } of draws) y[starts[i]] += 1 / draws.length;
    return { name: `Break ${i}`, style: 'line' as const, y };
  });
  const help = `The probability that each break falls at each date, in the model ${withBreaks(count)}.`;
  const axes = { x: dates, xLabel: 'Date', yLabel: 'Probability', yFormat: 'percent' as const };
  return count === 0
    ? []
    : [{ kind: 'chart', id: 'each-break', view: 'breaks', title: 'Each break on its own', help, ...axes, curves }];
}

export interface RegimeColumn {
  label: string;
  /** A share is shown without its standard deviation. */
  isShare?: boolean;
  of(draw: Draw, regime: number): number;
}

/** Each regime by its place in the order, whatever its dates, as the papers tabulate them. */
export function orderedRegimeTable(all: Draw[], dates: string[], columns: RegimeColumn[]): Exhibit {
  const draws = thinTo(all, 2000);
  const starts = typicalStarts(
    draws.map((draw) => draw.starts),
    dates.length,
  );
  return {
    kind: 'table',
    id: 'ordered-regimes',
    view: 'regimes',
    title: `Parameters of the model ${withBreaks(starts.length - 1)}`,
    help: 'Posterior means, each with its standard deviation. Regimes are taken in order, wherever their breaks fall.',
    columns: [
      textColumn('Regime'),
      ...columns.flatMap(({ label, isShare }) =>
        isShare ? [percentColumn(label)] : [label, `${label}, s.d.`].map(numberColumn),
      ),
    ],
    rows: starts.map((start, i) => [
      `${dates[start]} to ${dates[(starts[i + 1] ?? dates.length) - 1]}`,
      ...columns.flatMap(({ of, isShare }) => {
        const values = draws.map((draw) => of(draw, i));
        return isShare ? [mean(values)] : [mean(values), standardDeviation(values)];
      }),
    ]),
  };
}

export const posteriorColumns = ['Mean', 'S.d.', '2.5%', '97.5%'];

export function posteriorCells(values: number[]): number[] {
  return [mean(values), standardDeviation(values), quantile(values, 0.025), quantile(values, 0.975)];
}
