import { expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { expectWithinError, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { briefly, designOf, jointTestOf } from '../../testing/simulated-model.ts';
import { levelShiftFuture } from './forecast.ts';
import { meanAt, simulatedLevelShifts, tightPriors } from './testing/simulation.ts';

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedLevelShifts(), 1), rounds: 4 }))).toEqual([]);
});

test('after a shift in the last row, the forecast follows the equation', () => {
  const values = [...simulate(1, [{ length: 15 }]), 6];
  const state = { starts: [0, 13], levels: [0.2, 5], lagCoefficients: [0.6, -0.3] };
  const draw = {
    starts: state.starts,
    regimes: state.levels.map((level) => [level, 0.6, -0.3, 1]),
    shared: { durations: [-2], stepVariance: [4] },
  };
  const future = levelShiftFuture(designOf(values, 2), tightPriors(14).dates, [draw]);
  const path = [...values];
  for (const row of range(14, 18)) path.push(meanAt(state, row, path.toReversed()));
  for (const mayBreak of [false, true]) {
    future.distributions([1, 2, 3, 4], mayBreak, 2000, createRandom(1)).forEach(({ mean, meanError }, step) => {
      if (mayBreak && step > 0) expectWithinError(mean, path[16 + step], meanError);
      else expect(mean).toBeCloseTo(path[16 + step], 9);
    });
  }
});

test.each(['scaled', 'paper'])('a shift in level is recovered under the %s priors', async (priors) => {
  const values = simulate(1, [{ length: 160, persistence: 0.5 }]).map((value, row) => value + (row < 80 ? 0 : 8));
  const { breaks, parameters } = await fit(seriesOf(values), 'level-shift', { priors }, briefly);
  expect(breaks.map(({ date }) => date)).toEqual(['81']);
  expectWithinError(parameters.volatility.mean, 1, parameters.volatility.sd);
  expectWithinError(parameters.persistence.mean, 0.5, parameters.persistence.sd);
});
