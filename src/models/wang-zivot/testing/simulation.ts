import type { Draw } from '../../../inference/chains/draws.ts';
import { diagonal } from '../../../math/matrix.ts';
import { drawIndex, type Random } from '../../../math/random.ts';
import { range } from '../../../math/summary.ts';
import { Moments } from '../../../regimes/moments.ts';
import { buildDesign } from '../../../series/design.ts';
import { horizon, tameDraw, type Subject } from '../../../testing/calibration.ts';
import { misfitOf, partitionStatistics, regimeAt, type Regimes } from '../../../testing/regimes.ts';
import { seriesOf } from '../../../testing/series.ts';
import { timeRegressor } from '../../regression/trend.ts';
import { trendPosterior } from '../posterior.ts';
import { trendModel } from '../sampler.ts';
import type { Form } from '../system.ts';

const everything = { trend: true, levelBreaks: true, trendBreaks: true, varianceBreaks: true, continuous: false };

export const forms: Record<string, Form> = {
  'everything breaks': everything,
  'the variance is fixed': { ...everything, varianceBreaks: false },
  'there is no trend': { ...everything, trend: false, trendBreaks: false },
  'only the slope breaks': { ...everything, levelBreaks: false, varianceBreaks: false },
  'only the variance breaks': { ...everything, levelBreaks: false, trendBreaks: false },
  'the trend is continuous': { ...everything, continuous: true },
};

// The intercept, the lag and the slope.
const means = [0.3, 0.2, 0];
const spreads = [1, 0.25, 0.1];
const precisions = { shape: 4, rate: 4 };

export function modelOn(form: Form, values: number[]) {
  const predictors = form.trend ? [timeRegressor(values.length + horizon, 1)] : [];
  const design = buildDesign(seriesOf(values), { lags: 1, standardise: false, predictors });
  const width = design.regressors.length;
  const coefficients = { mean: means.slice(0, width), factor: diagonal(spreads.slice(0, width).map((sd) => 1 / sd)) };
  const moments = new Moments(width, design.observed).load(design.table, 0);
  const setup = { design, moments, form, coefficients, precisions, noise: 1 };
  const layout = { rows: design.rows, breaks: 2, shortest: 1, shortestLast: 1 };
  return { ...trendModel(setup, layout), future: (draws: Draw[]) => trendPosterior(setup, draws).future };
}

/** Equation (1) as the paper states it. */
export function drawPrior(form: Form, rows: number, random: Random): Regimes {
  const dates = new Set<number>();
  while (dates.size < 2) dates.add(1 + drawIndex(rows - 1, random));
  const starts = [0, ...[...dates].sort((a, b) => a - b)];
  const fresh = (i: number) => means[i] + spreads[i] * random.normal();
  const freshVariance = () => 1 / random.gamma(precisions.shape, precisions.rate);
  let [intercept, slope, variance] = [fresh(0), fresh(2), freshVariance()];
  const lag = fresh(1);
  const regimes = starts.map((start) => {
    if (start > 0) {
      const lineBefore = intercept + slope * start;
      if (form.trendBreaks) slope = fresh(2);
      if (form.continuous) intercept = lineBefore - slope * start;
      else if (form.levelBreaks) intercept = fresh(0);
      if (form.varianceBreaks) variance = freshVariance();
    }
    return [intercept, lag, ...(form.trend ? [slope] : []), variance];
  });
  return { starts, regimes };
}

function lawAt(draw: Regimes, values: number[], row: number) {
  const regime = regimeAt(draw, row);
  const [intercept, lag, slope = 0] = regime.slice(0, -1);
  return { mean: intercept + lag * values[row] + slope * (row + 1), spread: Math.sqrt(regime[regime.length - 1]) };
}

export const shocksOf = (draw: Regimes, values: number[]) =>
  values.slice(1).map((value, row) => {
    const { mean, spread } = lawAt(draw, values, row);
    return { spread, z: (value - mean) / spread };
  });

export function drawData(draw: Regimes, rows: number, random: Random): number[] {
  const values = [0.5];
  for (const row of range(0, rows)) {
    const { mean, spread } = lawAt(draw, values, row);
    values.push(mean + spread * random.normal());
  }
  return values;
}

function subjectOf(form: Form): Subject {
  const rows = 20;
  return (random) => {
    const { truth, values, outcomes } = tameDraw(() => {
      const truth = drawPrior(form, rows, random);
      return { truth, values: drawData(truth, rows + horizon, random) };
    });
    const statistics = ({ starts, regimes }: Regimes) => ({
      ...partitionStatistics({ starts, regimes }, rows),
      misfit: misfitOf(shocksOf({ starts, regimes }, values)),
    });
    return { ...modelOn(form, values), truth: statistics(truth), outcomes, statistics };
  };
}

export const subjects = Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, subjectOf(form)]));
