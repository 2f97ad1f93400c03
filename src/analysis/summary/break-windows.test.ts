import { expect, test } from 'vitest';
import { datingOfDraws } from '../../inference/dating.ts';
import { locateBreaks } from './break-windows.ts';

/** Each entry is a number of draws out of 100 and their breaks; the other draws have none. */
function located(...groups) {
  const partitions = groups.flatMap(([count, ...rows]) => Array(count).fill([0, ...rows]));
  const draws = Array.from({ length: 100 }, (_, i) => ({ starts: partitions[i] ?? [0] }));
  return locateBreaks(datingOfDraws(draws, 200)).map(({ row, window, probability }) => [
    row,
    window.from,
    window.to,
    +probability.toFixed(2),
  ]);
}

test('probability spread over neighbouring dates is one break, dated at its peak', () => {
  expect(located([2, 48], [20, 49], [35, 50], [25, 51], [3, 53])).toEqual([[50, 49, 52, 0.85]]);
});

test('two certain breaks close together stay two', () => {
  expect(located([60, 50, 55], [40, 51, 56])).toEqual([
    [50, 50, 52, 1],
    [55, 55, 57, 1],
  ]);
});

test('a break that is less likely than not is left out', () => expect(located([45, 50])).toEqual([]));

test('rival dates far apart are not merged', () => expect(located([45, 20], [45, 170])).toEqual([]));

test('a short regime that may not exist is not counted twice', () => expect(located([40, 50, 54])).toEqual([]));

test('the start of a one-period regime is not a lasting break, unless the sample ends there', () => {
  expect(located([100, 50, 51, 199]).map(([row]) => row)).toEqual([51, 199]);
});
