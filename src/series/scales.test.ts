import { expect, test } from 'vitest';
import { unbounded } from './bounds.ts';
import { scaleOf } from './scales.ts';

const bounds = { lower: 2, upper: 12 };

test.each([
  ['sqrt', 2],
  ['log', Math.log(4)],
  ['logit', Math.log(4 / 6)],
])('the %s scale is measured from the bounds', (id, atSix) => {
  expect(scaleOf(id, Float64Array.of(3, NaN, 9), bounds).forward(6)).toBeCloseTo(atSix, 12);
});

test.each(['raw', 'sqrt', 'log', 'logit'])('the %s scale has its inverse and its slope, even on a bound', (id) => {
  const values = Float64Array.of(2, 3, 7.5, 12);
  const { forward, inverse, slope } = scaleOf(id, values, bounds);
  for (const value of values) {
    expect(inverse(forward(value))).toBeCloseTo(value, 10);
    expect(slope(value)).toBeCloseTo((forward(value + 1e-5) - forward(value - 1e-5)) / 2e-5, 7);
  }
});

test('a scale that the values do not allow is not offered', () => {
  expect(scaleOf('log', Float64Array.of(-1, 2), unbounded)).toBeUndefined();
  expect(scaleOf('logit', Float64Array.of(1, 2), { lower: 0, upper: Infinity })).toBeUndefined();
});
