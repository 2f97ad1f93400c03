import { dot, solveLower } from '../math/matrix.ts';
import { drawNormal } from '../math/multivariate.ts';
import type { Random } from '../math/random.ts';
import { logGamma, logTwoPi } from '../math/special.ts';
import type { CoefficientPrior, Moments } from './moments.ts';
import type { GammaPrior, RegimeKind } from './regime.ts';

export interface StudentPredictive {
  centre: number;
  scale: number;
  degrees: number;
}

/**
 * A regression with the normal-gamma prior: Maheu and Song (2013), (5) to (9). The coefficient prior is their
 * (β, H); the precision has shape ν/2 and rate χ/2. A draw is the coefficients, then the variance.
 * With no regressors it is a regime of variance alone.
 */
export class ConjugateRegime implements RegimeKind {
  private shape = 1;
  private rate = 1;
  private logNormaliser = 0;
  /** The terms that depend only on the number of rows, each valid while its stamp is the prior's. */
  private readonly byCount: Float64Array;
  private readonly stamps: Float64Array;
  private stamp = 0;

  constructor(readonly moments: Moments) {
    this.byCount = new Float64Array(moments.observed.length + 1);
    this.stamps = new Float64Array(moments.observed.length + 1);
  }

  setPrior(coefficients: CoefficientPrior, { shape, rate }: GammaPrior): this {
    this.moments.setPrior(coefficients);
    this.shape = shape;
    this.rate = rate;
    this.logNormaliser = shape * Math.log(rate) - logGamma(shape);
    this.stamp++;
    return this;
  }

  logEvidence(start: number, end: number): number {
    const { moments } = this;
    const count = moments.count(start, end);
    if (count === 0) return 0;
    const shape = this.shape + count / 2;
    if (this.stamps[count] !== this.stamp) {
      this.stamps[count] = this.stamp;
      this.byCount[count] = this.logNormaliser + logGamma(shape) - (count / 2) * logTwoPi;
    }
    moments.solve(start, end);
    return this.byCount[count] - moments.logShrinkage / 2 - shape * Math.log(this.rate + moments.squares / 2);
  }

  posterior(start: number, end: number): CoefficientPrior & GammaPrior {
    const { mean, factor } = this.moments.posterior(start, end);
    const count = this.moments.count(start, end);
    return { mean, factor, shape: this.shape + count / 2, rate: this.rate + (count && this.moments.squares / 2) };
  }

  draw(start: number, end: number, random: Random): number[] {
    const count = this.moments.count(start, end);
    const drawVariance = (squares: number) =>
      1 / random.gamma(this.shape + count / 2, this.rate + (count && squares / 2));
    return this.moments.draw(start, end, drawVariance, random);
  }

  /** The mean coefficients, then the square of the mean standard deviation. */
  average(start: number, end: number): number[] {
    const { mean, shape, rate } = this.posterior(start, end);
    return [...mean, rate * Math.exp(2 * (logGamma(shape - 0.5) - logGamma(shape)))];
  }

  /** The next response at the given regressors, plus `shift`, if the regime of rows [start, end) goes on. */
  predictive(start: number, end: number, regressors: number[], shift = 0): StudentPredictive {
    const { mean, factor, shape, rate } = this.posterior(start, end);
    const leverage = solveLower(factor, regressors);
    const scale = Math.sqrt((rate / shape) * (1 + dot(leverage, leverage)));
    return { centre: dot(mean, regressors) + shift, scale, degrees: 2 * shape };
  }
}

/**
 * A regression whose rows' variances are given, as the weights of its moments. A draw is the coefficients.
 * The evidence leaves out −½ Σ log(2π variance), which is the same for every partition.
 */
export class KnownVarianceRegime implements RegimeKind {
  constructor(readonly moments: Moments) {}

  logEvidence(start: number, end: number): number {
    this.moments.solve(start, end);
    return -(this.moments.logShrinkage + this.moments.squares) / 2;
  }

  draw(start: number, end: number, random: Random): number[] {
    const { mean, factor } = this.moments.posterior(start, end);
    return drawNormal(mean, factor, 1, random);
  }
}
