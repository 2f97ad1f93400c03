import type { Season } from '../../series/season.ts';

// What each addition to a model must earn in log evidence.

/** The prior odds against each lag, a trend and a dispersion. */
export const featureCost = 1;

/** About what the outliers' law charges for a spike. Without it a December peak would pass for a spike a year. */
export const spikeCost = 8;

/** A fitted pattern that gained so much has this Occam factor, were its effects drawn from a normal of the spread seen. */
export function patternCost(gain: number, { labels }: Season): number {
  const half = (labels.length - 1) / 2;
  return half * (1 + Math.log(Math.max(1, gain / half))) + 2 * featureCost;
}
