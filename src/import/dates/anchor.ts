// Decides whether one column holds dates, or at least their years.
import { DAY, monthIndex, stepsBetween } from '../../series/time.ts';
import { anyDate, barePeriod } from '../cells/cell-types.ts';
import { isNumber } from '../cells/number.ts';
import { mostCommon, monotonicity, fractionWhere } from '../collections.ts';
import { cellAt, isComment, type Grid } from '../source/grid.ts';
import { monthSpan } from './month-spans.ts';
import { hintsAtDates, partNamed } from './names.ts';
import { notationsFor, prefixedYear, yearOfCell, type Notation } from './numeric.ts';
import { maxDateLength } from './read-date.ts';

/** The column that holds the dates, or the coarsest part of a date that is split over several. */
export interface Anchor {
  column: number;
  notation: Notation;
  /** The texts above the first date, nearest last. */
  headings: string[];
  firstRow: number;
  /** Written as dates, or named as such, rather than numbers that merely could be dates. */
  isExplicit: boolean;
  /** A single year, which counts only if another column holds its periods. */
  needsParts: boolean;
}

export const sampleSize = 600;

/** Distinct cells with digits, in order of appearance, so that stacked series look like one. */
function sampleColumn(grid: Grid, column: number): string[] {
  const cells: string[] = [];
  const seen = new Set<string>();
  // Numbered titles and footnotes have no value beside them, and must not outvote the dates.
  const counts = (cell: string, row: number) =>
    /^\d{4}/.test(cell) || grid.rows[row].some((other, index) => index !== column && isNumber(other)) || anyDate(cell);
  for (let row = 0; row < grid.rows.length && cells.length < sampleSize && seen.size < 10 * sampleSize; row++) {
    const cell = cellAt(grid, row, column);
    if (!cell || seen.has(cell) || cell.length > maxDateLength || !/[\d０-９]/.test(cell)) continue;
    if (isComment(grid, row)) continue;
    seen.add(cell);
    if (counts(cell, row)) cells.push(cell);
  }
  return cells.filter((cell) => !barePeriod(cell));
}

export function headingsAbove(grid: Grid, row: number, column: number): string[] {
  return grid.rows.slice(Math.max(0, row - 12), row).flatMap((cells) => cells[column] || []);
}

/** The fraction of steps that are the usual one, in months where the dates are a month or more apart. */
function regularity(times: number[]): number {
  const inDays = stepsBetween(times).map((step) => Math.abs(step) / DAY);
  const steps = (mostCommon(inDays) ?? 0) > 27 ? stepsBetween(times.map(monthIndex)).map(Math.abs) : inDays;
  const usual = mostCommon(steps);
  return usual ? fractionWhere(steps, (step) => step === usual) : 0;
}

/** With no heading to say so, numbers are dates only if they step like dates. */
function stepsLikeDates(times: number[], notation: Notation, isLeading: boolean, headings: string[]): boolean {
  const steps = stepsBetween(times);
  if (notation.isCount) {
    const isEveryDay = steps.every((step) => Math.abs(step) <= DAY);
    return isLeading && times.length >= 6 && regularity(times) >= 0.7 && (!headings.length || !isEveryDay);
  }
  const sorted = times.toSorted((one, other) => one - other);
  if (notation.isDistinctive && isLeading && times.length >= 6 && regularity(sorted) >= 0.6) return true;
  if (!isLeading) return times.length >= 5 && regularity(times) >= 0.9 && monotonicity(steps) >= 0.9;
  const isModern = times.every((time) => monthIndex(time) >= 1800 * 12 && monthIndex(time) < 2060 * 12);
  const isRound = fractionWhere(times, (time) => monthIndex(time) % 60 === 0) >= 0.5;
  if (
    times.length >= 4 &&
    isModern &&
    (isRound || !headings.length) &&
    monotonicity(steps) === 1 &&
    !notation.description
  )
    return true;
  if (times.length === 2) return isModern && Math.abs(steps[0]) <= 366 * DAY && !notation.description;
  return times.length >= 3 && regularity(times) >= 0.6 && monotonicity(steps) >= 0.8;
}

function isLeadingNumber(grid: Grid, row: number, column: number): boolean {
  // A row number may come first.
  return grid.rows[row].slice(0, column).every((cell) => !isNumber(cell) || cell === '0' || cell === '1');
}

export function findAnchor(grid: Grid, column: number, isChosen: boolean): Anchor | undefined {
  const cells = sampleColumn(grid, column);
  const locate = (first: string) => {
    const firstRow = grid.rows.findIndex((row, index) => row[column] === first && !isComment(grid, index));
    return { column, firstRow, headings: headingsAbove(grid, firstRow, column) };
  };
  const isBare = (cell: string) => isNumber(cell) || Boolean(yearOfCell(cell));
  const written = cells.filter((cell) => !isBare(cell) && (anyDate(cell) ?? monthSpan(cell)));
  const dated = written.length ? cells.filter((cell) => written.includes(cell) || yearOfCell(cell)) : [];
  if (written.length && written.length >= cells.length / 5 && dated.length >= cells.length / 2) {
    const place = locate(dated[0]);
    const needsParts = dated.length < 2 && !isChosen && !place.headings.some(partNamed);
    return { ...place, notation: { toDateText: (cell) => cell }, isExplicit: true, needsParts };
  }

  const prefixed = grid.transposed ? cells.filter(prefixedYear) : [];
  if (prefixed.length > 2 && prefixed.length >= cells.length / 2) {
    return { ...locate(prefixed[0]), notation: { toDateText: prefixedYear }, isExplicit: true, needsParts: false };
  }

  const numbers = cells.filter(isBare);
  if (!numbers.length) return undefined;
  const named = locate(numbers[0]).headings.map(partNamed).findLast(Boolean) ?? (isChosen ? 'year' : undefined);
  for (const notation of notationsFor(numbers, named, grid.isFrom1904)) {
    const fitting = numbers.filter((cell) => anyDate(notation.toDateText(cell)));
    if (fitting.length < numbers.length * 0.6 || fitting.length < cells.length / 3) continue;
    const place = locate(fitting[0]);
    const times = fitting.map((cell) => anyDate(notation.toDateText(cell))?.time ?? NaN);
    const isOrdered = monotonicity(stepsBetween(times)) >= 0.9;
    const isNamed = place.headings.some(partNamed) && (isOrdered || !notation.isCount);
    const isExplicit =
      isChosen || isNamed || (isOrdered && times.length > 2 && place.headings.slice(-2).some(hintsAtDates));
    const isLeading = isLeadingNumber(grid, place.firstRow, column);
    if (isExplicit || stepsLikeDates(times, notation, isLeading, place.headings)) {
      return { ...place, notation, isExplicit, needsParts: false };
    }
    if (times.length < 5 && isOrdered && fitting.every(yearOfCell))
      return { ...place, notation, isExplicit, needsParts: true };
  }
  return undefined;
}
