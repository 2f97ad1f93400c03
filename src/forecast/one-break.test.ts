import { expect, test } from 'vitest';
import { Constraints } from '../durations/constraints.ts';
import { BetaGeometricLifetime, RenewalPrior } from '../durations/lifetimes.ts';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { buildDesign } from '../series/design.ts';
import { expectWithinError } from '../testing/monte-carlo.ts';
import { seriesOf } from '../testing/series.ts';
import { oneBreakScenario } from './one-break.ts';

test('exactly one new break has the chance and the quantiles of the simulated paths that had one', () => {
  const [count, horizon, a, b] = [40_000, 10, 8, 2];
  const design = buildDesign(seriesOf([0.3, -0.2, 0.5, 1.1, 0.4, -0.6, 0.2, 0.9, 1.5, 2]), {
    lags: 1,
    standardise: false,
  });
  const renew = (_, random) => [3 + random.normal(), 0.8 * random.uniform(), 1 / random.gamma(3, 2)];
  const prior = new RenewalPrior(new BetaGeometricLifetime(a, b), new Constraints(9));
  const terminal = { regime: [0.2, 0.7, 0.3], tracks: [{ prior, ordinal: 1, start: 6, renew }] };
  const { chances, steps } = oneBreakScenario(design, Array(count).fill(terminal), horizon, createRandom(1));

  const random = createRandom(2);
  const beta = (stays) => 1 / (1 + random.gamma(b, 1) / random.gamma(a + stays, 1));
  const outcomes = range(0, count).flatMap(() => {
    // The last regime has three rows, so it has stayed twice.
    let [regime, value, staying, breaks] = [terminal.regime, 2, beta(2), 0];
    for (let step = 0; step < horizon; step++) {
      if (random.uniform() > staying) [regime, staying, breaks] = [renew(regime, random), beta(0), breaks + 1];
      value = regime[0] + regime[1] * value + Math.sqrt(regime[2]) * random.normal();
    }
    return breaks === 1 ? [value] : [];
  });
  expectWithinError(outcomes.length / count, chances.at(-1), Math.sqrt(0.25 / count));
  for (const [name, level] of Object.entries({ lower: 0.05, median: 0.5, upper: 0.95 })) {
    const below = outcomes.filter((value) => value < steps.at(-1)[name]).length / outcomes.length;
    // Weighting leaves the scenario about a quarter of its paths.
    expectWithinError(below, level, Math.sqrt(level * (1 - level) * (1 / outcomes.length + 4 / count)), name);
  }
  expect(steps.at(-1).breakChance).toBe(1);
});
