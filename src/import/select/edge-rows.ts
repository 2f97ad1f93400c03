// A row with no readable number passes for a heading or a footnote, though it may be a damaged row of data.
import { anyDate } from '../cells/cell-types.ts';
import { isNumber } from '../cells/number.ts';
import type { SeriesChoices } from '../choices.ts';
import { fractionWhere } from '../collections.ts';
import { resembles } from '../layout/dated-tables.ts';
import type { Header } from '../layout/header.ts';
import { dateColumnsOf, type Table } from '../layout/table.ts';
import { ReadingError, listOf, quote, shorten } from '../problem.ts';
import { cellAt, isBlank, isComment, rowName } from '../source/grid.ts';
import { skipLineFix } from './checks.ts';
import type { Picked } from './pick.ts';

const shapeOf = (text: string) => text.replace(/\d+/g, '9').replace(/\p{L}+/gu, 'a');

/** Mostly digits, as "1.x5" is. "2015=100", "500hPa" and "10-20" are headings. */
const isNearNumber = (cell: string) =>
  /^[-+−(]?[\d.,]/.test(cell) &&
  !/=|\p{L}{2}$|^\d+[-–]\d+$/u.test(cell) &&
  cell.replace(/\D/g, '').length >= Math.max(2, cell.length / 2) &&
  !anyDate(cell);

/** A date and its values in one cell, parted by the wrong separator. */
function isUnsplit(text: string, date: string): boolean {
  const [first, ...rest] = text.split(/[,;|\s]+/);
  const [opening, ...restOfDate] = date.split(/[,;|\s]+/);
  const values = rest.slice(restOfDate.length);
  return (
    shapeOf(first) === shapeOf(opening) &&
    resembles(first, opening) &&
    fractionWhere(values, (value) => isNumber(value)) > 0.5
  );
}

function isDamaged(table: Table, { columns }: Picked, row: number, neighbour: number): boolean {
  const { grid } = table;
  const hasNearNumber = columns.some((column) => isNearNumber(cellAt(grid, row, column)));
  if (!table.rowDates) return hasNearNumber && !columns.some((column) => isNumber(cellAt(grid, row, column)));
  const [text, date] = [row, neighbour].map((each) => cellAt(grid, each, dateColumnsOf(table)[0]));
  if (columns.some((column) => isNumber(cellAt(grid, row, column)))) return false;
  return isUnsplit(text, date) || (hasNearNumber && resembles(text, date));
}

/** Stops at a damaged row in or next to the table, and names the other rows that touch its ends. */
export function checkEdgeRows(table: Table, header: Header, picked: Picked, choices: SeriesChoices): string[] {
  const { grid, rows, skipped, unreadable } = table;
  if (grid.transposed) return [];
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const hasContent = (row: number) =>
    row >= 0 && row < grid.rows.length && !isBlank(grid.rows[row]) && !isComment(grid, row);
  const isGivenHeader = (row: number) => grid.lines[row] === choices.headerRow;
  const edges = [first - 1, last + 1].filter((row) => hasContent(row) && !isGivenHeader(row));
  const damaged = [...edges, ...skipped.filter((row) => row < last)].find((row) =>
    isDamaged(table, picked, row, row < first ? first : last),
  );
  const textOf = (row: number) => grid.rows[row].filter(Boolean).join(' | ');
  if (damaged !== undefined) {
    const line = grid.lines[damaged];
    const asHeader = damaged < first ? [{ label: `Line ${line} is the header`, choices: { headerRow: line } }] : [];
    throw new ReadingError(
      `${quote(textOf(damaged))} (line ${line}) looks like a damaged row of data. Correct it, or leave the line out.`,
      { line, cell: shorten(textOf(damaged), 200), fixes: [skipLineFix(line, choices), ...asHeader] },
    );
  }
  // With no dates, the row next to the values names them, even if it is a stray word under the true name.
  const isPlainHeader = (row: number) => row === header.main && (Boolean(table.rowDates) || header.rows.length === 1);
  const unnamed = edges.filter((row) => !isPlainHeader(row) && !skipped.includes(row) && !unreadable.includes(row));
  const describe = (row: number) => `${rowName(grid, row)} (${quote(textOf(row))})`;
  return unnamed.length ? [`Taken as a heading or a footnote, not as data: ${listOf(unnamed, describe)}.`] : [];
}
