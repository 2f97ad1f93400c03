import type { DurationFamily } from '../durations/families.ts';
import { drawStarts } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { datingOfDraws, type Dating } from './dating.ts';

/**
 * Where the prior alone puts breaks. A date's probability is the mean of its hazard over simulated partitions,
 * which is far smoother than counting breaks.
 */
export function simulatePrior(families: DurationFamily[], random: Random): Dating {
  const { rows } = families[0].constraints;
  const count = Math.max(100, Math.min(10_000, Math.round(5e5 / rows)));
  const hazards = families.map(() => zeros(rows));
  const draws = range(0, count).map(() => {
    const tracks = families.map(({ decode, draw }, i) =>
      drawStarts(decode(draw(random)), random, (row, hazard) => (hazards[i][row] += hazard / count)),
    );
    return { starts: tracks.length === 1 ? tracks[0] : [...new Set(tracks.flat())].sort((a, b) => a - b) };
  });
  const breakProbability = range(0, rows).map(
    (row) => 1 - hazards.reduce((none, own) => none * Math.max(0, 1 - own[row]), 1),
  );
  return { ...datingOfDraws(draws, rows), breakProbability };
}
