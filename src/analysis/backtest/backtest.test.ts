import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { models } from '../../models/list.ts';
import { drawPoisson } from '../../testing/counts.ts';
import { expectMean } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { localRunner } from '../run/tasks.ts';
import { backtest, finalBacktest } from './backtest.ts';

const values = simulate(1, [
  { length: 30, persistence: 0.4 },
  { length: 20, level: 4, volatility: 2 },
]);
const random = createRandom(1);
const counts = range(0, 50).map((row) => drawPoisson(row < 30 ? 2 : 6, random));
const entry = (model, options = {}) => ({ model, options });
const run = (own, entries, rest = {}, predictors = {}) =>
  finalBacktest(localRunner, { entries, origin: '35', ...rest }, seriesOf(own, predictors));
const stated = ({ point, lower, upper }) => [point, lower, upper];

describe('a forecast sees nothing after its origin', () => {
  const optionsOf = { 'pesaran-pettenuzzo-timmermann': { maxBreaks: 1 }, 'wang-zivot': { maxBreaks: 1 } };
  // The origins are 44, 46 and 48, and the data change from 47 on.
  const settings = { origin: '44', every: 2, horizons: [1, 2], iterations: 50 };
  const changed = (own) => own.map((value, row) => (row < 46 ? value : 40 + 10 * row));

  test.each(models.map(({ id }) => id))('%s', async (id) => {
    const own = id === 'koop-potter' ? counts : values;
    const [plain, moved] = await Promise.all(
      [own, changed(own)].map(async (given) => (await run(given, [entry(id, optionsOf[id])], settings)).contestants[0]),
    );
    for (const horizon of settings.horizons) {
      const [before, after] = [plain, moved].map(({ forecasts }) => forecasts[horizon].map(stated));
      expect(after.slice(0, 2)).toEqual(before.slice(0, 2));
      expect(after[2]).not.toEqual(before[2]);
    }
    // Whether the chains agree is judged on the outcome's density, so that alone may differ.
    const foundBy = ({ findings }) => findings.slice(0, 2).map(({ breakRows, tracked }) => [breakRows, tracked]);
    expect(foundBy(moved)).toEqual(foundBy(plain));
  });

  test('nor does it see a predictor’s later values, nor the pool any later score', async () => {
    const predictor = simulate(2, [{ length: 50 }]);
    const entries = [entry('ar', { predictorLags: ['0'] }), entry('ols')];
    const [plain, moved] = await Promise.all([
      run(values, entries, settings, { x: predictor }),
      run(changed(values), entries, settings, { x: changed(predictor) }),
    ]);
    const early = ({ contestants }) => contestants.map(({ forecasts }) => forecasts[2].slice(0, 2).map(stated));
    expect(early(moved)).toEqual(early(plain));
  });
});

describe('one-step log scores add up to the evidence gained since the first origin', () => {
  async function gainOf(own, model, options) {
    const [whole, first] = await Promise.all(
      [own, own.slice(0, 35)].map(async (part) => (await fit(seriesOf(part), model, options)).logEvidence),
    );
    return { value: whole.value - first.value, se: Math.hypot(whole.se, first.se) };
  }

  test.each([
    ['ar', { lags: 2 }, values],
    ['maheu-song', { lags: 2, hierarchical: false, hazard: 0.05 }, values],
    ['koop-potter', { durations: 'unrestricted-chib', breaks: 2 }, counts],
  ])('exactly, for %s', async (model, given, own) => {
    const options = { priors: 'paper', ...given };
    const { horizons } = await run(own, [entry(model, options)]);
    expect(horizons[1].logScore).toBeCloseTo((await gainOf(own, model, options)).value, 6);
  });

  test.each([false, true])('within Monte Carlo error, for maheu-song with hierarchical=%s', async (hierarchical) => {
    const options = { priors: 'paper', hierarchical };
    const gain = await gainOf(values, 'maheu-song', options);
    const scores = [];
    for (const seed of range(1, 9))
      scores.push((await run(values, [entry('maheu-song', options)], { seed })).horizons[1].logScore);
    expectMean(scores, gain.value, 'log score', gain.se);
  });
});

test('a random walk’s scores are those worked out directly', async () => {
  const { horizons } = await run(values, [entry('random-walk')], { horizons: [1, 3] });
  const errorsAt = (horizon, from, to) => range(from, to - horizon).map((row) => values[row + horizon] - values[row]);
  const naive = mean(errorsAt(1, 0, 35).map(Math.abs));
  for (const horizon of [1, 3]) {
    const errors = errorsAt(horizon, 34, 50);
    expect(horizons[horizon]).toMatchObject({
      count: errors.length,
      rmsfe: expect.closeTo(Math.sqrt(mean(errors.map((error) => error ** 2))), 9),
      mase: expect.closeTo(mean(errors.map(Math.abs)) / naive, 9),
    });
  }
});

test('the mean density ratio is the first model’s density over the other’s, averaged over the outcomes', async () => {
  const { standings, contestants } = await run(values, [entry('random-walk'), entry('ols')]);
  const [first, other] = contestants.map(({ forecasts }) =>
    forecasts[1].filter(Boolean).map(({ logScore }) => Math.exp(logScore)),
  );
  const ratios = standings[0].rows.map(({ meanDensityRatio }) => meanDensityRatio);
  expect(ratios.slice(0, 2)).toEqual([1, expect.closeTo(mean(first.map((density, i) => density / other[i])), 9)]);
});

test('the CRPS of a normal forecast is its closed form', async () => {
  const { contestants } = await run(values.with(35, 0), [entry('target', { value: 0 })]);
  const [{ crps, upper }] = contestants[0].forecasts[1];
  expect(crps / (upper / 1.644854)).toBeCloseTo((Math.SQRT2 - 1) / Math.sqrt(Math.PI), 2);
});

test('sub-periods divide the scores, the pool mixes the densities, and the headline names the winner', async () => {
  const entries = [entry('target', { value: -20 }), entry('random-walk')];
  const { standings, contestants, headline } = await run(values, entries, { periods: [{ to: '40' }, { from: '41' }] });
  const [whole, ...parts] = standings.map(({ rows }) => rows[1]);
  expect(parts.map(({ count }) => count)).toEqual([5, 10]);
  expect(sum(parts.map(({ logBayesFactor }) => logBayesFactor))).toBeCloseTo(whole.logBayesFactor, 9);
  const [poor, good, pool] = contestants;
  expect(pool.weights[1][0]).toEqual([0.5, 0.5]);
  const [first, second] = pool.weights[1][9];
  expect(second).toBeGreaterThan(first);
  const densityOf = ({ forecasts }) => Math.exp(forecasts[1][9].logScore);
  expect(densityOf(pool)).toBeCloseTo(first * densityOf(poor) + second * densityOf(good), 12);
  expect(headline).toContain(`“${good.name}” won`);
  expect(headline).toContain('unlikely to be luck');
});

test('an entry with its own start is the same model on the shorter series', async () => {
  const late = await run(values, [{ ...entry('ar'), from: '11' }]);
  const cut = await run(values.slice(10), [entry('ar')], { origin: '25' });
  expect(late.horizons[1].logScore).toBeCloseTo(cut.horizons[1].logScore, 9);
});

test('a missing outcome is left unscored', async () => {
  expect((await run(values.with(40, NaN), [entry('ar')])).horizons[1].count).toBe(14);
});

test('a stopped backtest yields nothing more', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const results = backtest(localRunner, { entries: [entry('maheu-song')] }, seriesOf(values), options);
  await expect(results.next()).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([
  ['an origin with no outcome', [entry('ar')], { origin: '48', horizons: [6] }, /origin 48.*6 steps.*earlier origin/],
  ['an origin too early to fit', [entry('ar')], { origin: '3' }, /cannot be fitted at the origin 3/],
  ['counts against densities', [entry('koop-potter'), entry('ar')], {}, /counts.*cannot be compared/],
])('%s is refused', async (_, entries, rest, message) => {
  await expect(run(counts, entries, rest)).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(message),
  });
});
