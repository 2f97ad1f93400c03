import { expect, test } from 'vitest';
import { dot } from '../../math/matrix.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { expectMean, failingScores, gewekeScores, runChains } from '../../testing/monte-carlo.ts';
import { fit, seriesOf } from '../../testing/series.ts';
import { designOf, jointTestOf } from '../../testing/simulated-model.ts';
import { nextValueOf, terminalStateOf } from './forecast.ts';
import { priorOfComponents } from './hyperparameters.ts';
import { concentrationPrior } from './priors.ts';
import { simulatedMixture, tightPriors } from './testing/simulation.ts';

test('the joint distribution of parameters and data is kept', () => {
  expect(failingScores(gewekeScores({ ...jointTestOf(simulatedMixture()), rounds: 4 }))).toEqual([]);
});

test.each([
  [144, 2.03, [0.42, 0.31, 0.16, 0.07, 0.03, 0.01, 0]],
  [815, 2.38, [0.34, 0.29, 0.18, 0.1, 0.05, 0.02, 0.01]],
])('the prior number of components in %i rows is that of Table 1', (rows, expected, printed) => {
  const chances = priorOfComponents(rows, 60, concentrationPrior);
  expect(sum(chances)).toBeCloseTo(1, 8);
  expect(dot(chances, range(0, 61))).toBeCloseTo(expected, 2);
  printed.forEach((chance, i) => expect(chances[i + 1]).toBeCloseTo(chance, 2));
});

test('the closed density of the next value is that of the urn’s paths', () => {
  const [model, random] = [simulatedMixture(), createRandom(1)];
  const values = model.drawData(model.drawPrior(random), random);
  const design = designOf(values, 1);
  const [draw] = runChains(model.samplerOn(values), 1)[0];
  const regressors = design.regressorsAt(design.rows);
  const simulated = range(0, 40_000).map(() => {
    const component = terminalStateOf(draw, tightPriors.precisions).evolve(random)();
    return dot(regressors, component) + Math.sqrt(component[2]) * random.normal();
  });
  const closed = nextValueOf(design, tightPriors.precisions, [draw]);
  expectMean(simulated, closed.mean);
  for (const value of [-2, -1, 0, 1, 2].map((gap) => closed.mean + gap)) {
    const { below, density } = closed.at(value);
    expectMean(
      simulated.map((own) => Number(own < value)),
      below,
    );
    expect(closed.logDensity(value)).toBeCloseTo(Math.log(density), 9);
    expect((closed.at(value + 1e-5).below - below) / 1e-5).toBeCloseTo(density, 4);
  }
});

test('two kinds of period that take turns are told apart', async () => {
  const random = createRandom(1);
  const isHigh = (row) => row % 3 === 0;
  const values = range(0, 150).map((row) => (isHigh(row) ? 20 : 0) + random.normal());
  const { paths, exhibits, breaks } = await fit(
    seriesOf(values),
    'deschamps',
    { lags: 0 },
    { maxIterations: 500, minIterations: 500 },
  );
  const levels = paths.find(({ id }) => id === 'level').mean;
  expect(levels.map((level) => level > 10)).toEqual(values.map((_, row) => isHigh(row)));
  const likeLatest = exhibits.find(({ id }) => id === 'likeness').curves[2].y;
  expect(likeLatest.map((chance) => chance > 0.5)).toEqual(values.map((_, row) => !isHigh(row)));
  const counts = exhibits.find(({ id }) => id === 'component-count').curves[0].y;
  expect(counts.indexOf(Math.max(...counts)) + 1).toBe(2);
  // Two periods match with chance (1/3)² + (2/3)², and each span of 25 holds 8 or 9 high ones.
  expect(mean(exhibits.find(({ id }) => id === 'likeness-of-spans').rows.flatMap((row) => row.slice(1)))).toBeCloseTo(
    5 / 9,
    1,
  );
  expect(breaks).toEqual([]);
});
