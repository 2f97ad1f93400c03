// Finds which way the dates run in a grid, and the tables that it holds.
import { fold } from '../../series/month-names.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache, range } from '../collections.ts';
import { withCountedDates } from '../dates/counted.ts';
import { findDateSources, likeliestSource, type DateSource } from '../dates/find.ts';
import { dateRows, ignoreDates } from '../dates/stamps.ts';
import { ReadingError, listOf, quote } from '../problem.ts';
import { isBlank, keepRows, transpose, type Grid } from '../source/grid.ts';
import { findAcross, transposedSections, type Across } from './across.ts';
import { datedTables } from './dated-tables.ts';
import { numberColumns, type Table } from './table.ts';
import { undatedTables } from './undated-tables.ts';

export interface GridLayout {
  tables: Table[];
  /** Every column that holds dates, whether or not it dates the tables. */
  sources: DateSource[];
}

function applyLineChoices(grid: Grid, { headerRow = 0, skipLines = [] }: SeriesChoices): Grid {
  if (!headerRow && !skipLines.length) return grid;
  const skipped = new Set(skipLines);
  const rows = range(0, grid.rows.length).filter(
    (row) => grid.lines[row] >= headerRow && !skipped.has(grid.lines[row]),
  );
  if (headerRow && (grid.lines[rows[0]] !== headerRow || isBlank(grid.rows[rows[0]]))) {
    throw new ReadingError(`Line ${headerRow} cannot be the header: it holds no names. Give another line.`, {
      settledBy: 'headerRow',
    });
  }
  return keepRows(grid, rows);
}

function columnNamed(grid: Grid, name: string): number {
  const wanted = fold(name.trim());
  for (const cells of grid.rows.slice(0, 200)) {
    const column = /^\d+$/.test(wanted) ? -1 : cells.findIndex((cell) => fold(cell) === wanted);
    if (column >= 0) return column;
  }
  const number = Number(/^(?:column )?(\d+)$/.exec(wanted)?.[1]);
  if (number >= 1 && number <= grid.width) return number - 1;
  throw new ReadingError(`No column is called ${quote(name)}. Give the dates' column by its name or number.`, {
    settledBy: 'dateColumns',
  });
}

function runsAcross(across: Across, down?: DateSource): boolean {
  const { count, isOrdered, anchor } = across.source;
  if (count < 2 || (!isOrdered && count < 4)) return false;
  if (!down || down.count < 2) return true;
  if (count < 3) return false;
  // Dates both ways are vintages or maturities across a table of observations, unless those down are a mere attribute.
  const isWithinRow = Boolean(across.source.texts[down.anchor.column]) && down.anchor.column >= anchor.firstRow;
  if (isWithinRow) return count > down.count || !down.anchor.isExplicit;
  return (
    across.dateRows[0] < down.anchor.firstRow && (!down.isOrdered || (down.anchor.column > 0 && count > down.count))
  );
}

function layoutAcross(grid: Grid, across: Across, choices: SeriesChoices): GridLayout {
  const tables = transposedSections(grid, across).flatMap((section) => {
    const [source] = findDateSources(section.grid, section.dateColumns);
    return source ? datedTables(section.grid, dateRows(section.grid, source, choices)) : [];
  });
  return { tables, sources: [] };
}

function layoutUndated(grid: Grid, choices: SeriesChoices): GridLayout {
  const numeric = grid.rows.slice(0, 50).filter((cells) => numberColumns(cells).length);
  const isOneRow = grid.rows.length <= 50 && numeric.length === 1 && numberColumns(numeric[0]).length > 2;
  if (choices.layout ? choices.layout === 'across' : isOneRow)
    return { tables: undatedTables(transpose(grid), false), sources: [] };
  return { tables: undatedTables(grid, Boolean(choices.headerRow)), sources: [] };
}

function findLayout(whole: Grid, choices: SeriesChoices): GridLayout {
  const counted = withCountedDates(whole, choices);
  const grid = applyLineChoices(counted.grid, choices);
  const { layout, dateColumns: names = [] } = choices;
  const lines = names.flatMap((name) => /^line (\d+)$/i.exec(name)?.[1] ?? []).map(Number);
  const chosen =
    names.length && !lines.length && layout !== 'across' ? names.map((name) => columnNamed(grid, name)) : undefined;
  const sources = layout === 'across' || lines.length ? [] : findDateSources(grid, chosen);
  const down = likeliestSource(sources);
  const across = layout === 'down' || chosen ? undefined : findAcross(grid, lines.length ? lines : undefined);
  if (across && runsAcross(across, down)) return layoutAcross(grid, across, choices);
  if (down) {
    const rowDates = dateRows(grid, down, choices);
    if (down.anchor.column === counted.column) rowDates.notes.push(...counted.notes);
    if (choices.headerRow) rowDates.stamps[0] = undefined;
    const tables = datedTables(grid, rowDates);
    if (tables.length) return { tables, sources };
  }
  if ((down || names.length) && choices.frequency !== 'none') {
    const where = names.length ? listOf(names, quote) : `column ${(down?.anchor.column ?? 0) + 1}`;
    throw new ReadingError(`No dates can be read in ${where}. Check the column, and the order of day and month.`, {
      fixes: [ignoreDates],
      settledBy: choices.dateOrder ? 'dateOrder' : 'dateColumns',
    });
  }
  return layoutUndated(grid, choices);
}

const layouts = lastResultCache<Grid, GridLayout>();

export function detectLayout(grid: Grid, choices: SeriesChoices): GridLayout {
  const { headerRow, skipLines, layout, dateColumns, dateOrder, centuryStart, frequency } = choices;
  const inputs = [headerRow, skipLines, layout, dateColumns, dateOrder, centuryStart, frequency === 'none'];
  return layouts(grid, inputs, () => findLayout(grid, choices));
}
