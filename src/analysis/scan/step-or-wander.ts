// Whether one index stepped at a date, or only wandered as an autoregression under white noise does.
import { longDot, type Matrix } from '../../math/matrix.ts';
import { logSumExp, logTwoPi } from '../../math/special.ts';
import { range } from '../../math/summary.ts';

/** All by row. A regressor's coefficient is in standard deviations of one series' noise. */
export interface Index {
  values: Float64Array;
  /** The variance of its white noise, up to a factor. */
  variances: Float64Array;
  /** Regressors that are always in. */
  given: Float64Array[];
  /** The break in question, at each date that it may have. */
  breaks: Float64Array[];
  /** Other breaks, each let in where it pays for itself. */
  others: Float64Array[];
  /** The log prior odds of one of `breaks`, and of one of `others`. */
  logOdds: number;
}

/** The log evidence, with its prior, of a break under any noise, and of none under white or wandering noise. */
export interface IndexEvidence {
  /** One for each of the index's `breaks`. */
  broken: number[];
  white: number;
  wandering: number;
}

/** The variance of the wandering part, as a multiple of the white noise's. */
const varianceRatios = [0.1, 0.3, 1, 3, 10, 50];

/** The cross products of the columns' standardised Kalman innovations, and the log determinant of the noise's covariance. */
function whitenedProducts(columns: Float64Array[], variances: Float64Array, persistence: number, ratio: number) {
  const [gains, scales] = [0, 1].map(() => new Float64Array(variances.length));
  let logDeterminant = 0;
  for (let row = 0, doubt = ratio; row < variances.length; row++) {
    const total = doubt + variances[row];
    gains[row] = doubt / total;
    scales[row] = 1 / Math.sqrt(total);
    logDeterminant += Math.log(total);
    doubt = persistence ** 2 * doubt * (1 - gains[row]) + ratio * (1 - persistence ** 2);
  }
  const whitened = columns.map((column) => {
    const innovations = new Float64Array(column.length);
    for (let row = 0, expected = 0; row < column.length; row++) {
      const error = column[row] - expected;
      innovations[row] = error * scales[row];
      expected = persistence * (expected + gains[row] * error);
    }
    return innovations;
  });
  const lower = whitened.map((own, i) => range(0, i + 1).map((j) => longDot(own, whitened[j])));
  return { products: lower.map((_, i) => lower.map((__, j) => lower[Math.max(i, j)][Math.min(i, j)])), logDeterminant };
}

const tiny = 1e-9;

/** The products of what is left of each column once column `pivot` is regressed out. */
const eliminate = (products: Matrix, pivot: number): Matrix =>
  products[pivot][pivot] > tiny
    ? products.map((row) => row.map((own, j) => own - (row[pivot] * products[pivot][j]) / products[pivot][pivot]))
    : products;

function evidenceUnder(index: Index, persistence: number, ratio: number): { broken: number[]; steady: number } {
  const { values, variances, given, breaks, others, logOdds } = index;
  const whitened = whitenedProducts([values, ...given, ...breaks, ...others], variances, persistence, ratio);
  const degrees = values.length - given.length;
  const least = tiny * whitened.products[0][0];
  const [firstBreak, firstOther] = [1 + given.length, 1 + given.length + breaks.length];

  /** What a regressor adds to the log evidence, by Laplace's method under a standard Cauchy prior. */
  function gainOf(products: Matrix, column: number): number {
    const [squares, cross, own] = [Math.max(least, products[0][0]), products[0][column], products[column][column]];
    if (!(own > tiny)) return logOdds;
    const left = Math.max(least, squares - cross ** 2 / own);
    const logOccam = (logTwoPi + Math.log(left / degrees / own)) / 2 - Math.log(Math.PI * (1 + (cross / own) ** 2));
    return logOdds + (degrees / 2) * Math.log(squares / left) + Math.min(0, logOccam);
  }

  function gainOfOthers(products: Matrix): number {
    const gains = others.map((_, i) => gainOf(products, firstOther + i));
    const best = Math.max(...gains);
    return best > 0 ? best + gainOfOthers(eliminate(products, firstOther + gains.indexOf(best))) : 0;
  }

  let { products } = whitened;
  let base = -whitened.logDeterminant / 2;
  for (let column = 1; column < firstBreak; column++) {
    base -= Math.log(Math.max(tiny, products[column][column])) / 2;
    products = eliminate(products, column);
  }
  base -= (degrees / 2) * Math.log(Math.max(least, products[0][0]));
  const gains = range(firstBreak, firstOther).map(
    (column) => gainOf(products, column) + gainOfOthers(eliminate(products, column)),
  );
  return { broken: gains.map((gain) => base + gain), steady: base + gainOfOthers(products) };
}

/** The noise is white, or wanders with one of `persistences`, at even odds. */
export function weighIndex(index: Index, persistences: number[]): IndexEvidence {
  const white = evidenceUnder(index, 0, 0);
  const slow = persistences.flatMap((persistence) =>
    varianceRatios.map((ratio) => evidenceUnder(index, persistence, ratio)),
  );
  const average = (logs: number[]) => logSumExp(logs) - Math.log(logs.length);
  return {
    broken: white.broken.map((own, i) => logSumExp([own, average(slow.map(({ broken }) => broken[i]))])),
    white: white.steady,
    wandering: average(slow.map(({ steady }) => steady)),
  };
}
