import { jarqueBera, kolmogorovSmirnov } from '../../math/hypothesis-tests.ts';
import { probit } from '../../math/special.ts';
import { mean, variance } from '../../math/summary.ts';
import { numberColumn, percentColumn, textColumn, type TableExhibit } from '../../models/exhibit.ts';
import { nameOf } from '../spec/entry-names.ts';
import { fewestForTests, stepsAhead, type Selection } from './standings.ts';
import type { ForecastRecord, Standings } from './types.ts';

const view = 'backtest';

export function standingsTable({ horizon, from, to, rows }: Standings): TableExhibit {
  const isContest = rows.length > 1;
  const hasErrors = rows.every(({ errors }) => errors);
  const has95 = rows.every(({ coverage95 }) => coverage95 !== undefined);
  const against = [numberColumn('Log Bayes factor'), percentColumn('p, log score'), percentColumn('p, squared error')];
  return {
    kind: 'table',
    id: 'standings',
    view,
    title: `${stepsAhead(horizon)}, ${rows[0].count} outcomes from ${from} to ${to}`,
    help: `A higher log score is better; for CRPS, RMSFE and MASE, lower is. Intervals are 90%${has95 ? ' unless marked' : ''}.${isContest ? ' The Bayes factors and the Diebold–Mariano p-values set each model against the first.' : ''}${hasErrors ? ' “Point” is the forecast that RMSFE and MASE judge, and ± is a Monte Carlo standard error.' : ''}`,
    columns: [
      textColumn('Model'),
      ...['Log score', 'CRPS', 'RMSFE', 'MASE'].map(numberColumn),
      percentColumn('Coverage'),
      numberColumn('Width'),
      ...(isContest ? against : []),
      ...(hasErrors ? [textColumn('Point'), numberColumn('±, log score'), numberColumn('±, RMSFE')] : []),
      ...(has95 ? [percentColumn('Coverage, 95%')] : []),
    ],
    rows: rows.map((row, i) => [
      ...[nameOf(row), row.logScore, row.crps, row.rmsfe, row.mase, row.coverage, row.width],
      ...(isContest
        ? [i ? row.logBayesFactor : null, row.logScoreTest?.pValue ?? null, row.squaredErrorTest?.pValue ?? null]
        : []),
      ...(hasErrors ? [row.pointForecast ?? null, row.errors?.logScore ?? null, row.errors?.rmsfe ?? null] : []),
      ...(has95 ? [row.coverage95 ?? null] : []),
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
    return [nameOf(contestants[i]), mean(normals), Math.sqrt(variance(normals)), ...tests];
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
