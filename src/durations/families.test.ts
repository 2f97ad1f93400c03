import { describe, expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { mean, range, sum } from '../math/summary.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { Constraints } from './constraints.ts';
import { heavyTailedHazard } from './families.ts';

describe('the heavy-tailed hazard', () => {
  const rows = 600;
  const family = heavyTailedHazard(rows, new Constraints(rows));
  const hazardOf = family.reported[0].of;
  const step = 0.01;
  const grid = range(-3500, 500).map((i) => [i * step]);
  const priorMean = (of: (hazard: number) => number) =>
    step * sum(grid.map((free) => Math.exp(family.logDensity(free)) * of(hazardOf(free))));

  test('sums to one, and expects one break at odds of two to one against any', () => {
    expect(priorMean(() => 1)).toBeCloseTo(1, 8);
    expect(priorMean((hazard) => (1 - hazard) ** rows)).toBeCloseTo(2 / 3, 8);
    expect(priorMean((hazard) => rows * hazard)).toBeCloseTo(1, 1);
  });

  test.each([0, 3, 20])('is updated to its posterior given %i breaks', (breaks) => {
    const likelihood = (hazard: number) => hazard ** breaks * (1 - hazard) ** (rows - 1 - breaks);
    const expected = priorMean((hazard) => hazard * likelihood(hazard)) / priorMean(likelihood);

    const starts = range(0, breaks + 1).map((regime) => 25 * regime);
    const random = createRandom(breaks);
    const chainMeans = range(0, 100).map(() => {
      let free = family.draw(random);
      return mean(
        range(0, 400)
          .map(() => hazardOf((free = family.update(free, starts, random))))
          .slice(100),
      );
    });
    expectMean(chainMeans, expected, 'hazard');
  });
});
