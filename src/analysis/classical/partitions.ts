import { combine, extendBasis, leastSquares, residualOf, RunningRegression } from '../../math/least-squares.ts';
import { range } from '../../math/summary.ts';

/** Complete rows, in standard units. The coefficients of every regressor may break. */
export interface Regression {
  response: Float64Array;
  regressors: Float64Array[];
}

export interface Partition {
  /** The first row of each regime but the first. */
  breaks: number[];
  rss: number;
  bic: number;
}

export const rowsBetween = ({ response, regressors }: Regression, from: number, to: number): Regression => ({
  response: response.subarray(from, to),
  regressors: regressors.map((column) => column.subarray(from, to)),
});

/** A residual variance below this, in standard units, is only rounding. */
const leastVariance = 1e-22;

export const isExact = (rss: number, rows: number): boolean => rss <= leastVariance * rows;

/**
 * The least-squares partition for each number of breaks from 0, by Bai and Perron's (2003) dynamic programme. Each
 * regime's sum of squares is used as soon as it is found, so time is O(rows² width²) but memory only O(rows).
 */
function bestPartitions({ response, regressors }: Regression, shortest: number): Partition[] {
  const rows = response.length;
  const mostRegimes = Math.ceil(rows / shortest) - 1;
  // By the number of regimes, and then by the row at which the last of them ends.
  const least = range(0, mostRegimes + 1).map(() => new Float64Array(rows + 1).fill(Infinity));
  const lastStart = least.map(() => new Int32Array(rows + 1));
  least[0][0] = 0;
  const squares = new Float64Array(rows + 1);
  for (const start of [0, ...range(shortest, rows - shortest + 1)]) {
    const regression = new RunningRegression(regressors, response);
    for (let row = start; row < rows; row++) {
      regression.add(row);
      squares[row + 1] = regression.rss;
    }
    for (let regimes = 1; regimes <= mostRegimes; regimes++) {
      const [before, totals, starts] = [least[regimes - 1][start], least[regimes], lastStart[regimes]];
      if (before === Infinity) continue;
      for (let end = start + shortest; end <= rows; end++) {
        if (before + squares[end] >= totals[end]) continue;
        totals[end] = before + squares[end];
        starts[end] = start;
      }
    }
  }
  return range(1, mostRegimes + 1).map((regimes) => {
    const breaks: number[] = [];
    for (let left = regimes; left > 1; left--) breaks.unshift(lastStart[left][breaks[0] ?? rows]);
    const rss = least[regimes][rows];
    // Exact fits tie, so that the one with the fewest breaks wins.
    const deviance = rows * (Math.log(2 * Math.PI * Math.max(leastVariance, rss / rows)) + 1);
    // The coefficients, the break dates and one variance.
    return { breaks, rss, bic: deviance + regimes * (regressors.length + 1) * Math.log(rows) };
  });
}

/** The response less the effect of the shared regressors, an orthonormal basis, when all is fitted with these breaks. */
export function withoutShared(regression: Regression, shared: Float64Array[], breaks: number[]): Regression {
  if (shared.length === 0) return regression;
  const { response, regressors } = regression;
  const columns = [0, ...breaks].flatMap((start, i) =>
    regressors.map((column) => column.map((value, row) => (row >= start && row < (breaks[i] ?? Infinity) ? value : 0))),
  );
  const basis = [...shared];
  const distinct = columns.filter((column) => extendBasis(basis, column));
  const { coefficients, residuals } = leastSquares(
    distinct.map((column) => residualOf(column, shared)),
    residualOf(response, shared),
  );
  return { regressors, response: combine([residuals, ...distinct], [1, ...coefficients]) };
}

const mostRounds = 4;

/**
 * The partition with the lowest BIC, its rivals, and the regression that they divide. Shared coefficients and breaks
 * are estimated in turn until the breaks repeat, so that a large shift does not bend the seasons.
 */
export function chooseBreaks(whole: Regression, shared: Float64Array[], shortest: number) {
  let breaks: number[] = [];
  for (let round = 1; ; round++) {
    const regression = withoutShared(whole, shared, breaks);
    const partitions = bestPartitions(regression, shortest);
    const best = partitions.reduce((one, other) => (other.bic < one.bic ? other : one));
    if (shared.length === 0 || round === mostRounds || String(best.breaks) === String(breaks))
      return { regression, partitions, breaks: best.breaks };
    breaks = best.breaks;
  }
}
