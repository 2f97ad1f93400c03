import { describe, expect, test } from 'vitest';
import { buildFit } from '../analysis/run/job.ts';
import { quickPosterior } from '../analysis/run/quick-posterior.ts';
import { specOfEntry } from '../analysis/spec/validate.ts';
import { createRandom } from '../math/random.ts';
import { range, variance } from '../math/summary.ts';
import { demoSeries, seriesOf, simulate } from '../testing/series.ts';

const demos = await Promise.all([
  demoSeries('coal-mining'),
  demoSeries('us-tbill'),
  demoSeries('us-inflation', { column: 'inflation' }),
  demoSeries('us-real-gdp', { column: 'log_real_gdp' }),
  demoSeries('us-real-rate-quarterly'),
  demoSeries('us-real-rate-monthly', { column: 'real_rate' }),
]);
const ordinary = simulate(1, [
  { length: 30, persistence: 0.5 },
  { length: 30, level: 3, volatility: 2 },
]);
const awkward = Object.entries({
  'gaps, one among the last lags': ordinary.map((value, row) => ([0, 20, 21, 58].includes(row) ? NaN : value)),
  'a long run of ties': ordinary.map((value, row) => (row > 20 ? 1 : value)),
  'a straight line': range(0, 60),
  'one huge outlier': ordinary.with(40, 1e5),
});

/** The 5%, 50% and 95% points at each step, from a short chain. */
async function forecastOf(series, model, options, steps, carried) {
  const fit = await buildFit(specOfEntry({ model, options }, { seed: 1, horizon: 60 }), series);
  const { posterior, states } = quickPosterior(fit, 1, { chains: 1, iterations: 50, warmUp: 100, carried }, 200);
  const distributions = posterior.future.distributions(steps, true, 200, createRandom(1));
  return { states, points: distributions.map(({ quantile }) => [0.05, 0.5, 0.95].map(quantile)) };
}

describe.each(['deschamps', 'ar-garch', 'time-varying', 'level-shift', 'variance-shift', 'random-steps'])(
  '%s',
  (model) => {
    test('60 steps ahead, the forecasts of every demo stay on the scale of the series', async () => {
      for (const series of demos) {
        const [[lower, median, upper]] = (await forecastOf(series, model, {}, [60])).points;
        const spread = Math.sqrt(variance(series.values.filter(Number.isFinite)));
        expect(Math.abs(median - series.values.at(-1)), series.name).toBeLessThan(4 * spread);
        expect(upper - lower, series.name).toBeLessThan(20 * spread);
      }
    });

    test('scaled priors give the same forecast in any units and from any origin', async () => {
      const [plain, moved] = await Promise.all(
        [ordinary, ordinary.map((value) => 5e4 + 1e3 * value)].map((values) =>
          forecastOf(seriesOf(values), model, {}, [1, 5]),
        ),
      );
      moved.points.flat().forEach((value, i) => expect((value - 5e4) / 1e3).toBeCloseTo(plain.points.flat()[i], 5));
    });

    test.each(awkward)('a chain resumed on a series with %s gives finite intervals', async (_, values) => {
      for (const priors of ['scaled', 'paper']) {
        const { states } = await forecastOf(seriesOf(values.slice(0, 45)), model, { priors, lags: 2 }, []);
        const { points } = await forecastOf(seriesOf(values), model, { priors, lags: 2 }, [1, 3], states);
        for (const [lower, median, upper] of points)
          expect(lower < median && median < upper && Number.isFinite(upper - lower), `${priors}: ${points}`).toBe(true);
      }
    });
  },
);
