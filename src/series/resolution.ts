import { presentValues } from './values.ts';

/** A step finer than this share of the range is no rounding at all. */
const finest = 1e-6;

/** The step to which the values are rounded: the largest that divides all their differences. 0 where there is none. */
export function resolutionOf(values: Float64Array): number {
  const sorted = presentValues(values).sort();
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const least = Math.max(finest * (highest - lowest), 1e-11 * Math.max(-lowest, highest));
  const gaps = sorted
    .map((value, i) => value - (sorted[i - 1] ?? value))
    .filter((gap) => gap > least / 100)
    .sort();
  const isWhole = sorted.every(Number.isInteger);
  let step = gaps[0] ?? 0;
  for (const gap of gaps) {
    // Euclid's algorithm. A remainder within rounding error of nothing ends it, and whole numbers have no such error.
    for (let larger = gap; ;) {
      if (step < least) return 0;
      const remainder = Math.abs(larger - Math.round(larger / step) * step);
      if (remainder < (isWhole ? 0.5 : 1e-3 * step)) break;
      [larger, step] = [step, remainder];
    }
    step = gap / Math.round(gap / step);
  }
  return Number(step.toPrecision(9));
}
