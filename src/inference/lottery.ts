import type { Random } from '../math/random.ts';
import { logSumExp } from '../math/special.ts';
import { lowerBound } from '../math/summary.ts';

/** Weights that are drawn from many times. */
export class Lottery {
  readonly logTotal: number;
  private readonly cumulative: Float64Array;

  constructor(logWeights: Float64Array) {
    const logTotal = (this.logTotal = logSumExp(logWeights));
    let total = 0;
    this.cumulative = logWeights.map((logWeight) => (total += Math.exp(logWeight - logTotal)));
  }

  /** An index; 0 if none has any weight. */
  draw(random: Random): number {
    const { cumulative } = this;
    return lowerBound(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
  }
}

const mostWeightsKept = 500_000;

/** Remembers lotteries by key, within a bounded memory. */
export class Lotteries {
  private readonly known = new Map<number, Lottery>();
  private weightsKept = 0;

  get(key: number, size: number, logWeightAt: (index: number) => number): Lottery {
    let lottery = this.known.get(key);
    if (lottery) return lottery;
    if ((this.weightsKept += size) > mostWeightsKept) {
      this.known.clear();
      this.weightsKept = size;
    }
    const logWeights = new Float64Array(size);
    for (let index = 0; index < size; index++) logWeights[index] = logWeightAt(index);
    this.known.set(key, (lottery = new Lottery(logWeights)));
    return lottery;
  }
}
