import { expect, test } from 'vitest';
import { expectMean } from '../testing/monte-carlo.ts';
import { archTest } from './arch-test.ts';
import { createRandom } from './random.ts';
import { range } from './summary.ts';
import { drawTruncatedNormal, logNormalMass } from './truncated-normal.ts';

// The masses are from R's pnorm(log.p = TRUE).
test.each([
  [-1, 2, -0.200166294324],
  [8, 9, -35.013618593437],
  [-41, -40, -804.608442013754],
])('a normal within (%d, %d) has its mass and its mean', (low, high, logMass) => {
  expect(logNormalMass(low, high)).toBeCloseTo(logMass, 7);
  const height = (z) => Math.exp((-z * z) / 2 - logMass) / Math.sqrt(2 * Math.PI);
  const random = createRandom(1);
  expectMean(
    range(0, 20_000).map(() => drawTruncatedNormal(low, high, random)),
    height(low) - height(high),
  );
});

test('the ARCH test matches R: summary(lm(r[-1]^2 ~ I(r[-12]^2)))', () => {
  expect(archTest([0.3, -1.2, 2.5, -2.1, 0.4, 0.1, -0.3, 1.9, -2.8, 1.1, 0.2, -0.5])).toEqual({
    rSquared: expect.closeTo(0.0505471694063, 10),
    statistic: expect.closeTo(0.5560188634694, 10),
    pValue: expect.closeTo(0.4558687652094, 10),
  });
});
