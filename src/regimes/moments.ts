import { leadingDot, logDeterminant, solveUpper, whiten, zeroMatrix, zeros, type Matrix } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';

/** Normal coefficients. `factor` is the Cholesky factor of their precision. */
export interface CoefficientPrior {
  mean: number[];
  factor: Matrix;
}

export const noCoefficients: CoefficientPrior = { mean: [], factor: [] };

/** A prior counts as one invented row for each coefficient. Writes their Σ z z′, packed as in `Moments`. */
export function packPrior({ mean, factor }: CoefficientPrior, packed: Float64Array): void {
  const width = factor.length;
  const rows = [...factor, whiten(factor, mean)];
  for (let i = 0, at = 0; i <= width; i++)
    for (let j = 0; j <= i; j++) packed[at++] = leadingDot(rows[i], rows[j], Math.min(j + 1, width));
}

const smallestPivot = 1e-300;

/**
 * Running sums of z z′, where z is a row's regressors and then its response, so that any range of rows is
 * regressed in O(width³) whatever its length. Symmetric matrices are packed by rows of their lower triangle.
 */
export class Moments {
  /** After `solve`: log |posterior precision| − log |prior precision|. */
  logShrinkage = 0;
  /** After `solve`: the squared residuals, the prior's included. */
  squares = 0;
  private readonly size: number;
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  private readonly prior: Float64Array;
  private readonly work: Float64Array;
  private readonly inversePivots: Float64Array;
  private logPriorDeterminant = 0;

  constructor(
    readonly width: number,
    readonly observed: Uint8Array,
  ) {
    this.size = ((width + 1) * (width + 2)) / 2;
    this.sums = new Float64Array((observed.length + 1) * this.size);
    this.prior = new Float64Array(this.size);
    this.work = new Float64Array(this.size);
    this.inversePivots = new Float64Array(width + 1);
    this.counts = new Int32Array(observed.length + 1);
    observed.forEach((present, row) => (this.counts[row + 1] = this.counts[row] + present));
  }

  /** `floor` joins each squared response, so that a run of tied values cannot have zero variance. */
  load(table: Float64Array, floor: number, weights?: Float64Array): this {
    const { size, sums, observed } = this;
    const stride = this.width + 1;
    for (let row = 0, at = size; row < observed.length; row++) {
      const weight = weights ? weights[row] : 1;
      for (let i = 0; i < stride; i++) {
        const weighted = weight * table[row * stride + i];
        for (let j = 0; j <= i; j++, at++) sums[at] = sums[at - size] + weighted * table[row * stride + j];
      }
      sums[at - 1] += floor * observed[row];
    }
    return this;
  }

  setPrior(prior: CoefficientPrior): void {
    packPrior(prior, this.prior);
    this.logPriorDeterminant = logDeterminant(prior.factor);
  }

  count(start: number, end: number): number {
    return this.counts[end] - this.counts[start];
  }

  /** One entry of the packed Σ z z′ over rows [start, end). */
  entry(start: number, end: number, at: number): number {
    return this.sums[end * this.size + at] - this.sums[start * this.size + at];
  }

  /** Σ z z′ over rows [start, end). */
  of(start: number, end: number): Matrix {
    const { size, sums } = this;
    const matrix = zeroMatrix(this.width + 1);
    for (let i = 0, at = 0; i <= this.width; i++) {
      for (let j = 0; j <= i; j++, at++) matrix[i][j] = matrix[j][i] = sums[end * size + at] - sums[start * size + at];
    }
    return matrix;
  }

  /** The squared residuals of rows [start, end) at the given coefficients. */
  squaresAt(start: number, end: number, coefficients: number[]): number {
    const { width, size, sums } = this;
    let total = 0;
    for (let i = 0, from = start * size, to = end * size; i <= width; i++) {
      const own = i < width ? coefficients[i] : -1;
      let cross = 0;
      for (let j = 0; j < i; j++) cross += coefficients[j] * (sums[to++] - sums[from++]);
      total += own * (2 * cross + own * (sums[to++] - sums[from++]));
    }
    return total;
  }

  /** Sets `logShrinkage` and `squares` for rows [start, end). */
  solve(start: number, end: number): void {
    if (this.width > 3 || !this.solveSmall(start * this.size, end * this.size)) this.decompose(start, end);
  }

  /** The posterior of the coefficients. Also does what `solve` does. */
  posterior(start: number, end: number): CoefficientPrior {
    this.decompose(start, end);
    const { width, work, inversePivots } = this;
    const roots = zeros(width);
    for (let j = 0; j < width; j++) roots[j] = Math.sqrt(inversePivots[j]);
    const factor: Matrix = [];
    for (let i = 0, at = 0; i <= width; at += ++i) {
      const row = zeros(width);
      for (let j = 0; j <= i && j < width; j++) row[j] = work[at + j] * roots[j];
      factor.push(row);
    }
    const [responses] = factor.splice(width);
    return { mean: solveUpper(factor, responses), factor };
  }

  /** A draw of the coefficients, with the variance after them. `drawVariance` is given the squared residuals. */
  draw(start: number, end: number, drawVariance: (squares: number) => number, random: Random): number[] {
    this.decompose(start, end);
    const { width, size, work, inversePivots } = this;
    const draw = zeros(width + 1);
    const variance = (draw[width] = drawVariance(this.squares));
    for (let j = 0; j < width; j++)
      draw[j] = work[size - 1 - width + j] + Math.sqrt(variance / inversePivots[j]) * random.normal();
    for (let i = width - 1, row = (i * (i + 1)) / 2; i >= 0; row -= i--) {
      const solved = (draw[i] *= inversePivots[i]);
      for (let j = 0; j < i; j++) draw[j] -= work[row + j] * solved;
    }
    return draw;
  }

  /** L D L′ elimination in place; `work` ends as L D. */
  private decompose(start: number, end: number): void {
    const { width, size, sums, prior, work, inversePivots } = this;
    for (let at = 0; at < size; at++) work[at] = prior[at] + (sums[end * size + at] - sums[start * size + at]);
    let determinant = 1;
    let logPart = 0;
    for (let i = 0, row = 0; i <= width; row += ++i) {
      const noise = Math.max(smallestPivot, 1e-15 * work[row + i]);
      for (let j = 1, above = 1; j <= i; above += ++j) {
        let value = work[row + j];
        for (let k = 0; k < j; k++) value -= work[row + k] * work[above + k] * inversePivots[k];
        work[row + j] = value;
      }
      const pivot = (work[row + i] = Math.max(work[row + i], noise));
      inversePivots[i] = 1 / pivot;
      if (i < width) determinant *= pivot;
      if (determinant > 1e100 || determinant < 1e-100) {
        logPart += Math.log(determinant);
        determinant = 1;
      }
    }
    this.logShrinkage = logPart + Math.log(determinant) - this.logPriorDeterminant;
    this.squares = work[size - 1];
  }

  /** The same elimination unrolled for up to three regressors, where samplers spend their time. False if rounding spoils it. */
  private solveSmall(from: number, to: number): boolean {
    const { width, sums: s, prior: p } = this;
    let pivot = p[0] + (s[to] - s[from]);
    let determinant = 1;
    if (width > 0) {
      determinant = pivot;
      const inverse0 = 1 / pivot;
      const a10 = p[1] + (s[to + 1] - s[from + 1]);
      pivot = p[2] + (s[to + 2] - s[from + 2]) - a10 * a10 * inverse0;
      if (width > 1) {
        if (!(pivot > 0)) return false;
        determinant *= pivot;
        const inverse1 = 1 / pivot;
        const a20 = p[3] + (s[to + 3] - s[from + 3]);
        const a21 = p[4] + (s[to + 4] - s[from + 4]) - a20 * a10 * inverse0;
        pivot = p[5] + (s[to + 5] - s[from + 5]) - a20 * a20 * inverse0 - a21 * a21 * inverse1;
        if (width > 2) {
          if (!(pivot > 0)) return false;
          determinant *= pivot;
          const a30 = p[6] + (s[to + 6] - s[from + 6]);
          const a31 = p[7] + (s[to + 7] - s[from + 7]) - a30 * a10 * inverse0;
          const a32 = p[8] + (s[to + 8] - s[from + 8]) - a30 * a20 * inverse0 - a31 * a21 * inverse1;
          const explained = a30 * a30 * inverse0 + a31 * a31 * inverse1 + (a32 * a32) / pivot;
          pivot = p[9] + (s[to + 9] - s[from + 9]) - explained;
        }
      }
    }
    this.logShrinkage = width > 0 ? Math.log(determinant) - this.logPriorDeterminant : 0;
    this.squares = pivot;
    return pivot >= 0 && determinant > 0;
  }
}
