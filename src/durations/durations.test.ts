import { describe, expect, test } from 'vitest';
import { range, sum } from '../math/summary.ts';
import { allPartitions } from '../testing/partitions.ts';
import { everyDurationPrior } from '../testing/priors.ts';
import { Constraints } from './constraints.ts';
import { ClosedPrior } from './counted.ts';
import {
  BetaGeometricLifetime,
  GeometricLifetime,
  PoissonLifetime,
  RenewalPrior,
  UniformLifetime,
} from './lifetimes.ts';
import { logPriorOfStarts } from './prior.ts';

const rows = 11;
const partitions = allPartitions(rows);
const chanceOf = (prior, starts) => Math.exp(logPriorOfStarts(prior, starts));
const chanceThat = (prior, holds) => sum(partitions.filter(holds).map((starts) => chanceOf(prior, starts)));

describe.each(everyDurationPrior(rows))('%s', (_, { components }) => {
  test('sums to one over all partitions', () => {
    expect(sum(components.map(({ probability }) => probability))).toBeCloseTo(1, 12);
    for (const { prior } of components) expect(chanceThat(prior, () => true)).toBeCloseTo(1, 12);
  });

  test('is the product of its hazards', () => {
    for (const { prior } of components) {
      const gaps = partitions.map((starts) => {
        let chance = 1;
        for (let row = 1, ordinal = 0; row < rows && chance > 0; row++) {
          const hazard = prior.hazard(ordinal, starts[ordinal], row);
          chance *= starts.includes(row) ? hazard : 1 - hazard;
          if (starts.includes(row)) ordinal++;
        }
        return Math.abs(chance - chanceOf(prior, starts));
      });
      expect(Math.max(...gaps)).toBeLessThan(1e-13);
    }
  });
});

describe.each([new GeometricLifetime(0.3, 2), new PoissonLifetime(2, 2)])('constraints on %o', (lifetime) => {
  const prior = new RenewalPrior(lifetime, new Constraints(rows, { shortest: 2, known: [4], closed: [[7, 9]] }));

  test('make a known break certain', () =>
    expect(chanceThat(prior, (starts) => starts.includes(4))).toBeCloseTo(1, 12));

  test('rule out closed rows and short regimes, and nothing else', () => {
    const possible = range(1, rows).filter((row) => chanceThat(prior, (starts) => starts.includes(row)) > 0);
    expect(possible).toEqual([2, 4, 6, 9, 10]);
    expect(chanceThat(prior, (starts) => starts.includes(9) && starts.includes(10))).toBe(0);
  });
});

test('Chib’s prior puts 0.76 on the last year of 112, as Koop and Potter’s (3.1) says', () => {
  const prior = new ClosedPrior(112, 1, () => new BetaGeometricLifetime(8, 0.1));
  expect(chanceOf(prior, [0, 111])).toBeCloseTo(0.76, 2);
});

test('the restricted uniform prior has the marginal of their (2.14)', () => {
  const prior = new ClosedPrior(rows, 2, (longest) => new UniformLifetime(longest));
  for (const row of range(2, rows)) {
    const expected = sum(range(2, row + 1).map((i) => 1 / (rows - i))) / (rows - 2);
    expect(chanceThat(prior, (starts) => starts[2] === row)).toBeCloseTo(expected, 12);
  }
});

// ppois(length - 2, mean, lower.tail = FALSE, log.p = TRUE)
test.each([
  [50, 10, -2.214995673e-13],
  [50, 51, -0.656220798388],
  [50, 52, -0.771144811012],
  [50, 900, -1752.70728428],
  [2000, 1900, -0.0112053469905],
  [0.01, 3, -9.91015144019],
])('Poisson survival with mean %d at length %i matches R far into either tail', (mean, length, expected) => {
  expect(new PoissonLifetime(mean, 1).logSurvival(length) / expected).toBeCloseTo(1, 8);
});
