import type { DurationWeights } from '../../durations/prior.ts';
import { drawWeighted, type Random } from '../../math/random.ts';
import { logSumExp, negligibleLog, normalise } from '../../math/special.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';

/** The rows at which a regime may begin, ascending from 0, and then the number of rows. */
export interface Candidates {
  points: number[];
  /** Added to the log weight of a break at each point. */
  logBonus?: number[];
}

/**
 * Sums over every partition whose breaks are among the candidates, in O(layers × points²): the forward filter
 * of Maheu and Song (2013), section 2.1, written over regime starts. A layer is a regime's ordinal; a prior that
 * treats all regimes alike has a single layer, which leads back to itself.
 */
export class BreakFilter {
  logEvidence = -Infinity;
  layers = 1;
  renews = true;
  /** How many ranges of rows the last sum looked at, if its prior renews. */
  work = 0;
  points: number[] = [];
  private regime!: SegmentEvidence;
  private prior!: DurationWeights;
  /** By layer and point: the log weight of the rows before the point, with a regime of that layer beginning there. */
  private begins = new Float64Array(0);
  /** The same with a regime of that layer ending there. */
  private ends = new Float64Array(0);
  private terms = new Float64Array(0);
  private evidences = new Float64Array(0);

  run(regime: SegmentEvidence, prior: DurationWeights, { points, logBonus }: Candidates): number {
    this.regime = regime;
    this.prior = prior;
    this.points = points;
    this.renews = prior.mostBreaks === Infinity;
    this.layers = this.renews ? 1 : Math.min(prior.mostBreaks + 1, points.length - 1);
    this.reserve(points.length);
    if (this.renews) this.sumRenewing(logBonus);
    else this.sumLayered(logBonus);
    return (this.logEvidence = logSumExp(this.lastLayerWeights()));
  }

  /** For each layer, the posterior probability that the last regime is in it. */
  lastLayerChances(): number[] {
    return normalise(this.lastLayerWeights());
  }

  /** The chance that a regime of this layer began at point `from`, given that it ends at point `to`. */
  beganAt(layer: number, from: number, to: number): number {
    const { points } = this;
    const offset = layer * points.length;
    const before = this.begins[offset + from];
    if (before === -Infinity) return 0;
    const weight = this.prior.logWeight(layer, points[from], points[to]);
    if (weight === -Infinity) return 0;
    const logChance = before + weight + this.regime.logEvidence(points[from], points[to]) - this.ends[offset + to];
    return logChance < -negligibleLog ? 0 : Math.exp(logChance);
  }

  /** The regime starts of one partition from the posterior, drawn backwards. */
  drawStarts(random: Random): number[] {
    const starts: number[] = [];
    let layer = this.renews ? 0 : drawWeighted(this.lastLayerChances(), random);
    for (let to = this.points.length - 1; to > 0; layer -= this.renews ? 0 : 1) {
      let chosen = 0;
      for (let from = to - 1, remaining = random.uniform(); from >= 0 && remaining > 0; from--) {
        const chance = this.beganAt(layer, from, to);
        if (chance > 0) chosen = from;
        remaining -= chance;
      }
      starts.push(this.points[chosen]);
      to = chosen;
    }
    return starts.reverse();
  }

  /** Of a renewing prior: the likeliest last regime, then the likeliest before that, and so on. */
  likelyStarts(): number[] {
    const starts: number[] = [];
    for (let to = this.points.length - 1; to > 0;) {
      let [chosen, best] = [0, 0];
      for (let from = to - 1, remaining = 1; from >= 0 && remaining > best; from--) {
        const chance = this.beganAt(0, from, to);
        if (chance > best) [chosen, best] = [from, chance];
        remaining -= chance;
      }
      starts.push(this.points[(to = chosen)]);
    }
    return starts.reverse();
  }

  private lastLayerWeights(): number[] {
    const weights: number[] = [];
    for (let layer = 1; layer <= this.layers; layer++) weights.push(this.ends[layer * this.points.length - 1]);
    return weights;
  }

  private reserve(count: number): void {
    const cells = count * this.layers;
    if (this.terms.length < count) {
      this.terms = new Float64Array(2 * count);
      this.evidences = new Float64Array(2 * count);
    }
    if (this.begins.length < cells) {
      this.begins = new Float64Array(2 * cells);
      this.ends = new Float64Array(2 * cells);
    }
    this.begins.fill(-Infinity, 0, cells);
    this.ends.fill(-Infinity, 0, cells);
    this.begins[0] = 0;
  }

  private sumRenewing(logBonus?: number[]): void {
    const { regime, prior, points, begins, ends, terms } = this;
    this.work = 0;
    for (let to = 1, oldest = 0; to < points.length; to++) {
      const end = points[to];
      this.work += to - oldest;
      for (let from = oldest; from < to; from++) {
        const weight = begins[from] + prior.logWeight(0, points[from], end);
        terms[from] = weight === -Infinity ? weight : weight + regime.logEvidence(points[from], end);
      }
      const total = (ends[to] = logSumExp(terms, oldest, to));
      begins[to] = total + (logBonus ? logBonus[to] : 0);
      if (!prior.wearsOut || total === -Infinity) continue;
      while (terms[oldest] < total - negligibleLog) oldest++;
    }
  }

  private sumLayered(logBonus?: number[]): void {
    const { regime, prior, points, begins, ends, terms, evidences, layers } = this;
    const last = points.length - 1;
    for (let to = 1; to <= last; to++) {
      const end = points[to];
      // The top layer can end only with the sample.
      const reached = Math.min(to, to === last ? layers : layers - 1);
      const startsUsed = reached > 1 ? to : 1;
      for (let from = 0; from < startsUsed; from++) evidences[from] = regime.logEvidence(points[from], end);
      for (let layer = 0; layer < reached; layer++) {
        const offset = layer * points.length;
        let count = 0;
        for (let from = layer; from < (layer === 0 ? 1 : to); from++) {
          const before = begins[offset + from];
          if (before > -Infinity) terms[count++] = before + prior.logWeight(layer, points[from], end) + evidences[from];
        }
        const total = (ends[offset + to] = logSumExp(terms, 0, count));
        if (to < last) begins[offset + points.length + to] = total + (logBonus ? logBonus[to] : 0);
      }
    }
  }
}
