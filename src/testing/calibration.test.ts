import { expect, test } from 'vitest';
import { normalCdf } from '../math/special.ts';
import { range, sum } from '../math/summary.ts';
import { calibrate, checkForecasts, horizon, testReplications } from './calibration.ts';

const rows = 4;

/** A standard normal level seen through standard normal noise, with a fault planted in its sampler or its forecast. */
const levelModel =
  ({ width = 1, bias = 0, posteriorSpread = 1, priorPrecision = 1 } = {}) =>
  (random) => {
    const level = random.normal();
    const observe = (count) => range(0, count).map(() => level + random.normal());
    const precision = priorPrecision + rows;
    const centre = sum(observe(rows)) / precision;
    const spread = Math.sqrt(1 + 1 / precision);
    const distribution = { below: (value) => normalCdf((value - centre - bias * spread) / (width * spread)) };
    return {
      truth: { level },
      outcomes: observe(horizon),
      sampler: { init: () => null, step: () => centre + (posteriorSpread * random.normal()) / Math.sqrt(precision) },
      statistics: (draw) => ({ level: draw }),
      future: () => ({ distributions: (steps) => steps.map(() => distribution) }),
    };
  };

test('a right model passes, with the replications of one model and of ten', () => {
  for (const count of [1, 10]) expect(calibrate(levelModel(), count * testReplications).faults).toEqual([]);
});

// Each fault is sized to lie about seven standard errors out, so that it is found under almost any seed.
test.each([
  [{ width: 0.6 }, /too narrow/],
  [{ width: 1.65 }, /too wide/],
  [{ bias: 0.55 }, /too high/],
  [{ bias: -0.55 }, /too low/],
  [{ posteriorSpread: 0.45 }, /ranks of “level”/],
  [{ posteriorSpread: 2.5 }, /ranks of “level”/],
  [{ priorPrecision: 8 }, /ranks of “level”/],
  [{ bias: NaN }, /step 1/],
])('the replications of one model find the fault %j', (fault, message) => {
  expect(calibrate(levelModel(fault), testReplications).faults).toContainEqual(expect.stringMatching(message));
});

test.each([
  [{ width: 0.86 }, /too narrow/],
  [{ width: 1.16 }, /too wide/],
  [{ bias: 0.16 }, /too high/],
])('those of ten models find the fault %j', (fault, message) => {
  expect(calibrate(levelModel(fault), 10 * testReplications).faults).toContainEqual(expect.stringMatching(message));
});

test('of 200 outcomes, a 90% interval must hold from 159 to 196', () => {
  const passes = (hits) => {
    const transforms = range(0, 200).map((trial) => (trial < hits ? [0.5, 0.5] : [0.99, 0.99]));
    return !checkForecasts(transforms).faults.some((fault) => fault.startsWith('90%'));
  };
  // The quantiles of Binomial(200, 0.9) at 1 / 300,000 from each end, summed in exact fractions.
  expect(range(0, 201).filter(passes)).toEqual(range(159, 197));
});
