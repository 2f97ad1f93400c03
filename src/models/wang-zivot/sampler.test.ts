import { expect, test } from 'vitest';
import { diagonal } from '../../math/matrix.ts';
import { drawIndex } from '../../math/random.ts';
import { range, sum } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { buildDesign } from '../../series/design.ts';
import { failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { expectPriorAverage, firstTwoMoments, regimeAt } from '../../testing/regression.ts';
import { seriesOf } from '../../testing/series.ts';
import { trendModel } from './sampler.ts';

const everything = { trend: true, levelBreaks: true, trendBreaks: true, varianceBreaks: true, continuous: false };
const forms = Object.entries({
  'everything breaks': everything,
  'the variance is fixed': { ...everything, varianceBreaks: false },
  'there is no trend': { ...everything, trend: false, trendBreaks: false },
  'only the slope breaks': { ...everything, levelBreaks: false, varianceBreaks: false },
  'only the variance breaks': { ...everything, levelBreaks: false, trendBreaks: false },
  'the trend is continuous': { ...everything, continuous: true },
});
// The intercept, the lag and the slope.
const [means, spreads] = [
  [0.3, 0.2, 0],
  [1, 0.25, 0.1],
];
const precisions = { shape: 4, rate: 4 };

function modelOn(form, values) {
  const time = { name: 'time', lag: 0, values: Float64Array.from(values, (_, row) => row) };
  const design = buildDesign(seriesOf(values), { lags: 1, standardise: false, predictors: form.trend ? [time] : [] });
  const width = design.regressors.length;
  const coefficients = { mean: means.slice(0, width), factor: diagonal(spreads.slice(0, width).map((sd) => 1 / sd)) };
  const moments = new Moments(width, design.observed).load(design.table, 0);
  const layout = { rows: design.rows, breaks: 2, shortest: 1, shortestLast: 1 };
  return trendModel({ design, moments, form, coefficients, precisions, noise: 1 }, layout);
}

/** Equation (1) as the paper states it. */
function drawPrior(form, rows, random) {
  const dates = new Set();
  while (dates.size < 2) dates.add(1 + drawIndex(rows - 1, random));
  const starts = [0, ...[...dates].sort((a, b) => a - b)];
  const fresh = (i) => means[i] + spreads[i] * random.normal();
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

function meanAt(draw, values, row) {
  const [intercept, lag, slope = 0] = regimeAt(draw, row).slice(0, -1);
  return intercept + lag * values[row] + slope * (row + 1);
}

const shocksOf = (draw, values) =>
  values.slice(1).map((value, row) => {
    const spread = Math.sqrt(regimeAt(draw, row).at(-1));
    return { spread, z: (value - meanAt(draw, values, row)) / spread };
  });

test.each(forms)('the joint distribution of parameters and data is kept when %s', (_, form) => {
  const rows = 14;
  const scores = gewekeScores({
    replications: 1500,
    rounds: 3,
    drawPrior: (random) => drawPrior(form, rows, random),
    drawData(draw, random) {
      const values = [0.5];
      for (const row of range(0, rows))
        values.push(meanAt(draw, values, row) + Math.sqrt(regimeAt(draw, row).at(-1)) * random.normal());
      return values;
    },
    step({ starts, regimes }, values, random) {
      const state = {
        starts,
        regimes: regimes.map((regime) => (form.varianceBreaks ? regime.slice(-1) : [])),
        shared: form.varianceBreaks ? [] : [[Math.log(regimes[0].at(-1))]],
      };
      const { sampler } = modelOn(form, values);
      sampler.step(state, random);
      return sampler.step(state, random);
    },
    statistics: (draw, values) => ({
      ...firstTwoMoments('break', draw.starts),
      ...firstTwoMoments('last regime', draw.regimes[2].with(-1, Math.log(draw.regimes[2].at(-1)))),
      neighbours: draw.regimes[0][0] * draw.regimes[1][0],
      shocks: sum(shocksOf(draw, values).map(({ z }) => z * z)),
    }),
  });
  expect(failingScores(scores)).toEqual([]);
});

test.each(forms)('the evidence equals the likelihood averaged over the prior when %s', (_, form) => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2];
  const likelihood = (random) =>
    shocksOf(drawPrior(form, 7, random), values).reduce(
      (product, { z, spread }) => (product * Math.exp((-z * z) / 2)) / (Math.sqrt(2 * Math.PI) * spread),
      1,
    );
  expect(expectPriorAverage(modelOn(form, values), likelihood)).toBeLessThan(0.05);
});
