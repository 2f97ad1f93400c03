import { expect, it } from 'vitest';
import { formatFixed, formatPercent, numberStyle } from './numbers.ts';

it.each([
  [[0.12, 3.456], '3.46'],
  [[0.03, 16.3], '16.30'],
  [[450, 1370.4], '1,370'],
  [[1e9, 1e9 + 2.5], '1,000,000,002.50'],
  [[1e-9, 4.567e-9], '4.57e−9'],
  [[1e14, 3.21e15], '3.21e+15'],
  [[0, 0], '0.00'],
])('gives %j digits that tell them apart', (values, last) => {
  expect(numberStyle(values).format(values[1])).toBe(last);
});

it('writes a true minus sign, and none on a zero', () => {
  expect([-1.25, -0.001].map((value) => formatFixed(value, 2))).toEqual(['−1.25', '0.00']);
});

it('never rounds a doubt into a certainty', () => {
  const shown = [0, 0.001, 0.5, 0.999, 1].map((probability) => formatPercent(probability));
  expect(shown).toEqual(['0%', '<1%', '50%', '>99%', '100%']);
});
