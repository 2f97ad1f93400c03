import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { drawPoisson } from '../../testing/counts.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';

const noise = simulate(1, [{ length: 120 }]);
const stepped = noise.map((value, row) => value + (row < 60 ? 0 : 4));
const random = createRandom(1);
const auto = (values, options, rest) => fit(seriesOf(values), 'auto', options, rest);
const said = ({ findings }) => findings.map(({ text }) => text).join(' ');

test('the Nile has one break, in 1899, when its level fell', async () => {
  const result = await fit(await demoSeries('nile'), 'auto');
  expect(result.breaks.map(({ date }) => date)).toEqual(['1899']);
  expect(result.findings[0].text).toMatch(/the level fell from 1,?[01]\d\d to 8[45]\d/);
  expect(result.findings[0].text).not.toMatch(/persistence|slope/);
});

describe('what is not a break is named for what it is', () => {
  let walk = 0;
  test.each([
    ['memory', simulate(2, [{ length: 200, persistence: 0.6 }]), {}, { lags: 1, trend: false, unitRoot: false }],
    ['a trend', noise.map((value, row) => value + row / 10), {}, { trend: true }],
    ['a random walk', simulate(3, [{ length: 300 }]).map((step) => (walk += step)), {}, { unitRoot: true }],
    ['a season', noise.map((value, row) => value + [3, 0, -1, -2][row % 4]), { period: 4 }, { seasonal: true }],
    ['a spike', noise.with(70, 15), {}, { outliers: true }],
    ['Poisson counts', noise.map(() => drawPoisson(3, random)), {}, { dispersion: 0 }],
  ])('%s', async (_, values, options, chosen) => {
    const { breaks, choice } = await auto(values, options);
    expect(choice.options).toMatchObject(chosen);
    expect(breaks).toEqual([]);
  });
});

test.each([
  [14, 7, 20],
  [24, 12, 100],
  [120, 20, 100],
])('in %d rows, a step every %d rows of %d standard deviations is beyond doubt', async (rows, every, size) => {
  const values = noise.slice(0, rows).map((value, row) => value + size * (Math.floor(row / every) % 2));
  const { breaks } = await auto(values, {}, { maxIterations: 300 });
  expect(breaks.map(({ date }) => Number(date))).toEqual(range(1, rows / every).map((step) => 1 + step * every));
  expect(Math.min(...breaks.map(({ probability }) => probability))).toBeGreaterThan(0.95);
});

test('a season is carried into the forecast', async () => {
  const pattern = [30, 0, -10, -20];
  const values = noise.map((value, row) => value + pattern[row % 4]);
  const { forecast } = await auto(values, { period: 4 }, { horizon: 4 });
  // Each phase is seen 30 times, with unit noise.
  forecast.forEach(({ median }, phase) => expectWithinError(median, pattern[phase], 1 / Math.sqrt(30)));
});

test('a spike is listed as an outlier, and does not bend the forecast', async () => {
  const values = simulate(4, [{ length: 120, persistence: 0.6 }]);
  const [plain, spiked] = await Promise.all([auto(values), auto(values.with(117, 40))]);
  expect(spiked.outliers.map(({ date }) => date)).toContain('118');
  expect(Math.abs(spiked.forecast[0].median - plain.forecast[0].median)).toBeLessThan(0.5);
});

test.each([1, 2, 4])('a jump in the last %i periods is too early to tell', async (count) => {
  const result = await auto(noise.map((value, row) => value + (row < 120 - count ? 0 : 10)));
  expect(said(result)).toContain('too early to tell');
});

test('counts get whole forecasts, and overdispersed or large ones are not taken for Poisson', async () => {
  const scattered = await auto(range(0, 200).map(() => drawPoisson(random.gamma(1, 0.2), random)));
  expect(scattered.choice.options.dispersion).toBeGreaterThan(0.5);
  const { lower, median, upper } = scattered.forecast[0];
  expect([lower, median, upper].every((value) => Number.isInteger(value) && value >= 0)).toBe(true);
  expect((await auto(noise.map((value) => Math.round(5000 + 400 * value)))).isCounts).toBe(false);
});

test('units and origin change neither the choice nor the breaks', async () => {
  const plain = await auto(stepped);
  expect(plain.breaks.map(({ date }) => date)).toEqual(['61']);
  for (const move of [(value) => 1e9 * value, (value) => -1e-6 * value, (value) => value + 1e7]) {
    const moved = await auto(stepped.map(move));
    expect(moved.choice).toEqual(plain.choice);
    expect(moved.breaks.map(({ date }) => date)).toEqual(['61']);
    const [a, b] = [plain, moved].map(({ parameters }) => parameters.breakCount);
    expectWithinError(a.mean, b.mean, Math.hypot(a.mcse, b.mcse));
  }
});

test('the choice, given as ordinary settings, repeats the result', async () => {
  const { choice, breakProbability, spec } = await auto(stepped);
  const edited = await fit(seriesOf(stepped), choice.model, choice.options, { minIterations: spec.minIterations });
  expect(edited.breakProbability).toEqual(breakProbability);
});

test('a change in volatility alone is told as that', async () => {
  const [{ text }] = (await auto(noise.map((value, row) => value * (row < 60 ? 1 : 5)))).findings;
  expect(text).toMatch(/volatility rose/);
  expect(text).not.toMatch(/level/);
});

test('residuals that keep a pattern draw a caution', async () => {
  const { findings } = await fit(seriesOf(simulate(5, [{ length: 200, persistence: -0.7 }])), 'maheu-song', {
    lags: 0,
    hierarchical: false,
    hazard: 0.01,
  });
  expect(findings.find(({ kind }) => kind === 'caution').text).toMatch(/correlated with those 1 period earlier/);
});

test('a model too costly for a series says so before it starts', async () => {
  const long = seriesOf(simulate(1, [{ length: 10_001 }]));
  await expect(fit(long, 'maheu-song', { durations: 'poisson' })).rejects.toThrow(/10001 rows.*Aggregate.*window/);
});
