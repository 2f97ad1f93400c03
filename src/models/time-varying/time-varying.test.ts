import { expect, test } from 'vitest';
import { cholesky, diagonal, dot, inverseOf, solveLower } from '../../math/matrix.ts';
import { logStudentTDensity } from '../../math/multivariate.ts';
import { studentMixture } from '../../forecast/mixtures.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { expectMean } from '../../testing/monte-carlo.ts';
import { fit, seriesOf } from '../../testing/series.ts';
import { designOf } from '../../testing/simulated-model.ts';
import { DriftingRegression } from './filter.ts';

const values = [0.5, 0.9, -0.3, 0.4, 2.9, -0.4, 3.1, 0.2, 1.1, -0.8];
const design = designOf(values, 1);
const priors = { first: { mean: [0.3, 0.2], factor: diagonal([1, 2]) }, precision: { shape: 3, rate: 2 }, floor: 0 };
const speed = 0.4;
const regression = new DriftingRegression(design, priors);

// The model as one joint normal, with no filter.
const used = range(0, design.rows).filter((row) => design.observed[row]);
const sums = new Moments(2, design.observed).load(design.table, 0).of(0, design.rows);
const step = inverseOf(cholesky(sums.slice(0, 2))).map((row) => row.map((entry) => entry * used.length * speed ** 2));
const covarianceAt = (row) => step.map((own, i) => own.map((entry, j) => row * entry + (i === j ? [1, 0.25][i] : 0)));
const withResponse = (row, other) =>
  covarianceAt(Math.min(row, other)).map((own) => dot(own, design.regressorsAt(other)));
const jointOf = (rows) =>
  cholesky(rows.map((a) => rows.map((b) => Number(a === b) + dot(design.regressorsAt(a), withResponse(a, b)))));
const centreOf = (rows) => rows.map((row) => dot(design.regressorsAt(row), priors.first.mean));

function logDensityOf(rows, responses) {
  const scaleFactor = jointOf(rows).map((row) => row.map((entry) => entry * Math.sqrt(2 / 3)));
  return logStudentTDensity({ centre: centreOf(rows), scaleFactor, degrees: 6 }, responses);
}
const responses = used.map((row) => values[row + 1]);

test('the evidence and the next value’s density are those of the joint Student distribution', () => {
  const filtered = regression.filter(speed);
  expect(filtered.logEvidence).toBeCloseTo(logDensityOf(used, responses), 6);
  const next = studentMixture([{ ...regression.predictive(filtered, design.regressorsAt(design.rows)), weight: 1 }]);
  expect(filtered.logEvidence + next.logDensity(1.7)).toBeCloseTo(
    logDensityOf([...used, design.rows], [...responses, 1.7]),
    6,
  );
});

test('drawn paths have the mean and variance of the joint normal’s conditional', () => {
  const [random, factor] = [createRandom(1), jointOf(used)];
  const paths = range(0, 4000).map(() => regression.drawPath(speed, 2, random));
  const surprises = solveLower(
    factor,
    centreOf(used).map((centre, i) => responses[i] - centre),
  );
  for (const row of [0, 4, 8]) {
    for (const i of [0, 1]) {
      const links = solveLower(
        factor,
        used.map((other) => withResponse(row, other)[i]),
      );
      const centre = priors.first.mean[i] + dot(links, surprises);
      expectMean(
        paths.map((path) => path[row][i]),
        centre,
      );
      expectMean(
        paths.map((path) => (path[row][i] - centre) ** 2),
        2 * (covarianceAt(row)[i][i] - dot(links, links)),
      );
    }
  }
});

test('a drifting level is followed, and its speed recovered', async () => {
  const random = createRandom(1);
  let level = 0;
  const levels = range(0, 400).map(() => (level += 0.2 * random.normal()));
  const { parameters, paths } = await fit(seriesOf(levels.map((own) => own + random.normal())), 'time-varying', {
    lags: 0,
  });
  expect(Math.abs(parameters.driftSpeed.mean - 0.2)).toBeLessThan(4.5 * parameters.driftSpeed.sd);
  // The smoother's error variance is about speed / 2 = 0.1, against 1 for the data themselves.
  expect(mean(paths[0].mean.map((found, row) => (found - levels[row]) ** 2))).toBeLessThan(0.2);
});
