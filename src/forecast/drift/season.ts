import { dot } from '../../math/matrix.ts';
import { mean, quantile, range, sum } from '../../math/summary.ts';

/** A longer season would cost the filter too much, and is estimated beforehand. */
export const longestFilteredPeriod = 13;

export interface SeasonBasis {
  period: number;
  /** The number of sines and cosines. Together they span every pattern that sums to zero. */
  size: number;
  /** Their values: `size` of them for each row of the cycle. */
  waves: Float64Array;
  /** Each wave's share of the pattern's prior variance. */
  shares: Float64Array;
}

/** Slow harmonics get more of the prior variance, since most seasonal patterns are smooth. */
export function seasonBasis(period: number): SeasonBasis {
  const size = period - 1;
  const harmonicOf = (wave: number) => 1 + (wave >> 1);
  const waves = new Float64Array(period * size);
  for (let row = 0; row < period; row++) {
    for (let wave = 0; wave < size; wave++) {
      const angle = (2 * Math.PI * harmonicOf(wave) * row) / period;
      // Every wave has a mean square of one; the one that alternates in sign has it already.
      const height = 2 * harmonicOf(wave) === period ? 1 : Math.SQRT2;
      waves[row * size + wave] = height * (wave % 2 === 0 ? Math.cos(angle) : Math.sin(angle));
    }
  }
  const weights = Float64Array.from({ length: size }, (_, wave) => 1 / harmonicOf(wave));
  const total = sum(weights);
  return { period, size, waves, shares: weights.map((weight) => weight / total) };
}

export const noSeason = seasonBasis(1);

export interface LongSeason {
  /** Each value less the pattern of the other cycles, so that fitting its own noise earns no evidence. */
  adjusted: Float64Array;
  /** The pattern of the rows after the last, for one cycle. */
  next: Float64Array;
}

/** The weight that a cycle keeps for each cycle of distance, which lets the pattern change slowly. */
const cycleDiscount = 0.9;
/** A wave is dropped unless its power is this many times what noise alone would give it. */
const noiseMultiple = 2;
/** In upper-quartile distances from the median of the same row in every cycle. */
const outlierLimit = 4;

const isPresent = (value: number) => !Number.isNaN(value);

/** Subtracts the steady growth, then the mean of the whole cycle of rows around each row. */
function detrend(values: Float64Array, period: number): Float64Array {
  const cycleSteps = values
    .subarray(period)
    .map((value, row) => value - values[row])
    .filter(isPresent);
  const growth = cycleSteps.length > 0 ? quantile(cycleSteps, 0.5) / period : 0;
  const flat = values.map((value, row) => value - growth * row);
  return flat.map((value, row) => {
    const start = Math.max(0, Math.min(flat.length - period, row - (period >> 1)));
    let total = 0;
    let count = 0;
    for (let i = start; i < start + period; i++) {
      if (Number.isNaN(flat[i])) continue;
      total += flat[i];
      count++;
    }
    return value - total / count;
  });
}

/** Cuts the rows into cycles, the latest first, with outliers pulled in. Also gives the mean cycle. */
function splitCycles(values: Float64Array, period: number) {
  const raw = range(0, Math.ceil(values.length / period)).map((age) =>
    Float64Array.from({ length: period }, (_, phase) => values[values.length - (age + 1) * period + phase] ?? NaN),
  );
  const across = (cycles: Float64Array[], summarise: (column: number[]) => number) =>
    range(0, period).map((phase) => {
      const column = cycles.map((cycle) => cycle[phase]).filter(isPresent);
      return column.length > 0 ? summarise(column) : 0;
    });
  const medians = across(raw, (column) => quantile(column, 0.5));
  const distances = raw.flatMap((cycle) => medians.map((median, phase) => Math.abs(cycle[phase] - median)));
  const limit = outlierLimit * quantile(distances.filter(isPresent), 0.75);
  const cycles = raw.map((cycle) =>
    cycle.map((value, phase) => Math.max(medians[phase] - limit, Math.min(medians[phase] + limit, value))),
  );
  return { cycles, means: across(cycles, mean) };
}

/**
 * A classical decomposition whose waves are each shrunk by how much the cycles disagree about them.
 * There is none with fewer than two cycles of values.
 */
export function estimateLongSeason(values: Float64Array, period: number): LongSeason | undefined {
  const cycleCount = values.filter(isPresent).length / period;
  if (cycleCount < 2) return undefined;
  const { cycles, means } = splitCycles(detrend(values, period), period);
  const deviations = cycles.map((cycle) => cycle.map((value, phase) => (isPresent(value) ? value - means[phase] : 0)));

  const basis = seasonBasis(period);
  const waves = range(0, basis.size).map((wave) => cycles[0].map((_, phase) => basis.waves[phase * basis.size + wave]));
  const powers = waves.map((wave) => dot(wave, means) ** 2);
  const noises = waves.map((wave) => sum(deviations.map((cycle) => dot(wave, cycle) ** 2)));
  const shrinkages = waves.map((_, wave) => {
    // A harmonic's sine and cosine are judged together, so that the row on which a cycle starts does not matter.
    const ofPair = (terms: number[]) => terms[wave] + (terms[wave ^ 1] ?? 0);
    const noise = ofPair(noises) / (cycleCount * (cycleCount - 1));
    return ofPair(powers) > noiseMultiple * noise ? 1 - noise / ofPair(powers) : 0;
  });

  const patternAt = (age: number) => {
    const weights = cycles.map((_, other) => (other === age ? 0 : cycleDiscount ** Math.abs(other - age)));
    const average = cycles[0].map((_, phase) => {
      let total = 0;
      let weight = 0;
      for (let other = 0; other < cycles.length; other++) {
        if (!isPresent(cycles[other][phase])) continue;
        total += weights[other] * cycles[other][phase];
        weight += weights[other];
      }
      return weight > 0 ? total / weight : 0;
    });
    const pattern = new Float64Array(period);
    waves.forEach((wave, index) => {
      const height = (shrinkages[index] * dot(wave, average)) / period;
      for (let phase = 0; phase < period; phase++) pattern[phase] += height * wave[phase];
    });
    return pattern;
  };
  const patterns = cycles.map((_, age) => patternAt(age));
  const adjusted = values.map((value, row) => {
    const back = values.length - 1 - row;
    return value - patterns[Math.floor(back / period)][period - 1 - (back % period)];
  });
  return { adjusted, next: patternAt(-1) };
}
