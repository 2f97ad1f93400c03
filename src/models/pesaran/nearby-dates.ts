import type { DurationWeights } from '../../durations/prior.ts';
import type { Partition } from '../../inference/moves/fixed-count-moves.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { negligibleLog } from '../../math/special.ts';
import type { Moments } from '../../regimes/moments.ts';

const windowLength = 64;
const chances = new Float64Array(windowLength);

/** An index below `count`, by the log weights in `chances`. */
function drawPlace(count: number, random: Random): number {
  let largest = -Infinity;
  for (let i = 0; i < count; i++) if (chances[i] > largest) largest = chances[i];
  let total = 0;
  for (let i = 0; i < count; i++)
    chances[i] = total += chances[i] > largest - negligibleLog ? Math.exp(chances[i] - largest) : 0;
  const target = total * random.uniform();
  let place = 0;
  while (place < count - 1 && chances[place] < target) place++;
  return place;
}

/**
 * Redraws each break within a window that is laid over it at random, given the parameters on either side.
 * The likelihood proposes the row, and the prior on the dates accepts or rejects it.
 */
export function redrawNearby(
  { starts, regimes }: Partition,
  moments: Moments,
  degrees: number | undefined,
  prior: DurationWeights,
  random: Random,
): number[] {
  const moved = starts.slice();
  const { width } = moments;
  const misfit = (row: number, regime: number[]) => {
    const square = Math.max(0, moments.squaresAt(row, row + 1, regime)) / regime[width];
    return degrees ? (degrees + 1) * Math.log1p(square / degrees) : square;
  };
  for (let i = 1; i < moved.length; i++) {
    const before = moved[i - 1];
    const after = i + 1 < moved.length ? moved[i + 1] : prior.rows;
    const opening = moved[i] - drawIndex(windowLength, random);
    const first = Math.max(before + 1, opening);
    const count = Math.min(after, opening + windowLength) - first;
    const logVarianceRatio = Math.log(regimes[i][width] / regimes[i - 1][width]);
    chances[0] = 0;
    for (let at = 1, row = first; at < count; at++, row++) {
      const gain = moments.observed[row] && logVarianceRatio + misfit(row, regimes[i]) - misfit(row, regimes[i - 1]);
      chances[at] = chances[at - 1] + gain / 2;
    }
    const proposed = first + drawPlace(count, random);
    if (proposed === moved[i]) continue;
    const logPrior = (row: number) => prior.logWeight(i - 1, before, row) + prior.logWeight(i, row, after);
    if (Math.log(random.uniform()) < logPrior(proposed) - logPrior(moved[i])) moved[i] = proposed;
  }
  return moved;
}
