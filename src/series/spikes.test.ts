import { expect, test } from 'vitest';
import { lastingJumps } from './spikes.ts';

const jumpsOf = (add) => [
  ...lastingJumps(Float64Array.from({ length: 30 }, (_, row) => Math.sin(row * row) + add(row))),
];
const rowsOf = (jumps) => jumps.flatMap((jump, row) => (jump ? [row] : []));

test('a step is found at its first row, on a slope and after a gap', () => {
  expect(rowsOf(jumpsOf((row) => 40 * row - (row < 12 ? 0 : 30)))).toEqual([12]);
  const jumps = jumpsOf((row) => (row === 12 ? NaN : row < 12 ? 0 : 30));
  expect(rowsOf(jumps)).toEqual([13]);
  // The wiggle moves a change, and the typical change, by at most 2 each.
  expect(Math.abs(jumps[13] - 30)).toBeLessThan(4);
});

test.each([
  ['a spike', (row) => (row === 12 ? 30 : 0)],
  ['a steep stretch', (row) => 30 * Math.max(0, Math.min(4, row - 12))],
  ['the last value', (row) => (row === 29 ? 30 : 0)],
  ['a move among ties', (row) => (row < 12 ? 0 : 30) - Math.sin(row * row)],
])('%s is no lasting jump', (_, add) => {
  expect(rowsOf(jumpsOf(add))).toEqual([]);
});
