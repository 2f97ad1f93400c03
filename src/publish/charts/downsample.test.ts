import { expect, test } from 'vitest';
import { downsample } from './downsample.ts';

const x = Array.from({ length: 100_000 }, (_, row) => row);
const y = x.map((row) => ({ 12_345: 9, 67_891: -9 })[row] ?? (row >= 30_000 && row < 31_000 ? null : Math.sin(row)));

test('a long curve keeps its ends, peaks and gaps, each at its own place', () => {
  const downsampled = downsample({ x, y, customdata: x });
  expect(downsampled.x.length).toBeLessThan(2100);
  expect(downsampled.x).toEqual(expect.arrayContaining([0, 12_345, 67_891, 99_999]));
  expect(downsampled.y).toContain(null);
  expect(downsampled.y).toEqual(downsampled.x.map((row) => y[row]));
  expect(downsampled.customdata).toEqual(downsampled.x);
});

test('zooming in brings every row back', () => {
  expect(downsample({ x, y }, [499.5, 900]).x).toEqual(expect.arrayContaining(x.slice(499, 902)));
});
