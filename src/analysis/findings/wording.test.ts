import { expect, test } from 'vitest';
import { amountsInWords, atDate, wordingOf } from './wording.ts';

test.each([
  [[2.3, 0.9], 'Per cent a quarter', '2.3% to 0.90% a quarter'],
  [[1.3, -1.9], '%', '1.3% to −1.9%'],
  [[-1200, 34_560], '$ million', '−$1,200 to $34,600 million'],
  [[1002.1, 1003.4], 'hPa', '1,002.1 to 1,003.4 hPa'],
  [[3.1, 1], 'Disasters a year', '3.1 to 1.0 disasters a year'],
  [[30, 45], 'MW', '30 to 45 MW'],
  [[30, 45], 'Percentage points', '30 to 45 percentage points'],
  [[2e-9, -5e-9], undefined, '2.0e−9 to −5.0e−9'],
])('%j in %s reads “%s”', (values, units, text) => {
  expect(amountsInWords(values, values[1] - values[0], { units }).join(' to ')).toBe(text);
});

test.each([
  ['Demand (MW)', 'none', 'MW'],
  ['Temperature [°C]', 'none', '°C'],
  ['churn_pct', 'none', '%'],
  ['Sales (Madrid)', 'none', undefined],
  ['Visits (mobile)', 'none', undefined],
  ['Demand (MW)', 'log', undefined],
  ['Demand (MW)', 'annualised', '% a year'],
])('%s, transformed by %s, is in %s', (name, transform, units) => {
  expect(wordingOf({ name, frequency: 'daily', spec: { series: { transform } } }).units).toBe(units);
});

test('a row number is not said as a year', () => {
  expect(['none', 'annual'].map((frequency) => atDate('1950', { frequency }))).toEqual(['at row 1950', 'in 1950']);
});
