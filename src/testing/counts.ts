import type { Random } from '../math/random.ts';

/** The events of a Poisson process within one unit of time. */
export function drawPoisson(rate: number, random: Random): number {
  let count = 0;
  for (let time = -Math.log(random.uniform()); time < rate; time -= Math.log(random.uniform())) count++;
  return count;
}
