import type { Random } from '../math/random.ts';
import { logBeta } from '../math/special.ts';
import type { RegimeKind } from './regime.ts';

export interface BetaPrior {
  a: number;
  b: number;
}

/** Yes-or-no values. Rows fall into strata, such as weekdays and weekends, and a draw is the chance of a yes in each. */
export class BernoulliRegime implements RegimeKind {
  private readonly strata;

  constructor(isYes: Uint8Array, stratumOf: Uint8Array, priors: BetaPrior[]) {
    this.strata = priors.map(({ a, b }, stratum) => {
      const [yeses, noes] = [new Int32Array(isYes.length + 1), new Int32Array(isYes.length + 1)];
      isYes.forEach((yes, row) => {
        const counts = Number(stratumOf[row] === stratum);
        yeses[row + 1] = yeses[row] + counts * yes;
        noes[row + 1] = noes[row] + counts * (1 - yes);
      });
      return { a, b, yeses, noes, logNormaliser: logBeta(a, b) };
    });
  }

  logEvidence(start: number, end: number): number {
    let total = 0;
    for (const { a, b, yeses, noes, logNormaliser } of this.strata)
      total += logBeta(a + yeses[end] - yeses[start], b + noes[end] - noes[start]) - logNormaliser;
    return total;
  }

  draw(start: number, end: number, random: Random): number[] {
    return this.strata.map(({ a, b, yeses, noes }) => {
      const yes = random.gamma(a + yeses[end] - yeses[start], 1);
      return yes / (yes + random.gamma(b + noes[end] - noes[start], 1));
    });
  }
}
