import { expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { mean, range, variance } from '../../math/summary.ts';
import { expectPriorAverage, expectWithinError, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { regimeAt } from '../../testing/regimes.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { briefly, designOf, jointTestOf } from '../../testing/simulated-model.ts';
import { steppingEvidence } from './evidence.ts';
import { SteppingRegimes } from './regimes.ts';
import { stepSampler } from './sampler.ts';
import { simulatedSteps, tightPriors } from './testing/simulation.ts';

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedSteps(), 1), rounds: 4 }))).toEqual([]);
});

test('a step in both level and volatility is dated and described', async () => {
  const values = simulate(1, [{ length: 70 }, { length: 70, level: 10, volatility: 3 }]);
  const { breaks, forecast } = await fit(seriesOf(values), 'random-steps', { lags: 0 }, briefly);
  const found = breaks.find(({ date }) => date === '71');
  expect(found.changes.map(({ id }) => id)).toEqual(['level', 'volatility']);
  expect(forecast[0].lower).toBeGreaterThan(0);
});

test('the evidence is the likelihood averaged over the prior', () => {
  // The shift and the spike call for breaks. The design leaves one row unscored.
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 2.4, 3.1, 2.2, -1.1, 0.8];
  const priors = { ...tightPriors(9), floor: 0.05 };
  const [design, { drawPrior }] = [designOf(values, 1), simulatedSteps(9, priors)];
  const likelihood = (state) =>
    range(0, 9).reduce((product, row) => {
      const [intercept, lag, logVariance] = regimeAt(state, row);
      const squared = (values[row + 1] - intercept - lag * values[row]) ** 2 + priors.floor;
      const density = Math.exp(-(logVariance + squared / Math.exp(logVariance)) / 2) / Math.sqrt(2 * Math.PI);
      return design.observed[row] ? product * density : product;
    }, 1);
  const engine = { sampler: stepSampler(design, priors), evidence: steppingEvidence(design, priors) };
  expect(expectPriorAverage(engine, (random) => likelihood(drawPrior(random)))).toBeLessThan(0.04);
});

const [host, other] = [
  [0.6, 0.1, 0.4],
  [-0.5, 0.3, -0.6],
];

// The joint test is nearly blind to an error in this ratio, since adding and removing a break share it.
test.each([
  ['between two regimes', other, host],
  ['before the first', undefined, host],
  ['after the last', host, undefined],
])('the ratio for a new regime %s averages to the ratio of the two models', (_, previous, next) => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, -0.4, 3.1, 0.2, 1.1, -0.8];
  const [priors, stepVariances, random] = [tightPriors(9), [0.8, 0.05, 0.6], createRandom(1)];
  const density = (value, mean, variance) => Math.exp(-((value - mean) ** 2) / (2 * variance)) / Math.sqrt(variance);
  const link = (to, from, variances) => to.reduce((all, value, i) => all * density(value, from[i], variances[i]), 1);
  const likelihood = ([intercept, lag, logVariance]) =>
    [1, 2].reduce(
      (all, row) => all * density(values[row + 1], intercept + lag * values[row], Math.exp(logVariance)),
      1,
    );
  const [from, variances] = previous ? [previous, stepVariances] : [priors.first.means, priors.first.variances];
  const direct = range(0, 20_000).map(() => {
    const own = from.map((value, i) => value + Math.sqrt(variances[i]) * random.normal());
    return (
      (likelihood(own) / likelihood(host)) * (next ? link(next, own, stepVariances) / link(next, from, variances) : 1)
    );
  });
  const stepping = new SteppingRegimes(designOf(values, 1), priors);
  const gap = { start: 1, end: 3, previous, next, stepVariances };
  const proposed = range(0, 5000).map(() => Math.exp(stepping.weigh(gap, host, random).logRatio));
  const se = Math.sqrt(variance(direct) / direct.length + variance(proposed) / proposed.length);
  expectWithinError(mean(proposed), mean(direct), se);
  expect(se / mean(direct)).toBeLessThan(0.02);
});
