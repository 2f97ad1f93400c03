import type { Random } from '../math/random.ts';
import { logGamma } from '../math/special.ts';
import type { GammaPrior, RegimeKind } from './regime.ts';

/** Counts with a Gamma prior on their rate: Koop and Potter (2004), (A.1) and (A.2). A draw is [rate]. */
export class PoissonRegime implements RegimeKind {
  private readonly totals: Float64Array;
  private readonly observed: Float64Array;
  private readonly logFactorials: Float64Array;
  private readonly logNormaliser: number;

  constructor(
    counts: Float64Array,
    private readonly prior: GammaPrior,
  ) {
    this.totals = new Float64Array(counts.length + 1);
    this.observed = new Float64Array(counts.length + 1);
    this.logFactorials = new Float64Array(counts.length + 1);
    counts.forEach((count, row) => {
      const missing = Number.isNaN(count);
      this.totals[row + 1] = this.totals[row] + (missing ? 0 : count);
      this.observed[row + 1] = this.observed[row] + (missing ? 0 : 1);
      this.logFactorials[row + 1] = this.logFactorials[row] + (missing ? 0 : logGamma(count + 1));
    });
    this.logNormaliser = prior.shape * Math.log(prior.rate) - logGamma(prior.shape);
  }

  posterior(start: number, end: number): GammaPrior {
    return {
      shape: this.prior.shape + (this.totals[end] - this.totals[start]),
      rate: this.prior.rate + (this.observed[end] - this.observed[start]),
    };
  }

  logEvidence(start: number, end: number): number {
    const { shape, rate } = this.posterior(start, end);
    const logFactorials = this.logFactorials[end] - this.logFactorials[start];
    return this.logNormaliser + logGamma(shape) - shape * Math.log(rate) - logFactorials;
  }

  draw(start: number, end: number, random: Random): number[] {
    const { shape, rate } = this.posterior(start, end);
    return [random.gamma(shape, rate)];
  }
}
