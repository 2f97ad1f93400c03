import { expect, test } from 'vitest';
import { expectWithinError } from '../testing/monte-carlo.ts';
import { createRandom } from './random.ts';
import { normalCdf } from './special.ts';
import { range } from './summary.ts';
import { supWaldPValue } from './sup-wald.ts';

test('with one date to try, it is a chi-squared tail', () => {
  expect(supWaldPValue(3.84, 1, 0.5 - 1e-9, Infinity)).toBeCloseTo(2 * normalCdf(-Math.sqrt(3.84)), 5);
  expect(supWaldPValue(30, 2, 0.5 - 1e-9, Infinity) / Math.exp(-15)).toBeCloseTo(1, 3);
});

// Andrews' critical values for 15% trimming and 1, 2 and 3 restrictions. He simulated 10,000 paths of 3,600 steps.
test.each([
  [0.1, [7.17, 10.01, 12.27]],
  [0.05, [8.85, 11.79, 14.15]],
  [0.01, [12.35, 15.51, 17.68]],
])('Andrews’ (1993) critical values have the p-value %f', (level, values) => {
  values.forEach((value, i) =>
    expectWithinError(supWaldPValue(value, i + 1, 0.15, 3600), level, Math.sqrt((level * (1 - level)) / 10_000)),
  );
});

test('it matches the largest squares of simulated Brownian bridges', () => {
  const [paths, dates, random] = [5000, 200, createRandom(1)];
  const largest = range(0, paths).map(() => {
    const bridges = [0, 1].map(() => {
      let total = 0;
      return range(0, dates)
        .map(() => (total += random.normal()))
        .map((own, i) => own - (total * (i + 1)) / dates);
    });
    return Math.max(
      ...range(30, 171).map((at) => (bridges[0][at - 1] ** 2 + bridges[1][at - 1] ** 2) / (at * (1 - at / dates))),
    );
  });
  for (const statistic of [3, 6, 10, 14]) {
    const chance = supWaldPValue(statistic, 2, 0.15, dates);
    expectWithinError(
      largest.filter((own) => own > statistic).length / paths,
      chance,
      Math.sqrt((chance * (1 - chance)) / paths),
    );
  }
});

test('it falls steadily from one to nothing', () => {
  for (const restrictions of [1, 40]) {
    const chances = [0, 1e-9, 1, 10, 50, 100, 300, 1e3, 1e30].map((own) => supWaldPValue(own, restrictions, 0.15));
    chances.slice(1).forEach((chance, i) => expect(chance).toBeLessThanOrEqual(chances[i] + 1e-5));
    expect([chances[0], chances.at(-1)]).toEqual([1, 0]);
  }
});
