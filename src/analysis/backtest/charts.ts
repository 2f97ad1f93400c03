import { autocovariances } from '../../math/hypothesis-tests.ts';
import { probit } from '../../math/special.ts';
import { mean, range } from '../../math/summary.ts';
import type { ChartExhibit, Curve, Exhibit } from '../../models/exhibit.ts';
import { nameOf } from '../spec/entry-names.ts';
import { fewestForTests, stepsAhead, type Selection } from './standings.ts';
import type { ForecastRecord } from './types.ts';

const bins = 10;

const chart = (
  parts: Omit<ChartExhibit, 'kind' | 'view' | 'xLabel' | 'yFormat'> & Partial<ChartExhibit>,
): ChartExhibit => ({
  kind: 'chart',
  view: 'backtest',
  xLabel: 'Date',
  yFormat: 'number',
  ...parts,
});
const line = (name: string, y: Curve['y']): Curve => ({ name, style: 'line', y });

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
        nameOf(contestants[i]),
        own.map(({ lower, upper }) => upper - lower),
      ),
    ),
  });
  if (contestants.length === 1) return [widths];
  // The first is a flat line at zero, which keeps each model's colour the same in every chart.
  const running = forecasts.map((own, i) => {
    let total = 0;
    return line(
      nameOf(contestants[i]),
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
    curves: contestants.slice(0, -1).map((contestant, i) =>
      line(
        nameOf(contestant),
        origins.map((at) => weights?.[at]?.[i] ?? null),
      ),
    ),
  });
  return [
    chart({
      id: 'bayes-factor',
      title: 'When was the contest won?',
      help: `The running log Bayes factor against “${nameOf(contestants[0])}”. Where a line rises, that model is forecasting better.`,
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
      help: `${stepsAhead(selection.horizon)}, by “${nameOf(record.contestants[index])}”, with 90% intervals.`,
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
