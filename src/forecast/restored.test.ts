import { expect, test } from 'vitest';
import { normalCdf, probit } from '../math/special.ts';
import { sum } from '../math/summary.ts';
import { unbounded } from '../series/bounds.ts';
import { rawScale, scaleOf } from '../series/scales.ts';
import { normalMixture, predictionOf } from './mixtures.ts';
import { restoredDistribution, restoredPrediction } from './restored.ts';

const bell = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
const predicted = (centres, spreads) =>
  predictionOf(normalMixture(Float64Array.from(centres), Float64Array.from(spreads)), 0);
const normal = (centre, spread) => ({
  mean: centre,
  meanError: 0,
  quantile: (chance) => centre + spread * probit(chance),
  below: (value) => normalCdf((value - centre) / spread),
  logDensity: (value) => Math.log(bell((value - centre) / spread) / spread),
});
const positive = { lower: 0, upper: Infinity };
const log = { scale: scaleOf('log', Float64Array.of(1, 2), positive), bounds: positive, resolution: 0 };

test('a normal on the log scale, with an offset, becomes the log-normal', () => {
  const restoration = { ...log, offsets: [0, 1] };
  const { mean, upper, density } = restoredPrediction(predicted([2], [0.5]), restoration, 1);
  const distribution = restoredDistribution(normal(2, 0.5), restoration, 1);
  const heightAt = (value) => bell((Math.log(value) - 3) / 0.5) / (0.5 * value);
  for (const own of [mean, distribution.mean]) expect(own / Math.exp(3.125)).toBeCloseTo(1, 2);
  expect(Math.log(upper)).toBeCloseTo(3 + 0.5 * 1.6449, 3);
  density.values.forEach((height, i) => expect(height).toBeCloseTo(heightAt(density.start + i * density.step), 3));
  const [from, to] = [-0.5, density.values.length - 0.5].map((i) => density.start + i * density.step);
  const { below } = normal(3, 0.5);
  expect(sum(density.values) * density.step).toBeCloseTo(below(Math.log(to)) - below(Math.log(from)), 3);
  expect(distribution.logDensity(30)).toBeCloseTo(Math.log(heightAt(30)), 10);
  expect(distribution.below(30)).toBeCloseTo(below(Math.log(30)), 10);
  expect(distribution.logDensity(-1)).toBeGreaterThan(-Infinity);
});

test('a bound gives the censored normal', () => {
  const restoration = { scale: rawScale, bounds: positive, resolution: 1 };
  const { mean, lower, lower50, median, density } = restoredPrediction(predicted([5], [10]), restoration, 0);
  const distribution = restoredDistribution(normal(5, 10), restoration, 0);
  const censoredMean = 5 * normalCdf(0.5) + 10 * bell(0.5);
  for (const own of [mean, distribution.mean]) expect(own / censoredMean).toBeCloseTo(1, 2);
  expect([lower, lower50, density.start, distribution.quantile(0.3), distribution.below(-1)]).toEqual([0, 0, 0, 0, 0]);
  expect(median).toBeCloseTo(5, 2);
  expect(density.values[0] * density.step).toBeCloseTo(normalCdf((density.step / 2 - 5) / 10), 3);
  expect(sum(density.values) * density.step).toBeCloseTo(1, 3);
  expect(distribution.logDensity(0)).toBeCloseTo(Math.log(normalCdf(-0.45)), 10);
});

test('a forecast that lies wholly beyond a bound is that bound', () => {
  const restoration = { scale: rawScale, bounds: { ...unbounded, upper: 100 }, resolution: 0 };
  const { mean, lower, density } = restoredPrediction(predicted([150], [2]), restoration, 0);
  expect([mean, lower, density.start]).toEqual([100, 100, 100]);
  expect(sum(density.values) * density.step).toBeCloseTo(1, 3);
});

test('a peak too narrow for the grid keeps its mass', () => {
  const { mean } = restoredPrediction(predicted([1, 1, 1, 0], [0.001, 0.001, 0.001, 0.3]), log, 0);
  expect(mean / (0.75 * Math.E + 0.25 * Math.exp(0.045))).toBeCloseTo(1, 2);
});
