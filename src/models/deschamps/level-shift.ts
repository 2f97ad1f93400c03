// The mixture treats all periods as exchangeable, so nothing in it can notice that the level has moved for good.
import { addOuter, cholesky, dot, solveLower, solveUpper, zeroMatrix, zeros } from '../../math/matrix.ts';
import { range, sum } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';

/** The share of the rows that must lie on each side of a shift. */
const trimming = 0.15;
/** With fewer rows to a regressor, the large-sample p-value is far too small. */
const fewestRowsEach = 15;

/**
 * The tail of the largest of the Wald statistics, for one restriction (DeLong 1981). It holds for large statistics.
 * A backtest needs it at every origin, for which `supWaldPValue` is too slow.
 */
export function supWaldTail(statistic: number): number {
  const logRange = 2 * Math.log((1 - trimming) / trimming);
  const density = Math.sqrt(statistic / (2 * Math.PI)) * Math.exp(-statistic / 2);
  return statistic < 4 ? 1 : 2 * density * (((1 - 1 / statistic) * logRange) / 2 + 2 / statistic);
}

/**
 * Andrews' (1993) test for a shift in the intercept at an unknown row, by least squares. Each side has its own
 * variance, so that a wild stretch is not taken for a shift.
 */
export function levelShiftTest({ table, observed, rows, regressors }: Design) {
  const width = regressors.length;
  const used = range(0, rows).filter((row) => observed[row]);
  const count = used.length;
  if (count < fewestRowsEach * width) return undefined;
  const lines = used.map((row) => [...table.subarray(row * (width + 1), (row + 1) * (width + 1))]);
  const products = zeroMatrix(width + 1);
  for (const line of lines) addOuter(products, line, 1);
  const factor = cholesky(products.slice(0, width).map((own) => own.slice(0, width)));
  const coefficients = solveUpper(factor, solveLower(factor, products[width].slice(0, width)));
  const residuals = lines.map((line) => line[width] - dot(coefficients, line));
  const allSquares = sum(residuals.map((residual) => residual * residual));

  const totals = zeros(width);
  let [total, squares] = [0, 0];
  let best = { row: 0, statistic: 0 };
  for (let before = 1; before <= (1 - trimming) * count; before++) {
    totals.forEach((_, i) => (totals[i] += lines[before - 1][i]));
    total += residuals[before - 1];
    squares += residuals[before - 1] ** 2;
    if (before < trimming * count) continue;
    // What is left of the step's own squares once the regressors have explained their part of it.
    const explained = solveLower(factor, totals);
    const unexplained = before - dot(explained, explained);
    const after = count - before;
    const variance = ((after * squares) / before + (before * (allSquares - squares)) / after) / count;
    const statistic = total ** 2 / unexplained / variance;
    if (statistic > best.statistic && Number.isFinite(statistic)) best = { row: used[before], statistic };
  }
  return { row: best.row, pValue: supWaldTail(best.statistic) };
}
