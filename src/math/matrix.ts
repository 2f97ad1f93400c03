/** Small square matrices, as arrays of rows. A factor is lower triangular. */
export type Matrix = number[][];

// A slice of this is sized exactly and already holds doubles, so the engine never has to copy it.
const blank = Array.from({ length: 256 }, () => 0.5).fill(0);

export function zeros(length: number): number[] {
  return length <= blank.length ? blank.slice(0, length) : Array.from({ length }, () => 0);
}

export function diagonal(entries: number[]): Matrix {
  return entries.map((entry, i) => {
    const row = zeros(entries.length);
    row[i] = entry;
    return row;
  });
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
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

export function cholesky(matrix: Matrix): Matrix {
  const copy: Matrix = [];
  for (let i = 0; i < matrix.length; i++) {
    const row = zeros(matrix.length);
    for (let j = 0; j <= i; j++) row[j] = matrix[i][j];
    copy.push(row);
  }
  return factorInPlace(copy);
}

/** Solves L x = b. */
export function solveLower(factor: Matrix, b: ArrayLike<number>): number[] {
  const x: number[] = [];
  for (let i = 0; i < factor.length; i++) x.push((b[i] - dot(x, factor[i])) / factor[i][i]);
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

/** A A′. */
export function timesTranspose(matrix: Matrix): Matrix {
  const product = diagonal(zeros(matrix.length));
  for (let i = 0; i < matrix.length; i++)
    for (let j = 0; j <= i; j++) product[i][j] = product[j][i] = dot(matrix[i], matrix[j]);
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
  let sum = 0;
  for (let i = 0; i < factor.length; i++) sum += Math.log(factor[i][i]);
  return 2 * sum;
}

/** (L L′)⁻¹. */
export function inverseOf(factor: Matrix): Matrix {
  return diagonal(factor.map(() => 1)).map((unit) => solveUpper(factor, solveLower(factor, unit)));
}
