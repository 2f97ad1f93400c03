import { autocovariances, jarqueBera, kolmogorovSmirnov } from '../../math/hypothesis-tests.ts';
import { probit } from '../../math/special.ts';
import { mean, range, variance } from '../../math/summary.ts';
import {
  numberColumn,
  percentColumn,
  textColumn,
  type ChartExhibit,
  type Curve,
  type Exhibit,
  type TableExhibit,
} from '../../models/exhibit.ts';
import { stepsAhead, type Selection } from './standings.ts';
import type { ForecastRecord, Standings } from './types.ts';

const view = 'backtest';
const fewestForTests = 8;
const bins = 10;

const chart = (
  parts: Omit<ChartExhibit, 'kind' | 'view' | 'xLabel' | 'yFormat'> & Partial<ChartExhibit>,
): ChartExhibit => ({
  kind: 'chart',
  view,
  xLabel: 'Date',
  yFormat: 'number',
  ...parts,
});
const line = (name: string, y: Curve['y']): Curve => ({ name, style: 'line', y });

export function standingsTable({ horizon, from, to, rows }: Standings): TableExhibit {
  const isContest = rows.length > 1;
  const against = [numberColumn('Log Bayes factor'), percentColumn('p, log score'), percentColumn('p, squared error')];
  return {
    kind: 'table',
    id: 'standings',
    view,
    title: `${stepsAhead(horizon)}, ${rows[0].count} outcomes from ${from} to ${to}`,
    help: `A higher log score is better; for CRPS, RMSFE and MASE, lower is. Intervals are 90%.${isContest ? ' The Bayes factors and the Diebold–Mariano p-values set each model against the first.' : ''}`,
    columns: [
      textColumn('Model'),
      ...['Log score', 'CRPS', 'RMSFE', 'MASE'].map(numberColumn),
      percentColumn('Coverage'),
      numberColumn('Width'),
      ...(isContest ? against : []),
    ],
    rows: rows.map((row, i) => [
      ...[row.label, row.logScore, row.crps, row.rmsfe, row.mase, row.coverage, row.width],
      ...(isContest
        ? [i ? row.logBayesFactor : null, row.logScoreTest?.pValue ?? null, row.squaredErrorTest?.pValue ?? null]
        : []),
    ]),
  };
}

export function calibrationTable(
  { contestants }: ForecastRecord,
  { forecasts, overlap, dates }: Selection,
): TableExhibit[] {
  if (dates.length < fewestForTests) return [];
  const rows = forecasts.map((own, i) => {
    const pits = own.map(({ pit }) => pit);
    const normals = pits.map(probit);
    const tests = [kolmogorovSmirnov(pits), jarqueBera(normals)].flatMap(({ statistic, pValue }) => [
      statistic,
      pValue,
    ]);
    return [contestants[i].label, mean(normals), Math.sqrt(variance(normals)), ...tests];
  });
  const caution = overlap > 1 ? ' These forecasts overlap, which makes the p-values too small.' : '';
  return [
    {
      kind: 'table',
      id: 'calibration',
      view,
      title: 'Are the stated uncertainties right?',
      help: `Each outcome’s place in its forecast, as a normal score, should have mean 0 and s.d. 1. A small p-value says that the forecasts have the wrong centre, spread or shape.${caution}`,
      columns: [
        textColumn('Model'),
        ...['Mean', 'S.d.', 'Kolmogorov–Smirnov'].map(numberColumn),
        percentColumn('p, K–S'),
        numberColumn('Jarque–Bera'),
        percentColumn('p, J–B'),
      ],
      rows,
    },
  ];
}

/** Charts of all the contestants together. */
export function contestCharts({ contestants, name }: ForecastRecord, selection: Selection): ChartExhibit[] {
  const { dates: x, forecasts, horizon, origins } = selection;
  const widths = chart({
    id: 'interval-width',
    title: 'How wide were the intervals?',
    help: 'The width of each 90% interval. A model that adapts is narrow in calm times and wide in rough ones.',
    x,
    yLabel: name,
    curves: forecasts.map((own, i) =>
      line(
        contestants[i].label,
        own.map(({ lower, upper }) => upper - lower),
      ),
    ),
  });
  if (contestants.length === 1) return [widths];
  // The first is a flat line at zero, which keeps each model's colour the same in every chart.
  const running = forecasts.map((own, i) => {
    let total = 0;
    return line(
      contestants[i].label,
      own.map(({ logScore }, at) => (total += logScore - forecasts[0][at].logScore)),
    );
  });
  const weights = contestants[contestants.length - 1].weights?.[horizon];
  const poolWeights = chart({
    id: 'pool-weights',
    title: 'The pool’s weights',
    help: 'Each model’s weight in the pooled forecast, earned only from outcomes already known.',
    x,
    yLabel: 'Weight',
    yFormat: 'percent',
    curves: contestants.slice(0, -1).map(({ label }, i) =>
      line(
        label,
        origins.map((at) => weights?.[at]?.[i] ?? null),
      ),
    ),
  });
  return [
    chart({
      id: 'bayes-factor',
      title: 'When was the contest won?',
      help: `The running log Bayes factor against “${contestants[0].label}”. Where a line rises, that model is forecasting better.`,
      x,
      yLabel: 'Log Bayes factor',
      curves: running,
    }),
    widths,
    ...(weights ? [poolWeights] : []),
  ];
}

function transformCharts(pits: number[], isCounts: boolean): ChartExhibit[] {
  if (pits.length < fewestForTests) return [];
  const shares = range(0, bins).map((bin) =>
    mean(pits.map((pit) => Number(Math.min(bins - 1, Math.floor(Math.max(0, pit) * bins)) === bin))),
  );
  const [own, ...lagged] = autocovariances(pits.map(probit), Math.min(24, pits.length >> 2));
  const bound = (sign: number) => lagged.map(() => (sign * 1.96) / Math.sqrt(pits.length));
  return [
    chart({
      id: 'pit-histogram',
      title: 'Where did the outcomes fall?',
      help: `The probability integral transform${isCounts ? ', randomised within each count' : ''}. It should be flat: a U means too sure, a hump too vague, a slope a bias.`,
      x: range(0, bins).map((bin) => (bin + 0.5) / bins),
      xLabel: 'Forecast chance of a lower outcome',
      yLabel: 'Share of outcomes',
      yFormat: 'percent',
      curves: [
        { name: 'Outcomes', style: 'bars', y: shares },
        { name: 'Ideal', style: 'dashed', y: shares.map(() => 1 / bins) },
      ],
    }),
    chart({
      id: 'pit-correlogram',
      title: 'Did the errors follow one another?',
      help: 'Autocorrelations of the transform, as normal scores. Beyond any overlap between forecasts, they should stay within the band.',
      x: range(1, lagged.length + 1),
      xLabel: 'Origins apart',
      yLabel: 'Correlation',
      curves: [
        { name: 'Correlation', style: 'bars', y: lagged.map((covariance) => covariance / own || 0) },
        { name: '95% bounds', style: 'dashed', y: bound(1) },
        { name: '95% bounds', style: 'dashed', y: bound(-1) },
      ],
    }),
  ];
}

function findingCharts(
  { contestants, dates, originRows }: ForecastRecord,
  origins: number[],
  index: number,
): ChartExhibit[] {
  const { findings = [], tracks } = contestants[index];
  if (!tracks) return [];
  const axis = { x: origins.map((origin) => dates[originRows[origin]]), xLabel: 'Origin' };
  const tracked = chart({
    id: 'tracked-by-origin',
    title: `${tracks}, as it stood at each origin`,
    help: 'The posterior mean, given only the data up to then.',
    ...axis,
    yLabel: tracks,
    curves: [
      line(
        tracks,
        origins.map((origin) => findings[origin]?.tracked ?? null),
      ),
    ],
  });
  const most = origins.reduce((count, origin) => Math.max(count, findings[origin]?.breakRows.length ?? 0), 0);
  const breaks = chart({
    id: 'breaks-by-origin',
    title: 'Break dates, as they stood at each origin',
    help: 'A level row of dots is a break whose date stayed put as more data came in.',
    ...axis,
    yLabel: 'Break date',
    yDates: dates,
    curves: range(0, most).map((i) => ({
      name: 'Breaks',
      style: 'points',
      y: origins.map((origin) => findings[origin]?.breakRows[i] ?? null),
    })),
  });
  return most ? [breaks, tracked] : [tracked];
}

/** Charts of one contestant. */
export function contestantCharts(record: ForecastRecord, selection: Selection, index: number): Exhibit[] {
  const own = selection.forecasts[index];
  const each = (part: 'point' | 'lower' | 'upper' | 'pit') => own.map((forecast) => forecast[part]);
  return [
    chart({
      id: 'forecasts-and-outcomes',
      title: 'Forecasts against outcomes',
      help: `${stepsAhead(selection.horizon)}, by “${record.contestants[index].label}”, with 90% intervals.`,
      x: selection.dates,
      yLabel: record.name,
      curves: [
        { ...line('Forecast', each('point')), lower: each('lower'), upper: each('upper') },
        { name: 'Outcome', style: 'points', y: selection.outcomes },
      ],
    }),
    ...transformCharts(each('pit'), record.isCounts),
    ...findingCharts(record, selection.origins, index),
  ];
}
