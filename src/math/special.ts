import erfc from '@stdlib/math-base-special-erfc';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';

export const logTwoPi = Math.log(2 * Math.PI);

/** Stirling's series, after stepping a positive x up to 15. It is in every inner loop, and several times faster than stdlib's. */
export function logGamma(x: number): number {
  let steps = 1;
  for (; x < 15 && x > 0; x++) steps *= x;
  const inverse = 1 / (x * x);
  const correction = (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + logTwoPi / 2 + correction - (steps === 1 ? 0 : Math.log(steps));
}

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** log(1 + eˣ), without overflow. */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** Terms this far below the largest, in logs, cannot change a sum of doubles. */
export const negligibleLog = 40;

/** log Σ exp, over terms [from, to). */
export function logSumExp(terms: ArrayLike<number>, from = 0, to = terms.length): number {
  let largest = -Infinity;
  for (let i = from; i < to; i++) if (terms[i] > largest) largest = terms[i];
  if (largest === -Infinity) return largest;
  let sum = 0;
  for (let i = from; i < to; i++) {
    const gap = terms[i] - largest;
    if (gap > -negligibleLog) sum += Math.exp(gap);
  }
  return largest + Math.log(sum);
}

/** Log weights as probabilities that sum to one. */
export function normalise(logWeights: number[]): number[] {
  const total = logSumExp(logWeights);
  return logWeights.map((weight) => Math.exp(weight - total));
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z / Math.SQRT2);
}

/** The standard normal quantile, held finite at 0 and 1. */
export function probit(probability: number): number {
  return normalQuantile(Math.max(1e-15, Math.min(1 - 1e-15, probability)), 0, 1);
}

/** The log density of log X, for X ~ Gamma(shape, rate). */
export function logGammaDensityOfLog(logValue: number, shape: number, rate: number): number {
  return shape * (Math.log(rate) + logValue) - rate * Math.exp(logValue) - logGamma(shape);
}
