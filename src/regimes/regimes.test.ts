import { describe, expect, test } from 'vitest';
import { cholesky, dot, inverseOf, logDeterminant, solveLower } from '../math/matrix.ts';
import { drawStudentT, fitStudentT, logStudentTDensity } from '../math/multivariate.ts';
import { createRandom } from '../math/random.ts';
import { logGamma } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { learnedCoefficients } from './coefficient-hyperprior.ts';
import { PoissonRegime } from './counts.ts';
import { Moments } from './moments.ts';
import { learnedPrecisions } from './precision-hyperprior.ts';
import { ConjugateRegime, KnownVarianceRegime } from './regression.ts';

const rows = 12;
const missingRow = 5;
const precisions = { shape: 2.5, rate: 1.2 };

function example(width) {
  const random = createRandom(width);
  const lines = range(0, rows).map((row) => range(0, width + 1).map(() => (row === missingRow ? 0 : random.normal())));
  const precision = range(0, width).map((i) => range(0, width).map((j) => (i === j ? 1 + i : 0.3)));
  const prior = { mean: range(0, width).map((i) => 0.5 - i / 4), factor: cholesky(precision) };
  const moments = () =>
    new Moments(
      width,
      Uint8Array.from(lines, (_, row) => Number(row !== missingRow)),
    );
  const covariance = inverseOf(prior.factor);
  /** The responses' own joint law, from their n × n covariance: a different route from the regime's. */
  const joint = (start, end, noiseAt) => {
    const used = range(start, end).filter((row) => row !== missingRow);
    const x = (row) => lines[row].slice(0, width);
    const between = (a, b) =>
      dot(
        x(a),
        covariance.map((line) => dot(line, x(b))),
      ) + (a === b ? noiseAt(a) : 0);
    const factor = cholesky(used.map((a) => used.map((b) => between(a, b))));
    const whitened = solveLower(
      factor,
      used.map((row) => lines[row][width] - dot(x(row), prior.mean)),
    );
    return { used, logDeterminant: logDeterminant(factor), distance: dot(whitened, whitened) };
  };
  return { lines, table: Float64Array.from(lines.flat()), prior, moments, joint };
}

describe.each([0, 1, 2, 3, 4, 7])('a regression with %i regressors', (width) => {
  const { lines, table, prior, moments, joint } = example(width);
  const regime = new ConjugateRegime(moments().load(table, 0)).setPrior(prior, precisions);
  const ranges = [
    [0, rows],
    [3, 4],
    [4, 9],
    [missingRow, missingRow + 1],
  ];

  test.each(ranges)('has the multivariate-t evidence on rows %i to %i', (start, end) => {
    const { used, logDeterminant, distance } = joint(start, end, () => 1);
    const { shape, rate } = precisions;
    const half = used.length / 2;
    const expected =
      logGamma(shape + half) -
      logGamma(shape) -
      half * Math.log(2 * Math.PI * rate) -
      logDeterminant / 2 -
      (shape + half) * Math.log1p(distance / 2 / rate);
    expect(regime.logEvidence(start, end)).toBeCloseTo(expected, 10);
  });

  test.each(ranges)('has the normal evidence on rows %i to %i, given the variances', (start, end) => {
    const varianceAt = (row) => 0.5 + row / 4;
    const weighted = moments().load(
      table,
      0,
      Float64Array.from(lines, (_, row) => 1 / varianceAt(row)),
    );
    weighted.setPrior(prior);
    const { used, logDeterminant, distance } = joint(start, end, varianceAt);
    const expected = -(logDeterminant - sum(used.map((row) => Math.log(varianceAt(row)))) + distance) / 2;
    expect(new KnownVarianceRegime(weighted).logEvidence(start, end)).toBeCloseTo(expected, 10);
  });

  test('predicts the next row by the ratio of evidences', () => {
    const { centre, scale, degrees } = regime.predictive(2, 10, lines[10].slice(0, width));
    const logDensity = logStudentTDensity({ centre: [centre], scaleFactor: [[scale]], degrees }, [lines[10][width]]);
    expect(logDensity).toBeCloseTo(regime.logEvidence(2, 11) - regime.logEvidence(2, 10), 10);
  });

  test('draws parameters that reproduce its predictive and its averages', () => {
    const random = createRandom(1);
    const draws = range(0, 20_000).map(() => regime.draw(2, 10, random));
    const density = (draw) =>
      Math.exp(-((lines[10][width] - dot(lines[10].slice(0, width), draw)) ** 2) / 2 / draw[width]) /
      Math.sqrt(2 * Math.PI * draw[width]);
    expectMean(draws.map(density), Math.exp(regime.logEvidence(2, 11) - regime.logEvidence(2, 10)));
    const asMeasured = (value, i) => (i === width ? Math.sqrt(value) : value);
    regime.average(2, 10).forEach((value, i) =>
      expectMean(
        draws.map((draw) => asMeasured(draw[i], i)),
        asMeasured(value, i),
      ),
    );
  });
});

test('the Poisson evidence equals the integral over the rate, and skips a missing count', () => {
  const regime = new PoissonRegime(Float64Array.of(9, 2, NaN, 0, 3), { shape: 3, rate: 0.5 });
  const step = 0.001;
  const integrand = (rate) =>
    ((0.5 ** 3 * rate ** 2 * Math.exp(-0.5 * rate)) / 2) * ((rate ** 5 * Math.exp(-3 * rate)) / 12);
  expect(regime.logEvidence(1, 5)).toBeCloseTo(
    Math.log(step * sum(range(0, 30_000).map((i) => integrand(i * step)))),
    8,
  );
});

test.each([
  [
    'coefficients',
    learnedCoefficients({
      mean: [0.5, -1],
      strength: 2,
      inverseScale: [
        [3, 1],
        [1, 5],
      ],
      degrees: 8,
    }),
  ],
  ['precisions', learnedPrecisions({ shape: { shape: 3, rate: 2 }, rate: { shape: 2, rate: 4 } })],
])('the hyperprior of the %s has the density of its own draws, Jacobian included', (_, hyperprior) => {
  const random = createRandom(1);
  const draws = range(0, 20_000).map(() => hyperprior.draw(random));
  const fitted = fitStudentT(draws);
  const proposal = {
    ...fitted,
    degrees: 4,
    scaleFactor: fitted.scaleFactor.map((row) => row.map((entry) => 1.2 * entry)),
  };
  const points = draws.map(() => drawStudentT(proposal, random));
  const weights = points.map((point) => Math.exp(hyperprior.logDensity(point) - logStudentTDensity(proposal, point)));
  expectMean(weights, 1, 'total mass');
  fitted.centre.forEach((_, i) =>
    expectMean(
      draws.map((draw, at) => draw[i] - weights[at] * points[at][i]),
      0,
      `mean ${i}`,
    ),
  );
});

test.each([2e6, 9e8])('the distribution function of counts near %d is the sum of their masses', (level) => {
  const law = new PoissonRegime(new Float64Array(40).fill(level), { shape: 2, rate: 2 / level }).predictive(0, 40, 1);
  // Each mass over the one before, which has none of a log-gamma's rounding.
  const [shape, odds] = [2 + 40 * level, 40 + 2 / level];
  const reach = Math.round(9 * Math.sqrt(level));
  let mass = 1;
  let total = 0;
  const held = range(level - reach, level + reach).map(
    (count) => (total += mass *= (shape + count - 1) / count / (odds + 1)),
  );
  for (const z of [-4, -1, -0.1, 0, 0.03, 2]) {
    const away = Math.round(z * Math.sqrt(level));
    expect(law.atMost(level + away)).toBeCloseTo(held[reach + away] / total, 6);
  }
});
