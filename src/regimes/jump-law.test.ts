import { describe, expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { mean, range } from '../math/summary.ts';
import { integral } from '../testing/dense.ts';
import { expectWithinError } from '../testing/monte-carlo.ts';
import { drawJump, logJumpDensity } from './jump-law.ts';

describe.each([
  { ordinary: 0.33, wander: 0.5, spread: 1, change: 1 },
  { ordinary: 0.1, wideShare: 0.8, wander: 2, spread: 40, change: 0.8 },
  { ordinary: 0.6, wander: 3000, spread: 1, change: 0.2 },
])('the jump law %o', ({ change, ...law }) => {
  // Over the log of the jump's size, which reaches far into the tails.
  const density = (log) => Math.exp(log + logJumpDensity(law, Math.exp(log), change));
  const step = 0.002;
  const beyond = (size) => integral(density, Math.log(size) + step / 2, 20, step);

  test('integrates to one', () => {
    expect(2 * beyond(1e-12)).toBeCloseTo(1, 9);
    expect(logJumpDensity(law, -3, change)).toBe(logJumpDensity(law, 3, change));
  });

  test('is what its draws follow, in both tails', () => {
    const random = createRandom(1);
    const draws = range(0, 100_000).map(() => drawJump(law, change, random));
    for (const size of [0.3, 1, 3, 10, 30].map((multiple) => multiple * change)) {
      const chance = beyond(size);
      const se = Math.sqrt((chance * (1 - chance)) / draws.length);
      for (const sign of [-1, 1])
        expectWithinError(mean(draws.map((draw) => Number(sign * draw > size))), chance, se, `beyond ${sign * size}`);
    }
  });
});
