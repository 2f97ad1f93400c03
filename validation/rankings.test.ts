import { expect, test } from 'vitest';
import { compareLeads, compareRankings } from './rankings.ts';

const ranked = (printed, found) => printed.map((own, i) => ({ name: 'abcdef'[i], printed: own, found: found[i] }));

test('a ranking holds only if it agrees with the paper’s', () => {
  const printed = [1, 2, 3, 4, 5, 6];
  // One swap of neighbours: 1 − 6 × 2 / (6 × 35).
  const swapped = compareRankings('', ranked(printed, [10, 20, 30, 40, 90, 50]));
  expect(swapped).toMatchObject({ printed: 'f, e, d', found: 'e, f, d; correlation 0.94', holds: true });
  for (const found of [printed.toReversed(), [3, 1, 6, 2, 5, 4], printed.with(2, NaN)])
    expect(compareRankings('', ranked(printed, found)).holds).toBe(false);
});

test('a lead holds only if it has the paper’s sign', () => {
  const holds = (found) => compareLeads('', ranked([2, -3], found)).holds;
  expect([holds([0.1, -9]), holds([1, 1]), holds([NaN, -1])]).toEqual([true, false, false]);
});
