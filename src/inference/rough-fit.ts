import { Constraints } from '../durations/constraints.ts';
import { GeometricLifetime } from '../durations/lifetimes.ts';
import { RenewalPrior } from '../durations/renewal.ts';
import { logBeta } from '../math/special.ts';
import type { SegmentEvidence } from '../regimes/regime.ts';
import { BreakFilter } from './filter.ts';

export interface RoughFit {
  logEvidence: number;
  /** The regime starts of a likely partition. */
  starts: number[];
}

const probes = 12;
const leastGain = 1.5;
/** A point stands for itself and its neighbours. */
const logPointWidth = Math.log(2.5);

/** The best single split of rows [start, end), found on an ever finer grid, and what it adds to the log evidence. */
function bestSplit(regime: SegmentEvidence, start: number, end: number, first: number, last: number) {
  let [row, best] = [first, -Infinity];
  for (let [from, to, stride] = [first, last, 0]; stride !== 1;) {
    stride = Math.max(1, Math.ceil((to - from) / (stride ? 6 : probes)));
    for (let probe = from; probe <= to; probe += stride) {
      const divided = regime.logEvidence(start, probe) + regime.logEvidence(probe, end);
      if (divided > best) [row, best] = [probe, divided];
    }
    [from, to] = [Math.max(first, row - stride + 1), Math.min(last, row + stride - 1)];
  }
  return { row, gain: best - regime.logEvidence(start, end) };
}

/** Rows at which a break looks worthwhile within some window, of overlapping windows on every scale (Kovács and others 2023). */
export function promisingRows(regime: SegmentEvidence, rows: number, shortest: number): number[] {
  const found = new Set<number>();
  for (let length = rows; length === rows || length >= 2 * shortest; length = Math.floor(length / 2)) {
    for (let end = rows, start = rows; start > 0; end -= Math.ceil(length / 2)) {
      start = Math.max(0, end - length);
      const [first, last] = [start + Math.ceil(shortest / 2), end - (end === rows ? 1 : Math.ceil(shortest / 2))];
      if (first > last) continue;
      const { row, gain } = bestSplit(regime, start, end, first, last);
      if (gain > leastGain) found.add(row);
    }
  }
  return [...found].sort((a, b) => a - b);
}

/**
 * An approximate evidence with any number of breaks, in time about linear in the rows: the exact sum over the
 * promising ones. The hazard has a Beta prior that expects half a break. No random number is used.
 */
export function roughFit(regime: SegmentEvidence, rows: number, shortest: number): RoughFit {
  const points = [0, ...promisingRows(regime, rows, shortest), rows];
  const candidates = { points, logBonus: points.map(() => logPointWidth) };
  const constraints = new Constraints(rows, { shortest });
  const filter = new BreakFilter();
  let fit: RoughFit = { logEvidence: -Infinity, starts: [0] };
  // Where there turn out to be several breaks, the sum is made again with a hazard to match.
  for (let attempt = 0; attempt < (fit.starts.length < 4 ? 1 : 2); attempt++) {
    const hazard = fit.starts.length / (3 * rows);
    const logSum = filter.run(
      regime,
      new RenewalPrior(new GeometricLifetime(hazard, shortest), constraints),
      candidates,
    );
    const starts = filter.likelyStarts();
    const [breaks, stays] = [starts.length - 1, Math.max(0, rows - starts.length * shortest)];
    const logLearned = logBeta(1 + breaks, 2 * rows + stays) - logBeta(1, 2 * rows);
    fit = { starts, logEvidence: logSum + logLearned - breaks * Math.log(hazard) - stays * Math.log1p(-hazard) };
  }
  return fit;
}
