import { isMissingMark } from '../cells/missing.ts';
import { isNumber } from '../cells/number.ts';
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
export function numberColumns(cells: string[], dateColumns: number[] = []): number[] {
  return cells.flatMap((cell, column) => (cell && !dateColumns.includes(column) && isNumber(cell) ? [column] : []));
}
