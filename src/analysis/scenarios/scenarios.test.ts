import { describe, expect, test, vi } from 'vitest';
import { readSeries } from '../../import/read.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { finalResult } from '../fit/analyse.ts';
import { finalOf } from '../run/run.ts';
import { localRunner } from '../run/tasks.ts';
import { forecastScenarios } from './scenarios.ts';

async function seriesOf(header, count, rowAt, choices = {}) {
  const text = [header, ...range(0, count).map(rowAt)].join('\n');
  return (await readSeries(new TextEncoder().encode(text), { column: 'y', ...choices })).series;
}

const random = createRandom(1, 1);
const prices = range(0, 61).map(() => random.normal());
// Each year's value is 50, plus 3 times the year before's price, plus unit noise. The last year is 2019.
const series = await seriesOf(
  'year,y,price',
  60,
  (row) => [1960 + row, 50 + 3 * prices[row] + random.normal(), prices[row + 1]].join(),
  { predictors: ['price'] },
);

const run = (spec, scenarios, data = series, options = {}) =>
  finalOf(
    forecastScenarios(
      localRunner,
      { spec: { horizon: 4, ...spec }, scenarios: scenarios.map((own) => ({ name: 'A', ...own })) },
      data,
      options,
    ),
  );
const medians = ({ forecast }) => forecast.map(({ median }) => median);
const widths = ({ forecast }) => forecast.map(({ lower, upper }) => upper - lower);

describe.each([
  ['auto', {}],
  // A shortest regime would forbid breaks just before a known one.
  ['maheu-song', { lags: 0, hierarchical: false, hazard: 0.02, minLength: 1 }],
])('under %s', async (model, options) => {
  const { baseline, outcomes } = await run({ model, options }, [
    { predictors: [{ name: 'price', values: [2, -1] }] },
    { target: { date: '2021', value: 70 } },
    { oneOff: { date: '2022', value: -8 } },
    { breakDate: '2022' },
    { noNewBreaks: true },
    { predictors: [{ name: 'price', values: [prices[60]] }] },
  ]);
  const [path, target, oneOff, broken, steady, held] = outcomes;

  test('a predictor’s path moves the forecast by its true effect, a year later', () => {
    // The estimate at a price of 2 has a standard error of 0.3.
    [56, 47, 47].forEach((truth, step) => expect(Math.abs(medians(path)[step + 1] - truth)).toBeLessThan(1));
  });

  test('a predictor that is held where the baseline holds it gives the baseline', () => {
    expect(held.forecast).toEqual(baseline.forecast);
    expect(held.notes).toContain('Its forecast is the same as the baseline’s.');
  });

  test('a target holds from its date, and a one-off effect only at its own', () => {
    expect(medians(target)).toEqual([medians(baseline)[0], 70, 70, 70].map((value) => expect.closeTo(value, 1)));
    const gaps = medians(oneOff).map((median, step) => median - medians(baseline)[step]);
    expect(gaps).toEqual([0, 0, -8, 0].map((gap) => expect.closeTo(gap, 1)));
  });

  test('a known break widens the interval from its date, and no new break narrows it', () => {
    const ratios = widths(broken).map((width, step) => width / widths(baseline)[step]);
    expect(ratios.slice(0, 2)).toEqual([1, 1].map((ratio) => expect.closeTo(ratio, 1)));
    expect(Math.min(...ratios.slice(2))).toBeGreaterThan(1.5);
    expect(widths(steady)[3]).toBeLessThan(widths(baseline)[3]);
  });
});

test('each refusal names its cause, and stops no other scenario', async () => {
  const { outcomes } = await run({ model: 'ar' }, [
    { breakDate: '2021' },
    { target: { date: '2019', value: 1 } },
    { oneOff: { date: '2024', value: 1 } },
    { predictors: [{ name: 'wage', values: [1] }] },
    { target: { date: 'soon', value: 1 } },
    { noNewBreaks: true, target: { date: '2023', value: 0.5 } },
  ]);
  expect(outcomes.map(({ refusal }) => refusal)).toEqual([
    ...[
      /cannot take a known future break/,
      /not after the data/,
      /ends at 2023/,
      /“wage” is not a predictor/,
      /cannot be read/,
    ].map((cause) => expect.stringMatching(cause)),
    undefined,
  ]);
  expect(outcomes[0].suggestedModel).toBe('auto');
  expect(outcomes[5].notes).toContain('The baseline allows no new break either.');
  expect(outcomes[5].warnings).toEqual([expect.stringContaining('below 0')]);
});

test('a seasonal forecast keeps its pattern under a target', async () => {
  const pattern = [10, -10, 5, -5];
  const quarterly = await seriesOf(
    'date,y',
    48,
    (row) => `${2000 + (row >> 2)}-Q${1 + (row % 4)},${100 + pattern[row % 4] + random.normal()}`,
  );
  const [moved] = (await run({}, [{ target: { date: '2012-Q1', value: 150 } }], quarterly)).outcomes;
  expect(mean(medians(moved))).toBeCloseTo(150, 8);
  // The last dozen years fix each quarter's effect to about 0.3.
  pattern.forEach((effect, step) => expect(Math.abs(medians(moved)[step] - 150 - effect)).toBeLessThan(1.2));
});

test('counts take neither a target nor part of a count', async () => {
  const counts = await seriesOf('year,y', 30, (row) => `${1990 + row},${(row * 7) % 5}`);
  const { outcomes } = await run(
    { model: 'koop-potter' },
    [{ target: { date: '2020', value: 9 } }, { oneOff: { date: '2020', value: 0.5 } }],
    counts,
  );
  expect(outcomes).toMatchObject([
    { suggestedModel: 'maheu-song' },
    { refusal: expect.stringContaining('whole number') },
  ]);
});

test('no fit is repeated, and a fit under other settings is not taken for the baseline', async () => {
  const spec = { model: 'ar', horizon: 4 };
  const options = { fitted: await finalResult(localRunner, spec, series), remembered: new Map() };
  const scenarios = [{ predictors: [{ name: 'price', values: [1] }] }];
  const tasks = vi.spyOn(localRunner, 'run');
  const fits = () => tasks.mock.calls.filter(([name]) => name === 'plan').length;
  await run(spec, scenarios, series, options);
  await run(spec, [{ ...scenarios[0], name: 'Renamed' }], series, options);
  expect(fits()).toBe(1);
  await run({ ...spec, options: { lags: 2 } }, scenarios, series, options);
  expect(fits()).toBe(3);
});

test('a target is taken on a scale that the model’s own option refuses', async () => {
  const options = { scale: 'log', hierarchical: false, hazard: 0.02 };
  const { outcomes } = await run({ model: 'maheu-song', options }, [{ target: { date: '2023', value: 60 } }]);
  expect(medians(outcomes[0])[3]).toBeCloseTo(60, 8);
});
