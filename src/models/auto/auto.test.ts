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
const formsOf = ({ exhibits }) => exhibits.find(({ id }) => id === 'forms').rows;
const said = ({ findings }) => findings.map(({ text }) => text).join(' ');

test('the Nile has one break, in 1899, when its level fell', async () => {
  const result = await fit(await demoSeries('nile'), 'auto');
  expect(result.breaks.map(({ date }) => date)).toEqual(['1899']);
  expect(result.findings[0].text).toMatch(/the level fell from 1,?[01]\d\d to 8[45]\d/);
  expect(result.findings[0].text).not.toMatch(/persistence|slope/);
});

describe('what is not a break is named for what it is', () => {
  test.each([
    ['memory', simulate(2, [{ length: 200, persistence: 0.6 }]), {}, 'shocks that fade'],
    ['a trend', noise.map((value, row) => value + row / 10), {}, 'a trend'],
    ['a season', noise.map((value, row) => value + [3, 0, -1, -2][row % 4]), { period: 4 }, 'a cycle of 4 periods'],
    [
      'a cycle that nobody named',
      noise.map((value, row) => value + [6, 0, -1, -2, 0][row % 5]),
      {},
      'a cycle of 5 periods',
    ],
    ['growth', noise.map((value, row) => Math.exp(row / 30 + value / 20)), {}, 'growth by a percentage'],
    ['a spike', noise.with(70, 15), {}, 'one outlier'],
    ['Poisson counts', noise.map(() => drawPoisson(3, random)), {}, 'counts of events'],
  ])('%s', async (_, values, options, feature) => {
    const { breaks, choice } = await auto(values, options);
    expect(choice.features).toContain(feature);
    expect(breaks).toEqual([]);
  });
});

test('a random walk is named, and only a step too large for it is a break', async () => {
  const steps = simulate(3, [{ length: 300 }]);
  let walk = 0;
  const { breaks, choice } = await auto(steps.map((step) => (walk += step)));
  expect(choice.features).toContain('shocks that last, as in a random walk');
  // One walk of this length in fifty has a step beyond four standard deviations.
  expect(breaks.filter(({ date }) => Math.abs(steps[date - 1]) < 4)).toEqual([]);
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
  expect(scattered.choice.features).toContain('more scatter than Poisson counts have');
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

test('the leading form, given as ordinary settings, is the only one left and finds the same break', async () => {
  const { choice, breaks } = await auto(stepped);
  const edited = await fit(seriesOf(stepped), choice.model, choice.options);
  expect(edited.breaks.map(({ date }) => date)).toEqual(breaks.map(({ date }) => date));
  expect(formsOf(edited)).toEqual([['No trend and no memory', expect.closeTo(1), expect.closeTo(1)]]);
});

test('where a step and a trend fit alike, both count in the answer', async () => {
  const ramp = (row) => (row - 60) / 60;
  const results = [];
  // From a pure trend to a pure step, some mixture of the two must leave the evidence open.
  for (const share of range(0, 11))
    results.push(
      await auto(
        noise.map((value, row) => value + (share * Math.sign(ramp(row) + 1e-9) + 1.5 * (10 - share) * ramp(row)) / 10),
      ),
    );
  const open = results.find(({ breakCount }) => breakCount[0] > 0.2 && breakCount[0] < 0.8);
  const forms = formsOf(open);
  expect(said(open)).toMatch(/also averages over forms with (a|no) trend/);
  const chance = forms.reduce((total, [, weight, ofBreak]) => total + weight * ofBreak, 0);
  expect(1 - open.breakCount[0]).toBeCloseTo(chance, 2);
});

test('a series with many breaks expects more at about its own rate', async () => {
  const values = simulate(
    6,
    range(0, 21).map((regime) => ({ length: 15 + ((regime * 7) % 11), level: 8 * (regime % 2) + (regime % 3) })),
  );
  const { breaks, forecast } = await auto(values);
  expect(breaks).toHaveLength(20);
  // Twenty events tell a rate to within a share of 1 / √20.
  expect(Math.abs(Math.log(forecast[0].breakChance / (20 / values.length)))).toBeLessThan(1 / Math.sqrt(20));
});

test('a change in volatility alone is told as that', async () => {
  const [{ text }] = (await auto(noise.map((value, row) => value * (row < 60 ? 1 : 5)))).findings;
  expect(text).toMatch(/volatility rose/);
  expect(text).not.toMatch(/level/);
});

test('residuals that keep a pattern draw a caution, and the headline owns up to it', async () => {
  const { findings, headline } = await fit(seriesOf(simulate(5, [{ length: 200, persistence: -0.7 }])), 'maheu-song', {
    lags: 0,
    hierarchical: false,
    hazard: 0.01,
  });
  expect(findings.find(({ kind }) => kind === 'caution').text).toMatch(/correlated with those 1 period earlier/);
  expect(headline).toMatch(/^This answer is unreliable, because its errors are correlated .* Try more lags/);
});

test('a model too costly for a series says so before it starts', async () => {
  const long = seriesOf(simulate(1, [{ length: 10_001 }]));
  await expect(fit(long, 'maheu-song', { durations: 'poisson' })).rejects.toThrow(/10001 rows.*Aggregate.*window/);
});
