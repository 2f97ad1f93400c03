import { lowerBound, range, sum } from '../math/summary.ts';
import type { Distribution, Prediction } from './prediction.ts';

/** A distribution function at rising `values`. A little probability may lie beyond each end. */
export interface TabulatedCdf {
  values: number[];
  chances: number[];
}

/** Integrates the density grid. It may step over a narrow peak, so the mass between two quantiles is held to what they say. */
export function tabulatePrediction(prediction: Prediction): TabulatedCdf & Pick<Distribution, 'below'> {
  const { lower, lower70, lower50, median, upper50, upper70, upper, density } = prediction;
  const { start, step, values: heights } = density;
  const grid = heights.map((_, i) => start + i * step);
  const heightAt = (value: number) => {
    const i = Math.max(0, Math.min(heights.length - 2, Math.floor((value - start) / step)));
    return Math.max(Number.MIN_VALUE, heights[i] + ((heights[i + 1] - heights[i]) * (value - grid[i])) / step || 0);
  };
  const edges = [start, lower, lower70, lower50, median, upper50, upper70, upper, grid[grid.length - 1]];
  const shares = [0.05, 0.1, 0.1, 0.25, 0.25, 0.1, 0.1, 0.05];
  const [values, chances] = [[start], [0]];
  shares.forEach((share, part) => {
    const points = [
      edges[part],
      ...grid.filter((value) => value > edges[part] && value < edges[part + 1]),
      edges[part + 1],
    ];
    const masses = points.slice(1).map((to, i) => ((to - points[i]) * (heightAt(points[i]) + heightAt(to))) / 2);
    const total = sum(masses);
    const isTail = part === 0 || part === shares.length - 1;
    const held = isTail ? Math.min(share, total) : share;
    if (part === 0) chances[0] = share - held;
    masses.forEach((mass, i) => {
      values.push(points[i + 1]);
      chances.push(chances[chances.length - 1] + held * (total > 0 ? mass / total : 1 / masses.length));
    });
  });

  function below(value: number): number {
    const next = lowerBound(values, value);
    if (next === 0 || next === values.length) return chances[Math.min(next, values.length - 1)];
    const along = (value - values[next - 1]) / (values[next] - values[next - 1]);
    const [left, right] = [heightAt(values[next - 1]), heightAt(values[next])];
    const tilt = (right - left) / (right + left);
    return chances[next - 1] + (chances[next] - chances[next - 1]) * along * (1 - tilt * (1 - along));
  }
  return { values, chances, below };
}

/** On each side of the median: so many points, out to so many times its distance from the 5% or 95% quantile. */
const [pointsEachSide, reach] = [24, 2.2];

export function tabulateDistribution({ quantile, below }: Distribution): TabulatedCdf {
  const [lower, median, upper] = [0.05, 0.5, 0.95].map(quantile);
  const values = range(-pointsEachSide, pointsEachSide + 1).map(
    (i) => median + ((reach * i) / pointsEachSide) * (i < 0 ? median - lower : upper - median),
  );
  return { values, chances: values.map(below) };
}

/**
 * The mean of a rising function, with what lies beyond the table put at its ends: the exponential of a Student-t has
 * no mean otherwise. `error` is how much of the mean rests on those ends.
 */
export function meanOf(
  { values, chances }: TabulatedCdf,
  map: (value: number) => number,
): { mean: number; error: number } {
  const last = values.length - 1;
  const inside = sum(range(0, last).map((i) => (chances[i + 1] - chances[i]) * map((values[i] + values[i + 1]) / 2)));
  const [under, over] = [chances[0], Math.max(0, 1 - chances[last])];
  const [least, most] = [map(values[0]), map(values[last])];
  const mean = Math.max(least, Math.min(most, under * least + inside + over * most));
  return { mean, error: Math.abs(under * (least - mean) + over * (most - mean)) };
}
