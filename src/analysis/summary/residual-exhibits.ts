import { dot } from '../../math/matrix.ts';
import { normalCdf, probit } from '../../math/special.ts';
import { mean, range } from '../../math/summary.ts';
import type { ChartExhibit, Curve } from '../../models/exhibit.ts';
import type { Residuals } from './residuals.ts';

const fewestResiduals = 8;
/** These keep the result small, however long the series. */
const [mostDates, mostQuantiles] = [2000, 300];

const common = { kind: 'chart', view: 'diagnostics', yFormat: 'number' } as const;

/** A pair of dashed lines, at plus and minus `reach`. */
const limits = (name: string, reach: number, length: number): Curve[] =>
  [reach, -reach].map((edge) => ({ name, style: 'dashed', y: new Array<number>(length).fill(edge) }));

/** Every row of a short series. Of a long one, the lowest and highest residual of each stretch. */
function rowsShown(values: number[]): number[] {
  if (values.length <= mostDates) return range(0, values.length);
  const width = Math.ceil((2 * values.length) / mostDates);
  return range(0, Math.ceil(values.length / width)).flatMap((stretch) => {
    let [low, high] = [stretch * width, stretch * width];
    for (let row = low, end = Math.min(values.length, row + width); row < end; row++) {
      if (values[row] < values[low] || Number.isNaN(values[low])) low = row;
      if (values[row] > values[high] || Number.isNaN(values[high])) high = row;
    }
    return low === high ? [low] : [Math.min(low, high), Math.max(low, high)];
  });
}

function overTime({ values, kind }: Residuals, dates: string[]): ChartExhibit {
  const rows = rowsShown(values);
  const meaning =
    kind === 'counts'
      ? 'How surprising each count is to the model, on the scale of a standard normal.'
      : 'What the model leaves unexplained, in standard deviations.';
  const isWhole = rows.length === values.length;
  const reading = isWhole
    ? 'They should show no pattern.'
    : `Only the highest and lowest of each stretch of about ${Math.round((2 * values.length) / rows.length)} periods are drawn.`;
  const y = rows.map((row) => (Number.isFinite(values[row]) ? values[row] : null));
  return {
    ...common,
    id: 'residuals',
    title: 'Residuals',
    help: `${meaning} ${reading}`,
    x: rows.map((row) => dates[row]),
    xLabel: '',
    yLabel: 'Standard deviations',
    curves: [{ name: 'Residual', style: rows.length <= 400 ? 'points' : 'line', y }],
  };
}

/** A missing residual adds nothing to the sums. */
function autocorrelations({ values }: Residuals, present: number[]): ChartExhibit {
  const centre = mean(present);
  const centred = Float64Array.from(values, (value) => (Number.isFinite(value) ? value - centre : 0));
  const squares = dot(centred, centred);
  // Two years of months, or more than one of weeks.
  const lags = range(1, 1 + Math.min(values.length < 400 ? 24 : 60, Math.floor(values.length / 4)));
  return {
    ...common,
    id: 'residual-autocorrelation',
    title: 'Autocorrelation of the residuals',
    help: 'By chance, about one bar in twenty passes the dashed lines. A long bar is memory or a season that the model misses.',
    x: lags,
    xLabel: 'Periods apart',
    yLabel: 'Correlation',
    curves: [
      { name: 'Autocorrelation', style: 'bars', y: lags.map((lag) => dot(centred.subarray(lag), centred) / squares) },
      ...limits('95% limits of chance', probit(0.975) / Math.sqrt(present.length), lags.length),
    ],
  };
}

/** Of many residuals, those at evenly spaced normal quantiles, which keeps all of the far tails. */
function normalPlot(present: number[]): ChartExhibit {
  const sorted = Float64Array.from(present).sort();
  const { length } = sorted;
  const normalAt = (rank: number) => probit((rank + 0.5) / length);
  const spaced = (step: number) =>
    Math.round(length * normalCdf(normalAt(0) * (1 - (2 * step) / (mostQuantiles - 1))) - 0.5);
  const ranks = length <= mostQuantiles ? range(0, length) : [...new Set(range(0, mostQuantiles).map(spaced))];
  const x = ranks.map(normalAt);
  return {
    ...common,
    id: 'residual-quantiles',
    title: 'Are the residuals normal?',
    help: 'Normal residuals lie along the dashed line. Ends that are steeper than it mean more large shocks than a normal distribution has.',
    x,
    xLabel: 'Normal quantile',
    yLabel: 'Residual, in standard deviations',
    curves: [
      { name: 'Residuals in order', style: 'points', y: ranks.map((rank) => sorted[rank]) },
      { name: 'Standard normal', style: 'dashed', y: x },
    ],
  };
}

/** None where the residuals are too few, or all alike, as those of an exact fit are. */
export function residualExhibits(residuals: Residuals | undefined, dates: string[]): ChartExhibit[] {
  const present = residuals?.values.filter(Number.isFinite) ?? [];
  if (!residuals || present.length < fewestResiduals || present.every((value) => Math.abs(value - present[0]) < 1e-6))
    return [];
  return [
    overTime(residuals, dates),
    autocorrelations(residuals, present),
    ...(residuals.kind === 'two values' ? [] : [normalPlot(present)]),
  ];
}
