import { logPriorOfStarts, type DurationWeights } from '../durations/prior.ts';
import { drawIndex, drawWeighted, type Random } from '../math/random.ts';
import { negligibleLog } from '../math/special.ts';
import { range } from '../math/summary.ts';
import type { SegmentEvidence } from '../regimes/regime.ts';
import { EvidenceTable } from './evidence-table.ts';
import { BreakFilter } from './filter.ts';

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
  private readonly scores: Float64Array;

  constructor(
    private readonly chart: Chart,
    prior: DurationWeights,
  ) {
    const { rows, mostBreaks } = prior;
    // Rounding to the grid must not make an allowed regime look too short.
    const logWeight = (ordinal: number, start: number, end: number) =>
      prior.logWeight(ordinal, start - chart.stride + 1, end);
    this.weights = { rows, mostBreaks, wearsOut: false, logWeight };
    this.scores = new Float64Array(chart.points.length);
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
    return filter.drawStarts(random);
  }

  /** Every break afresh. */
  whole(starts: number[], heat: number, random: Random): Proposal | undefined {
    const current = this.onGrid(starts);
    if (!current) return undefined;
    const proposed = this.draw(heat, random);
    return this.proposal(starts, current, proposed, heat, random);
  }

  /** Lifts one break and puts it back anywhere. */
  lift(starts: number[], heat: number, random: Random): Proposal | undefined {
    const current = this.onGrid(starts);
    if (!current) return undefined;
    const { weights, scores, chart } = this;
    const rest = current.toSpliced(1 + drawIndex(starts.length - 1, random), 1);
    const score = (start: number, end: number) =>
      weights.logWeight(end === weights.rows ? weights.mostBreaks : 0, start, end) +
      heats[heat] * chart.table.logEvidence(start, end);
    scores.fill(-Infinity);
    let best = -Infinity;
    rest.forEach((start, i) => {
      const end = rest[i + 1] ?? weights.rows;
      const undivided = score(start, end);
      for (let point = start / chart.stride + 1; chart.points[point] < end; point++) {
        scores[point] = score(start, chart.points[point]) + score(chart.points[point], end) - undivided;
        if (scores[point] > best) best = scores[point];
      }
    });
    for (let point = 0; point < scores.length; point++) {
      scores[point] = scores[point] > best - negligibleLog ? Math.exp(scores[point] - best) : 0;
    }
    const proposed = [...rest, chart.points[drawWeighted(scores, random)]].sort((a, b) => a - b);
    return this.proposal(starts, current, proposed, heat, random);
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
