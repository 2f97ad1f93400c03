import type { Random } from '../src/math/random.ts';
import { range } from '../src/math/summary.ts';
import type { Series } from '../src/series/series.ts';
import { monthStart } from '../src/series/time.ts';
import { numbered } from './measure.ts';

/** Each value from its row and the one before. */
export function recursion(rows: number, next: (previous: number, row: number) => number, first = 0): number[] {
  let previous = first;
  return range(0, rows).map((row) => (previous = next(previous, row)));
}

export function monthly(values: number[]): Series {
  const times = Float64Array.from(values, (_, row) => monthStart(12 * 2000 + row));
  return { ...numbered(values), frequency: 'monthly', times };
}

export const drawStudent = (degrees: number, random: Random): number =>
  random.normal() / Math.sqrt(random.gamma(degrees / 2, degrees / 2));
