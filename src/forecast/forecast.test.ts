import { describe, expect, test } from 'vitest';
import { Constraints } from '../durations/constraints.ts';
import { GeometricLifetime, RenewalPrior } from '../durations/lifetimes.ts';
import { createRandom } from '../math/random.ts';
import { range, sum } from '../math/summary.ts';
import { buildDesign } from '../series/design.ts';
import { expectMean, expectWithinError } from '../testing/monte-carlo.ts';
import { fit, seriesOf, simulate } from '../testing/series.ts';
import { forecastRegression } from './regression.ts';
import { drawStationary, isStationary } from './stationarity.ts';

const normal95 = 1.6448536269514722;
const history = [0.3, -0.2, 0.5, 1.1, 0.4, -0.6, 0.2, 0.9, 1.5, 2];
const designOf = (values, lags) => buildDesign(seriesOf(values), { lags, standardise: false });
const withKnownRegime = (values, regime, horizon) =>
  forecastRegression(designOf(values, regime.length - 2), [{ regime, tracks: [] }], horizon, createRandom(1)).steps;

describe('with known parameters', () => {
  test('an AR(2) forecast has the mean of its recursion and the variance of its impulse responses', () => {
    const [means, responses] = [
      [1.5, 2],
      [0, 1],
    ];
    withKnownRegime(history, [0.1, 0.9, -0.3, 0.25], 8).forEach((step) => {
      means.push(0.1 + 0.9 * means.at(-1) - 0.3 * means.at(-2));
      const spread = 0.5 * Math.hypot(...responses);
      expect(step.mean).toBeCloseTo(means.at(-1), 10);
      expect(step.upper).toBeCloseTo(means.at(-1) + normal95 * spread, 5);
      const { start, step: gap, values } = step.density;
      const density = (value) =>
        Math.exp(-(((value - means.at(-1)) / spread) ** 2) / 2) / spread / Math.sqrt(2 * Math.PI);
      expect(values).toEqual(values.map((_, i) => expect.closeTo(density(start + i * gap), 9)));
      responses.push(0.9 * responses.at(-1) - 0.3 * responses.at(-2));
    });
  });

  test('a gap among the last lags is filled from both sides', () => {
    const [next] = withKnownRegime([...history, NaN, 3], [0, 0.8, 0.1, 1], 1);
    // The gap is N(1.75, 1) beforehand, and 3 − 0.1 × 2 is 0.8 times it plus unit noise.
    const gapVariance = 1 / (1 + 0.64);
    const gap = gapVariance * (1.75 + 0.8 * 2.8);
    expect(next.mean).toBeCloseTo(0.8 * 3 + 0.1 * gap, 10);
    expect(next.upper - next.mean).toBeCloseTo(normal95 * Math.sqrt(1 + 0.01 * gapVariance), 5);
  });

  test('an explosive regime stays finite at the longest horizon', () => {
    const last = withKnownRegime(history, [1, 40, -3, 1], 600).at(-1);
    expect([last.mean, last.lower, last.upper, ...last.density.values].every(Number.isFinite)).toBe(true);
  });
});

test('with future breaks, the quantiles are those of paths simulated value by value', () => {
  const [count, horizon, hazard] = [20_000, 10, 0.15];
  const renew = (_, random) => [2 * random.normal(), 0.8 * random.uniform(), 1 / random.gamma(3, 2)];
  const prior = new RenewalPrior(new GeometricLifetime(hazard, 4), new Constraints(9, { shortest: 4 }));
  const terminal = { regime: [0.2, 0.7, 0.3], tracks: [{ prior, ordinal: 1, start: 7, renew }] };
  const last = forecastRegression(designOf(history, 1), Array(count).fill(terminal), horizon, createRandom(1)).steps.at(
    -1,
  );

  const random = createRandom(2);
  const outcomes = range(0, count).map(() => {
    let [regime, value] = [terminal.regime, 2];
    for (let step = 0, age = 2; step < horizon; step++, age++) {
      if (age >= 4 && random.uniform() < hazard) [regime, age] = [renew(regime, random), 0];
      value = regime[0] + regime[1] * value + Math.sqrt(regime[2]) * random.normal();
    }
    return value;
  });
  expect(last.breakChance).toBeCloseTo(1 - (1 - hazard) ** 8, 10);
  for (const [name, level] of Object.entries({
    lower: 0.05,
    lower70: 0.15,
    lower50: 0.25,
    median: 0.5,
    upper50: 0.75,
    upper70: 0.85,
    upper: 0.95,
  })) {
    const below = outcomes.filter((value) => value < last[name]).length / count;
    expectWithinError(below, level, Math.sqrt((2 * level * (1 - level)) / count), name);
  }
});

describe('the exact next-step density is the ratio of evidences', () => {
  const values = simulate(1, [{ length: 25 }, { length: 15, level: 2 }]);
  const paper = { priors: 'paper', lags: 1 };

  test.each([
    ['ar', paper],
    ['maheu-song', { ...paper, hierarchical: false, hazard: 0.05 }],
    ['koop-potter', { ...paper, family: 'normal', durations: 'unrestricted-chib', breaks: 2 }],
  ])('for %s', async (model, options) => {
    const before = await fit(seriesOf(values), model, options);
    const { start, step, values: density } = before.forecast[0].density;
    for (const at of [5, 60, 100]) {
      const after = await fit(seriesOf([...values, start + at * step]), model, options);
      expect(Math.log(density[at])).toBeCloseTo(after.logEvidence.value - before.logEvidence.value, 6);
    }
  });

  test('for counts, three steps ahead as well', async () => {
    const counts = [5, 3, 6, 4, 7, 1, 0, 2, 1, 0, 1];
    const options = { priors: 'paper', durations: 'unrestricted-chib', breaks: 3, stayA: 4, stayB: 1 };
    const before = await fit(seriesOf(counts), 'koop-potter', options, { horizon: 3 });
    const { density, median, mean } = before.forecast[2];
    const masses = [];
    for (const count of range(0, 30)) {
      const after = await fit(seriesOf([...counts, NaN, NaN, count]), 'koop-potter', options);
      masses.push(Math.exp(after.logEvidence.value - before.logEvidence.value));
    }
    expect(density).toEqual({
      start: 0,
      step: 1,
      values: density.values.map((_, count) => expect.closeTo(masses[count], 9)),
    });
    expect(median).toBe(masses.findIndex((_, count) => sum(masses.slice(0, count + 1)) >= 0.5));
    expect(mean).toBeCloseTo(sum(masses.map((mass, count) => mass * count)), 4);
  });
});

test('stationarity is the triangle of an AR(2), and a restricted draw always has it', () => {
  const random = createRandom(1);
  const pairs = range(0, 2000).map(() => [4 * random.uniform() - 2, 2 * random.uniform() - 1]);
  expect(pairs.map(isStationary)).toEqual(pairs.map(([a, b]) => b + a < 1 && b - a < 1));
  expect(isStationary(drawStationary(2, () => [0, 3, 2, 1]).slice(1, 3))).toBe(true);
  expectMean(
    range(0, 4000).map(() => drawStationary(1, () => [0, 3 * random.uniform(), 1])[1]),
    0.5,
  );
});
