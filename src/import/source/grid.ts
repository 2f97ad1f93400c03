import { plural } from '../../series/words.ts';
import type { Encoding, Separator } from '../choice-labels.ts';
import { limits } from '../limits.ts';
import { ReadingError } from '../problem.ts';
import type { Place } from '../reading.ts';

/** A file or sheet as trimmed text cells. Rows may differ in length. */
export interface Grid {
  rows: string[][];
  width: number;
  /** The file's line for each row; for each column once the grid is transposed. */
  lines: number[];
  /** The lines that were comments. They may name columns but hold no data. */
  comments: Set<number>;
  /** Absent for a sheet. */
  separator?: Separator;
  /** The sheet's workbook counts its days from 1904, not 1900. */
  isFrom1904?: boolean;
  /** Rows and columns are swapped, so that dates which ran across the file run down the grid. */
  transposed?: boolean;
}

/** One of the grids that a file offers: a sheet of a workbook, a file in an archive, or a list in JSON. */
export interface Sheet {
  /** Empty if the file can hold no other, as a text file cannot. */
  name: string;
  grid: Grid;
  /** Read only when it is asked for, like a hidden sheet or an archive's metadata. */
  isAside?: boolean;
  encoding?: Encoding;
  notes?: string[];
  /** A fault that may lie behind any problem with the sheet. */
  warning?: string;
}

/** A fourth decimal shows that the point in a true number is no thousands separator. */
export const numberText = (value: number): string =>
  Number.isFinite(value) ? String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0') : '';

export function checkSize(count: number, what: 'row' | 'column' | 'cell'): void {
  const limit = limits[`${what}s`];
  if (count <= limit) return;
  throw new ReadingError(
    `The file is past the limit of ${plural(limit, what)}. Export fewer series or a shorter period.`,
  );
}

export function makeGrid(rows: string[][], lines: number[], rest: Partial<Grid> = {}): Grid {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return { comments: new Set(), ...rest, rows, lines, width };
}

export const cellAt = (grid: Grid, row: number, column: number): string => grid.rows[row][column] ?? '';
export const isBlank = (cells: string[]): boolean => cells.every((cell) => !cell);
export const isComment = (grid: Grid, row: number): boolean => !grid.transposed && grid.comments.has(grid.lines[row]);

export function placeOf(grid: Grid, row: number, column: number): Place {
  return grid.transposed
    ? { line: grid.lines[column], column: row + 1 }
    : { line: grid.lines[row], column: column + 1 };
}

/** What the user calls a row or column of the grid that has no name. */
export const rowName = (grid: Grid, row: number): string =>
  grid.transposed ? `column ${row + 1}` : `line ${grid.lines[row]}`;
export const columnName = (grid: Grid, column: number): string =>
  grid.transposed ? `line ${grid.lines[column]}` : `column ${column + 1}`;

export function keepRows(grid: Grid, rows: number[]): Grid {
  return makeGrid(
    rows.map((row) => grid.rows[row]),
    rows.map((row) => grid.lines[row]),
    grid,
  );
}

export function transpose(grid: Grid): Grid {
  checkSize(grid.rows.length * grid.width, 'cell');
  const rows = Array.from({ length: grid.width }, (_, column) => grid.rows.map((cells) => cells[column] ?? ''));
  return { ...grid, rows, width: grid.rows.length, transposed: true };
}
