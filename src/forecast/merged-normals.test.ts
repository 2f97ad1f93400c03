import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { normalCdf } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { mergedNormals } from './merged-normals.ts';

const below = ({ centres, spreads, weights }, value) =>
  sum(centres.map((centre, i) => weights[i] * normalCdf((value - centre) / spreads[i]))) / sum(weights);

function widestGap(normals, values) {
  const merged = mergedNormals(normals);
  return Math.max(...values.map((value) => Math.abs(below(merged, value) - below(normals, value))));
}

test.each([
  [0, 1],
  [1e9, 1],
  [0, 1e-150],
])('paths about %d in units of %d, some with jumps, keep their distribution in far fewer parts', (origin, unit) => {
  const random = createRandom(1);
  const paths = range(0, 3000);
  const normals = {
    centres: paths.map((i) => origin + unit * random.normal() * (i % 20 ? 0.5 : 30)),
    spreads: paths.map(() => unit / Math.sqrt(random.gamma(5, 5))),
    weights: paths.map((i) => 1 + (i % 3)),
  };
  expect(mergedNormals(normals).centres.length).toBeLessThan(paths.length / 4);
  expect(
    widestGap(
      normals,
      range(-40, 41).map((i) => origin + (unit * i) / 8),
    ),
  ).toBeLessThan(5e-4);
});

test('the least alike pairs that can be merged move no probability by 0.001', () => {
  const values = range(-40, 41).map((i) => i / 10);
  for (const sign of [-1, 1])
    for (const weight of [0.1, 0.3, 1, 3, 10]) {
      // The first has no say but to centre the cell.
      const normals = {
        centres: [0, -0.124 * sign, 0.124 * sign],
        spreads: [0.0149, -0.0149, 0.0149].map(Math.exp),
        weights: [1e-9, 1, weight],
      };
      expect(mergedNormals(normals).centres).toHaveLength(1);
      expect(widestGap(normals, values)).toBeLessThan(0.001);
    }
});

test('normals with no spread stay as they are', () => {
  const points = { centres: [1, 2, 1], spreads: [0, 0, 0], weights: [1, 2, 3] };
  expect(mergedNormals(points)).toEqual(points);
});
