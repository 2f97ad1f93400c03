import { range } from '../../math/summary.ts';
import type { SegmentEvidence } from '../../regimes/regime.ts';
import type { BreakPoints } from './partition-sums.ts';

// A sum over every partition costs the square of the rows. These pick the rows that are worth summing over.

const probes = 10;
const leastGain = 1.5;
/** A promising row stands for itself and its neighbours. */
const logPromisingWidth = Math.log(2.5);

const everyRow = (rows: number): BreakPoints => ({ rows: range(0, rows + 1), logWidths: range(0, rows + 1).fill(0) });

/** The best single split of rows [start, end), found on an ever finer grid, and what it adds to the log evidence. */
function bestSplit(regime: SegmentEvidence, start: number, end: number, first: number, last: number) {
  let row = first;
  let best = -Infinity;
  for (let from = first, to = last, stride = 0; stride !== 1;) {
    stride = Math.max(1, Math.ceil((to - from) / (stride ? 6 : probes)));
    for (let probe = from; probe <= to; probe += stride) {
      if (probe === row && best > -Infinity) continue;
      const divided = regime.logEvidence(start, probe) + regime.logEvidence(probe, end);
      if (!(divided > best)) continue;
      row = probe;
      best = divided;
    }
    from = Math.max(first, row - stride + 1);
    to = Math.min(last, row + stride - 1);
  }
  return { row, gain: best - regime.logEvidence(start, end) };
}

/** Rows at which a break looks worthwhile within some window, of overlapping windows on every scale (Kovács and others 2023). */
export function promisingRows(regime: SegmentEvidence, rows: number): number[] {
  const found = new Set<number>();
  const shortest = Math.max(8, Math.min(rows / 100, 24), rows / 2000);
  for (let length = rows; length === rows || length >= shortest; length = Math.floor(length / 2)) {
    for (let end = rows, start = rows; start > 0; end -= Math.ceil(length / 2)) {
      start = Math.max(0, end - length);
      const [first, last] = [start + 2, end - (end === rows ? 1 : 2)];
      if (first > last) continue;
      const { row, gain } = bestSplit(regime, start, end, first, last);
      if (gain > leastGain || length === rows) found.add(row);
    }
  }
  return [...found];
}

/** For a quick search, among the given rows alone. */
export function searchPoints(candidates: number[], rows: number): BreakPoints {
  const inside = [...new Set(candidates)].filter((row) => row > 0 && row < rows).sort((a, b) => a - b);
  return { rows: [0, ...inside, rows], logWidths: [0, ...inside.map(() => logPromisingWidth), 0] };
}

/** Each break moved to the best place between its neighbours. */
export function refinedStarts(regime: SegmentEvidence, starts: number[], rows: number): number[] {
  const moved = [...starts];
  for (let i = 1; i < moved.length; i++) {
    const [start, end] = [moved[i - 1], moved[i + 1] ?? rows];
    const [first, last] = [Math.max(start + 3, moved[i] - 4), Math.min(end - 3, moved[i] + 4)];
    if (first <= moved[i] && moved[i] <= last) moved[i] = bestSplit(regime, start, end, first, last).row;
  }
  return moved;
}

const mostRowsInFull = 130;
/** A row with this chance of a break is always a point. Even unlikely rows get this many points between them. */
const [sureChance, backgroundPoints] = [0.008, 40];

/** Each row's chance of a break, were the others at `starts`: as one of them moved, or as one more. */
function localChances(regime: SegmentEvidence, starts: number[], rows: number, odds: number): Float64Array {
  const chances = new Float64Array(rows);
  const addSplits = (start: number, end: number, most: number) => {
    const whole = regime.logEvidence(start, end);
    const gains = range(start + 1, end).map((row) => regime.logEvidence(start, row) + regime.logEvidence(row, end));
    const top = gains.reduce((best, gain) => Math.max(best, gain), -Infinity);
    const total = gains.reduce((held, gain) => held + Math.exp(gain - top), 0);
    const share = Math.max(most, 1 / (1 + Math.exp(whole - top) / (odds * total)));
    gains.forEach((gain, i) => (chances[start + 1 + i] += (share * Math.exp(gain - top)) / total || 0));
  };
  starts.forEach((start, i) => {
    addSplits(start, starts[i + 1] ?? rows, 0);
    if (i > 0) addSplits(starts[i - 1], starts[i + 1] ?? rows, 1);
  });
  return chances;
}

/**
 * For the final sum: every row of a short series. Of a long one, the candidates, the rows with a fair chance of a break,
 * and a systematic sample of the rest, each weighted by the rows that it stands for.
 */
export function finalPoints(
  regime: SegmentEvidence,
  rows: number,
  { starts, candidates, odds }: { starts: number[]; candidates: number[]; odds: number },
): BreakPoints {
  if (rows <= mostRowsInFull) return everyRow(rows);
  const chances = localChances(regime, starts, rows, odds);
  for (const row of [...starts, ...candidates, rows - 2, rows - 1]) chances[row] = 1;
  const points: BreakPoints = { rows: [0], logWidths: [0] };
  for (let row = 1, owed = 0.5; row < rows; row++) {
    const inclusion = Math.min(1, chances[row] / sureChance + backgroundPoints / rows);
    if (inclusion < 1 && (owed += inclusion) < 1) continue;
    if (inclusion < 1) owed--;
    points.rows.push(row);
    points.logWidths.push(-Math.log(inclusion));
  }
  return { rows: [...points.rows, rows], logWidths: [...points.logWidths, 0] };
}
