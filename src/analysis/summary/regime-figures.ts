// The figures of the regimes between the listed breaks. Sentences, tables and JSON all take theirs from here.
import { isClearlySigned, mean, thinTo } from '../../math/summary.ts';
import { fewestToDescribe, type Change, type Frame } from '../../models/fit.ts';
import type { Span } from './break-windows.ts';
import { estimateOf, type Piece } from './paths.ts';
import type { Regime } from './result.ts';

type Figures = Pick<Regime, 'estimates' | 'levelAtStart' | 'levelAtEnd'>;

/** One draw's regime that is most like a span, and the share of their rows that the two have in common. */
interface Match {
  piece: Piece;
  likeness: number;
}

/** A draw that is this like the listed regime counts as having it. Failing enough of those, the likest are taken. */
const [alike, leastShare, leastCount] = [0.9, 0.1, 40];
const mostPairsCompared = 600;
const rounding = 1e-12;

function matchesOf({ from, to }: Span, draws: Piece[][]): Match[] {
  const likenessOf = ({ start, end }: Piece) =>
    (Math.min(to, end) - Math.max(from, start)) / (Math.max(to, end) - Math.min(from, start));
  return draws.map((pieces) => {
    let piece = pieces[0];
    for (let i = 1; i < pieces.length && pieces[i].start < to; i++)
      if (pieces[i].end > from && likenessOf(pieces[i]) > likenessOf(piece)) piece = pieces[i];
    return { piece, likeness: likenessOf(piece) };
  });
}

/** A draw that lacks a break, or dates it far off, has parts of two regimes in one. It would pull their figures together. */
function likest(matches: Match[]): Match[] {
  const fewest = Math.max(leastCount, leastShare * matches.length);
  return matches
    .toSorted((a, b) => b.likeness - a.likeness)
    .filter(({ likeness }, i) => likeness >= alike || i < fewest);
}

/** By id, the quantities that no draw lets differ between its regimes. Each has one estimate, from all the spans' pieces. */
function sharedEstimates({ quantities }: Frame, draws: Piece[][], pieces: Piece[]): Figures['estimates'] {
  const isShared = (i: number) =>
    draws.every((own) =>
      own.every(({ values }) => Math.abs(values[i] - own[0].values[i]) <= rounding * Math.abs(values[i])),
    );
  return Object.fromEntries(
    quantities.flatMap(({ id }, i) => (isShared(i) ? [[id, estimateOf(pieces.map(({ values }) => values[i]))]] : [])),
  );
}

function figuresOf(
  { quantities, levelLine, wanders }: Frame,
  { from, to }: Span,
  pieces: Piece[],
  shared: Figures['estimates'],
): Figures {
  const estimates = Object.fromEntries(
    quantities.map(({ id }, i) => [id, shared[id] ?? estimateOf(pieces.map(({ values }) => values[i]))]),
  );
  if (!levelLine || wanders) return { estimates };
  const lines = thinTo(pieces, mostPairsCompared).map(levelLine);
  const [levelAtStart, levelAtEnd] = [from, to - 1].map((row) => estimateOf(lines.map((line) => line(row))));
  return { estimates, levelAtStart, levelAtEnd };
}

/** What moved in the same direction in 95% of the draws that have a break between the two spans. */
function clearChanges(frame: Frame, before: Match[], after: Match[]): Change[] {
  const broken = before.flatMap(({ piece: old }, draw) => {
    const fresh = after[draw].piece;
    return old === fresh ? [] : [{ old, fresh }];
  });
  if (broken.length === 0) return [];
  const compared = thinTo(broken, mostPairsCompared);
  if (frame.changesAcross) return frame.changesAcross(compared.map(({ old, fresh }) => [old, fresh]));
  const pairs = compared.map(({ old, fresh }) => {
    // Sloping levels are compared where this draw has the break, so that a kink is not taken for a jump.
    const row = Math.round((old.end + fresh.start) / 2);
    const valuesOf = (piece: Piece) => piece.values.with(0, frame.levelLine?.(piece)(row) ?? piece.values[0]);
    return { old, fresh, row, from: valuesOf(old), to: valuesOf(fresh) };
  });
  // A persistent series wanders to new levels with no break at all, so the equation too must pull it differently.
  const meanChanges = pairs.map(({ old, fresh, row, from, to }) => {
    const conditionalMeanOf = ({ regime }: Piece) => frame.conditionalMean?.(regime, (from[0] + to[0]) / 2, row) ?? NaN;
    return conditionalMeanOf(fresh) - conditionalMeanOf(old);
  });
  const isBrief = mean(pairs.map(({ fresh }) => fresh.end - fresh.start)) < fewestToDescribe;
  const changes = frame.quantities.flatMap(({ id, comparable = true }, i) => {
    if (!comparable || !isClearlySigned(pairs.map(({ from, to }) => to[i] - from[i]))) return [];
    if (i === 0 && !Number.isNaN(meanChanges[0]) && !isClearlySigned(meanChanges)) return [];
    return [{ id, before: mean(pairs.map(({ from }) => from[i])), after: mean(pairs.map(({ to }) => to[i])) }];
  });
  return isBrief ? changes.slice(0, 1) : changes;
}

/** A change in the two regimes' own figures, unless those tell another story. A wandering level has none, only its jump. */
function inFigures({ wanders }: Frame, change: Change, old: Figures, fresh: Figures): Change[] {
  const { id } = change;
  if (id === 'level' && wanders) return [change];
  const before = ((id === 'level' && old.levelAtEnd) || old.estimates[id]).mean;
  const after = ((id === 'level' && fresh.levelAtStart) || fresh.estimates[id]).mean;
  // A seasonal pattern can change its shape and keep its swing.
  const agrees = id === 'seasonalRange' || after > before === change.after > change.before;
  return agrees ? [{ id, before, after }] : [];
}

/** Each span's figures, and what changed from each to the next. */
export function describeRegimes(frame: Frame, spans: Span[], draws: Piece[][]) {
  const matches = spans.map((span) => matchesOf(span, draws));
  const pieces = matches.map((own) => likest(own).map(({ piece }) => piece));
  const shared = sharedEstimates(frame, draws, pieces.flat());
  const figures = spans.map((span, i) => figuresOf(frame, span, pieces[i], shared));
  const changes = figures
    .slice(1)
    .map((fresh, i) =>
      clearChanges(frame, matches[i], matches[i + 1]).flatMap((change) => inFigures(frame, change, figures[i], fresh)),
    );
  return { figures, changes };
}
