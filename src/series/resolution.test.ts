import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { resolutionOf } from './resolution.ts';

const samples = (count, of) =>
  range(0, 300).map((seed) => {
    const random = createRandom(seed);
    return Float64Array.from({ length: count }, () => of(random.uniform()));
  });

test.each([
  [0.1, 0, 50],
  [0.25, -3, 40],
  [0.01, 1e6, 500],
  [500, 250, 100],
  [0.01, 0, 500_000],
  [1, 0, 900_000],
])('a step of %f from %f, over %i steps, is found', (step, origin, steps) => {
  const found = samples(30, (share) => Number((origin + step * Math.floor(share * steps)).toFixed(2))).map(
    resolutionOf,
  );
  expect(found.filter((own) => !(Math.abs(own / step - 1) < 1e-6))).toEqual([]);
});

test.each([8, 30, 1000])('%i values that are not rounded have no step', (count) => {
  expect(
    samples(count, (share) => Math.log(share))
      .map(resolutionOf)
      .filter(Boolean),
  ).toEqual([]);
});

test.each([
  [[0.1 + 0.2, 0.3, NaN, 0.7, 1.2], 0.1],
  [[0, 6, 16, 31], 1],
  [[0, 2000, 6001], 1],
  [[4, 4, 4], 0],
])('the step of %j is %f', (values, step) => {
  expect(resolutionOf(Float64Array.from(values))).toBe(step);
});
