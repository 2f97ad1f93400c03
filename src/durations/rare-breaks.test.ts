import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { logSumExp } from '../math/special.ts';
import { range } from '../math/summary.ts';
import { integral } from '../testing/dense.ts';
import { expectMean } from '../testing/monte-carlo.ts';
import { enumeratedPrior } from '../testing/rare-breaks.ts';
import { breakRate, RareBreaks, shortRegimeWeights } from './rare-breaks.ts';

test.each([1, 2, 3, 4, 11])('the normaliser of %i rows is the sum over all partitions', (rows) => {
  const { normaliser } = enumeratedPrior(rows, 1);
  for (const odds of [0.001, 0.2, 5])
    expect(new RareBreaks(rows, 1).logNormaliser(odds)).toBeCloseTo(Math.log(normaliser(odds)), 11);
});

test('the normaliser of a long series grows at the rate that renewal theory gives', () => {
  const [, one, two] = shortRegimeWeights;
  // At these odds the lengths' weights, discounted by this growth a row, sum to one.
  const growth = 1.25;
  const odds = 1 / (one / growth + two / growth ** 2 + 1 / growth ** 2 / (growth - 1));
  const [short, long] = [1000, 21_000].map((rows) => new RareBreaks(rows, 1).logNormaliser(odds));
  expect(long - short).toBeCloseTo(20_000 * Math.log(growth), 7);
});

test.each([0.2, 1, 3])('the chance of no break, with %f expected, is the integral over the odds', (expected) => {
  const exact = enumeratedPrior(12, expected).probability([0]);
  // The nodes leave out the prior's tails, of which the lower holds less than e⁻⁸.
  expect(Math.abs(Math.exp(new RareBreaks(12, expected).logNone) - exact)).toBeLessThan(Math.exp(-8));
});

test('given no break, the odds follow their posterior', () => {
  const { normaliser, probability } = enumeratedPrior(12, 1);
  const hazardAt = (log) => 1 / (1 + 12 / Math.exp(log));
  const weightAt = (log) => 1 / normaliser(Math.exp(log) / 12) / (2 + 2 * Math.cosh(log));
  const exact = integral((log) => hazardAt(log) * weightAt(log), -30, 30, 0.1) / probability([0]);
  const [prior, random] = [new RareBreaks(12, 1), createRandom(1)];
  expectMean(
    range(0, 20_000).map(() => 1 / (1 + 1 / prior.drawWithNone(random).odds)),
    exact,
    'hazard',
  );
});

test('the mean hazard has its closed form, and draws agree', () => {
  const [prior, random] = [new RareBreaks(50, 2), createRandom(1)];
  // The integral, up to a hazard of a third, of the chance that the hazard is higher.
  const median = 2 / 50;
  const exact = (median * (Math.log1p((1 - median) / 3 / median) / (1 - median) - 1 / 3)) / (1 - median);
  expect(prior.meanHazard).toBeCloseTo(exact, 6);
  expectMean(
    range(0, 20_000).map(() => 1 / (1 + 1 / prior.drawOdds(random))),
    exact,
    'hazard',
  );
});

test.each([
  [100, 1],
  [100, 8],
  [1000, 30],
  [1000, 200],
  [10_000, 1000],
])('in %i rows, the nodes for %i breaks give the whole integral over the odds to within 1%', (rows, breaks) => {
  const prior = new RareBreaks(rows, 1);
  const found = logSumExp(prior.nodesNear(breaks).map(({ odds, logWeight }) => logWeight + breaks * Math.log(odds)));
  const relative = (log) =>
    Math.exp(breaks * Math.log(Math.exp(log) / rows) - prior.logNormaliser(Math.exp(log) / rows) - found) /
    (2 + 2 * Math.cosh(log));
  expect(Math.abs(Math.log(integral(relative, -10, 12, 0.02)))).toBeLessThan(0.01);
});

test.each([0.01, 0.05, 0.5])('at odds of %d the rate of breaks is the slope of the normaliser in their log', (odds) => {
  const meanBreaks = (rows) => {
    const prior = new RareBreaks(rows, 1);
    return (prior.logNormaliser(odds * Math.exp(1e-4)) - prior.logNormaliser(odds * Math.exp(-1e-4))) / 2e-4;
  };
  expect(breakRate(odds)).toBeCloseTo((meanBreaks(2000) - meanBreaks(1000)) / 1000, 6);
});
