import type { Series } from '../series/series.ts';
import type { SeriesChoices } from './choices.ts';
import { range } from './collections.ts';
import { detectLayout, type GridLayout } from './layout/detect.ts';
import { dateColumnsOf, type Table } from './layout/table.ts';
import { prepare } from './prepare/prepare.ts';
import { buildPreview, type PartialReading } from './preview.ts';
import { ReadingError, listOf, quote } from './problem.ts';
import { emptyReading, type Reading } from './reading.ts';
import { assemble } from './select/assemble.ts';
import { chooseSheet, chooseTable, ownDateColumn } from './select/choose-table.ts';
import { outline, pickSeries, type Picked } from './select/pick.ts';
import { columnName, type Grid } from './source/grid.ts';
import { openSource } from './source/open.ts';

/** Keeps a reading small where dates run across very many rows. */
const maxColumnsListed = 16_384;

export const sideBySideNote =
  'Tables stand side by side, each with its own dates. Only the one with the series was read.';

export function recordLayout(table: Table, choices: SeriesChoices, reading: Reading): void {
  const { grid, rowDates } = table;
  const { header } = outline(table, choices.headerRow);
  const positions = range(0, Math.min(header.names.length, grid.transposed ? 60 : Infinity));
  // A name that was put together from several cells could not be found again, so its position stands in.
  const isWritten = (column: number) =>
    !grid.transposed &&
    !header.isShifted &&
    !/^\d+$/.test(header.names[column]) &&
    header.cells.some((cells) => cells[column] === header.names[column]);
  reading.allColumns = positions.map((column) => (isWritten(column) ? header.names[column] : columnName(grid, column)));
  const dateColumns = dateColumnsOf(table).map((column) => reading.allColumns[column] ?? columnName(grid, column));
  const headerIndex = grid.transposed ? dateColumnsOf(table)[0] : header.main;
  Object.assign(reading.effectiveChoices, {
    layout: grid.transposed ? 'across' : 'down',
    headerRow: headerIndex === undefined ? 0 : grid.lines[headerIndex],
    dateColumns,
    dateOrder: rowDates?.error ? undefined : rowDates?.style.order,
    centuryStart: rowDates?.style.centuryStart,
  } satisfies SeriesChoices);
  if (!rowDates || choices.frequency === 'none') return;
  if (grid.transposed) reading.notes.push(`The dates run across ${listOf(dateColumns)}.`);
  else if (dateColumns.length > 1 || dateColumnsOf(table)[0] > 0 || !rowDates.source.anchor.isExplicit) {
    reading.notes.push(`The dates were taken from ${listOf(dateColumns, quote)}.`);
  }
  reading.notes.push(...rowDates.notes);
}

function pickFrom(
  found: GridLayout,
  choices: SeriesChoices,
  reading: Reading,
  partial: PartialReading,
): [Table, Picked] {
  const table = (partial.table = chooseTable(found, choices, reading));
  partial.outline = outline(table, choices.headerRow);
  recordLayout(table, choices, reading);
  const dateLike = found.sources.flatMap(({ columns }) => columns);
  partial.picked = pickSeries(table, dateLike, choices, reading);
  return [table, partial.picked];
}

export function readGrid(grid: Grid, choices: SeriesChoices, reading: Reading, partial: PartialReading = {}): Series {
  const notesBefore = reading.notes.length;
  const found = detectLayout(grid, choices);
  let [table, picked] = pickFrom(found, choices, reading, partial);

  const first = table;
  const datesOf = (column: number) => ownDateColumn(first, found, column, choices.headerRow);
  const own = datesOf(picked.columns[0]);
  const datedApart = picked.predictors.find(({ column }) => datesOf(column) !== own);
  if (datedApart) {
    const message = `The predictor ${quote(datedApart.name)} has its own column of dates. Put it on the series' rows, or name one column of dates for both.`;
    throw new ReadingError(message, { settledBy: 'dateColumns' });
  }
  if (own !== undefined) {
    const { name, columns } = picked;
    const offered = reading.columns;
    const position = (column: number) => columnName(grid, column);
    const predictors = picked.predictors.map(({ column }) => position(column));
    const beside = { ...choices, dateColumns: [position(own)], column: position(columns[0]), predictors };
    reading.notes.length = notesBefore;
    [table, picked] = pickFrom(detectLayout(grid, beside), beside, reading, partial);
    [picked.name, reading.columns] = [name, offered];
  }

  if (datesOf(Infinity) !== undefined) reading.notes.push(sideBySideNote);
  if (picked.columns.length) reading.column = reading.effectiveChoices.column = picked.name;
  if (table.rowDates?.error && choices.frequency !== 'none') throw table.rowDates.error;
  const [series, origin] = assemble(table, picked, choices, reading);
  return prepare(series, choices, origin);
}

/** Does the work on the file's chosen sheet. Bad input is recorded as the reading's `problem`. */
export async function withSheet(
  bytes: Uint8Array,
  choices: SeriesChoices,
  reading: Reading,
  work: (grid: Grid) => void,
): Promise<void> {
  let warning: string | undefined;
  try {
    const sheet = chooseSheet(await openSource(bytes, choices), choices, reading);
    const { name, grid, encoding, notes = [] } = sheet;
    warning = sheet.warning;
    reading.notes.push(...notes, ...(warning ? [warning] : []));
    Object.assign(reading.effectiveChoices, {
      encoding,
      separator: grid.separator,
      sheet: name || undefined,
    } satisfies SeriesChoices);
    work(grid);
  } catch (error) {
    if (!(error instanceof ReadingError)) throw error;
    const { problem } = error;
    reading.problem = warning && !problem.question ? { ...problem, message: `${warning} ${problem.message}` } : problem;
  }
}

/**
 * Reads a file and prepares one series from it. Bad input comes back as `problem`; it is never thrown.
 * Pass the same, unchanged `bytes` again to reuse the work of splitting the file and finding its tables.
 */
export async function readSeries(bytes: Uint8Array, choices: SeriesChoices): Promise<Reading> {
  const reading = emptyReading();
  const partial: PartialReading = {};
  await withSheet(bytes, choices, reading, (grid) => {
    partial.grid = grid;
    reading.series = readGrid(grid, choices, reading, partial);
  });
  return {
    ...reading,
    columns: reading.columns.slice(0, maxColumnsListed),
    preview: buildPreview(partial, reading.problem),
  };
}
