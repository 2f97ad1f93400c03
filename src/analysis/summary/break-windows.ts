import type { Dating, Segments } from '../../inference/dating.ts';
import { zeros } from '../../math/matrix.ts';
import { sum } from '../../math/summary.ts';

/** Rows [from, to). */
export interface Span {
  from: number;
  to: number;
}

/** One break, whose probability may be spread over neighbouring rows. */
export interface LocatedBreak {
  row: number;
  /** The rows that count as this break. */
  basin: Span;
  /** The shortest part of the basin that holds 90% of it. */
  window: Span;
  /** Of at least one break in the basin. */
  probability: number;
}

/** A regime shorter than this is an outlier's doing. */
const shortestLasting = 3;

/** The expected number of breaks in the span, less one for each regime that lies wholly inside it. */
export function chanceOfBreak({ starts, ends, weights }: Segments, { from, to }: Span): number {
  let chance = 0;
  for (let i = 0; i < starts.length; i++) {
    if (starts[i] >= Math.max(1, from) && starts[i] < to && ends[i] >= to) chance += weights[i];
  }
  return Math.min(1, chance);
}

function lastingProbability({ starts, ends, weights }: Segments, rows: number): number[] {
  const probability = zeros(rows);
  starts.forEach((start, i) => {
    if (start > 0 && (ends[i] - start >= shortestLasting || ends[i] === rows)) probability[start] += weights[i];
  });
  return probability;
}

/** Within the span, the part that most exceeds the background while holding no more than one break. */
function densestPart(cumulative: number[], background: number, { from, to }: Span): Span | undefined {
  const excess = (row: number) => cumulative[row] - background * row;
  const queue: number[] = [];
  let best: Span | undefined;
  for (let end = from + 1, head = 0, bestScore = 0; end <= to; end++) {
    while (queue.length > head && excess(queue[queue.length - 1]) >= excess(end - 1)) queue.pop();
    queue.push(end - 1);
    while (head < queue.length - 1 && cumulative[end] - cumulative[queue[head]] > 1.02) head++;
    const score = excess(end) - excess(queue[head]);
    if (score <= bestScore) continue;
    bestScore = score;
    best = { from: queue[head], to: end };
  }
  return best;
}

function shortestHolding(cumulative: number[], { from, to }: Span, mode: number): Span {
  const wanted = 0.9 * (cumulative[to] - cumulative[from]);
  const mass = (span: Span) => cumulative[span.to] - cumulative[span.from];
  let best = { from, to };
  for (let start = from, end = mode + 1; start <= mode; start++) {
    while (end < to && cumulative[end] - cumulative[start] < wanted) end++;
    const span = { from: start, to: end };
    const shorter = best.to - best.from - (end - start);
    if (mass(span) >= wanted && (shorter > 0 || (shorter === 0 && mass(span) > mass(best)))) best = span;
  }
  return best;
}

/** The lasting breaks that are more likely than not, and any at the rows that the user `imposed`, in time order. */
export function locateBreaks({ breakProbability, segments }: Dating, imposed: number[] = []): LocatedBreak[] {
  const rows = breakProbability.length;
  const lasting = lastingProbability(segments, rows);
  const cumulative = [0];
  lasting.forEach((chance, row) => cumulative.push(cumulative[row] + chance));
  // Half the rate of breaks strewn at random; a row below it says nothing about any one break.
  const background = Math.min(0.05, Math.max(2, sum(lasting)) / 2 / rows);

  const found: LocatedBreak[] = imposed.map((row) => {
    const only = { from: row, to: row + 1 };
    return { row, basin: only, window: only, probability: 1 };
  });
  const unsearched = [0, ...imposed].map((row, i) => ({ from: row + 1, to: imposed[i] ?? rows }));
  for (let span; (span = unsearched.pop());) {
    if (cumulative[span.to] - cumulative[span.from] <= 0.5) continue;
    const basin = densestPart(cumulative, background, span);
    if (!basin) continue;
    unsearched.push({ from: span.from, to: basin.from }, { from: basin.to, to: span.to });
    // Spread over more than a third of the sample, a break has no date to speak of.
    if (cumulative[basin.to] - cumulative[basin.from] <= 0.5 || basin.to - basin.from > Math.max(8, rows / 3)) continue;
    let row = basin.from;
    for (let other = row; other < basin.to; other++) if (lasting[other] > lasting[row]) row = other;
    const probability = chanceOfBreak(segments, basin);
    if (probability > 0.5) found.push({ row, basin, window: shortestHolding(cumulative, basin, row), probability });
  }
  return found.sort((a, b) => a.row - b.row);
}
