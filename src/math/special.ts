import erfc from '@stdlib/math-base-special-erfc';
import logGamma from '@stdlib/math-base-special-gammaln';

export { logGamma };

export const logTwoPi = Math.log(2 * Math.PI);

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** log(1 + eˣ), without overflow. */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** Terms this far below the largest, in logs, cannot change a sum of doubles. */
export const negligibleLog = 40;

/** log Σ exp, over the first `count` terms. */
export function logSumExp(terms: ArrayLike<number>, count = terms.length): number {
  let largest = -Infinity;
  for (let i = 0; i < count; i++) if (terms[i] > largest) largest = terms[i];
  if (largest === -Infinity) return largest;
  let sum = 0;
  for (let i = 0; i < count; i++) {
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

/** The log density of log X, for X ~ Gamma(shape, rate). */
export function logGammaDensityOfLog(logValue: number, shape: number, rate: number): number {
  return shape * (Math.log(rate) + logValue) - rate * Math.exp(logValue) - logGamma(shape);
}
