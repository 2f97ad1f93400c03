import { describe, expect, it } from 'vitest';
import { cholesky, dot, logDeterminant, solveLower } from '../../math/matrix.ts';
import { createRandom, type Random } from '../../math/random.ts';
import { logGamma, logTwoPi, normalCdf } from '../../math/special.ts';
import { mean, range, sum } from '../../math/summary.ts';
import { expectMean, expectWithinError } from '../../testing/monte-carlo.ts';
import { type DriftStep, fitDrift, scaleWeights } from './drift.ts';
import { integrate } from './importance.ts';
import { KalmanFilter } from './kalman.ts';
import { runFilter } from './robust-filter.ts';
import { seasonBasis } from './season.ts';

const series = (length: number, valueAt: (row: number) => number) => Float64Array.from(range(0, length), valueAt);
const forecast = (values: Float64Array, period?: number, horizon = 4) =>
  fitDrift({ values, period }).ahead(horizon, 200, createRandom(1));
const chanceBelow = ({ centres, spreads }: DriftStep, value: number) =>
  mean(centres.map((centre, draw) => normalCdf((value - centre) / spreads[draw])));

function driftingWalk(length: number, random: Random) {
  const drift = random.normal();
  let level = 0;
  return series(length, (row) => (level += drift * 0.99 ** row + random.normal()) + 0.5 * random.normal());
}

describe('the filter', () => {
  it('gives the multivariate Student-t evidence when it neither discounts nor limits', () => {
    const model = {
      ...{ noiseVariance: 0.3, levelShock: 0.2, driftVariance: 0.5, driftDamping: 0.97 },
      ...{ slopeShock: 0.1, slopeDamping: 0.8, cycleShock: 0.4, cyclePersistence: 0.6 },
      ...{ season: seasonBasis(4), seasonVariance: 2, seasonShock: 0.05 },
      ...{ priorScale: 1.5, priorDegrees: 3, discount: 1, jumpShare: 0.5 },
      ...{ mostDegrees: Infinity, outlierLimit: Infinity, scaleLimit: Infinity },
    };
    const values = Float64Array.of(1, 3.2, 0.4, NaN, 2.9, 5.1, 2.2, 1.8, NaN, 7.5, 4.1, 3.3);
    const stationary = (shock: number, persistence: number, lag: number) =>
      (shock * persistence ** Math.abs(lag)) / (1 - persistence ** 2);
    const growth = (s: number, t: number) => 0.5 * 0.97 ** (s + t + 2) + stationary(0.1, 0.8, s - t);
    const covariance = (s: number, t: number) =>
      0.3 * Number(s === t) +
      0.2 * Math.min(s, t) +
      sum(range(0, s).flatMap((i) => range(0, t).map((j) => growth(i, j)))) +
      stationary(0.4, 0.6, s - t) +
      (2 + 0.05 * (1 + Math.min(s, t))) * (0.8 * Math.cos((Math.PI * (s - t)) / 2) + 0.2 * (-1) ** (s - t));

    // Differences from the first value are free of the unknown level.
    const rows = range(1, values.length).filter((row) => !Number.isNaN(values[row]));
    const factor = cholesky(
      rows.map((s) =>
        rows.map((t) => 1.5 * (covariance(s, t) - covariance(s, 0) - covariance(0, t) + covariance(0, 0))),
      ),
    );
    const white = solveLower(
      factor,
      rows.map((row) => values[row] - values[0]),
    );
    const shape = (3 + rows.length) / 2;
    const expected =
      logGamma(shape) -
      logGamma(3 / 2) -
      (rows.length * Math.log(3 * Math.PI) + logDeterminant(factor)) / 2 -
      shape * Math.log1p(dot(white, white) / 3);
    expect(runFilter(values, model).logLikelihood).toBeCloseTo(expected, 5);
  });
});

describe('integration', () => {
  it('finds the evidence of a normal mean in twelve dimensions', () => {
    const observed = [1.5, -1, 0.5];
    const logDensity = (errors: number[], variance: number) =>
      -0.5 * (errors.length * (logTwoPi + Math.log(variance)) + dot(errors, errors) / variance);
    const { logEvidence, weights } = integrate(12, 500, (point) => ({
      logLikelihood: logDensity(
        observed.map((value, axis) => value - point[axis]),
        0.2,
      ),
    }));
    expectWithinError(logEvidence, logDensity(observed, 1.2), Math.sqrt(dot(weights, weights) - 1 / 500));
  });
});

describe('the model of gradual change', () => {
  it('covers 90% of simulated outcomes with its 90% intervals', () => {
    const random = createRandom(2);
    const coverages = range(0, 200).map(() => {
      const values = driftingWalk(44, random);
      const chances = forecast(values.subarray(0, 40)).map((step, i) => chanceBelow(step, values[40 + i]));
      return mean(chances.map((chance) => Number(chance > 0.05 && chance < 0.95)));
    });
    expectMean(coverages, 0.9, 'coverage');
  }, 60_000);

  it('is free of units and origin', () => {
    const values = driftingWalk(40, createRandom(3));
    const moved = values.map((value) => 1e6 + 1000 * value);
    const [before, after] = [values, moved].map((each) => fitDrift({ values: each, period: 4 }).logEvidence);
    expect(after + 39 * Math.log(1000)).toBeCloseTo(before, 4);
    const [step, movedStep] = [values, moved].map((each) => forecast(each, 4)[3]);
    expect((mean(movedStep.centres) - 1e6) / 1000).toBeCloseTo(mean(step.centres), 4);
    expect(mean(movedStep.spreads) / 1000).toBeCloseTo(mean(step.spreads), 4);
  });

  it.each([7, 48])('carries on a pattern of %i rows with one sharp peak', (period) => {
    const random = createRandom(4);
    const pattern = (row: number) => (row % period === 2 ? 30 : 0);
    const values = series(8 * period, (row) => pattern(row) + random.normal());
    forecast(values, period).forEach(({ centres }, row) => expectWithinError(mean(centres), pattern(row), 0.5));
  });

  it.each([
    ['follows a jump', (row: number) => (row >= 55 ? 50 : 0), 50],
    ['ignores an outlier', (row: number) => (row === 55 ? 50 : 0), 0],
  ])('%s', (_, signal, expected) => {
    const random = createRandom(5);
    const values = series(60, (row) => signal(row) + random.normal());
    expectWithinError(mean(forecast(values)[0].centres), expected, 1);
  });

  it.each<[string, Float64Array]>([
    ['one value', Float64Array.of(NaN, 3, NaN)],
    ['eight values', Float64Array.of(3, 1, 4, 1, 5, 9, 2, 6)],
    ['zeros', series(30, () => 0)],
    ['ties', series(200, (row) => Number(row === 20))],
    ['a straight line', series(30, (row) => 0.1 * row)],
    ['alternate gaps', series(40, (row) => (row % 2 ? NaN : Math.sin(row)))],
    ['a long last gap', series(700, (row) => (row < 20 ? Math.sin(row) : NaN))],
    ['a huge last value', series(30, (row) => (row === 29 ? 1e200 : Math.sin(row)))],
    ['a huge early value', series(60, (row) => (row === 2 ? 1e30 : Math.sin(row)))],
  ])('stays finite on %s', (_, values) => {
    for (const period of [undefined, 2, 12, 48]) {
      const fit = fitDrift({ values, period });
      expect(Number.isFinite(fit.logEvidence)).toBe(true);
      for (const { centres, spreads } of fit.ahead(3, 50, createRandom(1))) {
        expect(centres.every(Number.isFinite)).toBe(true);
        expect(spreads.every((spread) => spread > 0 && spread < Infinity)).toBe(true);
      }
    }
  });

  it('weighs scales by the fourth root of their evidence', () => {
    expect(scaleWeights([0, Math.log(81)])[1]).toBeCloseTo(0.75, 12);
  });
});

describe('paths', () => {
  it('have the covariances of a local level with noise', () => {
    const [noiseVariance, levelShock] = [2, 1];
    const still = {
      driftVariance: 0,
      driftDamping: 0,
      slopeShock: 0,
      slopeDamping: 0,
      cycleShock: 0,
      cyclePersistence: 0,
    };
    const filter = new KalmanFilter({
      ...still,
      noiseVariance,
      levelShock,
      season: seasonBasis(1),
      seasonVariance: 0,
      seasonShock: 0,
    });
    filter.advance();
    filter.update(5, 0, 0);
    const paths = filter.drawPaths(4, range(0, 20_000).fill(3), createRandom(1));
    for (const [early, late] of [
      [0, 0],
      [0, 3],
      [2, 3],
      [3, 3],
    ]) {
      // One value leaves the level as uncertain as the noise.
      const covariance = noiseVariance + (early + 1) * levelShock + (early === late ? noiseVariance : 0);
      expectMean(
        paths.map((path) => (path[early] - 5) * (path[late] - 5)),
        3 * covariance,
        `${early} with ${late}`,
      );
    }
  });
});
