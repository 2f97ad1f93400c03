// What whole paths say of each step.
import { mean, range, variance } from '../math/summary.ts';
import { normalMixture } from './mixtures.ts';
import { isMeanReliable, quantilesBy, type Prediction } from './prediction.ts';

/** Three distributions over simulated paths at one date. Each is 100 rising quantiles: 0.5%, 1.5%, and so on to 99.5%. */
export interface PathPercentiles {
  /** Of the value at that date. */
  value: number[];
  /** Of the highest value from the forecast's first date to that one. */
  highest: number[];
  /** Of the lowest. */
  lowest: number[];
}

function valuesAt(paths: Float64Array[], step: number): Float64Array {
  const values = new Float64Array(paths.length);
  for (let i = 0; i < paths.length; i++) values[i] = paths[i][step];
  return values;
}

const quantileOf = (sorted: Float64Array, probability: number) => sorted[Math.floor(probability * sorted.length)];

/** The middle value of each of `count` equally likely slices. */
const slicesOf = (sorted: Float64Array, count: number) =>
  range(0, count).map((slice) => quantileOf(sorted, (slice + 0.5) / count));

/** Sums of rounded values must equal the same figure when it is typed. */
const withoutRoundOff = (value: number) => Number(value.toPrecision(14));

export function pathPercentiles(paths: Float64Array[]): PathPercentiles[] {
  const percentiles = (values: Float64Array) => slicesOf(values.toSorted(), 100).map(withoutRoundOff);
  const [highest, lowest] = [valuesAt(paths, 0), valuesAt(paths, 0)];
  return range(0, paths[0].length).map((step) => {
    const values = valuesAt(paths, step);
    values.forEach((value, i) => {
      highest[i] = Math.max(highest[i], value);
      lowest[i] = Math.min(lowest[i], value);
    });
    return { value: percentiles(values), highest: percentiles(highest), lowest: percentiles(lowest) };
  });
}

const [gridPoints, kernelCount] = [121, 400];
/** In standard deviations. */
const [widthOf68, bandwidth] = [2, 0.22];

/** The density is a kernel estimate, which is fit to be drawn but not to be scored. */
export function predictionOfPaths(paths: Float64Array[], step: number, breakChance: number): Prediction {
  const sorted = valuesAt(paths, step).sort();
  const quantiles = quantilesBy((probability) => withoutRoundOff(quantileOf(sorted, probability)));
  const { lower, upper, lower68, upper68, median } = quantiles;
  const spread = (upper68 - lower68) / widthOf68 || Math.sqrt(variance(sorted)) || 1e-3 * Math.abs(median) || 1;
  const [start, end] = [
    Math.max(quantileOf(sorted, 0.001), median - 2.2 * (median - lower)) - 2 * bandwidth * spread,
    Math.min(quantileOf(sorted, 0.999), median + 2.2 * (upper - median)) + 2 * bandwidth * spread,
  ];
  const gap = (end - start) / (gridPoints - 1) || spread;
  const centres = Float64Array.from(slicesOf(sorted, kernelCount));
  const kernels = normalMixture(centres, new Float64Array(kernelCount).fill(Math.max(gap, bandwidth * spread)));
  return {
    mean: mean(sorted),
    meanIsReliable: lower === upper || isMeanReliable(Math.sqrt(variance(sorted) / sorted.length), lower, upper),
    ...quantiles,
    breakChance,
    density: { start, step: gap, values: kernels.densities(start, gap, gridPoints) },
  };
}
