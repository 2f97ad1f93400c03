import type { Draw } from '../../inference/chains/draws.ts';
import { zeros } from '../../math/matrix.ts';
import { mean, quantile, quantileInPlace, thinTo } from '../../math/summary.ts';
import type { Frame, Posterior, RegimeSpan } from '../../models/fit.ts';
import type { Estimate, Path } from './result.ts';

/** One regime of one draw, with the value of each quantity in the user's units. */
export interface Piece extends RegimeSpan {
  values: number[];
}

/** Each draw's regimes, in order. */
export function measureDraws({ measure, rows }: Frame, draws: Draw[]): Piece[][] {
  return draws.map(({ starts, regimes }) =>
    regimes.map((regime, i) => {
      const [start, end] = [starts[i], starts[i + 1] ?? rows];
      return { start, end, regime, values: measure(start, end, regime) };
    }),
  );
}

function slopingLevels({ rows, levelLine }: Frame, draws: Piece[][]): Record<string, Float64Array[]> {
  if (!levelLine) return {};
  const curveOf = (pieces: Piece[]) => {
    const curve = new Float64Array(rows);
    for (const piece of pieces) {
      const levelAt = levelLine(piece);
      for (let row = piece.start; row < piece.end; row++) curve[row] = levelAt(row);
    }
    return curve;
  };
  return { level: draws.map(curveOf) };
}

/** Each quantity's exact mean by row, as a running sum of what each possible regime adds and takes away. */
function exactMeans({ rows, quantities, measure }: Frame, { dating, average }: Posterior): number[][] | undefined {
  if (!average) return undefined;
  const { starts, ends, weights } = dating.segments;
  // Measuring from the whole sample's values keeps a large common offset out of the sums.
  const origin = measure(0, rows, average(0, rows));
  const changes = quantities.map(() => zeros(rows + 1));
  weights.forEach((weight, i) => {
    measure(starts[i], ends[i], average(starts[i], ends[i])).forEach((value, quantity) => {
      changes[quantity][starts[i]] += weight * (value - origin[quantity]);
      changes[quantity][ends[i]] -= weight * (value - origin[quantity]);
    });
  });
  return changes.map((change, quantity) => {
    let level = 0;
    return change.slice(0, rows).map((step) => origin[quantity] + (level += step));
  });
}

/** The share of the draws that must have changed regime before a band is worked out again. */
const refreshShare = 0.004;

function bandOf(curves: Float64Array[]): Pick<Path, 'mean' | 'lower' | 'upper'> {
  const band: ReturnType<typeof bandOf> = { mean: [], lower: [], upper: [] };
  const values = new Float64Array(curves.length);
  for (let row = 0; row < curves[0].length; row++) {
    for (let draw = 0; draw < curves.length; draw++) values[draw] = curves[draw][row];
    band.mean.push(mean(values));
    band.lower.push(quantileInPlace(values, 0.05));
    band.upper.push(quantileInPlace(values, 0.95));
  }
  return band;
}

const fittedPath = {
  label: 'Fitted path',
  help: 'What the model expected of each period, given the one before, with any season taken out. A random walk has no level to return to.',
  isFitted: true,
};

export function pathsOf(frame: Frame, posterior: Posterior, draws: Piece[][]): Path[] {
  const entering = new Map<number, { draw: number; values: number[] }[]>();
  draws.forEach((pieces, draw) =>
    pieces.forEach(({ start, values }) => {
      const entries = entering.get(start) ?? [];
      entries.push({ draw, values });
      entering.set(start, entries);
    }),
  );
  const means = exactMeans(frame, posterior);
  const curveCount = Math.min(draws.length, Math.ceil(2e5 / frame.rows) + 100);
  const curves = posterior.curves?.(curveCount) ?? slopingLevels(frame, thinTo(draws, curveCount));
  const current = new Float64Array(draws.length);
  const scratch = new Float64Array(draws.length);
  return frame.quantities.map(({ id, label, help, inSeriesUnits }, index) => {
    const described = index === 0 && frame.wanders ? fittedPath : { label, help };
    const path: Path = { id, ...described, inSeriesUnits, mean: [], lower: [], upper: [] };
    if (curves[id]) return { ...path, ...bandOf(curves[id]) };
    let estimate = { mean: 0, lower: 0, upper: 0 };
    for (let row = 0, changed = 0; row < frame.rows; row++) {
      for (const { draw, values } of entering.get(row) ?? []) {
        current[draw] = values[index];
        changed++;
      }
      if (changed > refreshShare * draws.length) {
        scratch.set(current);
        estimate = {
          mean: mean(current),
          lower: quantileInPlace(scratch, 0.05),
          upper: quantileInPlace(scratch, 0.95),
        };
        changed = 0;
      }
      path.mean.push(means?.[index][row] ?? estimate.mean);
      path.lower.push(estimate.lower);
      path.upper.push(estimate.upper);
    }
    return path;
  });
}

export function estimateOf(values: ArrayLike<number>): Estimate {
  return { mean: mean(values), lower: quantile(values, 0.05), upper: quantile(values, 0.95) };
}
