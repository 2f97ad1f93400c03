// A series that repeats others would count their evidence twice, and seem to share each of their breaks.
import { longDot } from '../../math/matrix.ts';
import { mean, quantile, range } from '../../math/summary.ts';
import type { Column } from '../../series/series.ts';
import { fewestRows, presentValues } from '../../series/values.ts';

/** Changes from date to date that are more alike than this belong to one series, in other units or rounded. */
const sameCorrelation = 0.995;
/** So many of the largest changes are left out of that, since one great shift or outlier in two series would decide it. */
const largestShare = 0.1;
/** A total is within this share of its own typical change of the sum of the rest. */
const totalTolerance = 0.05;

const changesOf = (values: Float64Array) => values.subarray(1).map((value, i) => value - values[i]);

/** The ordinary changes, centred and of length 1, with 0 for the others. */
function directionOf(values: Float64Array): Float64Array {
  const changes = changesOf(values);
  const centre = mean(presentValues(changes));
  const sizes = presentValues(changes.map((change) => Math.abs(change - centre))).sort();
  const limit = sizes[Math.floor((1 - largestShare) * sizes.length)];
  const held = changes.map((change) => Math.max(-limit, Math.min(limit, change - centre)) || 0);
  const length = new Set(sizes).size < fewestRows / 2 ? Infinity : Math.sqrt(longDot(held, held));
  return held.map((change) => change / length || 0);
}

function totalAmong(panel: Float64Array[]): number {
  if (panel.length < 3) return -1;
  const sums = panel[0].map((_, date) => panel.reduce((total, values) => total + (values[date] || 0), 0));
  const sizesOf = (values: Float64Array) => presentValues(values).map(Math.abs);
  return panel.findIndex((values) =>
    // The second is the average of the rest.
    [1, panel.length - 1].some(
      (divisor) =>
        mean(sizesOf(values.map((value, date) => (sums[date] - value) / divisor - value))) <
        totalTolerance * quantile(sizesOf(changesOf(values)), 0.5),
    ),
  );
}

/** By place, the series to leave out of the joint model, each with the reason. Values are by the scan's dates. */
export function redundantSeries(panel: Column[]): Map<number, string> {
  const reasons = new Map<number, string>();
  const directions = panel.map(({ values }) => directionOf(values));
  directions.forEach((direction, i) => {
    const original = range(0, i).find((j) => Math.abs(longDot(direction, directions[j])) > sameCorrelation);
    if (original !== undefined) reasons.set(i, `all but repeats “${panel[original].name}”`);
  });
  const distinct = range(0, panel.length).filter((i) => !reasons.has(i));
  const total = totalAmong(distinct.map((i) => panel[i].values));
  if (total >= 0) reasons.set(distinct[total], 'is the total or the average of the others');
  return reasons;
}
