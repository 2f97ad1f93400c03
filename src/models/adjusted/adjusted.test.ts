import { describe, expect, test } from 'vitest';
import { finalBacktest } from '../../analysis/backtest/backtest.ts';
import { finalComparison } from '../../analysis/compare/compare.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { addOuter, cholesky, dot, solveUpper, zeroMatrix } from '../../math/matrix.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { DAY } from '../../series/time.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { models } from '../list.ts';
import { defaultsOf } from '../options/options.ts';

const brief = { minIterations: 300, maxIterations: 300 };
const logs = simulate(3, [
  { length: 40, level: 3, volatility: 0.2 },
  { length: 40, level: 4.5, volatility: 0.2 },
]).with(20, NaN);
const amounts = logs.map(Math.exp);
const onDays = (values, days = range(0, values.length), frequency = 'daily') => ({
  ...seriesOf(values),
  frequency,
  times: Float64Array.from(days, (day) => Date.UTC(2018, 0, 1) + day * DAY),
});
const adjustable = models.filter(({ options }) => options.scale?.default === 'raw');
const usual = {
  'koop-potter': { family: 'normal', c: 1 },
  'wang-zivot': { maxBreaks: 1 },
  'pesaran-pettenuzzo-timmermann': { maxBreaks: 1 },
};

test('the defaults use a model’s own build, as does a count model whatever is asked', async () => {
  const byId = (id) => models.find((model) => model.id === id);
  const [ar, counts] = [byId('ar'), byId('koop-potter')];
  const { build } = await import('../ar/build.ts');
  expect(await ar.load(defaultsOf(ar.options))).toBe(build);
  expect(await ar.load({ ...defaultsOf(ar.options), seasons: ['none'] })).toBe(build);
  expect(await counts.load({ ...defaultsOf(counts.options), scale: 'log' })).toBe(
    (await import('../koop-potter/build.ts')).build,
  );
});

describe('a scale', () => {
  test.each([...adjustable.map(({ id }) => [id, usual[id]]), ['maheu-song', { trend: true }]])(
    'of logs is %s %j fitted to the logs',
    async (model, options) => {
      const scaled = await fit(seriesOf(amounts), model, { ...options, scale: 'log' }, brief);
      const byHand = await fit(seriesOf(amounts.map(Math.log)), model, options, brief);
      expect(scaled.breakProbability).toEqual(byHand.breakProbability);
      const steps = ({ forecast, forecastWithoutBreaks = [], forecastScenarios }) => [
        ...forecast,
        ...forecastWithoutBreaks,
        ...forecastScenarios.flatMap((scenario) => scenario.steps),
      ];
      steps(byHand).forEach((step, i) => {
        for (const name of ['lower', 'median', 'upper70'])
          expect(Math.log(steps(scaled)[i][name])).toBeCloseTo(step[name], 9);
      });
      // Row 0 only supplies a lag, row 20 is missing, and row 21 lacks its lag.
      const scored = logs.filter((_, row) => ![0, 20, 21].includes(row));
      if (byHand.logEvidence) expect(scaled.logEvidence.value).toBeCloseTo(byHand.logEvidence.value - sum(scored), 8);
      else expect(scaled.logEvidence).toBeUndefined();

      const [level, ...others] = scaled.paths;
      // Quantiles interpolate between draws, which does not quite commute with the exponential.
      for (const row of [10, 70]) expect(Math.log(level.upper[row])).toBeCloseTo(byHand.paths[0].upper[row], 2);
      expect(others.map(({ upper }) => upper)).toEqual(byHand.paths.slice(1).map(({ upper }) => upper));
      expect(others.filter(({ inSeriesUnits }) => inSeriesUnits)).toEqual([]);
      expect(others.map(({ label }) => label)).toContain('Volatility on the log scale');
    },
  );

  test('tells a break in the user’s units', async () => {
    const { breaks } = await fit(seriesOf(amounts), 'maheu-song', { scale: 'log', lags: 0 }, brief);
    const { before, after } = breaks[0].changes.find(({ id }) => id === 'level');
    // Three standard errors of a regime's mean log.
    expect(Math.abs(Math.log(before) - 3)).toBeLessThan(0.1);
    expect(Math.abs(Math.log(after) - 4.5)).toBeLessThan(0.1);
  });

  test('is found by a comparison', async () => {
    const noise = simulate(5, [{ length: 300 }]);
    const scales = ['raw', 'log', 'logit'];
    const entries = scales.map((scale) => ({ model: 'ar', options: { scale, lowerBound: 0, upperBound: 1 } }));
    const made = [(z) => 0.5 + z / 7, (z) => Math.exp(z - 3.3), (z) => 1 / (1 + Math.exp(-2 * z))];
    for (const [i, make] of made.entries()) {
      const { fits } = await finalComparison(localRunner, { entries }, seriesOf(noise.map(make)));
      expect(fits[i].probability, scales[i]).toBeGreaterThan(0.5);
    }
  });

  test('shifts a backtest’s log score by the outcomes’ logs', async () => {
    const run = (values, options) =>
      finalBacktest(
        localRunner,
        { entries: [{ model: 'ar', options }], origin: '70', horizons: [2] },
        seriesOf(values),
      );
    const [scaled, byHand] = [await run(amounts, { scale: 'log' }), await run(logs, {})];
    expect(scaled.horizons[2].logScore).toBeCloseTo(byHand.horizons[2].logScore - sum(logs.slice(71)), 6);
  });

  test('says where it starts when a value is zero, and keeps above zero', async () => {
    const counts = simulate(2, [{ length: 60 }]).map((value) => Math.max(0, Math.round(2 * value)));
    const { notes, forecast } = await fit(seriesOf(counts), 'ar', { scale: 'log' });
    expect(notes.join()).toContain('measured from -0.5');
    expect(forecast[0].lower).toBe(0);
  });
});

test.each([
  [{ scale: 'log' }, /is -2 at 6\. Give a lower bound/],
  [{ scale: 'logit', lowerBound: -5 }, /needs a lower and an upper bound/],
  [{ lowerBound: 0 }, /is -2 at 6, below the lower bound/],
  [{ scale: 'sqrt', lowerBound: -5, target: ['50=3'] }, /\(target\) is in the series’ own units/],
  [{ scale: 'log', lowerBound: -5, effects: ['50=3'] }, /\(effects\) is in the series’ own units/],
  [{ seasons: ['4'], seasonal: true, period: 4 }, /both are asked for/],
  [{ seasons: ['fortnight'] }, /“fortnight” is not known/],
])('%j is refused in words', async (options, message) => {
  await expect(fit(seriesOf(amounts.with(5, -2)), 'maheu-song', options)).rejects.toThrow(message);
});

test('an assumed bound holds the forecast, says why, and leaves the fit alone', async () => {
  const series = { ...seriesOf(simulate(1, [{ length: 60 }]).map((value) => value ** 2)), name: 'sales' };
  const [free, bounded] = [await fit(series, 'ar'), await fit(series, 'ar', { assumeBounds: true })];
  expect(free.forecast[0].lower).toBeLessThan(0);
  expect(bounded.forecast[0]).toMatchObject({ lower: 0, upper: free.forecast[0].upper });
  expect([bounded.logEvidence, bounded.paths]).toEqual([free.logEvidence, free.paths]);
  expect(bounded.notes.join()).toMatch(/at or above 0\. This is assumed, because/);
});

describe('seasons', () => {
  const week = [3, 2, 1, 0, 2, -3, -5];
  const pattern = (day) => week[day % 7] + 4 * Math.sin((2 * Math.PI * day) / 365.25);
  const levels = [
    { length: 700, level: 50 },
    { length: 500, level: 56 },
  ];
  const values = simulate(4, levels).map((value, day) => value + pattern(day));

  test('of a week and a year are recovered beside a break, and carried into the forecast', async () => {
    const options = { family: 'normal', lags: 0, breaks: 2, c: 1, seasons: ['week', 'year'] };
    const { breaks, exhibits, forecastWithoutBreaks } = await fit(onDays(values.with(9, NaN)), 'koop-potter', options, {
      horizon: 60,
    });
    expect(breaks.map(({ date }) => date)).toEqual(['2019-12-02']);
    // Four standard errors of a weekday's mean.
    const { rows } = exhibits.find(({ id }) => id === 'seasonal-pattern');
    rows.forEach(([, effect], day) => expect(Math.abs(effect - week[day])).toBeLessThan(4 * Math.sqrt(7 / 1200)));
    // Within one standard error of least squares that is told the break and the waves.
    const regressors = (day) => [
      ...week.map((_, weekday) => Number(day % 7 === weekday)),
      Number(day >= 700),
      ...[Math.sin, Math.cos].map((wave) => wave((2 * Math.PI * day) / 365.25)),
    ];
    const sums = zeroMatrix(11);
    values.forEach((value, day) => addOuter(sums, [...regressors(day), value], 1));
    const factor = cholesky(sums);
    const coefficients = solveUpper(factor.slice(0, 10), factor[10]);
    forecastWithoutBreaks.forEach(({ median }, step) =>
      expect(Math.abs(median - dot(regressors(1200 + step), coefficients))).toBeLessThan(Math.sqrt(9 / 1200 + 1 / 500)),
    );
  });

  test('cost about as much evidence as the same pattern does as regressors', async () => {
    const rows = 420;
    const noise = simulate(6, [{ length: rows }]);
    const weekly = noise.map((value, day) => value + week[day % 7]);
    const known = await fit(onDays(noise), 'ar', { lags: 0 });
    const estimated = await fit(onDays(weekly), 'ar', { lags: 0, seasons: ['week'] });
    // Six orthogonal waves, each with a standard error of √(2/n) and a prior as wide as they are, 2.2.
    const occam = -6 * (Math.log(2.2 / Math.sqrt(2 / rows)) + 0.5);
    const dayMeans = range(0, 7).map((day) => mean(noise.filter((_, row) => row % 7 === day)) - mean(noise));
    const overfit = (sum(dayMeans.map((own) => own ** 2)) * rows) / 14;
    // The prior's width is itself chosen, which may cost a few more.
    expect(Math.abs(estimated.logEvidence.value - known.logEvidence.value - overfit - occam)).toBeLessThan(4);
  });

  test('leave a seasonal predictor its effect', async () => {
    const random = createRandom(8);
    const visits = range(0, 350).map((day) => week[day % 7] + random.normal());
    const sales = visits.map((own, day) => 2 * own + week[(day + 3) % 7] + random.normal());
    const series = { ...onDays(sales), predictors: [{ name: 'visits', values: Float64Array.from(visits) }] };
    const { regimes } = await fit(series, 'ols', { lags: 0, predictorLags: ['0'], seasons: ['week'] });
    expect(Math.abs(regimes[0].estimates.predictor1.mean - 2)).toBeLessThan(4 / Math.sqrt(350));
  });

  test('in a backtest are learned from nothing after the origin', async () => {
    const input = {
      entries: [{ model: 'ar', options: { seasons: ['week'] } }],
      origin: '2018-04-10',
      every: 50,
      horizons: [3],
    };
    const first = async (own) => (await finalBacktest(localRunner, input, onDays(own))).contestants[0].forecasts[3][0];
    const early = values.slice(0, 140);
    const [plain, altered] = [
      await first(early),
      await first(early.map((own, day) => own + (day > 99) * 9 * (day % 7))),
    ];
    expect([altered.point, altered.lower]).toEqual([plain.point, plain.lower]);
    expect(Math.abs(plain.point - 50 - pattern(102))).toBeLessThan(1.5);
  });
});

describe.each([
  ['maheu-song', { trend: true, lags: 0 }],
  ['maheu-song', { trend: true }],
  ['wang-zivot', { maxBreaks: 1 }],
])('the real clock of %s %j', (model, options) => {
  const random = createRandom(9);
  let day = 0;
  const calendars = {
    'a long gap': [[...range(0, 70), ...range(270, 340)], 'daily'],
    'uneven dates': [
      range(0, 140).map((row) => (day += 1 + Math.floor(random.uniform() * (row < 70 ? 3 : 9)))),
      'irregular',
    ],
  };

  test.each(Object.keys(calendars))('finds no break in a steady trend with %s', async (name) => {
    const [days, frequency] = calendars[name];
    const values = simulate(2, [{ length: 140, persistence: 0.4 }]).map((noise, row) => noise + 0.2 * days[row]);
    const series = onDays(values, days, frequency);
    const byRow = await fit(series, model, options, brief);
    const real = await fit(series, model, { ...options, clock: 'real' }, brief);
    expect(byRow.breaks).not.toEqual([]);
    expect(real.breaks).toEqual([]);
    // Within one shock of the true line.
    const first = 140 - real.dates.length;
    for (const row of [30, 69, 75, 139])
      expect(Math.abs(real.paths[0].mean[row - first] - 0.2 * days[row])).toBeLessThan(1);
    const [{ date, median }] = real.forecast;
    expect(Math.abs(median - (0.2 * (Date.parse(date) - Date.UTC(2018, 0, 1))) / DAY)).toBeLessThan(1.5);
  });
});
