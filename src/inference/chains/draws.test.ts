import { expect, test } from 'vitest';
import { DrawPacker, firstDrawLength, flattenShared, joinDraws, unflattenShared, unpackDraws } from './draws.ts';

function pack(draw, iterations) {
  const packer = new DrawPacker();
  for (const iteration of iterations) packer.add(iteration, draw);
  return packer.packed();
}

test.each([
  ['no shared block', 8, { starts: [0], regimes: [[1, 2]], shared: {} }],
  ['an empty block', 13, { starts: [0, 7], regimes: [[1], [2]], shared: { fixed: [], hazard: [0.1] } }],
  ['components', 14, { starts: [0], regimes: [[1]], shared: { sizes: [3, 4] }, components: [[5], [6]] }],
])('draws with %s survive packing, joining and thinning', (_, length, draw) => {
  const joined = joinDraws([pack(draw, []), pack(draw, [1]), pack(draw, [2, 3, 4])], 2);
  expect(unpackDraws(joined)).toStrictEqual({ iterations: [2, 4], draws: [draw, draw] });
  expect(firstDrawLength(joined)).toBe(length);
});

test('shared blocks are flattened in their own order, and cut back to their names', () => {
  const shared = { precisions: [1, 2], fixed: [], durations: [3] };
  expect(flattenShared(shared)).toEqual([1, 2, 3]);
  expect(unflattenShared([4, 5, 6], shared)).toEqual({ precisions: [4, 5], fixed: [], durations: [6] });
});
