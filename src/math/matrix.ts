/** Small square matrices, as arrays of rows. A factor is lower triangular. */
export type Matrix = number[][];

// A slice of this is sized exactly and already holds doubles, so the engine never has to copy it.
const blank = Array.from({ length: 256 }, () => 0.5).fill(0);

/** A literal is allocated in line, in half the time of a slice. Its NaNs make it hold doubles. */
function shortZeros(length: number): number[] {
  const short =
    length === 1 ? [NaN] : length === 2 ? [NaN, NaN] : length === 3 ? [NaN, NaN, NaN] : [NaN, NaN, NaN, NaN];
  for (let i = 0; i < length; i++) short[i] = 0;
  return short;
}

export function zeros(length: number): number[] {
  if (length >= 1 && length <= 4) return shortZeros(length);
  return length <= blank.length ? blank.slice(0, length) : Array.from({ length }, () => 0);
}

export function zeroMatrix(size: number): Matrix {
  if (size === 1) return [zeros(1)];
  if (size === 2) return [zeros(2), zeros(2)];
  if (size === 3) return [zeros(3), zeros(3), zeros(3)];
  const matrix: Matrix = [];
  for (let i = 0; i < size; i++) matrix.push(zeros(size));
  return matrix;
}

export function diagonal(entries: number[]): Matrix {
  const matrix = zeroMatrix(entries.length);
  for (let i = 0; i < entries.length; i++) matrix[i][i] = entries[i];
  return matrix;
}

export function appended(vector: number[], last: number): number[] {
  const longer = zeros(vector.length + 1);
  for (let i = 0; i < vector.length; i++) longer[i] = vector[i];
  longer[vector.length] = last;
  return longer;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Of the first `count` entries, as when the rest are a triangle's zeros. */
export function leadingDot(a: number[], b: number[], count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/** Turns a matrix's lower triangle into the L with L L′ = matrix, and clears the rest. A pivot lost to rounding is kept positive. */
export function factorInPlace(matrix: Matrix): Matrix {
  for (let i = 0; i < matrix.length; i++) {
    const row = matrix[i];
    for (let j = 0; j <= i; j++) {
      const above = matrix[j];
      let sum = row[j];
      for (let k = 0; k < j; k++) sum -= row[k] * above[k];
      row[j] = j < i ? sum / above[j] : Math.sqrt(Math.max(sum, 1e-15 * row[i], Number.MIN_VALUE));
    }
    for (let j = i + 1; j < matrix.length; j++) row[j] = 0;
  }
  return matrix;
}

/** The same for a lower triangle that is packed by rows. */
export function factorPacked(packed: Float64Array, size: number): void {
  for (let i = 0, row = 0; i < size; row += ++i) {
    for (let j = 0, above = 0; j <= i; above += ++j) {
      const entry = packed[row + j];
      let sum = entry;
      for (let k = 0; k < j; k++) sum -= packed[row + k] * packed[above + k];
      packed[row + j] = j < i ? sum / packed[above + j] : Math.sqrt(Math.max(sum, 1e-15 * entry, 1e-300));
    }
  }
}

export function cholesky(matrix: Matrix): Matrix {
  const copy = zeroMatrix(matrix.length);
  for (let i = 0; i < matrix.length; i++) for (let j = 0; j <= i; j++) copy[i][j] = matrix[i][j];
  return factorInPlace(copy);
}

/** Solves L x = b. */
export function solveLower(factor: Matrix, b: ArrayLike<number>): number[] {
  const x = zeros(factor.length);
  for (let i = 0; i < factor.length; i++) {
    let sum = 0;
    for (let j = 0; j < i; j++) sum += x[j] * factor[i][j];
    x[i] = (b[i] - sum) / factor[i][i];
  }
  return x;
}

/** Solves L′ x = b. */
export function solveUpper(factor: Matrix, b: ArrayLike<number>): number[] {
  const x = zeros(factor.length);
  for (let i = factor.length - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < factor.length; j++) sum -= factor[j][i] * x[j];
    x[i] = sum / factor[i][i];
  }
  return x;
}

/** L′ v, for a factor L. Entries of v beyond its size are ignored. */
export function whiten(factor: Matrix, vector: number[]): number[] {
  const whitened = zeros(factor.length);
  for (let i = 0; i < factor.length; i++) for (let j = 0; j <= i; j++) whitened[j] += factor[i][j] * vector[i];
  return whitened;
}

/** L L′, for a lower triangle L. */
export function timesTranspose(matrix: Matrix): Matrix {
  const product = zeroMatrix(matrix.length);
  for (let i = 0; i < matrix.length; i++)
    for (let j = 0; j <= i; j++) product[i][j] = product[j][i] = leadingDot(matrix[i], matrix[j], j + 1);
  return product;
}

/** Adds weight × v v′ to the matrix. */
export function addOuter(matrix: Matrix, vector: number[], weight: number): void {
  for (let i = 0; i < vector.length; i++) {
    const [row, weighted] = [matrix[i], weight * vector[i]];
    for (let j = 0; j < vector.length; j++) row[j] += weighted * vector[j];
  }
}

/** v′ A v. */
export function quadraticForm(matrix: Matrix, vector: number[]): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * dot(vector, matrix[i]);
  return sum;
}

export function subtract(a: number[], b: number[]): number[] {
  const difference = zeros(a.length);
  for (let i = 0; i < a.length; i++) difference[i] = a[i] - b[i];
  return difference;
}

/** log |L L′|. */
export function logDeterminant(factor: Matrix): number {
  // One logarithm serves as many pivots as can be multiplied safely.
  let sum = 0;
  let product = 1;
  for (let i = 0; i < factor.length; i++) {
    const next = product * factor[i][i];
    const isSafe = next > 1e-300 && next < 1e300;
    if (!isSafe) sum += Math.log(product);
    product = isSafe ? next : factor[i][i];
  }
  return 2 * (sum + Math.log(product));
}

/** (L L′)⁻¹. */
export function inverseOf(factor: Matrix): Matrix {
  return diagonal(factor.map(() => 1)).map((unit) => solveUpper(factor, solveLower(factor, unit)));
}

/** The diagonal of (L L′)⁻¹. */
export function inverseDiagonal(factor: Matrix): number[] {
  const column = zeros(factor.length);
  return factor.map((_, j) => {
    let squares = 0;
    for (let i = j; i < factor.length; i++) {
      const row = factor[i];
      let sum = Number(i === j);
      for (let k = j; k < i; k++) sum -= row[k] * column[k];
      column[i] = sum / row[i];
      squares += column[i] * column[i];
    }
    return squares;
  });
}

/** `dot` for long typed arrays. Kept to that one type, it compiles to a loop several times faster. */
export function longDot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  const last = a.length - 1;
  for (let i = 0; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (last % 2 === 0 ? a[last] * b[last] : 0);
}
