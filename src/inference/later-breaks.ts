import { survivalAhead, type DurationPrior } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import { range } from '../math/summary.ts';
import type { Ending } from './exact.ts';

function firstBreakChances(survival: number[]): number[] {
  return survival.map((chance, step) => (survival[step - 1] ?? 1) - chance);
}

/** For each of the first `count` breaks, the probability that it falls at each step after the sample. */
export function laterBreaks(endings: Ending[], count: number, horizon: number): number[][] {
  const blank = () => range(0, count).map(() => zeros(horizon));
  const byPrior = new Map<DurationPrior, number[][]>();
  for (const ending of endings) {
    if (ending.ordinal >= Math.min(count, ending.prior.mostBreaks) || ending.weight < 1e-10) continue;
    const chances = byPrior.get(ending.prior) ?? blank();
    byPrior.set(ending.prior, chances);
    const next = firstBreakChances(survivalAhead(ending, horizon));
    for (let step = 0; step < horizon; step++) chances[ending.ordinal][step] += ending.weight * next[step];
  }

  const total = blank();
  for (const [prior, chances] of byPrior) {
    for (let ordinal = 0; ordinal < count; ordinal++) {
      // After the sample a regime's length no longer depends on where it began.
      const lengths = firstBreakChances(survivalAhead({ prior, ordinal, start: prior.rows - 1 }, horizon));
      for (let step = 0; step < horizon; step++) {
        for (let before = 0; ordinal > 0 && before < step; before++) {
          chances[ordinal][step] += chances[ordinal - 1][before] * lengths[step - before - 1];
        }
        total[ordinal][step] += chances[ordinal][step];
      }
    }
  }
  return total;
}
