import { crossProducts, invert, leastSquares, RunningRegression } from '../../math/least-squares.ts';
import { quadraticForm, subtract } from '../../math/matrix.ts';
import { neweyWest } from '../../math/newey-west.ts';
import { range } from '../../math/summary.ts';
import { supWaldPValue } from '../../math/sup-wald.ts';
import { isExact, rowsBetween, type Regression } from './partitions.ts';

/** Each regressor times the residuals, placed from the row `start` among `rows` that are otherwise zero. */
export function scoresOf(regressors: Float64Array[], residuals: Float64Array, start = 0, rows = residuals.length) {
  return regressors.map((column) => {
    const score = new Float64Array(rows);
    for (let row = 0; row < residuals.length; row++) score[start + row] = column[row] * residuals[row];
    return score;
  });
}

/** By how many rows are taken, in this order. */
function runningSquares({ regressors, response }: Regression, order: number[]): number[] {
  const regression = new RunningRegression(regressors, response);
  const squares = [0];
  for (const row of order) {
    regression.add(row);
    squares.push(regression.rss);
  }
  return squares;
}

/** Undefined where the regressors are collinear on one side of the break, or leave no noise there. */
function robustWald(regression: Regression, row: number): number | undefined {
  const rows = regression.response.length;
  const [before, after] = [0, row].map((start) => {
    const { regressors, response } = rowsBetween(regression, start, start ? rows : row);
    const { coefficients, residuals, rss, isIdentified } = leastSquares(regressors, response);
    const bread = isIdentified && !isExact(rss, response.length) && invert(crossProducts(regressors));
    return bread && { coefficients, bread, scores: scoresOf(regressors, residuals, start, rows) };
  });
  if (!before || !after) return undefined;
  const contrasts = before.bread.map((own, i) => [...own.map((weight) => -weight), ...after.bread[i]]);
  const covariance = neweyWest([...before.scores, ...after.scores], contrasts);
  const precision = covariance && invert(covariance);
  return precision && quadraticForm(precision, subtract(after.coefficients, before.coefficients));
}

/**
 * Andrews' (1993) test of no break against one, in all the regressors. `sharedCount` coefficients have been taken out
 * of the response already. Undefined if one break leaves no noise, or no date gives a statistic.
 */
export function supF(regression: Regression, shortest: number, sharedCount: number, robust: boolean) {
  const [rows, width] = [regression.response.length, regression.regressors.length];
  const forwards = runningSquares(regression, range(0, rows));
  const backwards = runningSquares(regression, range(0, rows).reverse());
  const degrees = rows - 2 * width - sharedCount;
  let best: { row: number; statistic: number } | undefined;
  for (let row = shortest; row <= rows - shortest; row++) {
    const rss = forwards[row] + backwards[rows - row];
    if (isExact(rss, rows)) return undefined;
    const statistic = robust ? robustWald(regression, row) : (degrees * (forwards[rows] - rss)) / rss;
    if (statistic !== undefined && statistic > (best?.statistic ?? -Infinity)) best = { row, statistic };
  }
  return best && { ...best, pValue: supWaldPValue(best.statistic, width, shortest / rows) };
}
