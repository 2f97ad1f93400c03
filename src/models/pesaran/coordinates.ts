import { cholesky, dot, type Matrix } from '../../math/matrix.ts';
import { range, sum } from '../../math/summary.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { Design } from '../../series/design.ts';

// The sampler regresses on 1, the last `lags` − 1 changes, and the last value. The last coefficient is then the
// persistence, 1 − φ in (21), which the restricted form bounds. With one lag nothing differs from the design.

/** The design's coefficients, from the sampler's. Anything after them is kept. */
export function toDesign(lags: number, own: number[]): number[] {
  if (lags <= 1) return own;
  const change = (lag: number) => (lag >= 1 && lag < lags ? own[lag] : 0);
  return own.map((value, i) => (i < 1 || i > lags ? value : change(i) - change(i - 1) + (i === 1 ? own[lags] : 0)));
}

export function fromDesign(lags: number, design: number[]): number[] {
  if (lags <= 1) return design;
  return design.map((value, i) => {
    if (i < 1 || i > lags) return value;
    return i === lags ? sum(design.slice(1, lags + 1)) : -sum(design.slice(i + 1, lags + 1));
  });
}

/** Row i is the design's coefficients when the sampler's are all 0 but the ith. */
function basis(lags: number): Matrix {
  const indices = range(0, lags + 1);
  return indices.map((i) =>
    toDesign(
      lags,
      indices.map((j) => Number(i === j)),
    ),
  );
}

export function tableInCoordinates({ table, rows, lags }: Design): Float64Array {
  const stride = lags + 2;
  const converted = table.slice();
  const directions = basis(lags);
  for (let row = 0; row < rows; row++) {
    directions.forEach((direction, i) => (converted[row * stride + i] = dot(direction, table.subarray(row * stride))));
  }
  return converted;
}

/** The same normal law. The change of coordinates has determinant ±1, so no density needs a Jacobian. */
export function priorInCoordinates(lags: number, mean: number[], precision: Matrix): CoefficientPrior {
  const directions = basis(lags);
  const between = (left: number[], right: number[]) => sum(precision.map((row, i) => left[i] * dot(row, right)));
  return {
    mean: fromDesign(lags, mean),
    factor: cholesky(directions.map((left) => directions.map((right) => between(left, right)))),
  };
}
