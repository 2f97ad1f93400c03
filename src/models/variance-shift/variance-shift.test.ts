import { expect, test } from 'vitest';
import { expectWithinError, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { briefly, jointTestOf } from '../../testing/simulated-model.ts';
import { simulatedVarianceShifts } from './testing/simulation.ts';

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedVarianceShifts(), 1), rounds: 4 }))).toEqual([]);
});

test.each(['scaled', 'paper'])('a shift in volatility is recovered under the %s priors', async (priors) => {
  const values = simulate(
    1,
    [1, 6].map((volatility) => ({ length: 100, persistence: 0.5, volatility })),
  );
  const { breaks, parameters } = await fit(seriesOf(values), 'variance-shift', { priors }, briefly);
  expect(breaks.map(({ date }) => Math.abs(date - 101) <= 5)).toEqual([true]);
  expectWithinError(parameters.volatility.mean, 6, parameters.volatility.sd);
  expectWithinError(parameters.persistence.mean, 0.5, parameters.persistence.sd);
});
