// One series' answer, revised by the joint model. That model may give it a share in a confirmed common break, and may
// weaken a break of its own, but never strengthen one: series that move together would vouch for each other's false alarms.
import type { Dating } from '../../inference/dating.ts';
import { sum } from '../../math/summary.ts';
import { chanceOfBreak, type LocatedBreak } from '../summary/break-windows.ts';
import { listBreaks, overlap, recentRow, spread, type Findings, type PlacedFit, type Timeline } from './rows.ts';

/** A series' break under the joint model that belongs to a confirmed common break. */
export interface SharedBreak extends LocatedBreak {
  /** Its place among the common breaks. */
  common: number;
  /** The probability that the common break is real, given that the joint model has it. */
  belief: number;
}

/** `joint` is the series' dating under the joint model. */
export function revise(fit: PlacedFit, joint: Dating, shared: SharedBreak[], timeline: Timeline): Findings {
  // Outside its listed breaks, the series' own probabilities shrink as far as their total does.
  const apart = (chances: number[]) =>
    sum(
      chances.filter((_, row) => ![...fit.breaks, ...shared].some(({ basin }) => basin.from <= row && row < basin.to)),
    );
  const shrinkage = Math.min(1, apart(joint.breakProbability) / apart(fit.breakProbability)) || 0;
  const chances = fit.breakProbability.map((chance) => shrinkage * chance);
  const own = fit.breaks.map((found) => {
    const { basin } = found;
    const isTaken = shared.some((other) => overlap(other.window, basin));
    const probability = isTaken ? 0 : Math.min(found.probability, chanceOfBreak(joint.segments, basin));
    for (let row = basin.from; row < basin.to; row++)
      chances[row] = (fit.breakProbability[row] * probability) / found.probability;
    return { ...found, probability };
  });
  const joined = shared.map((found) => {
    const { basin, window, belief } = found;
    // Were the common break false, what the series shows alone would still stand.
    const alone = fit.breaks.find((other) => overlap(other.basin, window))?.probability ?? 0;
    const probability = belief * found.probability + (1 - belief) * Math.min(alone, found.probability);
    for (let row = basin.from; row < basin.to; row++)
      chances[row] = (joint.breakProbability[row] * probability) / found.probability;
    return { ...found, probability };
  });
  const recent = { from: recentRow(fit, timeline), to: fit.places.length };
  const jointly = chanceOfBreak(joint.segments, recent);
  const byCommon = joined.map(({ basin }) => sum(chances.slice(Math.max(basin.from, recent.from), basin.to)));
  const listed = [...own, ...joined].filter(({ probability }) => probability > 0.5).sort((a, b) => a.row - b.row);
  return {
    breakProbability: spread(fit.places, chances, 0),
    breaks: listBreaks(fit, listed, timeline),
    recentProbability: Math.min(jointly, Math.max(fit.laterProbability[recent.from] ?? 0, ...byCommon)),
  };
}
