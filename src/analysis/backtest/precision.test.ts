import { expect, test } from 'vitest';
import { mean, range, variance } from '../../math/summary.ts';
import { seriesOf, simulate } from '../../testing/series.ts';
import { localRunner } from '../run/tasks.ts';
import { finalBacktest } from './backtest.ts';

const series = seriesOf(simulate(1, [{ length: 24, persistence: 0.5 }]));
const run = (entries, rest) => finalBacktest(localRunner, { entries, origin: '14', ...rest }, series);

test('the stated Monte Carlo errors match the scatter of the scores over seeds', async () => {
  const entries = [{ model: 'maheu-song', options: {} }];
  const seeds = range(1, 25);
  const runs = [];
  for (const seed of seeds) runs.push((await run(entries, { seed, iterations: 50, every: 2 })).horizons[1]);
  for (const score of ['logScore', 'rmsfe', 'crps', 'width']) {
    const ratio = variance(runs.map((own) => own[score])) / mean(runs.map(({ errors }) => errors[score] ** 2));
    // The log of a ratio of variances on 23 and at least 48 degrees of freedom has this standard error.
    expect(Math.abs(Math.log(ratio)), score).toBeLessThan(4 * Math.sqrt(2 / 23 + 2 / 48));
  }
});

test('more iterations give more precision, also where only the paths are simulated', async () => {
  const errorAt = async (iterations) =>
    (await run([{ model: 'ar', options: {} }], { iterations, horizons: [2] })).contestants[0].forecasts[2]
      .filter(Boolean)
      .map(({ deviation }) => deviation.logScore ** 2);
  // Thirty-two times the paths. Each mean square has nine degrees of freedom, and F(9, 9) passes 16 once in 6,000.
  expect(mean(await errorAt(250)) / mean(await errorAt(8000))).toBeGreaterThan(32 / 16);
});

test('a model with any wild mean is judged on its medians throughout, and is named so', async () => {
  const wild = { model: 'time-varying', options: { priors: 'paper' } };
  const { contestants, standings, notes } = await run([wild, { model: 'ols', options: {} }], {
    horizons: [1, 9],
    iterations: 50,
  });
  const made = contestants[0].forecasts[1];
  expect(made.some(({ pointIsMedian }) => !pointIsMedian)).toBe(true);
  const squares = made.map(({ median }, origin) => (series.values[14 + origin] - median) ** 2);
  expect(standings[0].rows[0].rmsfe).toBeCloseTo(Math.sqrt(mean(squares)), 12);
  for (const { rows } of standings)
    expect(rows.map(({ pointForecast }) => pointForecast)).toEqual(['median', 'mean', 'median']);
  expect(notes[0]).toMatch(/all those of medians/);
});
