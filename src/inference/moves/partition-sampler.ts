import type { FixedCountWeights } from '../../durations/fixed-count.ts';
import { drawIndex, type Random } from '../../math/random.ts';
import { logSumExp, negligibleLog } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';
import { cell, EvidenceTable } from '../exact/evidence-table.ts';

export interface ProposedPartition {
  starts: number[];
  /** log(chance of proposing the way back / chance of this proposal). */
  logRatio: number;
}

const leavingPower = 0.5;
const mostPoints = 1000;
const mostSplitsKept = 100_000;
/** The powers to which the approximation is raised: tempered, it reaches what it underrates. A `temperature` is an index here. */
export const temperatures = [1, 0.6, 0.3];

/** An approximate evidence on a grid of rows. A long series has several rows to each point. */
export interface EvidenceGrid {
  stride: number;
  /** The point at which the sample ends. */
  last: number;
  /** By `cell`. */
  evidences: Float64Array;
}

export function evidenceGridOf(regime: SegmentEvidence, rows: number): EvidenceGrid {
  const stride = Math.ceil(rows / mostPoints);
  const last = Math.ceil(rows / stride);
  const points = [...range(0, last).map((point) => point * stride), rows];
  return { stride, last, evidences: new EvidenceTable(regime, points).values };
}

/** An index in [from, to), by log weights whose total is known. `from` if none has any weight. */
function drawByLogs(logWeights: Float64Array, from: number, to: number, logTotal: number, random: Random): number {
  let chosen = from;
  for (let i = to - 1, remaining = random.uniform(); i >= from && remaining > 0; i--) {
    const gap = logWeights[i] - logTotal;
    if (!(gap > -negligibleLog)) continue;
    chosen = i;
    remaining -= Math.exp(gap);
  }
  return chosen;
}

/** What a proposer works out as it goes. None of it depends on the number of breaks, so proposers may share it. */
export class GridSums {
  /** By temperature, number of regimes less one, and point: the log weight of all that is before the point. */
  readonly forwards: Float64Array[][] = temperatures.map(() => []);
  /** By temperature and regime: the log weight of all the ways to split it, over its own. */
  readonly splitGains = new Map<number, number>();
}

/**
 * Proposes partitions from the exact posterior of an approximate model. They come from all of its modes, wherever
 * the chain now is, which is what lets chains with a fixed number of breaks agree. Inside, places are points.
 */
export class PartitionSampler {
  private readonly breaks: number;
  /** The log prior weight of a finished regime by its length, and of the last one by its start. */
  private readonly byLength: Float64Array;
  private readonly asLast: Float64Array;
  private readonly terms: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    private readonly grid: EvidenceGrid,
    prior: FixedCountWeights,
    private readonly sums = new GridSums(),
  ) {
    const { stride, last } = grid;
    const { rows, mostBreaks } = prior;
    this.breaks = mostBreaks;
    this.terms = new Float64Array(last + 1);
    this.gains = new Float64Array(mostBreaks);
    // Rounding to the grid must not make an allowed regime look too short.
    this.byLength = this.terms.map((_, length) => prior.logWeight(0, 1 - stride, length * stride));
    this.asLast = this.terms.map((_, from) => prior.logWeight(mostBreaks, (from - 1) * stride + 1, rows));
  }

  /** The first rows of a partition on the grid. */
  draw(temperature: number, random: Random): number[] {
    return this.drawPoints(temperature, random).map((point) => point * this.grid.stride);
  }

  /** Every break afresh. */
  whole(starts: number[], temperature: number, random: Random): ProposedPartition | undefined {
    const current = this.pointsOf(starts);
    return current && this.proposal(starts, current, this.drawPoints(temperature, random), temperature, random);
  }

  /**
   * Removes one break and puts it back anywhere. If `mustLeave`, nothing is proposed when it falls between the same
   * two, and the choice among the regimes is flattened, so that one which the approximation underrates is still tried.
   */
  relocate(starts: number[], temperature: number, random: Random, mustLeave = false): ProposedPartition | undefined {
    const current = this.pointsOf(starts);
    if (!current) return undefined;
    const { terms, breaks, gains } = this;
    const { last } = this.grid;
    const removed = 1 + drawIndex(breaks, random);
    const edge = (i: number) => (i === breaks ? last : current[i < removed ? i : i + 1]);
    const power = mustLeave ? leavingPower : 1;
    for (let i = 0; i < breaks; i++) gains[i] = this.splitGain(temperature, edge(i), edge(i + 1));
    for (let i = 0; i < breaks; i++) terms[i] = power * gains[i];
    const chosen = drawByLogs(terms, 0, breaks, logSumExp(terms, 0, breaks), random);
    if ((mustLeave && chosen === removed - 1) || !Number.isFinite(gains[chosen])) return undefined;
    const [from, to] = [edge(chosen), edge(chosen + 1)];
    this.weighSplits(temperature, from, to);
    const points = current.toSpliced(removed, 1);
    points.splice(chosen + 1, 0, drawByLogs(terms, from + 1, to, gains[chosen], random));
    const proposal = this.proposal(starts, current, points, temperature, random);
    if (mustLeave) proposal.logRatio += (1 - power) * (gains[chosen] - gains[removed - 1]);
    return proposal;
  }

  private score(temperature: number, from: number, to: number): number {
    const logPrior = to === this.grid.last ? this.asLast[from] : this.byLength[to - from];
    return logPrior + temperatures[temperature] * this.grid.evidences[cell(from, to)];
  }

  /** Fills `terms` with what a break at each point inside a regime would gain. */
  private weighSplits(temperature: number, from: number, to: number): void {
    const { terms, byLength, asLast } = this;
    const { evidences, last } = this.grid;
    const power = temperatures[temperature];
    const whole = this.score(temperature, from, to);
    const ending = cell(0, to);
    for (let point = from + 1, beginning = cell(from, point); point < to; beginning += point++) {
      const logPrior = byLength[point - from] + (to === last ? asLast[point] : byLength[to - point]);
      terms[point] = logPrior + power * (evidences[beginning] + evidences[ending + point]) - whole;
    }
  }

  private splitGain(temperature: number, from: number, to: number): number {
    const key = temperatures.length * cell(from, to) + temperature;
    const { splitGains } = this.sums;
    let gain = splitGains.get(key);
    if (gain !== undefined) return gain;
    if (splitGains.size === mostSplitsKept) splitGains.clear();
    this.weighSplits(temperature, from, to);
    splitGains.set(key, (gain = logSumExp(this.terms, from + 1, to)));
    return gain;
  }

  /** Adds the sums for as many regimes as are still lacking. */
  private sumForwards(temperature: number): Float64Array[] {
    const { terms, breaks } = this;
    const { last } = this.grid;
    const sums = this.sums.forwards[temperature];
    const known = sums.length;
    if (known > breaks) return sums;
    while (sums.length <= breaks) sums.push(new Float64Array(last + 1).fill(-Infinity));
    const scores = new Float64Array(last);
    for (let to = 1; to <= last; to++) {
      for (let from = 0; from < to; from++) scores[from] = this.score(temperature, from, to);
      sums[0][to] = scores[0];
      for (let regime = Math.max(1, known); regime <= breaks; regime++) {
        const before = sums[regime - 1];
        for (let from = 1; from < to; from++) terms[from] = before[from] + scores[from];
        sums[regime][to] = logSumExp(terms, 1, to);
      }
    }
    return sums;
  }

  private drawPoints(temperature: number, random: Random): number[] {
    const sums = this.sumForwards(temperature);
    const points = range(0, this.breaks + 1);
    for (let regime = this.breaks, to = this.grid.last; regime > 0; regime--)
      points[regime] = to = this.drawBeginning(temperature, sums[regime - 1], to, sums[regime][to], random);
    return points;
  }

  /** Where a regime began, given its end. The search stops there, so a whole partition costs one pass over the points. */
  private drawBeginning(
    temperature: number,
    before: Float64Array,
    to: number,
    logTotal: number,
    random: Random,
  ): number {
    const { byLength, asLast } = this;
    const { evidences, last } = this.grid;
    const power = temperatures[temperature];
    const ending = cell(0, to);
    let chosen = 1;
    for (let from = to - 1, remaining = random.uniform(); from > 0 && remaining > 0; from--) {
      const logPrior = to === last ? asLast[from] : byLength[to - from];
      const gap = before[from] + logPrior + power * evidences[ending + from] - logTotal;
      if (!(gap > -negligibleLog)) continue;
      chosen = from;
      remaining -= Math.exp(gap);
    }
    return chosen;
  }

  /** Undefined if two regimes begin at the same point, since the way back could never be proposed. */
  private pointsOf(starts: number[]): number[] | undefined {
    const { stride } = this.grid;
    if (stride === 1) return starts;
    const points = starts.map((row) => Math.floor(row / stride));
    return points.every((point, i) => point !== points[i - 1]) ? points : undefined;
  }

  private logDensity(points: number[], temperature: number): number {
    let total = this.score(temperature, points[this.breaks], this.grid.last);
    for (let i = 0; i < this.breaks; i++) total += this.score(temperature, points[i], points[i + 1]);
    return total;
  }

  /** A break that keeps its point keeps its row; another falls anywhere among its point's rows. */
  private proposal(
    starts: number[],
    current: number[],
    proposed: number[],
    temperature: number,
    random: Random,
  ): ProposedPartition {
    const { stride } = this.grid;
    const rowAt = (point: number) => starts[current.indexOf(point)] ?? point * stride + drawIndex(stride, random);
    return {
      starts: stride === 1 ? proposed : proposed.map(rowAt),
      logRatio: this.logDensity(current, temperature) - this.logDensity(proposed, temperature),
    };
  }
}
