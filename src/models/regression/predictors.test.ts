import { expect, test } from 'vitest';
import { mean } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';

const driver = simulate(1, [{ length: 120, level: 10, persistence: 0.5 }]);
const values = simulate(2, [{ length: 120, volatility: 0.05 }]).map(
  (noise, row) => 2 * (driver[row - 2] ?? 10) + noise,
);
const run = (predictors, options, model = 'ar') =>
  fit(
    seriesOf(values, predictors),
    model,
    { lags: 0, predictorLags: ['2'], ...options },
    { horizon: 5, maxIterations: 500 },
  );
const expectMedians = ({ forecast }, expected) =>
  forecast.forEach(({ median, lower, upper }, step) =>
    expectWithinError(median, 2 * expected[step], (upper - lower) / 3.29, `step ${step}`),
  );

test.each(['ar', 'maheu-song'])(
  '%s forecasts from known lags, then supplied values, then a stated assumption',
  async (model) => {
    const result = await run({ driver }, { predictorFuture: ['driver=12 7'] }, model);
    expectMedians(result, [driver[118], driver[119], 12, 7, 7]);
    expect(result.notes.join()).toMatch(/From step 5 .* “driver” stays at its last value, 7/);
    const { mean: effect, lower, upper } = result.regimes[0].estimates.predictor1;
    expectWithinError(effect, 2, (upper - lower) / 3.29);
  },
);

test('the assumption can be the predictor’s average', async () => {
  expectMedians(await run({ driver }, { predictorAssumption: 'mean' }), [
    driver[118],
    driver[119],
    ...Array(3).fill(mean(driver)),
  ]);
});

test('each predictor can have its own lags', async () => {
  const other = simulate(3, [{ length: 120 }]);
  const { paths, dates } = await run({ driver, 'a=b': other }, { predictorLags: ['2', 'a=b=0..1', 'a=b=4'] });
  expect(paths.slice(3).map(({ label }) => label)).toEqual(
    ['driver, lag 2', 'a=b, lag 0', 'a=b, lag 1', 'a=b, lag 4'].map((name) => `Effect of ${name}`),
  );
  expect(dates[0]).toBe('5');
});

test.each(['scaled', 'paper'])('the %s prior does not depend on a predictor’s scale', async (priors) => {
  const [plain, scaled] = await Promise.all(
    [1, 1000].map((scale) => run({ driver: driver.map((value) => value * scale) }, { priors })),
  );
  expect(scaled.logEvidence.value).toBeCloseTo(plain.logEvidence.value, 6);
});

test('a future value far outside the past range is warned of', async () => {
  expect((await run({ driver }, { predictorFuture: ['500'] })).warnings.join()).toMatch(
    /500 for “driver”, far outside/,
  );
});

test.each([
  ['constant', { flat: driver.map(() => 3) }, {}, /“flat” is constant/],
  ['constant but for rounding', { flat: driver.map((value) => 3 + 1e-9 * value) }, {}, /“flat” is nearly constant/],
  ['constant until its last value', { flat: driver.map((_, row) => (row === 119 ? 90 : 3)) }, {}, /“flat” is constant/],
  ['duplicated in other units', { driver, twin: driver.map((value) => 5 - 2 * value) }, {}, /“twin, lag 2” duplicates/],
  ['the series’ own lag', { copy: values }, { lags: 2 }, /“copy, lag 2” duplicates/],
  ['the series itself', { copy: values }, { predictorLags: ['0'] }, /reproduce the series/],
  ['not chosen', { driver }, { predictorLags: ['other=1'] }, /“other”, which is not a predictor/],
  ['given a bad lag', { driver }, { predictorLags: ['1.5'] }, /“1.5” of predictorLags/],
  ['given a word as a value', { driver }, { predictorFuture: ['driver=1 two'] }, /“driver=1 two” of predictorFuture/],
])('a predictor that is %s is refused', (_, predictors, options, message) =>
  expect(run(predictors, options)).rejects.toThrow(message),
);
