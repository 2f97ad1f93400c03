import { drawNormal } from '../math/multivariate.ts';
import type { Random } from '../math/random.ts';
import type { Moments } from './moments.ts';
import type { RegimeKind } from './regime.ts';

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
