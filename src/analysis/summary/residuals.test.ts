import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { normalCdf } from '../../math/special.ts';
import { mean, range, variance } from '../../math/summary.ts';
import { models } from '../../models/list.ts';
import { expectMean, expectWithinError } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { residualExhibits } from './residual-exhibits.ts';
import { meanShocks, quantileResidual } from './residuals.ts';

const exhibit = ({ exhibits }, id) => exhibits.find((found) => found.id === id);
const residualsIn = (result) => exhibit(result, 'residuals').curves[0].y;
const chartsOf = (values) => residualExhibits({ values, kind: 'shocks' }, range(0, values.length).map(String));
const brief = { minIterations: 200, maxIterations: 200 };

function correlation(one, other) {
  const [a, b] = [mean(one), mean(other)];
  const products = one.map((value, row) => (value - a) * (other[row] - b));
  return (mean(products) * one.length) / (one.length - 1) / Math.sqrt(variance(one) * variance(other));
}

/** Knuth's method. */
function poisson(rate, random) {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-rate); product *= random.uniform()) count++;
  return count;
}

test('the residuals of a random walk are its steps, over their root mean square', async () => {
  const values = simulate(3, [{ length: 400, persistence: 1 }]).with(100, NaN);
  const steps = values.slice(1).map((value, row) => value - values[row]);
  const spread = Math.sqrt(mean(steps.filter(Number.isFinite).map((step) => step ** 2)));
  const residuals = residualsIn(await fit(seriesOf(values), 'random-walk'));
  expect(residuals.slice(99, 101)).toEqual([null, null]);
  const ratios = steps.flatMap((step, row) => (Number.isNaN(step) ? [] : (residuals[row] * spread) / step));
  expect(ratios).toEqual(ratios.map(() => expect.closeTo(ratios[0], 6)));
  // The mean of 20 draws of a standard deviation that rests on 397 steps.
  expectWithinError(ratios[0], 1, 1 / Math.sqrt(2 * 397 * 20));
});

describe('every model’s residuals are the shocks that made the series', () => {
  const values = simulate(5, [{ length: 200 }]);
  const few = { maxBreaks: 1 };
  const options = {
    'pesaran-pettenuzzo-timmermann': few,
    'wang-zivot': few,
    'koop-potter': { family: 'normal', c: 1 },
  };
  test.each(models.map(({ id }) => id).filter((id) => id !== 'random-walk'))('%s', async (model) => {
    const result = await fit(seriesOf(values.map((value) => 50 + 7 * value)), model, options[model] ?? {}, brief);
    const rows = residualsIn(result).flatMap((residual, row) => (residual === null ? [] : row));
    const residuals = rows.map((row) => residualsIn(result)[row]);
    const shocks = rows.map((row) => values[Number(result.dates[row]) - 1]);
    // Fitting up to 20 parameters to 200 rows leaves nine tenths of the shocks' variance.
    expect(correlation(residuals, shocks) ** 2).toBeGreaterThan(0.9);
    expectWithinError(variance(residuals), 1, Math.sqrt(2 / 200));
  });
});

test('a row keeps its shock if most draws give it one', () => {
  const draws = [
    [1, 1, 1],
    [2, 5, NaN],
    [6, NaN, NaN],
  ];
  expect(meanShocks({ rows: 3 }, { draws, shocks: (draw) => draw })).toEqual([3, 3, NaN]);
});

test('residuals follow a volatility that moves', async () => {
  const values = simulate(6, [{ length: 300 }, { length: 300, volatility: 6 }]);
  for (const model of ['ar-garch', 'auto']) {
    const residuals = residualsIn(await fit(seriesOf(values), model, {}, brief));
    const ratio = variance(residuals.slice(-250)) / variance(residuals.slice(20, 270));
    // Under one volatility the ratio would be 36, or 3.6 in logarithms.
    expectWithinError(Math.log(ratio), 0, Math.sqrt(4 / 250), model);
  }
});

test('drifting coefficients leave the errors of one-step forecasts', async () => {
  const level = simulate(7, [{ length: 400, persistence: 1 }]);
  const values = simulate(8, [{ length: 400 }]).map((noise, row) => level[row] + noise);
  const result = await fit(seriesOf(values), 'time-varying', { lags: 0 });
  expectWithinError(variance(residualsIn(result)), 1, Math.sqrt(2 / 400));
  expectWithinError(exhibit(result, 'residual-autocorrelation').curves[0].y[0], 0, Math.sqrt(1 / 400));
});

describe('counts', () => {
  test.each([
    [0, 0.4, 0],
    [3, 2, 0],
    [1100, 1000, 0],
    [7, 3, 1.5],
  ])('the residual of %i, where %f is expected with scatter %f, spans its own mass', (count, expected, scatter) => {
    // Each mass from the one before, in logarithms.
    const size = expected / scatter;
    const logMasses = [scatter ? -size * Math.log1p(scatter) : -expected];
    for (let k = 1; k <= count; k++)
      logMasses.push(
        logMasses[k - 1] + Math.log((scatter ? ((size + k - 1) * scatter) / (1 + scatter) : expected) / k),
      );
    const atMost = (last) => logMasses.slice(0, last + 1).reduce((total, own) => total + Math.exp(own), 0);
    const shareAt = (uniform) =>
      normalCdf(quantileResidual(count, { mean: expected, scatter }, { uniform: () => uniform }));
    expect([shareAt(0), shareAt(1)]).toEqual([expect.closeTo(atMost(count - 1), 5), expect.closeTo(atMost(count), 5)]);
  });

  test.each([
    ['koop-potter', { breaks: 1, c: 1 }],
    ['auto', {}],
  ])('rare ones have normal residuals under %s', async (model, options) => {
    const random = createRandom(9);
    const counts = range(0, 600).map((row) => poisson(row < 300 ? 0.4 : 2, random));
    const residuals = residualsIn(await fit(seriesOf(counts), model, options)).filter((own) => own !== null);
    const errorOf = (own) => Math.sqrt(own / residuals.length);
    expectMean(residuals, 0);
    expectWithinError(variance(residuals), 1, errorOf(2));
    // Pearson's residuals would have a third moment of 1.1.
    expectWithinError(mean(residuals.map((own) => own ** 3)), 0, errorOf(15));
  });
});

test('autocorrelations and quantiles are those of the textbook', () => {
  const [, acf, normal] = chartsOf([3, 1, 4, 8, 5, 2, 6, 7]);
  // About their mean of 4.5 the squares sum to 42, and the products one and two apart to 5.75 and −26.0.
  expect(acf.curves[0].y).toEqual([expect.closeTo(5.75 / 42, 12), expect.closeTo(-26.0 / 42, 12)]);
  expect(acf.curves[1].y[0]).toBeCloseTo(1.959964 / Math.sqrt(8), 6);
  // The normal quantiles of 1/16, 3/16, 5/16 and 7/16, from tables.
  expect(normal.x.slice(0, 4)).toEqual([-1.5341, -0.8871, -0.4888, -0.1573].map((own) => expect.closeTo(own, 4)));
  expect(normal.curves[0].y).toEqual(range(1, 9));
});

test('100,000 residuals make small charts that keep the extremes and the memory', () => {
  const values = simulate(2, [{ length: 100_000, persistence: 0.5 }]).with(54_321, -40);
  const charts = chartsOf(values.with(0, NaN));
  const [time, acf, normal] = charts;
  expect(JSON.stringify(charts).length).toBeLessThan(100_000);
  expect(time.curves[0].y[time.x.indexOf('54321')]).toBe(-40);
  const sorted = values.slice(1).sort((a, b) => a - b);
  expect([normal.curves[0].y[0], normal.curves[0].y.at(-1)]).toEqual([-40, sorted.at(-1)]);
  // The spike adds 1,600 to a sum of squares of 133,333. The error is Bartlett's.
  expectWithinError(acf.curves[0].y[0], 0.5 / 1.012, Math.sqrt(0.75 / 100_000));
});

test('a yes-or-no series has no normal plot', async () => {
  const result = await fit(seriesOf(simulate(4, [{ length: 120 }]).map((own) => Number(own > 0))), 'auto');
  expect(result.exhibits.map(({ id }) => id).filter((id) => id.startsWith('residual'))).toEqual([
    'residuals',
    'residual-autocorrelation',
  ]);
});

test.each([
  ['auto', {}, 'Effect'],
  ['ar', { lags: 0, seasons: ['4'] }, 'Effect'],
  ['maheu-song', { lags: 0, seasonal: true, period: 4 }, 'Effect'],
  ['koop-potter', { breaks: 0, seasonal: true, period: 4 }, 'Factor'],
])('%s %j draws its seasonal pattern', async (model, options, name) => {
  const pattern = [6, -2, -8, 4];
  const random = createRandom(11);
  const values = range(0, 240).map((row) => poisson(20 + pattern[row % 4], random));
  const { curves, view } = exhibit(await fit(seriesOf(values), model, options, brief), 'seasonal-pattern-chart');
  expect([view, curves[0].name, curves[0].y.length]).toEqual(['regimes', name, 4]);
  const effects = curves[0].y.map((own) => (name === 'Factor' ? 20 * (own - 1) : own));
  effects.forEach((effect, phase) => expectWithinError(effect, pattern[phase], Math.sqrt(26 / 60)));
});
