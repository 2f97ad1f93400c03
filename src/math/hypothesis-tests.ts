import studentCdf from '@stdlib/stats-base-dists-t-cdf';
import { dot } from './matrix.ts';
import { logGamma } from './special.ts';
import { mean, range, sum } from './summary.ts';

/** A check of a fit cautions the user only below this p-value. */
export const cautionLevel = 0.002;

/** The outcome of a statistical test. */
export interface TestResult {
  /** The test statistic. */
  statistic: number;
  /** The chance of a statistic this extreme under the null hypothesis. */
  pValue: number;
}

/** At lags 0 to `longest`, with divisor n. */
export function autocovariances(values: number[], longest: number): number[] {
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  return range(0, longest + 1).map((lag) => dot(centred.slice(lag), centred) / values.length);
}

/**
 * Diebold and Mariano's (1995) two-sided test that loss differences average zero, with the small-sample correction
 * of Harvey, Leybourne and Newbold (1997). Each difference overlaps the `overlap` − 1 before it. Undefined where
 * there are too few, or they do not vary.
 */
export function dieboldMariano(differences: number[], overlap: number): TestResult | undefined {
  const count = differences.length;
  if (count < Math.max(3, overlap + 2)) return undefined;
  const [own, ...lagged] = autocovariances(differences, overlap - 1);
  const variance = (own + 2 * sum(lagged)) / count;
  // This estimate can be negative; R's dm.test then ignores the overlap too.
  if (!(variance > 0)) return overlap > 1 ? dieboldMariano(differences, 1) : undefined;
  const correction = (count + 1 - 2 * overlap + (overlap * (overlap - 1)) / count) / count;
  const statistic = mean(differences) * Math.sqrt(correction / variance);
  return { statistic, pValue: 2 * studentCdf(-Math.abs(statistic), count - 1) };
}

/** P(D < distance) for a sample of this size, by Durbin's matrix (Marsaglia, Tsang and Wang 2003). */
function exactKolmogorov(count: number, distance: number): number {
  const middle = Math.floor(count * distance);
  const size = 2 * middle + 1;
  const spare = middle + 1 - count * distance;
  const matrix = range(0, size).map((i) =>
    range(0, size).map((j) => {
      const order = i - j + 1;
      const [first, last] = [j === 0, i === size - 1];
      const corner = first && last ? Math.max(0, 2 * spare - 1) ** size : 0;
      const entry = 1 - (Number(first) + Number(last)) * spare ** order + corner;
      return order < 0 ? 0 : entry / Math.exp(logGamma(order + 1));
    }),
  );
  let vector = range(0, size).map((i) => Number(i === middle));
  for (let i = 1; i <= count; i++) vector = matrix.map((row) => (dot(row, vector) * i) / count);
  return vector[middle];
}

/** Against the uniform distribution on (0, 1). As in R, it is exact below 100 values and asymptotic from there. */
export function kolmogorovSmirnov(values: number[]): TestResult {
  const count = values.length;
  const gaps = values.toSorted((a, b) => a - b).map((value, i) => Math.max(value - i / count, (i + 1) / count - value));
  const statistic = gaps.reduce((a, b) => Math.max(a, b));
  const terms = range(1, 200).map((k) => (k % 2 ? 2 : -2) * Math.exp(-2 * count * (k * statistic) ** 2));
  const pValue = count < 100 ? 1 - exactKolmogorov(count, statistic) : sum(terms);
  return { statistic, pValue: Math.max(0, Math.min(1, pValue)) };
}

/** Jarque and Bera's (1980) test of normality, from skewness and kurtosis. */
export function jarqueBera(values: number[]): TestResult {
  const centre = mean(values);
  const [second, third, fourth] = [2, 3, 4].map((power) => mean(values.map((value) => (value - centre) ** power)));
  const statistic = (values.length / 6) * (third ** 2 / second ** 3 + (fourth / second ** 2 - 3) ** 2 / 4) || 0;
  return { statistic, pValue: Math.exp(-statistic / 2) };
}
