import { logBeta } from '../../../math/special.ts';
import { spikesOf } from '../../../series/spikes.ts';
import type { Term } from '../shared/term.ts';

/** A value that is set aside: its log density as an outlier, and the chance that it is one. */
export type Outliers = Map<number, { logDensity: number; chance: number }>;

/** Half of all series have no outliers. In the rest their share is Beta(1, 50). */
const cleanRows = 50;
/** A longer run of odd values is an episode. */
const longestRun = 2;

export function logOutlierPrior(count: number, rows: number): number {
  const logSome = logBeta(1 + count, cleanRows + rows - count) - logBeta(1, cleanRows);
  return Math.log(0.5) + (count ? logSome : Math.log1p(Math.exp(logSome)));
}

/** The log prior odds that a row is an outlier, when so many others are. */
export const logOutlierOdds = (others: number, rows: number): number =>
  logOutlierPrior(others + 1, rows) - logOutlierPrior(others, rows);

/** An outlier lies off its expected value by a Cauchy variable five standard deviations wide. */
export const logOutlierDensity = (gap: number, spread: number): number =>
  -Math.log(5 * Math.PI * spread * (1 + (gap / spread / 5) ** 2));

export function withoutLongRuns(rows: number[]): number[] {
  const all = new Set(rows);
  const reach = (row: number, step: number): number => (all.has(row + step) ? 1 + reach(row + step, step) : 0);
  const isInLongRun = (row: number) =>
    (all.has(row - 1) && all.has(row + 1)) || 1 + reach(row, -1) + reach(row, 1) > longestRun;
  return rows.filter((row) => !isInLongRun(row));
}

/** For a first fit: the values that leave the series and come straight back, unless a season brings them round. */
export function spikeFinder(values: Float64Array, leastSpread = 0): (seasons: Term[]) => number[] {
  const sizes = spikesOf(values, leastSpread);
  const spikes = withoutLongRuns([...sizes.keys()].filter((row) => sizes[row] !== 0));
  return (seasons) =>
    seasons.reduce((rows, { phases, columns }) => {
      const [seen, spiked] = [0, 1].map(() => new Int32Array(columns[0].values.length));
      sizes.forEach((size, row) => {
        seen[phases[row]]++;
        spiked[phases[row]] += Math.sign(size);
      });
      return rows.filter((row) => Math.abs(spiked[phases[row]]) < Math.max(2, seen[phases[row]] / 3));
    }, spikes);
}

/** The partition without those regimes of a row or two that stand off from both neighbours, and the rows that they held. */
export function withoutExcursions(starts: number[], values: Float64Array): { starts: number[]; excursions: number[] } {
  const excursions: number[] = [];
  const kept = starts.filter((start, i) => {
    const end = starts[i + 1] ?? values.length;
    if (i === 0) return true;
    // A jump in the very last value stays open to both readings.
    if (end === values.length) return end - start > 1;
    const isExcursion =
      end - start <= longestRun && (values[start] - values[start - 1]) * (values[start] - values[end]) > 0;
    if (isExcursion) for (let row = start; row < end; row++) excursions.push(row);
    return !isExcursion;
  });
  return { starts: kept, excursions };
}
