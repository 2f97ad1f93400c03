import { expect, test } from 'vitest';
import { failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { briefly, jointTestOf } from '../../testing/simulated-model.ts';
import { simulatedSteps } from './testing/simulation.ts';

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedSteps(), 1), rounds: 4 }))).toEqual([]);
});

test('a step in both level and volatility is dated and described', async () => {
  const values = simulate(1, [{ length: 70 }, { length: 70, level: 10, volatility: 3 }]);
  const { breaks, forecast } = await fit(seriesOf(values), 'random-steps', { lags: 0 }, briefly);
  const found = breaks.find(({ date }) => date === '71');
  expect(found.changes.map(({ id }) => id)).toEqual(['level', 'volatility']);
  expect(forecast[0].lower).toBeGreaterThan(0);
});
