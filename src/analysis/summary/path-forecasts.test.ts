import { describe, expect, test } from 'vitest';
import { prepare } from '../../import/prepare/prepare.ts';
import { normalCdf, probit } from '../../math/special.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { chanceOfPassing, endsOf, intervals } from '../findings/forecast.ts';

const pathCount = 4000;
const shareError = (share, count = pathCount) => Math.sqrt((share * (1 - share)) / count);
const cumulated = (changes, level = 0) => changes.map((change) => (level += change));
const fitAfter = (series, choices, model, options = {}, horizon = 8) =>
  fit(prepare(series, choices), model, options, { series: choices, horizon });
const monthly = (values) => ({
  ...seriesOf(values),
  frequency: 'monthly',
  times: Float64Array.from(values, (_, row) => Date.UTC(2000, row)),
});

/** `score` turns a value into the standard normal that it should be. */
function expectNormal(step, score) {
  for (const interval of intervals)
    endsOf(step, interval).forEach((end, side) => {
      const share = 0.5 + ((side - 0.5) * interval) / 100;
      expectWithinError(normalCdf(score(end)), share, shareError(share), `${step.date}, ${interval}%`);
    });
}

const shocks = simulate(3, [{ length: 96, volatility: 0.05 }]);
const prices = cumulated(shocks, 4).map(Math.exp);
const lastPrice = prices.at(-1);
const spread = Math.sqrt(mean(shocks.slice(1).map((shock) => shock ** 2)));

describe('in the original units', () => {
  test('a random walk in logs is lognormal, with exact quantiles', async () => {
    const { original } = await fitAfter(seriesOf(prices), { transform: 'log' }, 'random-walk');
    expect(original).toMatchObject({ name: 'value', values: prices.slice(-40), notes: [] });
    original.forecast.forEach((step, i) => {
      const own = spread * Math.sqrt(i + 1);
      expect(Math.log(step.upper95 / lastPrice) / own).toBeCloseTo(probit(0.975), 3);
      const expected = lastPrice * Math.exp(own ** 2 / 2);
      expectWithinError(step.mean, expected, expected * Math.sqrt(Math.expm1(own ** 2) / pathCount));
      expect(sum(step.density.values) * step.density.step).toBeCloseTo(1, 1);
    });
  });

  test.each(['log-growth', 'annualised'])('so is independent %s', async (transform) => {
    const { original } = await fitAfter(monthly(prices), { transform }, 'target', { value: 0 });
    original.forecast.forEach((step, i) =>
      expectNormal(step, (value) => Math.log(value / lastPrice) / (spread * Math.sqrt(i + 1))),
    );
  });

  test('an AR(1) in differences has the variance of its summed impulse responses', async () => {
    const changes = simulate(4, [{ length: 120, level: 0.5, persistence: 0.7 }]);
    const levels = [100, ...cumulated(changes, 100)];
    const [x, y] = [changes.slice(0, -1), changes.slice(1)];
    const slope = sum(x.map((own, i) => (own - mean(x)) * y[i])) / sum(x.map((own) => (own - mean(x)) ** 2));
    const intercept = mean(y) - slope * mean(x);
    const noise = sum(y.map((own, i) => (own - intercept - slope * x[i]) ** 2)) / (y.length - 2);

    const { original } = await fitAfter(seriesOf(levels), { transform: 'difference' }, 'ols', { lags: 1 });
    let [change, level, variance] = [changes.at(-1), levels.at(-1), 0];
    original.forecast.forEach((step, i) => {
      level += change = intercept + slope * change;
      variance += noise * ((1 - slope ** (i + 1)) / (1 - slope)) ** 2;
      expectNormal(step, (value) => (value - level) / Math.sqrt(variance));
    });
  });

  test('a change on a year earlier builds on that month, and then on its own path', async () => {
    const { original, forecast } = await fitAfter(
      monthly(prices),
      { transform: 'year-on-year' },
      'target',
      { value: 5 },
      24,
    );
    original.forecast.forEach((step, i) => {
      const base = prices.at((i % 12) - 12);
      if (i < 12) return expect(step.lower80).toBeCloseTo(base * (1 + forecast[i].lower80 / 100), 9);
      // The product of two independent factors.
      const own = (forecast[i].upper - forecast[i].median) / probit(0.95) / 100;
      expectWithinError(step.mean / base, 1.05 ** 2, Math.sqrt(((1.05 ** 2 + own ** 2) ** 2 - 1.05 ** 4) / pathCount));
    });
  });

  test('a missing base is interpolated, and said to be', async () => {
    const { original } = await fitAfter(monthly(prices.with(-11, NaN)), { transform: 'year-on-year' }, 'target', {
      value: 0,
    });
    expect(original.forecast[1].median).toBeCloseTo((prices.at(-12) + prices.at(-10)) / 2, 3);
    expect(original.notes[0]).toContain('missing for February 2007');
  });

  test('a last value that follows a gap is known, and later steps build on it', async () => {
    const { original } = await fitAfter(monthly(prices.with(-2, NaN)), { transform: 'log-growth' }, 'target', {
      value: 0,
    });
    expect(original.dates.at(-1)).toBe('2007-10');
    expect(original.forecast[1]).toMatchObject({
      date: '2007-12',
      lower95: expect.closeTo(lastPrice, 9),
      upper95: expect.closeTo(lastPrice, 9),
    });
    const own = Math.sqrt(mean(shocks.slice(1, -2).map((shock) => shock ** 2)));
    expectNormal(original.forecast[5], (value) => Math.log(value / lastPrice) / (2 * own));
    expect(original.notes[0]).toContain('known for December 2007');
  });

  test('an aggregated series is forecast in its whole periods', async () => {
    const choices = { transform: 'difference', aggregate: 'quarterly', aggregateBy: 'sum' };
    const { original } = await fitAfter(monthly(prices.slice(0, -1)), choices, 'target', { value: 0 });
    expect([original.dates.at(-1), original.forecast[0].date]).toEqual(['2007-Q3', '2007-Q4']);
    expect(original.forecast[0].median).toBeCloseTo(sum(prices.slice(-6, -3)), 2);
  });

  test('a running total of counts stays whole, and never falls', async () => {
    const totals = cumulated([...(await demoSeries('coal-mining', { column: 'disasters' })).values]);
    const result = await fitAfter(seriesOf(totals), { transform: 'difference' }, 'koop-potter');
    const { value, highest, lowest } = result.original.forecastPercentiles.at(-1);
    expect(value.every(Number.isInteger)).toBe(true);
    expect([highest, lowest[0]]).toEqual([value, totals.at(-1)]);
  });

  test('paths that explode stay finite, and are owned up to', async () => {
    const { original } = await fitAfter(seriesOf(prices), { transform: 'log-growth' }, 'target', { value: 9000 });
    expect(original.notes).toEqual([expect.stringContaining('explode')]);
  });

  test('paths below zero are owned up to', async () => {
    const { original } = await fitAfter(seriesOf(prices), { transform: 'difference' }, 'target', { value: -20 });
    expect(original.notes).toEqual([expect.stringContaining('below zero')]);
  });
});

describe('the chance of passing a value', async () => {
  const result = await fitAfter(seriesOf(prices), { transform: 'log' }, 'random-walk');
  const ask = (value, side, step, originalUnits = true) =>
    chanceOfPassing(result, { value, side, date: result.forecast[step].date, originalUnits });
  /** Percentiles round a chance to the nearest 0.01. */
  const expectChance = (found, chance, count) =>
    expectWithinError(found, chance, Math.hypot(shareError(chance, count), 0.01 / Math.sqrt(12)));

  test.each(['above', 'below'])('a random walk is ever %s its start as Sparre Andersen found', (side) => {
    let never = 1;
    for (const step of range(0, 8)) {
      never *= (2 * step + 1) / (2 * step + 2);
      expectChance(ask(lastPrice, side, step).byDate, 1 - never);
      expectChance(ask(lastPrice, side, step).atDate, 0.5);
    }
  });

  test('is the same in either units', () => {
    const value = lastPrice * Math.exp(2 * spread);
    const { atDate, byDate } = ask(value, 'above', 3);
    expectChance(atDate, normalCdf(-1));
    expect(ask(Math.log(value), 'above', 3, false)).toMatchObject({ atDate, byDate });
  });

  test('is never certain', () => {
    expect(ask(1e9, 'above', 7)).toMatchObject({ atDate: 0.0025, byDate: 0.0025 });
    expect(ask(1e9, 'below', 7)).toMatchObject({ atDate: 0.9975, byDate: 0.9975 });
  });

  test('leaves out a count that only equals it', async () => {
    const counts = await fit(await demoSeries('coal-mining', { column: 'disasters' }), 'koop-potter');
    const [{ date, density }] = counts.forecast;
    const question = { value: 1, date, originalUnits: false };
    expectChance(chanceOfPassing(counts, { ...question, side: 'below' }).atDate, density.values[0], pathCount / 2);
    expectChance(
      chanceOfPassing(counts, { ...question, side: 'above' }).atDate,
      1 - sum(density.values.slice(0, 2)),
      pathCount / 2,
    );
  });
});

test.each(['structural', 'ar', 'variance-shift'])(
  'under %s, what is assumed of a predictor is listed',
  async (model) => {
    const series = { ...monthly(prices), predictors: seriesOf([], { rate: shocks.with(-1, -0.02) }).predictors };
    const assumed = async (options, horizon) =>
      (await fit(series, model, options, { horizon, maxIterations: 100 })).forecastAssumptions;
    expect(await assumed({ predictorFuture: ['0.01 -0.03'] }, 6)).toEqual([
      'The forecast assumes that “rate” takes the values given, then stays at its last value, −0.03, from March 2008 on, and treats that as certain.',
    ]);
    expect(await assumed({}, 1)).toEqual([]);
  },
);
