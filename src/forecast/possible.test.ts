import { describe, expect, test } from 'vitest';
import { logGamma, normalCdf, probit } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { unbounded } from '../series/bounds.ts';
import { rawScale, scaleOf } from '../series/scales.ts';
import { emptySteps, outcomesInto } from './outcomes.ts';
import { possibleDistribution, possiblePrediction } from './possible.ts';

const positive = { lower: 0, upper: Infinity };
const anywhere = { bounds: unbounded, step: 0, origin: 0, isCounts: false };
const counts = { bounds: positive, step: 1, origin: 0, isCounts: true };
const [logScale, rootScale] = ['log', 'sqrt'].map((id) => scaleOf(id, Float64Array.of(1, 2), positive));
const bell = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

function stepOf(add) {
  const steps = emptySteps(1);
  add(outcomesInto(steps, [1]));
  return steps[0];
}
const normal = (scale, centre, spread) => stepOf((outcomes) => outcomes.addNormal(0, scale, centre, spread));
const count = (mean, excess) => stepOf((outcomes) => outcomes.addCount(0, mean, excess));
const oftenZero = stepOf((outcomes) => {
  outcomes.addValue(0, 0, 0.4);
  outcomes.weighted([0.6]).addNormal(0, logScale, 1, 0.3);
});

test.each([
  [0.02, 0],
  [3.7, 0],
  [2000, 0],
  [0.3, 5],
  [12, 0.5],
  [400, 20],
])('counts of mean %f and excess %f have their closed-form masses', (mean, excess) => {
  const [size, failure] = [mean / excess, excess / (1 + excess)];
  const logMass = (k) =>
    excess
      ? logGamma(k + size) - logGamma(size) - logGamma(k + 1) + size * Math.log(1 - failure) + k * Math.log(failure)
      : k * Math.log(mean) - mean - logGamma(k + 1);
  const masses = range(0, 3000).map((k) => Math.exp(logMass(k)));
  const found = possibleDistribution(count(mean, excess), counts);
  // Masses below 10⁻⁷ are cut off, and up to a hundred of them lie in the tails.
  masses.forEach((mass, k) => mass > 1e-6 && expect(found.logDensity(k)).toBeCloseTo(Math.log(mass), 4));
  expect(found.mean / mean).toBeCloseTo(1, 3);
  for (const probability of [0.05, 0.5, 0.95]) {
    let held = 0;
    const first = masses.findIndex((mass) => (held += mass) >= probability);
    expect(found.quantile(probability)).toBe(first);
    expect(found.below(first + 0.7)).toBeCloseTo(held, 4);
  }
});

test('a step with no share collects nothing, and shares multiply', () => {
  const steps = emptySteps(2);
  const outcomes = outcomesInto(steps, [0, 0.5]).weighted([1, 0.4]);
  for (const step of [0, 1]) outcomes.addValue(step, 7, 0.5);
  expect(steps.map(({ values }) => [...values])).toEqual([[], [[7, 0.1]]]);
});

test.each([0.1, 0.45, 1, 2])('a log-normal of spread %f has its quantiles, density and mean', (spread) => {
  const found = possibleDistribution(normal(logScale, 1, spread), { ...anywhere, bounds: positive });
  for (const probability of [0.05, 0.5, 0.95])
    expect((Math.log(found.quantile(probability)) - 1) / spread).toBeCloseTo(probit(probability), 3);
  expect(found.logDensity(3)).toBeCloseTo(Math.log(bell((Math.log(3) - 1) / spread) / spread / 3), 9);
  expect(found.mean / Math.exp(1 + spread ** 2 / 2)).toBeCloseTo(1, 3);
});

describe('what falls beyond a bound', () => {
  test('lies on it', () => {
    const found = possibleDistribution(normal(rawScale, 1, 2), { ...anywhere, bounds: { lower: 0, upper: 3 } });
    expect([found.below(-0.01), found.below(3), found.quantile(0.3), found.quantile(0.85)]).toEqual([0, 1, 0, 3]);
    expect(found.below(0)).toBeCloseTo(normalCdf(-0.5), 5);
    expect(found.quantile(0.6)).toBeCloseTo(1 + 2 * probit(0.6), 3);
  });

  test.each([-1.8, -0.5, 0, 1, 1.8, 5])('counts there in the mean, %f standard deviations inside', (z) => {
    const support = { ...anywhere, bounds: positive };
    expect(possibleDistribution(normal(rawScale, z, 1), support).mean).toBeCloseTo(z * normalCdf(z) + bell(z), 2);
    const ofSquare = (1 + z * z) * normalCdf(z) + z * bell(z);
    expect(possibleDistribution(normal(rootScale, z, 1), support).mean).toBeCloseTo(ofSquare, 2);
  });
});

test('a rounded value takes the mass of its cell', () => {
  const found = possibleDistribution(normal(rawScale, 1, 0.4), { ...anywhere, step: 0.25, origin: 0.1 });
  const upTo = (value) => normalCdf((value + 0.125 - 1) / 0.4);
  for (const value of [0.35, 0.85, 1.6]) {
    expect(found.below(value)).toBeCloseTo(upTo(value), 5);
    expect(found.below(value + 0.2)).toBe(found.below(value));
    expect(0.25 * Math.exp(found.logDensity(value))).toBeCloseTo(upTo(value) - upTo(value - 0.25), 5);
  }
  expect([0.05, 0.5, 0.95].map(found.quantile)).toEqual([0.35, 1.1, 1.6]);
});

test.each([
  ['is a bound', { bounds: positive }],
  ['is not a bound', {}],
  ['is a rounded value', { step: 0.1 }],
])('an atom at a zero that %s keeps its mass', (_, choices) => {
  const found = possibleDistribution(oftenZero, { ...anywhere, ...choices });
  expect([found.below(-0.2), found.quantile(0.05), found.quantile(0.39)]).toEqual([0, 0, 0]);
  expect(found.below(0)).toBeCloseTo(0.4, 6);
  expect(found.quantile(0.7)).toBeCloseTo(choices.step ? 2.7 : Math.E, 3);
  expect(found.mean).toBeCloseTo(0.6 * Math.exp(1.045), 3);
  // Its mass stands for a density over a cell, which is narrower than one here.
  expect(found.logDensity(0)).toBeGreaterThan(Math.log(0.4));
});

test.each([
  ['a normal', normal(rawScale, 5, 2), anywhere],
  ['a log-normal', normal(logScale, 0, 1), anywhere],
  ['a censored normal', normal(rawScale, 1, 2), { ...anywhere, bounds: { lower: 0, upper: 3 } }],
  ['a coarsely rounded normal', normal(rawScale, 1, 0.4), { ...anywhere, step: 0.25 }],
  ['a finely rounded normal', normal(rawScale, 500, 90), { ...anywhere, step: 1 }],
  ['an atom and a log-normal', oftenZero, { ...anywhere, bounds: positive }],
  ['a single value', stepOf((outcomes) => outcomes.addValue(0, 2.5, 1)), { ...anywhere, step: 0.25 }],
  ['small counts', count(3, 0), counts],
  ['large counts', count(900, 30), counts],
])('the density grid of %s holds all but its tails', (_, outcomes, support) => {
  const { step, values } = possiblePrediction(outcomes, support, 0).density;
  expect(step * sum(values)).toBeGreaterThan(support.isCounts ? 0.998 : 0.994);
  expect(step * sum(values)).toBeLessThan(1 + 1e-9);
});
