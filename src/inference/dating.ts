import { zeros } from '../math/matrix.ts';
import type { Draw } from './draws.ts';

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
