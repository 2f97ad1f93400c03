// From the paths of a transformed series to those of the series as it was.
import type { Inverse } from '../import/prepare/transform.ts';
import { range } from '../math/summary.ts';
import { predictionOfPaths } from './path-summaries.ts';
import { quantilesBy, type Prediction } from './prediction.ts';

/** Keeps a wild path, and its square, finite. */
export const largestPath = 1e140;

/** On the straight line between the nearest values either side, or level with the only one. */
function interpolated(values: Float64Array, row: number): number {
  const isPresent = (value: number) => !Number.isNaN(value);
  const [before, after] = [
    values.subarray(0, row).findLastIndex(isPresent),
    values.findIndex((value, at) => at > row && isPresent(value)),
  ];
  if (before < 0 || after < 0) return values[Math.max(before, after)];
  return values[before] + ((values[after] - values[before]) * (row - before)) / (after - before);
}

export interface Untransformer {
  /** The original rows that the forecast builds on, but that are missing and were interpolated. */
  filledRows: number[];
  /** The steps whose original value is known, though a gap left their transformed one missing. */
  knownSteps: number[];
  pathOf(transformed: Float64Array): Float64Array;
  /** Each step, from paths in the original units and the forecast that they came from. */
  predict(paths: Float64Array[], transformed: Prediction[]): Prediction[];
}

/** `firstRow` is the row of `original` at which the forecast begins. */
export function untransformer(
  original: Float64Array,
  firstRow: number,
  horizon: number,
  { lag, undo }: Inverse,
): Untransformer {
  const steps = range(0, horizon);
  const known = steps.map((step) => original[firstRow + step] ?? NaN);
  const isKnown = (step: number) => !Number.isNaN(known[step]);
  const baseRows = range(firstRow - lag, firstRow);
  const bases = baseRows.map((row) => (Number.isNaN(original[row]) ? interpolated(original, row) : original[row]));
  const valueAt = (step: number, value: number, before: number) =>
    isKnown(step) ? known[step] : Math.max(-largestPath, Math.min(largestPath, undo(value, before) || 0));
  return {
    filledRows: baseRows.filter((row, step) => step < horizon && !isKnown(step) && Number.isNaN(original[row])),
    knownSteps: steps.filter(isKnown),
    pathOf(transformed) {
      const path = new Float64Array(horizon);
      for (const step of steps) path[step] = valueAt(step, transformed[step], bases[step] ?? path[step - lag]);
      return path;
    },
    predict: (paths, transformed) =>
      transformed.map((own, step) => {
        const simulated = predictionOfPaths(paths, step, own.breakChance);
        if (lag > 0 && !(step < lag && undo(1, bases[step]) > undo(0, bases[step]))) return simulated;
        // The value is a rising function of this step's alone, so its quantiles need no simulation.
        return { ...simulated, ...quantilesBy((_, name) => valueAt(step, own[name], bases[step])) };
      }),
  };
}
