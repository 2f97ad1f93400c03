import {
  cholesky,
  dot,
  inverseDiagonal,
  logDeterminant,
  solveLower,
  solveUpper,
  type Matrix,
} from '../../../math/matrix.ts';
import type { Random } from '../../../math/random.ts';
import { mean, range, sum } from '../../../math/summary.ts';
import type { Sample } from '../sample.ts';
import { normalEquations } from './normal-equations.ts';
import type { Precision } from './precision.ts';
import type { Term } from './term.ts';

export const priorVariances = (terms: Term[]): number[] =>
  terms.flatMap(({ columns }) => columns.map(({ variance }) => variance));

export const factorWithPrior = (gram: Matrix, variances: number[]): Matrix =>
  cholesky(gram.map((row, i) => row.with(i, row[i] + 1 / variances[i])));

/** The normal posterior of the shared coefficients, given one partition. */
export interface SharedFit {
  terms: Term[];
  /** By term. */
  coefficients: number[][];
  /** The posterior variance of a weighted sum of all the coefficients. */
  varianceOf(weights: number[]): number;
  /** That sum's error, as multiples of independent standard normals that all such sums share. */
  loadingsOf(weights: number[]): number[];
  /** How many of them the data decide. */
  effectiveCount: number;
  /** Minus the posterior's divergence from the prior: what the terms cost in log evidence. */
  logOccam: number;
}

/** With every coefficient at zero. */
export function unfitted(terms: Term[]): SharedFit {
  const coefficients = terms.map(({ columns }) => columns.map(() => 0));
  return { terms, coefficients, varianceOf: () => 0, loadingsOf: () => [], effectiveCount: 0, logOccam: 0 };
}

export function fitShared(terms: Term[], response: Float64Array, precision: () => Precision): SharedFit {
  if (terms.length === 0) return unfitted(terms);
  const { gram, information } = normalEquations(terms, response, precision());
  const variances = priorVariances(terms);
  const factor = factorWithPrior(gram, variances);
  const all = solveUpper(factor, solveLower(factor, information));
  const loadingsOf = (weights: number[]) => solveLower(factor, weights);
  const varianceOf = (weights: number[]) => {
    const loadings = loadingsOf(weights);
    return dot(loadings, loadings);
  };
  const effectiveCount = sum(inverseDiagonal(factor).map((own, i) => 1 - own / variances[i]));
  const divergence =
    logDeterminant(factor) + sum(variances.map((variance, i) => Math.log(variance) + all[i] ** 2 / variance));
  let at = 0;
  return {
    terms,
    coefficients: terms.map(({ columns }) => all.slice(at, (at += columns.length))),
    varianceOf,
    loadingsOf,
    effectiveCount,
    logOccam: sum(terms.map(({ logPrior }) => logPrior)) - (divergence - effectiveCount) / 2,
  };
}

/** What uncertainty about the shared coefficients adds to each step of the forecast. */
export interface ForecastErrors {
  variances: number[];
  /** One draw of the coefficients, as the error that it makes at each step. */
  draw(random: Random): number[];
}

/** What the last regime's level holds of the coefficients over the rows of `span` cancels, and so does what is left of the last shock. */
export function forecastErrors(
  shared: SharedFit,
  { rows, elapsed }: Sample,
  span: { start: number; end: number },
  persistence: number,
): ForecastErrors {
  const columns = shared.terms.flatMap(({ phases, columns: own }) =>
    own.map((column) => (row: number) => column.values[phases[row]]),
  );
  const averages = columns.map((at) => mean(range(span.start, span.end).map(at)));
  const loadings = range(rows, elapsed.length).map((row) => {
    const carried = persistence ** (elapsed[row] - elapsed[rows - 1]);
    return shared.loadingsOf(columns.map((at, j) => at(row) - carried * at(rows - 1) - (1 - carried) * averages[j]));
  });
  return {
    variances: loadings.map((own) => dot(own, own)),
    draw(random) {
      const normals = loadings[0].map(() => random.normal());
      return loadings.map((own) => dot(own, normals));
    },
  };
}
