import { stepsBetween } from '../../series/time.ts';
import { anyDate } from '../cells/cell-types.ts';
import { isTruthWord } from '../cells/logical.ts';
import { maxBy, monotonicity, range } from '../collections.ts';
import type { Grid } from '../source/grid.ts';
import { findAnchor, sampleSize, type Anchor } from './anchor.ts';
import { dateMonthSpans } from './month-spans.ts';
import { namesPublication } from './names.ts';
import { findParts, buildDateTexts, type DateTexts } from './parts.ts';

/** One way of dating a grid's rows. */
export interface DateSource extends DateTexts {
  anchor: Anchor;
  /** The anchor's column, then those of the finer parts. */
  columns: number[];
  /** Distinct dates, counted up to the sample's size. */
  count: number;
  isOrdered: boolean;
  /** How periods of several months were dated. */
  note?: string;
}

const maxSources = 12;

function toSource(grid: Grid, anchor: Anchor, chosen?: number[]): DateSource | undefined {
  const parts = findParts(grid, anchor, chosen);
  const written = buildDateTexts(grid, anchor, parts);
  const dateTexts = { ...written, ...dateMonthSpans(written.texts) };
  if (anchor.needsParts && !parts.length && !dateTexts.carried.length) return undefined;
  const columns = [anchor.column, ...parts.map(({ column }) => column)];
  // Numbers that could be years are the data themselves if nothing stands beside them.
  const hasOtherNumbers = (cells: string[]) =>
    cells.some((cell, column) => (/\d/.test(cell) || isTruthWord(cell)) && !columns.includes(column));
  if (!anchor.isExplicit && !grid.rows.slice(anchor.firstRow).some(hasOtherNumbers)) return undefined;
  const seen = new Set<string>();
  for (const text of dateTexts.texts) if (seen.size < sampleSize) seen.add(text);
  const times = [...seen].flatMap((text) => anyDate(text)?.time ?? []);
  return { ...dateTexts, anchor, columns, count: times.length, isOrdered: monotonicity(stepsBetween(times)) >= 0.8 };
}

/** Every column that could date the rows, or the one that the user's `chosen` columns make. */
export function findDateSources(grid: Grid, chosen?: number[]): DateSource[] {
  const nearEdges = range(0, grid.width).filter((column) => column < 64 || column >= grid.width - 4);
  const sources: DateSource[] = [];
  const yearsFirst = chosen?.toSorted(
    (one, other) => +!findAnchor(grid, one, false) - +!findAnchor(grid, other, false),
  );
  for (const column of yearsFirst ?? nearEdges) {
    const anchor = findAnchor(grid, column, Boolean(chosen));
    const source = anchor && toSource(grid, anchor, chosen);
    if (source) sources.push(source);
    if (sources.length === (chosen ? 1 : maxSources)) break;
  }
  return sources;
}

/** The leftmost of the sources that tell about as many rows apart as any does. */
export function likeliestSource(sources: DateSource[]): DateSource | undefined {
  const rank = ({ anchor, columns, count }: DateSource) => {
    if (count < 2) return 0;
    // Ticket numbers rise as serial days do, so under a name of their own they yield to any written date.
    if (!anchor.isExplicit && anchor.notation.isCount && anchor.headings.length) return 1;
    if (anchor.headings.slice(-1).some(namesPublication)) return 2;
    return anchor.isExplicit || columns.length > 1 ? 4 : 3;
  };
  const top = Math.max(...sources.map(rank));
  const candidates = sources.filter((source) => rank(source) === top);
  const most = maxBy(candidates, ({ count }) => count)?.count ?? 0;
  return candidates.find(({ count }) => count >= most * 0.9);
}
