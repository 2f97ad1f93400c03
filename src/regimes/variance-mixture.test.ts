import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { logSumExp } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { fitTypicalVariance, VarianceMixture, varianceParts } from './variance-mixture.ts';

test('draws from the prior have the moments of its Gamma parts', () => {
  const [noise, random] = [3, createRandom(1)];
  const mixture = new VarianceMixture(noise);
  const ratios = range(0, 50_000).map(() => noise / mixture.draw(random));
  const average = (of) => sum(varianceParts.map((part) => part.chance * of(part)));
  expectMean(
    ratios,
    average(({ shape, reach }) => shape / reach),
    'mean',
  );
  expectMean(
    ratios.map((ratio) => ratio ** 2),
    average(({ shape, reach }) => (shape * (shape + 1)) / reach ** 2),
    'square',
  );
});

test.each([
  [
    'alike',
    [
      [40, 80],
      [25, 55],
      [60, 110],
    ],
  ],
  [
    'alike but for a very quiet one',
    [
      [40, 80],
      [30, 0.003],
      [60, 110],
    ],
  ],
])('the typical variance of regimes that are %s is the peak of a fine grid', (_, pairs) => {
  const logs = range(-1200, 600).map((i) => i / 100);
  const heights = logs.map((log) => {
    const mixture = new VarianceMixture(Math.exp(log));
    return sum(pairs.map(([count, squares]) => logSumExp([0, 1].map((part) => mixture.logPart(part, count, squares)))));
  });
  const { noise } = fitTypicalVariance(pairs.map(([count, squares]) => ({ count, squares })));
  // Half a step of the product's own grid.
  expect(Math.abs(Math.log(noise) - logs[heights.indexOf(Math.max(...heights))])).toBeLessThan(
    0.2 / Math.sqrt(3) + 0.01,
  );
});
