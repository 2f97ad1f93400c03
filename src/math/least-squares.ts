import { longDot, zeros, type Matrix } from './matrix.ts';

/** What is left of a regressor of order 1, once the others explain it, is rounding if it is smaller than this. */
const negligible = 1e-9;

/**
 * Least squares a row at a time, by Gentleman's (1973) rotations without square roots. It stays accurate where sums of
 * squares would cancel, and passes over a regressor for as long as the earlier ones explain it. A row costs O(width²).
 */
export class RunningRegression {
  /** The residual sum of squares of the rows so far. */
  rss = 0;
  private readonly width: number;
  private readonly pivots: Float64Array;
  /** The unit upper triangle by rows, with the response as its last column. */
  private readonly triangle: Float64Array;
  private readonly line: Float64Array;
  private readonly columns: Float64Array[];

  constructor(regressors: Float64Array[], response: Float64Array) {
    this.width = regressors.length;
    this.columns = [...regressors, response];
    this.pivots = new Float64Array(this.width);
    this.triangle = new Float64Array(this.width * (this.width + 1));
    this.line = new Float64Array(this.width + 1);
  }

  add(row: number): void {
    const { width, pivots, triangle, line, columns } = this;
    for (let i = 0; i <= width; i++) line[i] = columns[i][row];
    let weight = 1;
    for (let i = 0; i < width && weight > 0; i++) {
      const entry = line[i];
      if (pivots[i] === 0 && Math.abs(entry) < negligible) continue;
      const pivot = pivots[i] + weight * entry * entry;
      const kept = pivots[i] / pivot;
      const gain = (weight * entry) / pivot;
      for (let j = i + 1, at = i * (width + 1) + j; j <= width; j++, at++) {
        const own = line[j];
        line[j] = own - entry * triangle[at];
        triangle[at] = kept * triangle[at] + gain * own;
      }
      pivots[i] = pivot;
      weight *= kept;
    }
    this.rss += weight * line[width] * line[width];
  }

  /** Whether the rows so far decide every coefficient. */
  get isIdentified(): boolean {
    return !this.pivots.includes(0);
  }

  /** A regressor that was passed over gets zero. */
  coefficients(): number[] {
    const { width, triangle } = this;
    const solved = zeros(width);
    for (let i = width - 1; i >= 0; i--) {
      solved[i] = triangle[i * (width + 1) + width];
      for (let j = i + 1; j < width; j++) solved[i] -= triangle[i * (width + 1) + j] * solved[j];
    }
    return solved;
  }
}

/** Adds `weight` times a column to `target`. */
export function addMultiple(target: Float64Array, column: Float64Array, weight: number): void {
  for (let row = 0; row < target.length; row++) target[row] += weight * column[row];
}

/** The columns' sum under these weights. */
export function combine(columns: Float64Array[], weights: number[]): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, i) => addMultiple(total, column, weights[i]));
  return total;
}

export function leastSquares(regressors: Float64Array[], response: Float64Array) {
  const regression = new RunningRegression(regressors, response);
  for (let row = 0; row < response.length; row++) regression.add(row);
  const coefficients = regression.coefficients();
  const residuals = combine([response, ...regressors], [1, ...coefficients.map((own) => -own)]);
  return { coefficients, residuals, rss: regression.rss, isIdentified: regression.isIdentified };
}

/** What an orthonormal basis leaves of a column. */
export function residualOf(column: Float64Array, basis: Float64Array[]): Float64Array {
  const left = column.slice();
  for (const unit of basis) addMultiple(left, unit, -longDot(left, unit));
  return left;
}

/** Adds a column of order 1 to an orthonormal basis, unless the basis explains it. Says whether it did. */
export function extendBasis(basis: Float64Array[], column: Float64Array): boolean {
  const left = residualOf(column, basis);
  const length = Math.sqrt(longDot(left, left));
  if (length < 100 * negligible * Math.sqrt(column.length)) return false;
  basis.push(left.map((value) => value / length));
  return true;
}

/** Each of the first columns times each of the second. */
export const crossProducts = (first: Float64Array[], second = first): Matrix =>
  first.map((one) => second.map((other) => longDot(one, other)));

/** Of any square matrix, by Gauss–Jordan elimination. Undefined if it is singular, to within rounding. */
export function invert(matrix: Matrix): Matrix | undefined {
  const size = matrix.length;
  const largest = Math.max(...matrix.flat().map(Math.abs));
  const rows = matrix.map((row, i) => [...row, ...zeros(size).with(i, 1)]);
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++)
      if (Math.abs(rows[j][i]) > Math.abs(rows[i][i])) [rows[i], rows[j]] = [rows[j], rows[i]];
    const pivot = rows[i][i];
    if (!(Math.abs(pivot) > 1e-13 * largest)) return undefined;
    const unit = rows[i].map((entry) => entry / pivot);
    rows.forEach((row, j) => (rows[j] = j === i ? unit : row.map((entry, at) => entry - row[i] * unit[at])));
  }
  return rows.map((row) => row.slice(size));
}
