import {
  addOuter,
  cholesky,
  diagonal,
  dot,
  factorInPlace,
  logDeterminant,
  solveLower,
  solveUpper,
  subtract,
  zeroMatrix,
  zeros,
} from './matrix.ts';
import type { Matrix } from './matrix.ts';
import type { Random } from './random.ts';
import { logGamma } from './special.ts';

/** A draw from N(mean, spread² (L L′)⁻¹). */
export function drawNormal(mean: number[], precisionFactor: Matrix, spread: number, random: Random): number[] {
  const noise = zeros(mean.length);
  for (let i = 0; i < mean.length; i++) noise[i] = spread * random.normal();
  const draw = solveUpper(precisionFactor, noise);
  for (let i = 0; i < mean.length; i++) draw[i] += mean[i];
  return draw;
}

/** The Cholesky factor of a Wishart draw whose mean is degrees × inverseScale⁻¹, by Bartlett's decomposition. */
export function drawWishartFactor(inverseScale: Matrix, degrees: number, random: Random): Matrix {
  const last = inverseScale.length - 1;
  // Factored in reverse order, a matrix gives the inverse of its inverse's factor.
  const reversed = zeroMatrix(last + 1);
  for (let i = 0; i <= last; i++) for (let j = 0; j <= i; j++) reversed[i][j] = inverseScale[last - j][last - i];
  factorInPlace(reversed);
  const factor: Matrix = [];
  for (let i = 0; i <= last; i++) {
    const row = zeros(last + 1);
    for (let j = 0; j < i; j++) row[j] = random.normal();
    row[i] = Math.sqrt(random.gamma((degrees - i) / 2, 0.5));
    for (let k = 0; k < i; k++) {
      const [weight, above] = [reversed[last - k][last - i], factor[k]];
      for (let j = 0; j <= k; j++) row[j] -= weight * above[j];
    }
    for (let j = 0; j <= i; j++) row[j] /= reversed[last - i][last - i];
    factor.push(row);
  }
  return factor;
}

export function logWishartDensity(factor: Matrix, inverseScale: Matrix, degrees: number): number {
  const size = factor.length;
  let trace = 0;
  let logNormaliser = ((size * (size - 1)) / 4) * Math.log(Math.PI) + ((degrees * size) / 2) * Math.LN2;
  for (let i = 0; i < size; i++) {
    logNormaliser += logGamma((degrees - i) / 2);
    for (let j = 0; j < size; j++) trace += inverseScale[i][j] * dot(factor[i], factor[j]);
  }
  const logScale = degrees * logDeterminant(cholesky(inverseScale));
  return ((degrees - size - 1) * logDeterminant(factor) - trace + logScale) / 2 - logNormaliser;
}

export interface StudentT {
  centre: number[];
  scaleFactor: Matrix;
  degrees: number;
}

/** The Student-t with the points' mean and covariance. Its tails thin as the dimension grows, or few draws would land near the points. */
export function fitStudentT(points: number[][]): StudentT {
  const size = points[0].length;
  const degrees = 8 + size;
  const centre = points[0].map((_, i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);
  const scale = diagonal(centre.map(() => 1e-12));
  const weight = (degrees - 2) / degrees / points.length;
  for (const point of points) addOuter(scale, subtract(point, centre), weight);
  return { centre, scaleFactor: cholesky(scale), degrees };
}

export function drawStudentT({ centre, scaleFactor, degrees }: StudentT, random: Random): number[] {
  const spread = 1 / Math.sqrt(random.gamma(degrees / 2, degrees / 2));
  const noise = centre.map(() => random.normal());
  return centre.map((value, i) => value + spread * dot(noise, scaleFactor[i]));
}

export function logStudentTDensity({ centre, scaleFactor, degrees }: StudentT, point: number[]): number {
  const size = centre.length;
  const whitened = solveLower(scaleFactor, subtract(point, centre));
  return (
    logGamma((degrees + size) / 2) -
    logGamma(degrees / 2) -
    (size * Math.log(degrees * Math.PI) + logDeterminant(scaleFactor)) / 2 -
    ((degrees + size) / 2) * Math.log1p(dot(whitened, whitened) / degrees)
  );
}
