import { range, unique } from './collections.ts';
import { dateColumnsOf, type Table } from './layout/table.ts';
import { shorten } from './problem.ts';
import type { ColumnRole, Preview, Problem, RowRole } from './reading.ts';
import type { Outline, Picked } from './select/pick.ts';
import type { Grid } from './source/grid.ts';

/** How far a reading got. */
export interface PartialReading {
  grid?: Grid;
  table?: Table;
  outline?: Outline;
  picked?: Picked;
}

/** The roles of the table's own rows and columns, which are swapped in the file where dates run across. */
function rolesOf({ table, outline, picked }: PartialReading) {
  const columns = new Map<number, ColumnRole>();
  for (const { column } of outline?.keys ?? []) if (column !== undefined) columns.set(column, 'filter');
  for (const { column } of picked?.predictors ?? []) columns.set(column, 'predictor');
  for (const column of picked?.columns ?? []) columns.set(column, 'series');
  for (const column of table ? dateColumnsOf(table) : []) columns.set(column, 'dates');
  const rowRole = (row: number): RowRole => {
    if (outline?.header.rows.includes(row)) return 'header';
    return table?.rows.includes(row) && (picked?.keepsRow(row) ?? true) ? 'data' : 'ignored';
  };
  return { columns, rowRole };
}

const around = (centres: number[], before: number, after: number, end: number) =>
  centres.flatMap((centre) => (centre < 0 ? [] : range(Math.max(0, centre - before), Math.min(end, centre + after))));

export function buildPreview(partial: PartialReading, problem?: Problem): Preview | undefined {
  const { grid, table, outline, picked } = partial;
  if (!grid) return undefined;
  const roles = rolesOf(partial);
  const own = table?.grid ?? grid;
  const rowOfLine = (line?: number) => (line === undefined ? -1 : grid.lines.indexOf(line));
  const marked = [...roles.columns]
    .filter(([, role]) => role !== 'filter')
    .map(([column]) => column)
    .slice(0, 16);
  const ends = table
    ? [table.rows[0], picked?.observations[0]?.row ?? table.rows[0], table.rows[table.rows.length - 1]]
    : [];
  const height = grid.rows.length;
  const rows = [
    ...around([0], 0, 20, height),
    ...around(
      (own.transposed ? marked : ends).map((index) => rowOfLine(own.lines[index])),
      4,
      6,
      height,
    ),
    ...around([rowOfLine(problem?.line), height - 2], 2, 3, height),
  ];
  const columns = [
    ...around([0], 0, 16, grid.width),
    ...around([...(own.transposed ? ends : marked), (problem?.column ?? 0) - 1], 0, 1, grid.width),
  ];
  const ascending = (numbers: number[]) => unique(numbers).sort((one, other) => one - other);

  const roleOfLine = (line: number): RowRole => {
    const index = own.lines.indexOf(line);
    if (!own.transposed) return roles.rowRole(index);
    const role = roles.columns.get(index);
    if (role && role !== 'filter' && role !== 'other') return role;
    return outline?.fields.some(({ column, kind }) => column === index && kind === 'number') ? 'data' : 'ignored';
  };
  const roleOfColumn = (column: number): ColumnRole =>
    own.transposed ? (roles.rowRole(column) === 'header' ? 'filter' : 'other') : (roles.columns.get(column) ?? 'other');
  const shown = ascending(columns);
  return {
    columns: shown.map((column) => ({ number: column + 1, role: roleOfColumn(column) })),
    rows: ascending(rows).map((row) => ({
      line: grid.lines[row],
      role: roleOfLine(grid.lines[row]),
      cells: shown.map((column) => shorten(grid.rows[row][column] ?? '')),
    })),
    rowCount: height,
    columnCount: grid.width,
  };
}
