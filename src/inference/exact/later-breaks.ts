import type { DurationPrior } from '../../durations/prior.ts';
import { zeros } from '../../math/matrix.ts';
import { range } from '../../math/summary.ts';
import type { WeightedLastRegime } from './exact.ts';

/** Adds, to each step from `first` on, the part of a weight that breaks there. `age` is the regime's at that first step. */
function spread(chances: number[], first: number, weight: number, hazards: number[], age: number): void {
  for (let step = first; step < chances.length && weight > 0; step++, age++) {
    const breaking = weight * hazards[age];
    chances[step] += breaking;
    weight -= breaking;
  }
}

/** For each of the first `count` breaks, the probability that it falls at each step after the sample. */
export function laterBreaks(lastRegimes: WeightedLastRegime[], count: number, horizon: number): number[][] {
  const byPrior = new Map<DurationPrior, WeightedLastRegime[]>();
  for (const lastRegime of lastRegimes) {
    if (lastRegime.ordinal >= Math.min(count, lastRegime.prior.mostBreaks) || lastRegime.weight < 1e-10) continue;
    if (!byPrior.get(lastRegime.prior)?.push(lastRegime)) byPrior.set(lastRegime.prior, [lastRegime]);
  }

  const total = range(0, count).map(() => zeros(horizon));
  for (const [prior, own] of byPrior) {
    const { rows } = prior;
    let earlier = zeros(horizon);
    for (let ordinal = 0; ordinal < count; ordinal++) {
      // After the sample a regime's hazard depends only on its age.
      const hazards = range(0, rows + horizon).map((age) => prior.hazard(ordinal, rows - 1, rows - 1 + age));
      const chances = zeros(horizon);
      for (const lastRegime of own)
        if (lastRegime.ordinal === ordinal) spread(chances, 0, lastRegime.weight, hazards, rows - lastRegime.start);
      for (let step = 0; step < horizon; step++) {
        spread(chances, step + 1, earlier[step], hazards, 1);
        total[ordinal][step] += chances[step];
      }
      earlier = chances;
    }
  }
  return total;
}
