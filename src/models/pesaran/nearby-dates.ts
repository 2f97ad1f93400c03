import type { DurationWeights } from '../../durations/prior.ts';
import type { Partition } from '../../inference/moves/fixed-count-moves.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { negligibleLog } from '../../math/special.ts';
import type { Setup } from './sampler.ts';

const windowLength = 64;
const chances = new Float64Array(windowLength);

/** Minus twice a shock's log density, but for a constant, from its square in units of its variance. */
const misfit = (square: number, degrees?: number) => (degrees ? (degrees + 1) * Math.log1p(square / degrees) : square);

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
  { moments, table, floor }: Setup,
  degrees: number | undefined,
  prior: DurationWeights,
  random: Random,
): number[] {
  const moved = starts.slice();
  const { width, observed } = moments;
  for (let i = 1; i < moved.length; i++) {
    const before = moved[i - 1];
    const after = i + 1 < moved.length ? moved[i + 1] : prior.rows;
    const opening = moved[i] - drawIndex(windowLength, random);
    const first = Math.max(before + 1, opening);
    const count = Math.min(after, opening + windowLength) - first;
    const logVarianceRatio = Math.log(regimes[i][width] / regimes[i - 1][width]);
    chances[0] = 0;
    const earlier = regimes[i - 1];
    const later = regimes[i];
    const earlierPrecision = 1 / earlier[width];
    const laterPrecision = 1 / later[width];
    for (let at = 1, row = first; at < count; at++, row++) {
      const from = row * (width + 1);
      let ifEarlier = table[from + width];
      let ifLater = ifEarlier;
      for (let j = 0; j < width; j++) {
        ifEarlier -= earlier[j] * table[from + j];
        ifLater -= later[j] * table[from + j];
      }
      const gap =
        misfit((ifLater * ifLater + floor) * laterPrecision, degrees) -
        misfit((ifEarlier * ifEarlier + floor) * earlierPrecision, degrees);
      chances[at] = chances[at - 1] + (observed[row] ? (logVarianceRatio + gap) / 2 : 0);
    }
    const proposed = first + drawPlace(count, random);
    if (proposed === moved[i]) continue;
    const logPrior = (row: number) => prior.logWeight(i - 1, before, row) + prior.logWeight(i, row, after);
    if (Math.log(random.uniform()) < logPrior(proposed) - logPrior(moved[i])) moved[i] = proposed;
  }
  return moved;
}
