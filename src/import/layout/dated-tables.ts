// Cuts a grid's dated rows into tables, and accounts for every row between them.
import { barePeriod } from '../cells/cell-types.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumber } from '../cells/number.ts';
import { range, fractionWhere } from '../collections.ts';
import { namesSummary } from '../dates/names.ts';
import type { RowDates } from '../dates/stamps.ts';
import { isBlank, isComment, type Grid } from '../source/grid.ts';
import { figureTest, isWord, numberColumns, type Table } from './table.ts';

const signature = (cells: string[]) => cells.join('\n').trim();

/** Whether a text could be a mistyped version of the date beside it. */
export function resembles(text: string, date: string): boolean {
  const digits = (each: string) => each.replace(/\D/g, '').length;
  if (namesSummary(text)) return false;
  if (/^\d+$/.test(text) && /^\d+$/.test(date)) return true;
  return (
    Boolean(barePeriod(text)) ||
    (digits(text) > 0 && Math.abs(digits(text) - digits(date)) <= 1 && text.length <= date.length + 6)
  );
}

export function datedTables(grid: Grid, rowDates: RowDates): Table[] {
  const { stamps, source } = rowDates;
  const dateText = (row: number) =>
    source.columns
      .map((column) => grid.rows[row][column] ?? '')
      .join(' ')
      .trim();
  const isFigure = figureTest(grid.rows, source.columns);
  const hasNumbers = (row: number) => numberColumns(grid.rows[row], source.columns, isFigure).length > 0;
  const hasContent = (row: number) => !isBlank(grid.rows[row]) && !isComment(grid, row);
  const isMistyped = (row: number, neighbour: number) =>
    hasNumbers(row) && resembles(dateText(row), dateText(neighbour));
  const labelsOf = (row: number) =>
    signature(grid.rows[row].filter((cell, column) => isWord(cell) && !source.columns.includes(column)));
  const isTitle = (row: number) =>
    /^\D+$/.test(dateText(row)) && grid.rows[row].filter(Boolean).length === 1 && !namesSummary(dateText(row));
  const followsHeaderAsTitle = (row: number) =>
    row > 0 &&
    isTitle(row) &&
    grid.rows.slice(Math.max(0, row - 2), row).some((cells) => cells.filter(Boolean).length > 1);

  /** Whether the rows of text in `gap` start another table at `next`, as opposed to breaking a page or adding a remark. */
  function startsTable({ rows }: Table, gap: number[], next: number): boolean {
    const previous = rows[rows.length - 1];
    const valueColumns = numberColumns(grid.rows[next], source.columns);
    const above = grid.rows.slice(Math.max(0, rows[0] - 15), rows[0]).map(signature);
    const fresh = gap.filter((row) => !above.includes(signature(grid.rows[row])));
    const isHeader = (row: number) => {
      const cells = grid.rows[row];
      const isName = (column: number) => !isMissingMark(cells[column] ?? '') && !isNumber(cells[column]);
      const standsOut = Boolean(dateText(row)) || valueColumns.length > 1 || !hasContent(row - 1);
      return standsOut && !/\d/.test(dateText(row)) && fractionWhere(valueColumns, isName) > 0.5;
    };
    if (fresh.some(isHeader) || (followsHeaderAsTitle(rows[0] - 1) && fresh.some(isTitle))) return true;
    const [opening, latest, coming] = [rows[0], previous, next].map((row) => stamps[row]?.time ?? NaN);
    const carriesOn = coming !== latest && Math.sign(coming - latest) !== Math.sign(opening - latest);
    // Labels in the rows tell sections apart better than their titles, since a filter can pick by them.
    const isFootnote = !valueColumns.length && labelsOf(next) !== '';
    return !carriesOn && fresh.some((row) => !hasNumbers(row)) && (isFootnote || labelsOf(previous) === labelsOf(next));
  }

  function close(table: Table, end: number): number {
    const last = table.rows[table.rows.length - 1];
    let row = last + 1;
    for (; row < end && hasContent(row) && hasNumbers(row); row++) {
      (isMistyped(row, last) ? table.unreadable : table.skipped).push(row);
    }
    return row;
  }

  function open(top: number, first: number): Table {
    const unreadable: number[] = [];
    for (let row = first - 1; row >= top && hasContent(row) && isMistyped(row, first); row--) unreadable.unshift(row);
    return { grid, rowDates, top, rows: [first], unreadable, skipped: [] };
  }

  // A date on its own, above or below all the values, is the day of the export and would upset the spacing.
  const isObservation = (cells: string[], row: number) =>
    Boolean(stamps[row]) && cells.some((cell, column) => cell && !source.columns.includes(column));
  const [first, last] = [grid.rows.findIndex(isObservation), grid.rows.findLastIndex(isObservation)];
  const tables: Table[] = [];
  stamps.forEach((stamp, row) => {
    if (!stamp || (last >= 0 && (row < first || row > last))) return;
    const table = tables[tables.length - 1];
    if (!table) return void tables.push(open(0, row));
    const previous = table.rows[table.rows.length - 1];
    const gap = row > previous + 1 ? range(previous + 1, row).filter(hasContent) : [];
    if (gap.length && startsTable(table, gap, row)) return void tables.push(open(close(table, row), row));
    for (const each of gap)
      (hasNumbers(each) && !namesSummary(dateText(each)) ? table.unreadable : table.skipped).push(each);
    table.rows.push(row);
  });

  const final = tables[tables.length - 1];
  if (final) {
    // Whatever has numbers further down is reported as left out, in case it is data.
    const rest = range(close(final, grid.rows.length), grid.rows.length).filter(
      (row) => hasContent(row) && hasNumbers(row),
    );
    final.skipped = final.skipped.concat(rest);
  }
  const numeric = tables.filter(({ rows }) => rows.some(hasNumbers));
  return numeric.length ? numeric : tables;
}
