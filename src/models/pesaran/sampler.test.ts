import { describe, expect, test } from 'vitest';
import { flattenShared } from '../../inference/chains/draws.ts';
import { logBeta } from '../../math/special.ts';
import { sum } from '../../math/summary.ts';
import { expectPriorAverage, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { firstTwoMoments } from '../../testing/regimes.ts';
import { fromDesign } from './coordinates.ts';
import { hasUnitRoot } from './restricted-law.ts';
import { degreesOf, drawData, drawPrior, modelOn, shocksOf, variants } from './testing/simulation.ts';

function jointDistribution(variant, sampled = variant) {
  const { lags } = variant;
  const rows = 16;
  return gewekeScores({
    replications: 2000,
    rounds: 5,
    drawPrior: (random) => drawPrior(variant, rows, random),
    drawData: (draw, random) => drawData(draw, lags, rows, random),
    step(draw, values, random) {
      // The model refuses a series that has exploded. Standing still on those keeps the joint distribution too.
      if (values.some((value) => Math.abs(value) > 1e4)) return draw;
      const state = { ...draw, regimes: draw.regimes.map((regime) => fromDesign(lags, regime)) };
      return modelOn(sampled, values).sampler.step(state, random, { iteration: 1 });
    },
    statistics: (draw, values) => ({
      ...firstTwoMoments('shared', flattenShared(draw.shared)),
      ...firstTwoMoments('break', draw.starts),
      ...firstTwoMoments('middle regime', draw.regimes[1].with(-1, Math.log(draw.regimes[1].at(-1)))),
      neighbours: draw.regimes[1][0] * draw.regimes[2][0],
      unitRoots: draw.regimes.filter(hasUnitRoot).length,
      shocks: sum(shocksOf(draw, lags, values).map(({ z }) => Math.log1p(z * z))),
    }),
  });
}

describe('the joint distribution of parameters and data', () => {
  test.each(Object.entries(variants))('is kept by %s', (_, variant) =>
    expect(failingScores(jointDistribution(variant))).toEqual([]),
  );

  test('is not kept when the meta distribution is drawn as if no regime were truncated', () => {
    const variant = variants['the restricted form'];
    const update = (free, regimes, sums, random) => {
      const { coefficients } = variant.law.update(free, regimes, sums, random);
      const reverting = coefficients.filter((own) => !hasUnitRoot(own));
      // Rows that pin each regime to its coefficients leave only the conjugate draws of appendix A.
      const pinned = reverting.map(([a, b]) => [
        [1, 0, a],
        [0, 1, b],
        [a, b, a * a + b * b],
      ]);
      const naive = variants['the unrestricted form'].law.update(
        free,
        reverting.map((own) => [...own, 1e-8]),
        pinned,
        random,
      ).free;
      return { coefficients, free: naive[1] >= 0 && naive[1] <= 1 ? naive : free };
    };
    expect(failingScores(jointDistribution(variant, { ...variant, law: { ...variant.law, update } }))).not.toEqual([]);
  });
});

test.each(Object.entries(variants))(
  'the evidence under %s equals the likelihood averaged over the prior',
  (_, variant) => {
    const values = [0.2, 0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2].slice(2 - variant.lags);
    const likelihood = (random) => {
      const draw = drawPrior(variant, 7, random);
      const degrees = degreesOf(draw);
      const density = (z) =>
        degrees
          ? (1 + (z * z) / degrees) ** (-(degrees + 1) / 2) / Math.exp(logBeta(degrees / 2, 0.5)) / Math.sqrt(degrees)
          : Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
      return shocksOf(draw, variant.lags, values).reduce(
        (product, { z, spread }) => (product * density(z)) / spread,
        1,
      );
    };
    expect(expectPriorAverage(modelOn(variant, values), likelihood)).toBeLessThan(0.05);
  },
);
