import { describe, expect, test } from 'vitest';
import { buildFit } from '../analysis/run/job.ts';
import { quickPosterior } from '../analysis/run/quick-posterior.ts';
import { completeSpec } from '../analysis/spec/validate.ts';
import { createRandom, drawPoisson } from '../math/random.ts';
import { mean, range, sum, variance } from '../math/summary.ts';
import { discreteKinds } from '../testing/kinds/discrete.ts';
import { expectMean, expectWithinError } from '../testing/monte-carlo.ts';
import { demoSeries, seriesOf, simulate } from '../testing/series.ts';
import { models } from './list.ts';

const [horizon, count] = [8, 4000];

async function futureOf(series, model, options = {}) {
  const fit = await buildFit(completeSpec({ model, options, horizon }), series);
  return quickPosterior(fit, 1, { chains: 1, iterations: 200, warmUp: 100 }, count).posterior.future;
}

const pathsOf = (future, mayBreak = true) => future.paths(horizon, mayBreak, count, createRandom(2));

function expectOwnMarginals(future) {
  for (const mayBreak of [true, false]) {
    const paths = pathsOf(future, mayBreak);
    expect(paths).toHaveLength(count);
    const steps = [1, 3, horizon];
    future.distributions(steps, mayBreak, count, createRandom(3)).forEach(({ quantile, below }, i) => {
      for (const value of [0.05, 0.3, 0.7, 0.95].map(quantile)) {
        const chance = below(value);
        const share = mean(paths.map((path) => Number(path[steps[i] - 1] <= value + 1e-9)));
        // The marginal is simulated too, with at most the paths' error.
        const error = Math.sqrt((2 * Math.max(0, chance * (1 - chance))) / count) + 1 / count;
        expectWithinError(share, chance, error, `step ${steps[i]}, at most ${value}`);
      }
    });
  }
}

const values = simulate(5, [
  { length: 35, level: 20, persistence: 0.6 },
  { length: 35, level: 26, persistence: 0.6, volatility: 1.5 },
]);

describe('paths agree with the forecast of each step', () => {
  test.each(models.map(({ id }) => id))('%s', async (id) => {
    const options = id === 'koop-potter' ? { family: 'normal' } : {};
    expectOwnMarginals(await futureOf(seriesOf(values), id, options));
  });

  test('with a gap among the last lags, and a predictor', async () => {
    const series = seriesOf(values.with(-2, NaN), { other: simulate(6, [{ length: 70 }]) });
    expectOwnMarginals(await futureOf(series, 'ar', { lags: 3 }));
    expectOwnMarginals(await futureOf(series, 'auto'));
  });

  test('with seasons on a log scale', async () => {
    const series = await demoSeries('air-passengers');
    expectOwnMarginals(await futureOf(series, 'ar', { scale: 'log', seasons: ['year'] }));
    expectOwnMarginals(await futureOf(series, 'auto'));
  });

  test.each(['koop-potter', 'auto'])('of counts, under %s', async (id) => {
    expectOwnMarginals(await futureOf(await demoSeries('coal-mining', { column: 'disasters' }), id));
  });

  test.each(Object.keys(discreteKinds))('of %s', async (kind) => {
    expectOwnMarginals(await futureOf(discreteKinds[kind](60, createRandom(1), true).series, 'auto'));
  });
});

describe('the steps of a path belong together', () => {
  test('under auto, a random walk moves as much at its last step as at its first', async () => {
    let level = 0;
    const walk = simulate(7, [{ length: 300 }]).map((shock) => (level += shock));
    const paths = pathsOf(await futureOf(seriesOf(walk), 'auto'));
    const size = Math.sqrt(variance(walk.slice(1).map((value, row) => value - walk[row])));
    // Steps drawn apart would differ by √15 shocks, and 20% of them by less than one. A share is known to about 1/√rows.
    const share = mean(paths.map((path) => Number(Math.abs(path[horizon - 1] - path[horizon - 2]) < size)));
    expectWithinError(share, 0.683, Math.sqrt((0.683 * 0.317) / walk.length));
  });

  test('a yes or no that tends to stay as it is does so on a path', async () => {
    const random = createRandom(8);
    let state = 0;
    const states = range(0, 400).map(() => (state = random.uniform() < 0.2 ? 1 - state : state));
    const stays = mean(states.slice(1).map((own, row) => Number(own === states[row])));
    const paths = pathsOf(await futureOf(seriesOf(states), 'auto'), false);
    const share = mean(paths.map((path) => Number(path[horizon - 1] === path[horizon - 2])));
    expectWithinError(share, stays, Math.sqrt((stays * (1 - stays)) / states.length));
  });

  test('counts share their rate, so that their total is negative binomial', async () => {
    const counts = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
    const options = { family: 'poisson', priors: 'paper', breaks: 0, durations: 'chib', shape: 2, rate: 1 };
    const totals = pathsOf(await futureOf(seriesOf(counts), 'koop-potter', options), false).map(sum);
    const [shape, rate] = [2 + sum(counts), 1 + counts.length];
    const expected = (horizon * shape) / rate;
    expectMean(totals, expected, 'mean');
    expectMean(
      totals.map((total) => (total - expected) ** 2),
      expected * (1 + horizon / rate),
      'variance',
    );
  });
});

test.each([0.3, 40, 101, 5000, 1e12])('a Poisson count of mean %s has its mean and variance', (rate) => {
  const random = createRandom(1);
  const draws = range(0, 20_000).map(() => drawPoisson(rate, random));
  expectMean(draws, rate, 'mean');
  expectMean(
    draws.map((draw) => (draw - rate) ** 2),
    rate,
    'variance',
  );
});
