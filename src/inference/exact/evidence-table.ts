import type { SegmentEvidence } from '../../regimes/regime.ts';

/** Where the range between two points is kept, in a triangular table. */
export const cell = (from: number, to: number): number => ((to * (to - 1)) >>> 1) + from;

/** A regime's evidence between every two points, worked out once. */
export class EvidenceTable implements SegmentEvidence {
  /** By `cell`. */
  readonly values: Float64Array;
  private readonly pointOfRow: Int32Array;

  constructor(regime: SegmentEvidence, points: number[]) {
    this.values = new Float64Array(cell(0, points.length));
    this.pointOfRow = new Int32Array(points[points.length - 1] + 1);
    for (let to = 0; to < points.length; to++) {
      const end = points[to];
      this.pointOfRow[end] = to;
      for (let from = 0; from < to; from++) this.values[cell(from, to)] = regime.logEvidence(points[from], end);
    }
  }

  logEvidence(start: number, end: number): number {
    return this.values[cell(this.pointOfRow[start], this.pointOfRow[end])];
  }
}
