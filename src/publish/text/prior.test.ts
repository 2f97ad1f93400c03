import { expect, test } from 'vitest';
import { describePrior } from './prior.ts';

test.each([
  ['quarterly', 200, 5, 'about one break in 10 years, or 5 in the sample'],
  ['monthly', 120, 10, 'about one break in 1 year, or 10 in the sample'],
  ['monthly', 120, 20, 'about one break in 6 months, or 20 in the sample'],
  ['none', 5000, 0.37, 'about one break in 14,000 periods, or 0.37 in the sample'],
  ['annual', 100, 0, 'almost no chance of a break'],
])('says a %s prior over %i rows in plain terms', (frequency, rows, priorMeanBreaks, words) => {
  expect(describePrior({ frequency, dates: Array(rows), priorMeanBreaks })).toContain(words);
});
