import type { Draw } from '../inference/draws.ts';
import { zeros } from '../math/matrix.ts';
import { lowerBound, mean, quantile, quantileInPlace } from '../math/summary.ts';
import type { Frame, Posterior } from '../models/fit.ts';
import type { Span } from './break-windows.ts';
import type { Break, Estimate, Path } from './result.ts';

/** A draw in the user's terms: for each regime, the value of each quantity. */
export interface MeasuredDraw {
  starts: number[];
  values: number[][];
}

export function measureDraws({ measure, rows }: Frame, draws: Draw[]): MeasuredDraw[] {
  return draws.map(({ starts, regimes }) => ({
    starts,
    values: regimes.map((regime, i) => measure(starts[i], starts[i + 1] ?? rows, regime)),
  }));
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
  const estimates = Array.from(curves[0], (_, row) => estimateOf(curves.map((curve) => curve[row])));
  const [mean, lower, upper] = (['mean', 'lower', 'upper'] as const).map((part) =>
    estimates.map((estimate) => estimate[part]),
  );
  return { mean, lower, upper };
}

export function pathsOf(frame: Frame, posterior: Posterior, draws: MeasuredDraw[]): Path[] {
  const entering = new Map<number, { draw: number; values: number[] }[]>();
  draws.forEach(({ starts, values }, draw) =>
    starts.forEach((start, i) => {
      const entries = entering.get(start) ?? [];
      entries.push({ draw, values: values[i] });
      entering.set(start, entries);
    }),
  );
  const means = exactMeans(frame, posterior);
  const curves = posterior.curves?.(Math.min(draws.length, Math.ceil(1e6 / frame.rows) + 100));
  const current = new Float64Array(draws.length);
  const scratch = new Float64Array(draws.length);
  return frame.quantities.map(({ id, label, help, inSeriesUnits }, index) => {
    const path: Path = { id, label, help, inSeriesUnits, mean: [], lower: [], upper: [] };
    if (curves?.[id]) return { ...path, ...bandOf(curves[id]) };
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

/** For each draw, the quantities of the regime that covers most of the span. */
export function valuesOver({ from, to }: Span, draws: MeasuredDraw[], rows: number): number[][] {
  return draws.map(({ starts, values }) => {
    const overlap = (i: number) => Math.min(to, starts[i + 1] ?? rows) - Math.max(from, starts[i]);
    let best = lowerBound(starts, from + 1) - 1;
    for (let i = best + 1; starts[i] < to; i++) if (overlap(i) > overlap(best)) best = i;
    return values[best];
  });
}

export function estimateOf(values: ArrayLike<number>): Estimate {
  return { mean: mean(values), lower: quantile(values, 0.05), upper: quantile(values, 0.95) };
}

export function estimatesOf({ quantities }: Frame, values: number[][]): Record<string, Estimate> {
  return Object.fromEntries(quantities.map(({ id }, i) => [id, estimateOf(values.map((own) => own[i]))]));
}

/** What moved in the same direction in 95% of the draws that have a break between the two spans. */
export function changesBetween({ quantities }: Frame, before: number[][], after: number[][]): Break['changes'] {
  const broken = before.flatMap((values, draw) => (values === after[draw] ? [] : [draw]));
  return quantities.flatMap(({ id, comparable = true }, i) => {
    const rose = broken.filter((draw) => after[draw][i] > before[draw][i]).length;
    const fell = broken.filter((draw) => after[draw][i] < before[draw][i]).length;
    if (!comparable || broken.length === 0 || Math.max(rose, fell) < 0.95 * broken.length) return [];
    return [{ id, before: mean(before.map((values) => values[i])), after: mean(after.map((values) => values[i])) }];
  });
}
