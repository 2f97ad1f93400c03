import { zeroMatrix, zeros, type Matrix } from '../math/matrix.ts';

// An explosive path is held at this size, far outside any interval, so that sums stay finite.
const largest = 1e40;

/** The joint normal of an autoregression's latest values, newest first, given its parameters along the way. */
export class LagState {
  /** The mean and variance of the newest value. */
  mean = 0;
  variance = 0;
  private readonly means: number[];
  private readonly covariance: Matrix;
  private readonly spread: number[];

  constructor(latest: number[]) {
    this.means = [...latest];
    this.covariance = zeroMatrix(latest.length);
    this.spread = zeros(latest.length);
  }

  /** One period on. The lag coefficients are `regime[1]` onwards, and `drift` is everything else in the mean. */
  advance(regime: number[], drift: number, noise: number): void {
    const { means, covariance, spread } = this;
    const lags = means.length;
    let mean = drift;
    let variance = 0;
    for (let i = 0; i < lags; i++) {
      spread[i] = 0;
      for (let j = 0; j < lags; j++) spread[i] += covariance[i][j] * regime[1 + j];
      mean += regime[1 + i] * means[i];
      variance += regime[1 + i] * spread[i];
    }
    variance = Math.max(0, variance) + noise;
    const size = Math.max(Math.abs(mean), Math.sqrt(variance));
    const shrink = size > largest ? largest / size : 1;
    this.mean = mean * shrink;
    this.variance = Math.min(largest ** 2, variance * shrink * shrink || largest ** 2);
    for (let i = lags - 1; i > 0; i--) {
      means[i] = means[i - 1] * shrink;
      for (let j = lags - 1; j > 0; j--) covariance[i][j] = covariance[i - 1][j - 1] * shrink * shrink;
    }
    for (let i = 1; i < lags; i++) covariance[i][0] = covariance[0][i] = spread[i - 1] * shrink * shrink;
    if (lags === 0) return;
    means[0] = this.mean;
    covariance[0][0] = this.variance;
  }

  /** Conditions on the newest value having been seen. */
  observe(value: number): void {
    const { means, covariance, variance } = this;
    const withNewest = this.spread;
    for (let i = 0; i < means.length; i++) withNewest[i] = covariance[i][0];
    for (let i = 0; i < means.length; i++) {
      means[i] += (withNewest[i] / variance) * (value - this.mean);
      for (let j = 0; j < means.length; j++) covariance[i][j] -= (withNewest[i] * withNewest[j]) / variance;
    }
  }
}
