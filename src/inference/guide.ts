import { logPriorOfStarts, type DurationWeights } from '../durations/prior.ts';
import { drawIndex, drawWeighted, type Random } from '../math/random.ts';
import { normalise } from '../math/special.ts';
import { range } from '../math/summary.ts';
import type { SegmentEvidence } from '../regimes/regime.ts';
import { EvidenceTable } from './evidence-table.ts';
import { BreakFilter } from './filter.ts';
import { Lotteries } from './lottery.ts';

export interface Proposal {
  starts: number[];
  /** log(chance of proposing the way back / chance of this proposal). */
  logRatio: number;
}

const mostPoints = 1000;
/** The approximation is also used flattened, to reach what it underrates. */
export const heats = [1, 0.6, 0.3];

/** An approximate evidence on a grid of rows. A long series has several rows to each point. */
export interface Chart {
  stride: number;
  points: number[];
  table: SegmentEvidence;
}

export function chartOf(regime: SegmentEvidence, rows: number): Chart {
  const stride = Math.ceil(rows / mostPoints);
  const points = [...range(0, Math.ceil(rows / stride)).map((point) => point * stride), rows];
  return { stride, points, table: new EvidenceTable(regime, points) };
}

/**
 * Proposes partitions from the exact posterior of an approximate model. They come from all of its modes, wherever
 * the chain now is, which is what lets chains with a fixed number of breaks agree.
 */
export class Guide {
  private readonly filters: BreakFilter[] = [];
  private readonly weights: DurationWeights;
  private readonly beginnings = new Lotteries();
  private readonly splits = new Lotteries();

  constructor(
    private readonly chart: Chart,
    prior: DurationWeights,
  ) {
    const { rows, mostBreaks } = prior;
    // Rounding to the grid must not make an allowed regime look too short.
    const logWeight = (ordinal: number, start: number, end: number) =>
      prior.logWeight(ordinal, start - chart.stride + 1, end);
    this.weights = { rows, mostBreaks, wearsOut: false, logWeight };
  }

  /** A partition on the grid. */
  draw(heat: number, random: Random): number[] {
    const { table, points } = this.chart;
    let filter = this.filters[heat];
    if (!filter) {
      filter = this.filters[heat] = new BreakFilter();
      filter.run({ logEvidence: (start, end) => heats[heat] * table.logEvidence(start, end) }, this.weights, {
        points,
      });
    }
    const starts: number[] = [];
    for (let to = points.length - 1, layer = filter.layers - 1; to > 0; layer--) {
      const end = to;
      const key = (heat * filter.layers + layer) * points.length + end;
      to = this.beginnings.get(key, end, (from) => Math.log(filter.beganAt(layer, from, end))).draw(random);
      starts.push(points[to]);
    }
    return starts.reverse();
  }

  /** Every break afresh. */
  whole(starts: number[], heat: number, random: Random): Proposal | undefined {
    const current = this.onGrid(starts);
    if (!current) return undefined;
    const proposed = this.draw(heat, random);
    return this.proposal(starts, current, proposed, heat, random);
  }

  /** Lifts one break and puts it back anywhere. If `mustLeave`, nothing is proposed when it falls between the same two. */
  lift(starts: number[], heat: number, random: Random, mustLeave = false): Proposal | undefined {
    const current = this.onGrid(starts);
    if (!current) return undefined;
    const { weights } = this;
    const { stride, points, table } = this.chart;
    const lifted = 1 + drawIndex(starts.length - 1, random);
    const rest = current.toSpliced(lifted, 1);
    const score = (start: number, end: number) =>
      weights.logWeight(end === weights.rows ? weights.mostBreaks : 0, start, end) +
      heats[heat] * table.logEvidence(start, end);
    const splits = rest.map((start, i) => {
      const end = rest[i + 1] ?? weights.rows;
      const [from, to] = [start / stride, Math.ceil(end / stride)];
      const gain = (inner: number) =>
        score(start, points[from + 1 + inner]) + score(points[from + 1 + inner], end) - score(start, end);
      return this.splits.get((heat * points.length + from) * points.length + to, to - from - 1, gain);
    });
    const chosen = drawWeighted(normalise(splits.map(({ logTotal }) => logTotal)), random);
    if (mustLeave && chosen === lifted - 1) return undefined;
    const row = rest[chosen] + stride * (1 + splits[chosen].draw(random));
    return this.proposal(starts, current, rest.toSpliced(chosen + 1, 0, row), heat, random);
  }

  /** Undefined if two regimes begin at the same point, since the guide could never propose the way back. */
  private onGrid(starts: number[]): number[] | undefined {
    const rounded = starts.map((row) => row - (row % this.chart.stride));
    return rounded.every((row, i) => row !== rounded[i - 1]) ? rounded : undefined;
  }

  /** A break that keeps its point keeps its row; another falls anywhere among its point's rows. */
  private proposal(starts: number[], current: number[], proposed: number[], heat: number, random: Random): Proposal {
    const { stride, table } = this.chart;
    const logDensity = (partition: number[]) =>
      partition.reduce(
        (total, start, i) => total + heats[heat] * table.logEvidence(start, partition[i + 1] ?? this.weights.rows),
        logPriorOfStarts(this.weights, partition),
      );
    return {
      starts:
        stride === 1
          ? proposed
          : proposed.map((row) => starts[current.indexOf(row)] ?? row + drawIndex(stride, random)),
      logRatio: logDensity(current) - logDensity(proposed),
    };
  }
}
