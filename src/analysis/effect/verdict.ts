import type { Gaps } from './gaps.ts';
import type { EffectVerdict, Interval, Placebo } from './types.ts';

export const excludesZero = ({ lower, upper }: Interval): boolean => lower > 0 || upper < 0;

/** Odds of three to one, where evidence is usually said to begin. */
export const likelyChange = 0.75;

/**
 * A 90% interval misses zero for one series in ten with no effect, so a change at the date must be likely too.
 * Better than even odds are enough where the 99% interval also misses zero.
 */
export const isClaimed = (average: Interval, wide: Interval, changeProbability: number): boolean =>
  excludesZero(average) && changeProbability >= (excludesZero(wide) ? 0.5 : likelyChange);

/** The largest effect, either way, that the interval leaves open. */
export const largestLeftOpen = ({ lower, upper }: Interval): number => Math.max(-lower, upper);

/** With fewer periods before and after the date, no effect is ruled out. */
const [fewestBefore, fewestAfter] = [16, 3];
/** This share of the level is small, however steady the series. */
const smallShare = 0.05;

/** No effect is the answer only where the interval rules out all but a small one. */
export function verdictOf({ effect, wide, small }: Gaps, changeProbability: number, rowsBefore: number): EffectVerdict {
  const { average, relative, periods } = effect;
  if (isClaimed(average, wide, changeProbability)) return 'effect';
  if (excludesZero(average) || changeProbability >= likelyChange) return 'unclear';
  const isSmall = largestLeftOpen(average) <= small || (relative && largestLeftOpen(relative) <= smallShare);
  return isSmall && rowsBefore >= fewestBefore && periods >= fewestAfter ? 'none' : 'unclear';
}

/** One placebo in thirty finds an effect by luck. It counts against the answer if it is half as large, or has company. */
export function placebosFail(placebos: Placebo[], average: Interval): boolean {
  const claimed = placebos.filter((placebo) => placebo.claimed);
  return (
    claimed.length > Math.max(1, placebos.length / 8) ||
    claimed.some((placebo) => Math.abs(placebo.average.median) >= Math.abs(average.median) / 2)
  );
}
