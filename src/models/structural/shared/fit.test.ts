import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../math/random.ts';
import { range, sum } from '../../../math/summary.ts';
import { noMemory, Whitening } from '../../../regimes/whitening.ts';
import { inner, invert, noiseCovariance, tabulate, times } from '../../../testing/dense.ts';
import { fitShared } from './fit.ts';
import { normalEquations } from './normal-equations.ts';
import { bandTimes, precisionGiven } from './precision.ts';
import { rowTerm } from './term.ts';

const rows = 30;
const all = range(0, rows);
const random = createRandom(1);
const noisy = (length) => Float64Array.from({ length }, () => random.normal());
const response = noisy(rows);
const columnsOf = (count, length) => range(0, count).map((j) => ({ values: noisy(length), variance: 0.4 + j }));
const season = (period, width) => ({
  ...rowTerm(String(period), '', 'season', columnsOf(width, period)),
  phases: Int32Array.from(range(0, rows + 5), (row) => row % period),
  logPrior: -0.3,
});
// Pairs of short seasons are summed by phase, and pairs with a term that differs at every row are summed by row.
const terms = [rowTerm('x', '', 'predictor', columnsOf(2, rows + 5)), season(4, 3), season(7, 1), season(5, 2)];
const design = terms.flatMap(({ columns, phases }) =>
  columns.map(({ values }) => all.map((row) => values[phases[row]])),
);
const variances = terms.flatMap(({ columns }) => columns.map(({ variance }) => variance));

const own = [
  { values: noisy(rows), precision: 0.7 },
  { values: Float64Array.from(all), precision: 30 },
];
const regimes = [
  { start: 0, end: 11, variance: 0.5, columns: own },
  { start: 11, end: 12, variance: 3, columns: [] },
  { start: 12, end: 13, variance: 1, columns: own },
  { start: 13, end: rows, variance: 2, columns: own.slice(1) },
];

function expectClose(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(actual[i], `entry ${i}`).toBeCloseTo(value, 8));
}

describe.each([
  ['no memory', noMemory, [], false],
  ['memory, gaps and rows set aside', { ...noMemory, persistence: 0.8 }, [0, 5, 12, 20], false],
  ['short lags and weights', { persistence: 0.5, shortLags: [0.4, -0.2], marginalWeight: 0.8 }, [6], true],
])('with %s', (_, memory, aside, isWeighted) => {
  const when = all.map((row) => row + (row > 16 ? 2 : 0));
  const used = all.filter((row) => !aside.includes(row));
  const weights = Float64Array.from(all, (row) => (isWeighted ? 0.5 + (row % 3) / 2 : 1));
  const precision = precisionGiven(
    new Whitening(Int32Array.from(used), Float64Array.from(when), memory),
    weights,
    regimes,
  );

  // Each regime's covariance holds its own coefficients. Its flat level is then projected out of the inverse.
  const dense = tabulate(all, all, () => 0);
  for (const { start, end, variance, columns } of regimes) {
    const inside = used.filter((row) => row >= start && row < end);
    const noise = noiseCovariance(
      inside.map((row) => when[row]),
      memory,
      inside.map((row) => weights[row]),
    );
    const ofColumns = (s, t) => sum(columns.map(({ values, precision }) => (values[s] * values[t]) / precision));
    const { inverse } = invert(tabulate(inside, inside, (s, t, i, j) => variance * (noise[i][j] + ofColumns(s, t))));
    const totals = inverse.map(sum);
    tabulate(inside, inside, (s, t, i, j) => (dense[s][t] = inverse[i][j] - (totals[i] * totals[j]) / sum(totals)));
  }
  const gram = tabulate(design, design, (a, b) => inner(a, times(dense, b)));
  const information = times(design, times(dense, response));

  test('the band less its outer products is the dense precision', () => {
    for (const row of all) {
      const line = bandTimes(
        precision,
        Float64Array.from(all, (other) => Number(other === row)),
      );
      for (const { from, values } of precision.absorbed)
        values.forEach((value, i) => (line[used[from + i]] -= value * (values[used.indexOf(row) - from] ?? 0)));
      expectClose(line, dense[row]);
    }
  });

  test('the normal equations are those of dense generalised least squares', () => {
    const found = normalEquations(terms, response, precision);
    gram.forEach((line, i) => expectClose(found.gram[i], line.slice(0, i + 1)));
    expectClose([...found.information, found.squares], [...information, inner(response, times(dense, response))]);
  });

  test('the fit is the dense posterior, and its cost completes the evidence', () => {
    const fit = fitShared(terms, response, () => precision);
    const { inverse, logDeterminant } = invert(gram.map((line, i) => line.with(i, line[i] + 1 / variances[i])));
    const centre = times(inverse, information);
    const contrast = centre.map((_, j) => j - 3);
    const decided = sum(inverse.map((line, i) => inner(line, gram[i])));
    expectClose(fit.coefficients.flat(), centre);
    expectClose([fit.varianceOf(contrast), fit.effectiveCount], [inner(contrast, times(inverse, contrast)), decided]);
    // Both relative to the likelihood with every coefficient at zero.
    const logEvidence = (inner(information, centre) - logDeterminant - sum(variances.map(Math.log))) / 2;
    const meanLogLikelihood = inner(information, centre) - (inner(centre, times(gram, centre)) + decided) / 2;
    expect(fit.logOccam + meanLogLikelihood).toBeCloseTo(logEvidence + sum(terms.map(({ logPrior }) => logPrior)), 8);
  });
});
