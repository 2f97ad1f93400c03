import { isTruthWord } from '../cells/logical.ts';
import { isMissingMark } from '../cells/missing.ts';
import { hasUnit, isNumber } from '../cells/number.ts';
import { sampleEvenly } from '../collections.ts';
import type { RowDates } from '../dates/stamps.ts';
import type { Grid } from '../source/grid.ts';

/** A run of observations in a grid. All numbers are rows of that grid. */
export interface Table {
  grid: Grid;
  /** Absent if the rows have no dates. */
  rowDates?: RowDates;
  /** The first row that could be its title or header. */
  top: number;
  rows: number[];
  /** Rows that look like observations, but whose date is unreadable. */
  unreadable: number[];
  /** Totals and remarks within or just after it. */
  skipped: number[];
}

export const isWord = (cell: string): boolean => !isMissingMark(cell) && !isNumber(cell, true);

export const dateColumnsOf = (table: Table): number[] => table.rowDates?.source.columns ?? [];

/** The columns in which a row has numbers, apart from those of its date. */
export function numberColumns(
  cells: string[],
  dateColumns: number[] = [],
  isFigure: (cell: string) => boolean = isNumber,
): number[] {
  return cells.flatMap((cell, column) => (cell && !dateColumns.includes(column) && isFigure(cell) ? [column] : []));
}

/** The test for a value among these rows. One "500 hPa" or "No" is a heading, but a column of them holds values. */
export function figureTest(rows: string[][], dateColumns: number[] = []): (cell: string) => boolean {
  const sample = sampleEvenly(rows, 100).map((cells) => cells.slice(0, 50));
  const recurs = (test: (cell: string) => boolean) =>
    sample.filter((cells) => numberColumns(cells, dateColumns, test).length).length > 2;
  if (recurs(hasUnit)) return (cell) => isNumber(cell) || hasUnit(cell);
  return !recurs(isNumber) && recurs(isTruthWord)
    ? (cell) => isNumber(cell) || isTruthWord(cell)
    : (cell) => isNumber(cell);
}
