import { expect, test } from 'vitest';
import { regressionFuture } from '../../forecast/regression.ts';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { expectPriorAverage, expectWithinError, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { fit, seriesOf } from '../../testing/series.ts';
import { briefly, designOf, jointTestOf, skippedRow } from '../../testing/simulated-model.ts';
import { garchTerminalState } from './forecast.ts';
import { encodeLaw } from './prior.ts';
import { garchModel } from './sampler.ts';
import { runGarch, simulatedGarch, tightPriors } from './testing/simulation.ts';

const law = { constant: 0.1, reaction: 0.3, memory: 0.6 };
const free = [1, 0.5, ...encodeLaw(law)];
const values = [0.5, 0.9, -0.3, 0.4, 2.9, -0.4, 3.1, 0.2, 1.1, -0.8];

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedGarch(), 1), rounds: 3, replications: 2000 }))).toEqual(
    [],
  );
});

test('the evidence equals the likelihood averaged over the prior', () => {
  const { drawPrior } = simulatedGarch();
  const likelihood = (random) => {
    let product = 1;
    runGarch(drawPrior(random).free, 9, tightPriors.firstVariance, (row, mean, variance) => {
      const value = values[row + 1];
      if (row !== skippedRow)
        product *= Math.exp(-((value - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
      return value;
    });
    return product;
  };
  expect(expectPriorAverage(garchModel(designOf(values, 1), tightPriors), likelihood, 50_000)).toBeLessThan(0.05);
});

test('forecasts three steps ahead match the model run forwards', () => {
  const [random, count] = [createRandom(1), 10_000];
  const ends = range(0, count).map(() => {
    let [value, variance] = [values.at(-1), 5];
    for (let step = 0; step < 3; step++) {
      const shock = Math.sqrt(variance) * random.normal();
      [value, variance] = [1 + 0.5 * value + shock, law.constant + law.reaction * shock ** 2 + law.memory * variance];
    }
    return value;
  });
  const future = regressionFuture(designOf(values, 1), () => [garchTerminalState(free, 5)]);
  const [{ below }] = future.distributions([3], true, count, random);
  for (const value of [-4, 0, 3, 7]) {
    const chance = below(value);
    expectWithinError(
      ends.filter((end) => end < value).length / count,
      chance,
      Math.sqrt((2 * chance * (1 - chance)) / count),
    );
  }
});

test('simulated parameters are recovered', async () => {
  const random = createRandom(1);
  const simulated = runGarch(free, 800, 1, (_, mean, variance) => mean + Math.sqrt(variance) * random.normal());
  const { parameters } = await fit(seriesOf(simulated), 'ar-garch', {}, briefly);
  const truth = { persistence: 0.5, varianceConstant: law.constant, reaction: law.reaction, memory: law.memory };
  for (const [id, value] of Object.entries(truth)) expectWithinError(parameters[id].mean, value, parameters[id].sd, id);
  expect(parameters.reaction.lower).toBeGreaterThan(0.1);
});
