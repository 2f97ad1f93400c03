// Dates that run across a row are read by transposing the grid, after which they run down like any others.
import { stepsBetween } from '../../series/time.ts';
import { anyDate } from '../cells/cell-types.ts';
import { isNumber } from '../cells/number.ts';
import { range } from '../collections.ts';
import { findDateSources, likeliestSource, type DateSource } from '../dates/find.ts';
import { isBlank, keepRows, transpose, type Grid } from '../source/grid.ts';

const searchedRows = 60;
const maxSections = 500;

export interface Across {
  source: DateSource;
  /** The grid's rows that hold the source's dates, the anchor's first. */
  dateRows: number[];
}

/** Looks for dates across the first rows. `chosenLines` are the user's. */
export function findAcross(grid: Grid, chosenLines?: number[]): Across | undefined {
  const isWanted = (row: number) =>
    chosenLines ? chosenLines.includes(grid.lines[row]) : grid.rows[row].filter(Boolean).length > 0;
  const rows: number[] = [];
  for (let row = 0; row < grid.rows.length && rows.length < searchedRows; row++) {
    if (isWanted(row) && (chosenLines || !grid.comments.has(grid.lines[row]))) rows.push(row);
  }
  const source = likeliestSource(
    findDateSources(transpose(keepRows(grid, rows)), chosenLines && range(0, rows.length)),
  );
  return source && { source, dateRows: source.columns.map((column) => rows[column]) };
}

/** The transposed grid under each row of dates. A table further down has dates of its own, and must not borrow the first's. */
export function transposedSections(grid: Grid, { source, dateRows }: Across): { grid: Grid; dateColumns: number[] }[] {
  const [anchorRow] = dateRows;
  const { notation, firstRow } = source.anchor;
  const timeOf = (cell: string) => anyDate(notation.toDateText(cell))?.time ?? NaN;
  const header = grid.rows[anchorRow];
  const positions = range(firstRow, header.length)
    .filter((column) => header[column] && !Number.isNaN(timeOf(header[column])))
    .slice(0, 4);
  const usualStep = Math.abs(timeOf(header[positions[1]] ?? '') - timeOf(header[positions[0]] ?? ''));
  const holdsDates = (cells: string[]) => {
    const filled = positions.map((column) => cells[column]).filter(Boolean);
    if (filled.length < 2 || filled.some((cell) => Number.isNaN(timeOf(cell)))) return false;
    if (!filled.some((cell) => isNumber(cell)) || (header[0] && cells[0] === header[0])) return true;
    return (
      filled.length > 2 &&
      stepsBetween(filled.map(timeOf)).every((step) => Math.abs(Math.abs(step) / usualStep - 1) < 0.12)
    );
  };

  const lead = anchorRow - Math.min(...dateRows);
  const later = range(Math.max(...dateRows) + 1, grid.rows.length).filter((row) => holdsDates(grid.rows[row]));
  const anchors = [anchorRow, ...later];
  return anchors.slice(0, maxSections).map((anchor, index) => {
    let start = anchor - lead;
    // The row above the dates may group them: "Exports" over one run of years and "Imports" over the next.
    if (start > 0 && !isBlank(grid.rows[start - 1].slice(firstRow))) start--;
    const end = index + 1 < anchors.length ? anchors[index + 1] - lead : grid.rows.length;
    const dateColumns = dateRows.map((row) => row - anchorRow + anchor - start);
    const rows = range(start, Math.min(grid.rows.length, Math.max(end, anchor + 1)));
    return { grid: transpose(keepRows(grid, rows)), dateColumns };
  });
}
