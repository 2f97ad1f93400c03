import { expect, test } from 'vitest';
import { sum } from '../../math/summary.ts';
import { expectPriorAverage, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { firstTwoMoments } from '../../testing/regimes.ts';
import { drawData, drawPrior, forms, modelOn, shocksOf } from './testing/simulation.ts';

test.each(Object.entries(forms))('the joint distribution of parameters and data is kept when %s', (_, form) => {
  const rows = 14;
  const scores = gewekeScores({
    replications: 1500,
    rounds: 3,
    drawPrior: (random) => drawPrior(form, rows, random),
    drawData: (draw, random) => drawData(draw, rows, random),
    step({ starts, regimes }, values, random) {
      const state = {
        starts,
        regimes: regimes.map((regime) => (form.varianceBreaks ? regime.slice(-1) : [])),
        shared: form.varianceBreaks ? {} : { logVariance: [Math.log(regimes[0].at(-1))] },
      };
      const { sampler } = modelOn(form, values);
      sampler.step(state, random);
      return sampler.step(state, random);
    },
    statistics: (draw, values) => ({
      ...firstTwoMoments('break', draw.starts),
      ...firstTwoMoments('last regime', draw.regimes[2].with(-1, Math.log(draw.regimes[2].at(-1)))),
      neighbours: draw.regimes[0][0] * draw.regimes[1][0],
      shocks: sum(shocksOf(draw, values).map(({ z }) => z * z)),
    }),
  });
  expect(failingScores(scores)).toEqual([]);
});

test.each(Object.entries(forms))('the evidence equals the likelihood averaged over the prior when %s', (_, form) => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2];
  const likelihood = (random) =>
    shocksOf(drawPrior(form, 7, random), values).reduce(
      (product, { z, spread }) => (product * Math.exp((-z * z) / 2)) / (Math.sqrt(2 * Math.PI) * spread),
      1,
    );
  expect(expectPriorAverage(modelOn(form, values), likelihood)).toBeLessThan(0.05);
});
