import { expect, test } from 'vitest';
import { seriesOf } from '../testing/series.ts';
import { boundsOf } from './bounds.ts';

const assumed = { lowerBound: null, upperBound: null, assumeBounds: true };
const limits = (name, values, choices = {}) =>
  Object.values(boundsOf({ ...seriesOf(values), name }, { ...assumed, ...choices }).bounds);
const [small, fractions] = [
  [3.5, 7.25, NaN, 12.5],
  [0.2, 0.35, 0.9],
];
const [open, positive] = [
  [-Infinity, Infinity],
  [0, Infinity],
];

test.each([
  ['Unemployment rate', small, [0, 100]],
  ['conversionRate', fractions, [0, 1]],
  ['cpu_pct', fractions, [0, 100]],
  ['Share of sales', small, [0, 100]],
  ['Share price', small, positive],
  ['daily_sales', small, positive],
  ['Birth rate', small, positive],
  ['Occupancy', [80.5, 140.5, 90.5], open],
  ['Sales growth', small, open],
  ['Net revenue', small, open],
  ['Interest rate', [1, 2, 5], open],
  ['Temperature', [11, 14, 19], open],
  ['Sales', [-1, 4, 9], open],
  ['Reorder lag', small, open],
  ['value', small, open],
  ['value', [3, 0, 12], positive],
  ['value', [0, 0, 0, 1.5, 2.5], positive],
  ['value', [0, 1, 1, 0], [0, 1]],
])('“%s” with values %j lies within %s', (name, values, expected) => {
  expect(limits(name, values)).toEqual(expected);
});

test('a given bound comes first, and one that the values cross is refused at its row', () => {
  expect(limits('Sales', small, { upperBound: 20 })).toEqual([0, 20]);
  expect(limits('Sales', small, { assumeBounds: false })).toEqual(open);
  expect(() => limits('Sales', small, { upperBound: 10 })).toThrow('12.5 at 4, above the upper bound of 10');
});
