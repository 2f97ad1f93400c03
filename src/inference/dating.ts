import type { DurationFamily } from '../durations/families.ts';
import { drawStarts } from '../durations/prior.ts';
import { zeros } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';
import { range } from '../math/summary.ts';
import type { Draw } from './chains/draws.ts';

/** Ranges of rows, each with the probability that it is exactly one regime. */
export interface Segments {
  starts: number[];
  ends: number[];
  weights: number[];
}

/** The posterior of the partition. */
export interface Dating {
  breakProbability: number[];
  breakCount: number[];
  segments: Segments;
}

export function breakFrequencies(partitions: number[][], rows: number): number[] {
  const counts = zeros(rows);
  for (const starts of partitions) for (let i = 1; i < starts.length; i++) counts[starts[i]]++;
  return counts.map((count) => count / partitions.length);
}

export function datingOfDraws(draws: Pick<Draw, 'starts'>[], rows: number): Dating {
  const partitions = draws.map(({ starts }) => starts);
  const counts = zeros(partitions.reduce((most, starts) => Math.max(most, starts.length), 1));
  const seen = new Map<number, number>();
  for (const starts of partitions) {
    counts[starts.length - 1]++;
    starts.forEach((start, i) => {
      const key = start * (rows + 1) + (starts[i + 1] ?? rows);
      seen.set(key, (seen.get(key) ?? 0) + 1);
    });
  }
  const keys = [...seen.keys()];
  return {
    breakProbability: breakFrequencies(partitions, rows),
    breakCount: counts.map((count) => count / draws.length),
    segments: {
      starts: keys.map((key) => Math.floor(key / (rows + 1))),
      ends: keys.map((key) => key % (rows + 1)),
      weights: [...seen.values()].map((count) => count / draws.length),
    },
  };
}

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
