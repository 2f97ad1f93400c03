import { longDot } from '../../../math/matrix.ts';
import type { Whitening } from '../../../regimes/whitening.ts';

/** One regime of a fixed partition, as far as the shared terms are concerned. */
export interface KnownRegime {
  start: number;
  end: number;
  variance: number;
  /** Its own regressors by row, besides the intercept, each with its prior precision relative to a shock's. */
  columns: { values: Float64Array; precision: number }[];
}

/** A precision matrix over the used rows: a band, less one outer product for each coefficient that a regime has. */
export interface Precision {
  used: Int32Array;
  /** For each used row, its entries with itself and the `depth` − 1 before it. */
  band: Float64Array;
  depth: number;
  /** Each covers the used rows from `from`. */
  absorbed: { from: number; values: Float64Array }[];
}

/** Each shock is a weighted sum of its row and the `depth` − 1 before it. These are the weights. */
function tapsOf(
  whitening: Whitening,
  weights: Float64Array,
  regimes: KnownRegime[],
  places: Int32Array,
  depth: number,
) {
  const { used, carried, scales, firstWeight, shortLags, marginalWeight } = whitening;
  const taps = new Float64Array(used.length * depth);
  for (const { start, end, variance } of regimes) {
    const first = places[start];
    if (first < places[end]) taps[first * depth] = Math.sqrt(firstWeight / variance);
    for (let i = first + 1; i < places[end]; i++) {
      const hasShortLags = whitening.hasShortLags(i, first);
      const root = Math.sqrt((weights[used[i]] * (hasShortLags ? 1 : marginalWeight)) / variance);
      for (let lag = 0; lag <= (hasShortLags ? shortLags.length : 0); lag++) {
        const share = root * (lag ? -shortLags[lag - 1] : 1) * scales[i - lag];
        taps[i * depth + lag] += share;
        taps[i * depth + lag + 1] -= share * carried[i - lag];
      }
    }
  }
  return taps;
}

function bandOf(taps: Float64Array, depth: number): Float64Array {
  const band = new Float64Array(taps.length);
  for (let i = 0; i * depth < taps.length; i++) {
    for (let lag = 0; lag < depth && lag <= i; lag++) {
      const tap = taps[i * depth + lag];
      for (let further = lag; tap && further < depth; further++)
        band[(i - lag) * depth + further - lag] += tap * taps[i * depth + further];
    }
  }
  return band;
}

/** The precision of the rows given the regimes' dates and variances, with each regime's coefficients integrated out. */
export function precisionGiven(whitening: Whitening, weights: Float64Array, regimes: KnownRegime[]): Precision {
  const { used, shortLags } = whitening;
  const places = whitening.placesOf(weights.length);
  const depth = shortLags.length + 2;
  const taps = tapsOf(whitening, weights, regimes, places, depth);

  function whiten(values: Float64Array, from: number, to: number): Float64Array {
    const shocks = new Float64Array(to - from);
    for (let i = from; i < to; i++) {
      let shock = 0;
      for (let lag = 0; lag < depth && lag <= i; lag++) shock += taps[i * depth + lag] * values[used[i - lag]];
      shocks[i - from] = shock;
    }
    return shocks;
  }

  const ones = new Float64Array(weights.length).fill(1);
  // Orthonormal directions, by Gram and Schmidt. A prior counts as one more row for each coefficient.
  const directions = regimes.flatMap(({ start, end, variance, columns }) => {
    const [from, to] = [places[start], places[end]];
    const found: { from: number; shocks: Float64Array; prior: Float64Array }[] = [];
    if (from === to) return found;
    [{ values: ones, precision: 0 }, ...columns].forEach(({ values, precision }, j, { length }) => {
      const [shocks, prior] = [whiten(values, from, to), new Float64Array(length)];
      prior[j] = Math.sqrt(precision / variance);
      for (const other of found) {
        const overlap = longDot(shocks, other.shocks) + longDot(prior, other.prior);
        subtract(shocks, other.shocks, overlap);
        subtract(prior, other.prior, overlap);
      }
      const norm = Math.sqrt(longDot(shocks, shocks) + longDot(prior, prior));
      for (let i = 0; i < shocks.length; i++) shocks[i] /= norm;
      for (let i = 0; i < length; i++) prior[i] /= norm;
      found.push({ from, shocks, prior });
    });
    return found;
  });

  const unwhitened = directions.map(({ from, shocks }) => {
    const values = new Float64Array(shocks.length);
    for (let i = 0; i < shocks.length; i++)
      for (let lag = 0; lag < depth && lag <= i; lag++) values[i - lag] += taps[(from + i) * depth + lag] * shocks[i];
    return { from, values };
  });
  return { used, band: bandOf(taps, depth), depth, absorbed: unwhitened };
}

function subtract(from: Float64Array, part: Float64Array, multiple: number): void {
  for (let i = 0; i < part.length; i++) from[i] -= multiple * part[i];
}

/** The band alone, times values by row. */
export function bandTimes({ used, band, depth }: Precision, values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < used.length; i++) {
    const row = used[i];
    let total = band[i * depth] * values[row];
    for (let lag = 1; lag < depth && lag <= i; lag++) {
      total += band[i * depth + lag] * values[used[i - lag]];
      result[used[i - lag]] += band[i * depth + lag] * values[row];
    }
    result[row] += total;
  }
  return result;
}
