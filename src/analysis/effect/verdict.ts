import type { Gaps } from './gaps.ts';
import type { EffectVerdict, Interval, Placebo } from './types.ts';

export const excludesZero = ({ lower, upper }: Interval): boolean => lower > 0 || upper < 0;

/** Odds of three to one, where evidence is usually said to begin. */
export const likelyChange = 0.75;

/**
 * A 90% interval misses zero for one series in ten with no effect, so more is asked: a likely change at the date or,
 * for an effect that builds up slowly, a 99% interval that misses zero too.
 */
export const isClaimed = (average: Interval, wide: Interval, changeProbability: number): boolean =>
  excludesZero(average) && (changeProbability >= likelyChange || excludesZero(wide));

/** The largest effect, either way, that the interval leaves open. */
export const largestLeftOpen = ({ lower, upper }: Interval): number => Math.max(-lower, upper);

/** With fewer periods before and after the date, no effect is ruled out. */
const [fewestBefore, fewestAfter] = [16, 3];
const smallShare = 0.05;

/** An effect is small if it is within one period's ordinary swing, or a twentieth of the level. */
export function verdictOf({ effect, wide, swing }: Gaps, changeProbability: number, rowsBefore: number): EffectVerdict {
  const { average, relative, periods } = effect;
  if (isClaimed(average, wide, changeProbability)) return 'effect';
  if (excludesZero(average) || changeProbability >= likelyChange) return 'unclear';
  const isSmall = largestLeftOpen(average) <= swing || (relative && largestLeftOpen(relative) <= smallShare);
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
