// Puts together a date that is split over columns, or whose year is written only where it changes.
import type { Precision } from '../../series/date-text.ts';
import { utc } from '../../series/time.ts';
import { anyDate, barePeriod, isClock } from '../cells/cell-types.ts';
import { mostCommon, monotonicity, range, fractionWhere, unique } from '../collections.ts';
import { cellAt, isComment, type Grid } from '../source/grid.ts';
import { headingsAbove, type Anchor } from './anchor.ts';
import { monthSpan } from './month-spans.ts';
import { namesSummary, partNamed, type DatePart } from './names.ts';

interface PartColumn {
  column: number;
  /** Adds this column's cell to the date so far. */
  extend: (date: string, cell: string) => string;
}

interface Candidate {
  column: number;
  cells: string[];
  named?: DatePart;
  /** Placed and valued like a next part, with no heading to say otherwise. */
  isImplied: boolean;
}

const periodLetters: Partial<Record<DatePart, string>> = { half: 'H', quarter: 'Q', month: 'M', week: 'W' };
const isInteger = (cell: string) => /^\d\d?(\.0)?$/.test(cell);
const within = (cells: string[], lowest: number, highest: number) =>
  fractionWhere(cells, (cell) => isInteger(cell) && +cell >= lowest && +cell <= highest) >= 0.9;

const cyclesLikeMonths = (cells: string[]) =>
  within(cells, 1, 12) && cells.some((cell, index) => Math.abs(+cell - +cells[index - 1]) === 11);

function dayOfYear(year: string, cell: string): string {
  const date = new Date(utc(Number(year), 1, Number(cell)));
  return date.getUTCFullYear() === Number(year) ? date.toISOString().slice(0, 10) : `${year} day ${cell}`;
}

function periodPart({ cells, named, isImplied }: Candidate): PartColumn['extend'] | undefined {
  if (named === 'dayOfYear') return dayOfYear;
  if (unique(cells).filter((cell) => monthSpan(`2004 ${cell}`)).length >= 10) return (year, cell) => `${year} ${cell}`;
  let letter = named && periodLetters[named];
  if (fractionWhere(cells, barePeriod) >= 0.6) letter ??= 'M';
  else if (letter ? !within(cells, 1, 53) : !isImplied || !within(cells, 1, 53)) return undefined;
  const highest = Math.max(...cells.filter(isInteger).map(Number));
  letter ??= highest > 13 ? (highest >= 52 ? 'W' : undefined) : highest > 4 ? 'M' : highest > 2 ? 'Q' : 'H';
  if (!letter) return undefined;
  return (year, cell) => {
    if (!cell || namesSummary(cell) || partNamed(cell) === 'year') return year;
    return `${year} ${isInteger(cell) ? letter + Number(cell) : cell}`;
  };
}

function dayPart({ cells, named, isImplied }: Candidate): PartColumn['extend'] | undefined {
  if (!(named === 'day' || (isImplied && !named)) || !within(cells, 1, 31)) return undefined;
  return (month, cell) => {
    const start = anyDate(month);
    if (!cell || start?.precision !== 'monthly') return month;
    const [year, number] = new Date(start.time).toISOString().split('-');
    return `${year}-${number}-${isInteger(cell) ? String(Number(cell)).padStart(2, '0') : cell}`;
  };
}

function clockPart({ cells, named, isImplied }: Candidate): PartColumn['extend'] | undefined {
  if (fractionWhere(cells, isClock) >= 0.9) return (day, cell) => `${day} ${cell}`;
  if (!(named === 'hour' || (isImplied && unique(cells).length === 24)) || !within(cells, 0, 24)) return undefined;
  return (day, cell) => `${day} ${Number(cell)}:00`;
}

function minutePart({ cells, named }: Candidate): PartColumn['extend'] | undefined {
  if (named !== 'minute' || !within(cells, 0, 59)) return undefined;
  return (hour, cell) => hour.replace(/:00$/, `:${cell.padStart(2, '0')}`);
}

const nextPart: Partial<Record<Precision, typeof periodPart>> = {
  annual: periodPart,
  monthly: dayPart,
  daily: clockPart,
  intraday: minutePart,
};

export interface DateTexts {
  /** The date of each row as one text; empty where there is none. */
  texts: string[];
  /** The rows that took their year from a row above. */
  carried: number[];
}

export function buildDateTexts(
  grid: Grid,
  anchor: Anchor,
  parts: PartColumn[],
  rowCount = grid.rows.length,
): DateTexts {
  const carried: number[] = [];
  let latest = '';
  const texts = range(0, rowCount).map((row) => {
    if (isComment(grid, row)) return '';
    const cell = cellAt(grid, row, anchor.column);
    let date = cell && anchor.notation.toDateText(cell);
    if (!parts.length && latest && cell.length < 12 && !/\d{4}|\w\W\d\d$/.test(cell) && barePeriod(cell)) {
      date = `${/\d{4}/.exec(latest)?.[0] ?? ''} ${cell}`;
      carried.push(row);
    } else if (!cell && latest && parts.length && cellAt(grid, row, parts[0].column)) {
      date = latest;
      carried.push(row);
    } else if (cell) {
      latest = /\d\d/.test(date) ? date : '';
    }
    return date && parts.reduce((text, { column, extend }) => extend(text, cellAt(grid, row, column)), date);
  });
  return { texts, carried };
}

/** The columns that refine the anchor's date, coarsest first. `chosen` limits the search to the user's columns. */
export function findParts(grid: Grid, anchor: Anchor, chosen?: number[]): PartColumn[] {
  const parts: PartColumn[] = [];
  const end = Math.min(grid.rows.length, anchor.firstRow + 2000);
  const rows = range(anchor.firstRow, end).filter((row) => !isComment(grid, row));
  const isDated = (row: number) => Boolean(anchor.notation.toDateText(cellAt(grid, row, anchor.column)));
  const body = rows.filter((row) => isDated(row) || !cellAt(grid, row, anchor.column));
  for (;;) {
    const { texts } = buildDateTexts(grid, anchor, parts, end);
    let latest = '';
    const dates = body.map((row) => (latest = texts[row] || latest));
    const precision = mostCommon(dates.slice(0, 40).map((date) => anyDate(date)?.precision));
    const recognise = precision && nextPart[precision];
    // Only a date that repeats needs refining.
    if (!recognise || (!chosen && unique(dates).length > dates.length * 0.75)) return parts;
    const taken = [anchor.column, ...parts.map(({ column }) => column)];
    const others = (chosen ?? range(0, Math.min(grid.width, 64))).filter((column) => !taken.includes(column));
    const found = others.flatMap((column) => {
      const all = body.map((row) => cellAt(grid, row, column));
      const cells = all.filter(Boolean);
      if (cells.length < Math.max(2, body.filter(isDated).length / 2)) return [];
      const headings = headingsAbove(grid, anchor.firstRow, column);
      const named = headings.map(partNamed).findLast(Boolean);
      const steps = all.flatMap((cell, index) =>
        dates[index] === dates[index - 1] ? +cell - +all[index - 1] || [] : [],
      );
      const isBeside = taken.some((other) => Math.abs(other - column) === 1);
      const isUnnamed = !headings.length || grid.comments.size > 0 || named === 'date' || cyclesLikeMonths(cells);
      const isImplied = Boolean(chosen) || (isBeside && isUnnamed && steps.length > 1 && monotonicity(steps) >= 0.95);
      const extend = recognise({ column, cells: cells.slice(0, 400), named, isImplied });
      return extend ? [{ column, extend, variety: unique(cells).length }] : [];
    });
    // Given both a quarter and a month, the month says more.
    const [finest] = chosen ? found : found.sort((one, other) => other.variety - one.variety);
    if (!finest) return parts;
    parts.push(finest);
  }
}
