import { expect, test } from 'vitest';
import { findQuantile, normalMixture } from './mixtures.ts';

test.each([0, -1e40, 1e40])('a quantile is found from %d, where one path of ten has exploded', (from) => {
  const tiny = 1e-90;
  const mixture = normalMixture(Float64Array.of(0, 1e45), Float64Array.of(tiny, 1e30), Float64Array.of(9, 1));
  // Nine tenths of the normal's mass below −1.959964.
  expect(findQuantile(mixture, 0.9 * 0.025, from, tiny) / tiny).toBeCloseTo(-1.959964, 2);
});
