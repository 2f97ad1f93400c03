import { expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { range, variance } from '../../math/summary.ts';
import { expectMean } from '../../testing/monte-carlo.ts';
import { bridgeEstimate } from '../evidence/evidence.ts';
import cases from '../fixtures/diagnostics.json' with { type: 'json' };
import { diagnose } from './diagnostics.ts';

test.each(cases)('diagnostics of $name chains match R’s posterior package', ({ chains, ...expected }) => {
  const found = diagnose(chains.map((chain) => Float64Array.from(chain)));
  for (const name of ['rhat', 'ess', 'essTail', 'mcse']) expect(found[name] / expected[name], name).toBeCloseTo(1, 8);
});

test('draws that never vary have no diagnostics', () => {
  expect(Object.values(diagnose(range(0, 4).map(() => new Float64Array(50).fill(2))))).toEqual([NaN, NaN, NaN, NaN]);
});

test('the bridge finds a known constant, with an honest standard error', () => {
  const random = createRandom(1);
  // The target is e³ N(0, 1) and the proposal N(1, 1.5²).
  const ratio = (x) => 3 - x ** 2 / 2 + ((x - 1) / 1.5) ** 2 / 2 + Math.log(1.5);
  const estimates = range(0, 400).map(() =>
    bridgeEstimate({
      atPosterior: range(0, 400).map(() => ratio(random.normal())),
      atProposal: range(0, 400).map(() => ratio(1 + 1.5 * random.normal())),
    }),
  );
  expectMean(
    estimates.map(({ value }) => value),
    3,
  );
  expectMean(
    estimates.map(({ value, se }) => ((value - 3) / se) ** 2),
    1,
  );
  expect(variance(estimates.map(({ value }) => value))).toBeLessThan(0.01);
});
