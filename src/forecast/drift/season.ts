import { sum } from '../../math/summary.ts';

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
