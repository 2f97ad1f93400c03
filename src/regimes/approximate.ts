import { logGamma } from '../math/special.ts';
import type { CoefficientPrior, Moments } from './moments.ts';
import type { GammaPrior, SegmentEvidence } from './regime.ts';

/**
 * A regression whose coefficient prior does not scale with its variance has no closed-form evidence. This is a
 * close one, for proposals: the prior is applied at a typical variance, and each coefficient uses up one row.
 */
export class ApproximateRegime implements SegmentEvidence {
  private logNoise = 0;
  /** log Γ of the precision's shape, by the number of spare rows. */
  private readonly logGammas: Float64Array;

  constructor(
    private readonly moments: Moments,
    private readonly coefficients: CoefficientPrior,
    private readonly precisions: GammaPrior,
    noise: number,
  ) {
    this.applyPriorAt(noise);
    this.logGammas = new Float64Array(moments.observed.length + 1).map((_, spare) =>
      logGamma(precisions.shape + spare / 2),
    );
  }

  /** Sets the variance that is taken as typical. */
  applyPriorAt(noise: number): void {
    const { mean, factor } = this.coefficients;
    this.moments.setPrior({ mean, factor: factor.map((row) => row.map((entry) => entry * Math.sqrt(noise))) });
    this.logNoise = Math.log(noise);
  }

  /** The approximate posterior of the precision. */
  precision(start: number, end: number): GammaPrior {
    const { moments, precisions } = this;
    moments.solve(start, end);
    const spare = Math.max(0, moments.count(start, end) - moments.width);
    return { shape: precisions.shape + spare / 2, rate: precisions.rate + (spare && moments.squares / 2) };
  }

  /** Up to a constant for each row and for each regime. */
  logEvidence(start: number, end: number): number {
    return this.logEvidenceGiven(this.precision(start, end), start, end);
  }

  /** The same, straight after `precision` for these rows. */
  logEvidenceGiven({ shape, rate }: GammaPrior, start: number, end: number): number {
    const { moments } = this;
    const count = moments.count(start, end);
    const used = Math.min(moments.width, count);
    return this.logGammas[count - used] - shape * Math.log(rate) - (moments.logShrinkage + used * this.logNoise) / 2;
  }
}
