import { shortRegimeWeights, type OddsNode } from '../../durations/rare-breaks.ts';
import { drawWeighted, type Random } from '../../math/random.ts';
import { logSumExp, normalise } from '../../math/special.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';

/** The rows at which a regime may start, from 0, and then the number of rows. */
export interface BreakPoints {
  rows: number[];
  /** The log of how many rows each stands for. */
  logWidths: number[];
}

/** A start this far behind the best, in logs, is never tried again; one with less than this share is not kept. */
const [hopeless, leastShare] = [45, 1e-8];
const logShortWeights = shortRegimeWeights.map(Math.log);

/** By point, `values` × `rescaling` ^ `powers`. With thousands of breaks a plain ratio would overflow. */
interface Ratios {
  values: Float64Array;
  powers: Int32Array;
}
const rescaling = 1e50;
const ratioAt = ({ values, powers }: Ratios, point: number, power: number) =>
  powers[point] === power ? values[point] : values[point] * rescaling ** (powers[point] - power);

/** The sum over all partitions that have at least one break, by the forward recursion of Fearnhead (2006). */
export class PartitionSums {
  /** The regime starts of the most probable of them. */
  readonly likeliest: number[] = [];
  private readonly logTotal: number;
  /** For each point, the earlier points at which the regime that ends there may have started, and their shares. */
  private readonly origins: Int32Array[] = [new Int32Array()];
  private readonly shares: Float64Array[] = [new Float64Array()];

  constructor(
    regime: SegmentEvidence,
    private readonly points: BreakPoints,
    private readonly odds: number,
  ) {
    const { rows, logWidths } = points;
    const bestOrigins = new Int32Array(rows.length);
    this.logTotal = this.sumForwards(regime, new Int32Array(rows), new Float64Array(logWidths), bestOrigins);
    for (let point = rows.length - 1; point > 0;) this.likeliest.push(rows[(point = bestOrigins[point])]);
    this.likeliest.reverse();
  }

  /** Fills `origins`, `shares` and each point's likeliest origin, and returns the log of the sum. */
  private sumForwards(
    regime: SegmentEvidence,
    rows: Int32Array,
    logWidths: Float64Array,
    bestOrigins: Int32Array,
  ): number {
    const last = rows.length - 1;
    const sums = new Float64Array(rows.length);
    const bests = new Float64Array(rows.length);
    const terms = new Float64Array(rows.length);
    const keptShares = new Float64Array(rows.length);
    const alive = new Int32Array(rows.length);
    const keptOrigins = new Int32Array(rows.length);
    for (let end = 1, aliveCount = 1; end <= last; end++) {
      let largest = -Infinity;
      let best = -Infinity;
      for (let i = 0; i < aliveCount; i++) {
        const start = alive[i];
        const length = rows[end] - rows[start];
        let own = start === 0 && end === last ? -Infinity : regime.logEvidence(rows[start], rows[end]);
        if (end < last && length < logShortWeights.length) own += logShortWeights[length];
        terms[i] = sums[start] + own;
        if (terms[i] > largest) largest = terms[i];
        if (bests[start] + own <= best) continue;
        best = bests[start] + own;
        bestOrigins[end] = start;
      }
      let total = 0;
      let kept = 0;
      let survivors = 0;
      for (let i = 0; i < aliveCount; i++) {
        if (!(terms[i] > largest - hopeless)) continue;
        const share = Math.exp(terms[i] - largest);
        total += share;
        keptOrigins[kept] = alive[survivors++] = alive[i];
        keptShares[kept] = share;
        if (share > leastShare) kept++;
      }
      for (let i = 0; i < kept; i++) keptShares[i] /= total;
      this.origins.push(keptOrigins.slice(0, kept));
      this.shares.push(keptShares.slice(0, kept));
      const logBreak = end < last ? Math.log(this.odds) : 0;
      sums[end] = largest + Math.log(total) + logBreak + logWidths[end];
      bests[end] = best + logBreak;
      alive[survivors] = end;
      aliveCount = survivors + 1;
    }
    return sums[last];
  }

  /** The same sum integrated over the odds of a break, and independent draws from it. */
  integrate(nodes: OddsNode[]): { logEvidence: number; draw(random: Random): { starts: number[]; odds: number } } {
    const { origins, shares, points } = this;
    const last = origins.length - 1;
    const ratios = nodes.map(({ odds }) => this.ratiosAt(odds));
    const logParts = ratios.map(
      ({ values, powers }, i) => nodes[i].logWeight + Math.log(values[last]) + powers[last] * Math.log(rescaling),
    );
    const chances = normalise(logParts);
    return {
      logEvidence: this.logTotal + logSumExp(logParts),
      draw(random) {
        const node = drawWeighted(chances, random);
        const ratio = ratios[node];
        const starts: number[] = [];
        for (let point = last; point > 0;) {
          const from = origins[point];
          const share = shares[point];
          const power = ratio.powers[point];
          let remaining = 0;
          for (let i = 0; i < from.length; i++) remaining += share[i] * ratioAt(ratio, from[i], power);
          remaining *= random.uniform();
          let chosen = 0;
          while (chosen < from.length - 1 && (remaining -= share[chosen] * ratioAt(ratio, from[chosen], power)) > 0)
            chosen++;
          starts.push(points.rows[(point = from[chosen])]);
        }
        return { starts: starts.reverse(), odds: nodes[node].odds };
      },
    };
  }

  /** At each point, the forward sum under other odds as a multiple of that under the first. */
  private ratiosAt(odds: number): Ratios {
    const { origins, shares } = this;
    const ratios = { values: new Float64Array(origins.length), powers: new Int32Array(origins.length) };
    ratios.values[0] = 1;
    for (let end = 1; end < origins.length; end++) {
      const from = origins[end];
      const share = shares[end];
      const power = ratios.powers[end - 1];
      let total = 0;
      for (let i = 0; i < from.length; i++) total += share[i] * ratioAt(ratios, from[i], power);
      if (end < origins.length - 1) total *= odds / this.odds;
      const shift = total > rescaling ? 1 : total > 0 && total < 1 / rescaling ? -1 : 0;
      ratios.values[end] = shift ? total / rescaling ** shift : total;
      ratios.powers[end] = power + shift;
    }
    return ratios;
  }
}
