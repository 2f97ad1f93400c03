import gammaln from '@stdlib/math-base-special-gammaln';
import { describe, expect, test } from 'vitest';
import { expectMean } from '../testing/monte-carlo.ts';
import { cholesky, diagonal, inverseOf, logDeterminant, timesTranspose } from './matrix.ts';
import { drawStudentT, drawWishartFactor, logStudentTDensity, logWishartDensity } from './multivariate.ts';
import { sumNormals } from './normal-table.ts';
import { createRandom, drawWeighted } from './random.ts';
import { sliceSample } from './slice.ts';
import { logGamma, normalCdf } from './special.ts';
import { quantile, range } from './summary.ts';

const matrix = [
  [2, 0.5],
  [0.5, 1],
];
// Its inverse, by the adjugate.
const inverse = [
  [1 / 1.75, -0.5 / 1.75],
  [-0.5 / 1.75, 2 / 1.75],
];

describe('random draws', () => {
  test('a key fixes the stream, and zero is a key', () => {
    const draws = (...key) =>
      ((random) => [random.uniform(), random.normal(), random.gamma(2, 1)])(createRandom(...key));
    expect(draws(0, 0)).toEqual(draws(0, 0));
    expect(draws(0, 1)).not.toEqual(draws(1, 0));
  });

  test('the Gamma takes a rate, and stays positive with a tiny shape', () => {
    const random = createRandom(1);
    expectMean(
      range(0, 20_000).map(() => random.gamma(0.4, 5)),
      0.08,
    );
    expect(Math.min(...range(0, 1000).map(() => random.gamma(1e-8, 1)))).toBeGreaterThan(0);
  });

  test('a weight of zero is never drawn', () => {
    const random = createRandom(1);
    const picks = range(0, 8000).map(() => drawWeighted([0, 1, 0, 3, 0], random));
    expect(new Set(picks)).toEqual(new Set([1, 3]));
    expectMean(picks, 2.5);
  });

  test('a slice step leaves its target unchanged', () => {
    const random = createRandom(1);
    const logOfGamma = (value) => 3 * value - Math.exp(value);
    expectMean(
      range(0, 20_000).map(() => Math.exp(sliceSample(Math.log(random.gamma(3, 1)), logOfGamma, random))),
      3,
    );
  });

  test('a Wishart draw has the right mean and variance', () => {
    const random = createRandom(1);
    const draws = range(0, 20_000).map(() => timesTranspose(drawWishartFactor(matrix, 5, random)));
    for (const [i, j] of [
      [0, 0],
      [1, 0],
      [1, 1],
    ]) {
      const centre = 5 * inverse[i][j];
      expectMean(
        draws.map((draw) => draw[i][j]),
        centre,
      );
      expectMean(
        draws.map((draw) => (draw[i][j] - centre) ** 2),
        5 * (inverse[i][j] ** 2 + inverse[i][i] * inverse[j][j]),
      );
    }
  });

  test('Student-t draws follow their density', () => {
    const random = createRandom(1);
    const law = { centre: [1, -1], scaleFactor: cholesky(matrix), degrees: 6 };
    const standardNormal = ([x, y]) => Math.exp(-((x - 1) ** 2 + (y + 1) ** 2) / 2) / (2 * Math.PI);
    const points = range(0, 20_000).map(() => drawStudentT(law, random));
    expectMean(
      points.map((point) => standardNormal(point) / Math.exp(logStudentTDensity(law, point))),
      1,
    );
  });
});

test('the Wishart density matches R', () => {
  // log(MCMCpack::dwish(matrix(c(3, 1, 1, 2), 2), 5, solve(matrix(c(2, .5, .5, 1), 2))))
  expect(
    logWishartDensity(
      cholesky([
        [3, 1],
        [1, 2],
      ]),
      matrix,
      5,
    ),
  ).toBeCloseTo(-5.81430633392, 9);
});

test('a matrix is inverted from its factor', () => {
  expect(inverseOf(cholesky(matrix)).flat()).toEqual(inverse.flat().map((entry) => expect.closeTo(entry, 12)));
});

test('quantiles interpolate between order statistics, with ties', () => {
  expect([0, 0.1, 0.5, 0.9, 1].map((at) => quantile([9, 1, 4, 4, 2, 4], at))).toEqual([1, 1.5, 4, 6.5, 9]);
});

test.each([1e-200, 1e-8, 0.3, 1, 2.5, 14.999, 15, 171.5, 1e6, 1e15])('log Γ(%d) matches stdlib', (x) => {
  expect(Math.abs(logGamma(x) - gammaln(x))).toBeLessThan(1e-13 * Math.max(1, Math.abs(gammaln(x))));
});

test('the table of normals keeps its stated accuracy, at any scale and in the tails', () => {
  for (let z = -9; z < 9; z += 0.00037) {
    const { below, density } = sumNormals(
      0.003 + z / 1000,
      Float64Array.of(0.003),
      Float64Array.of(0.001),
      Float64Array.of(2),
    );
    if (Math.abs(below / 2 - normalCdf(z)) > 1e-13) expect.fail(`The distribution function is out at ${z}.`);
    if (Math.abs(density / 2000 - Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) > 1e-11)
      expect.fail(`The density is out at ${z}.`);
  }
  expect(
    sumNormals(-8.0039, ...[0, 1, 1].map((value) => Float64Array.of(value))).below / normalCdf(-8.0039),
  ).toBeCloseTo(1, 6);
});

test('a determinant far beyond the range of doubles still has its logarithm', () => {
  expect(logDeterminant(diagonal([1e200, 1e200, 1e200, 1e-250, 1e-250, 1e-250, 1e-250]))).toBeCloseTo(
    -800 * Math.LN10,
    9,
  );
});
