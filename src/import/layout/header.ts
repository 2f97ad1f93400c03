// Names a table's columns from the rows above it.
import { isNumber } from '../cells/number.ts';
import { maxBy, groupBy, range, fractionWhere, sampleEvenly, unique } from '../collections.ts';
import { partNamed } from '../dates/names.ts';
import { shorten } from '../problem.ts';
import { cellAt, columnName, isBlank, isComment } from '../source/grid.ts';
import { dateColumnsOf, numberColumns, type Table } from './table.ts';

export interface Header {
  /** The rows above the data, from the top. */
  rows: number[];
  /** Their cells, with a merged heading repeated over the columns that it spans. */
  cells: string[][];
  /** The row that gives the names. */
  main?: number;
  /** Distinct, one for each column. */
  names: string[];
  /** Whether the names stand one column to the left of their data. */
  isShifted: boolean;
}

const maxHeaderRows = 30;
const metadataKey =
  /:$|^(source|quelle|units?|einheit|notes?|frequency|currency|export\w*|generated|created|author|report)\b/i;

/** R writes row names, but no heading over them. */
function lacksFirstHeading(table: Table, row: number): boolean {
  const { grid, rows } = table;
  const sample = rows.slice(0, 50).map((each) => grid.rows[each]);
  const { length } = grid.rows[row];
  if (!grid.separator || grid.transposed || !grid.rows[row][0] || !sample.every((cells) => cells.length === length + 1))
    return false;
  if (sample.every((cells) => !cells[length])) return false;
  if (sample.every((cells, index) => cells[0] === String(index + 1))) return true;
  const couldBeSplit = grid.separator === 'comma' && sample.every((cells) => /^(\d+|\d{3}\.\d+)?$/.test(cells[length]));
  return dateColumnsOf(table)[0] === 0 && !partNamed(grid.rows[row][0]) && !couldBeSplit && !isComment(grid, row);
}

/** Climbs from the data to the first blank row above a row that names the columns. */
function rowsAbove({ grid, top, rows, unreadable }: Table, valueColumns: number[]): number[] {
  const found: number[] = [];
  let isNamed = false;
  for (let row = Math.min(rows[0], unreadable[0] ?? Infinity) - 1; row >= top && found.length < maxHeaderRows; row--) {
    if (isBlank(grid.rows[row])) {
      if (isNamed) break;
      continue;
    }
    found.unshift(row);
    isNamed ||= fractionWhere(valueColumns, (column) => cellAt(grid, row, column)) > 0.5;
  }
  return found;
}

/** People line names up over their columns with extra tabs. */
function withoutPadding(cells: string[], sample: string[][]): string[] {
  const names = cells.filter((cell, column) => cell || !column);
  const overhangs = Boolean(cells.at(-1)) && names.length < cells.length;
  return overhangs && sample.every(({ length }) => length === names.length) ? names : cells;
}

function fillMerged(cells: string[], width: number, from: number): string[] {
  let latest = '';
  return range(0, width).map((column) => (column < from ? (cells[column] ?? '') : (latest = cells[column] || latest)));
}

/** Tells columns of the same name apart by their other headings, and failing that by their position. */
function distinguish(names: string[], cells: string[][], position: (column: number) => string): string[] {
  const result = [...names];
  const clashes = () =>
    [...groupBy(result.keys(), (column) => result[column]).values()].filter((group) => group.length > 1);
  for (const row of cells) {
    for (const group of clashes()) {
      if (unique(group.map((column) => row[column])).length < 2) continue;
      for (const column of group)
        result[column] = [result[column], shorten(row[column], 200)].filter(Boolean).join(' / ');
    }
  }
  for (const column of clashes().flat()) result[column] = `${result[column]} (${position(column)})`;
  return result;
}

export function readHeader(table: Table, headerRow?: number): Header {
  const { grid } = table;
  const dateColumns = dateColumnsOf(table);
  const sample = sampleEvenly(table.rows, 20).map((row) => grid.rows[row]);
  const numeric = unique(sample.flatMap((cells) => numberColumns(cells, dateColumns)));
  const valueColumns = numeric.length
    ? numeric
    : range(0, sample[0].length).filter((column) => !dateColumns.includes(column));
  const isGiven = Boolean(headerRow) && !grid.transposed && !table.top;
  const above = headerRow === 0 ? [] : rowsAbove(table, valueColumns);
  const rows = isGiven ? unique([0, ...above]) : above;
  const isShifted = rows.length > 0 && lacksFirstHeading(table, rows[rows.length - 1]);
  const raw = rows.map((row, index) =>
    isShifted && index === rows.length - 1 ? ['', ...grid.rows[row]] : withoutPadding(grid.rows[row], sample),
  );

  // A row with one entry is a title.
  const wide = raw.filter((row) => row.filter(Boolean).length > 1);
  const isTitle = (row: string[]) =>
    !grid.transposed && Boolean(row[0]) && !wide.includes(row) && wide.includes(raw[raw.length - 1]);

  const score = (index: number) => {
    if (isTitle(raw[index])) return -Infinity;
    const texts = valueColumns.map((column) => raw[index][column] ?? '');
    const corner = raw[index][dateColumns[0]] ?? '';
    if (fractionWhere(texts, Boolean) < 0.3 && !(rows.length === 1 && texts.some(Boolean))) return -Infinity;
    const isNumeric = fractionWhere(texts, (text) => isNumber(text)) > 0.5;
    const variety = unique(texts.filter(Boolean)).length / texts.length;
    const isProse = isComment(grid, rows[index]) || !dateColumns.length;
    // Among equals the top row is the name and the others are units and codes; in prose it is the row next to the data.
    const nearness = isProse && !grid.transposed ? index / 100 : 0;
    if (partNamed(corner) && !grid.transposed) return 4 + variety + index / 100;
    return variety + nearness - Number(isNumeric) - Number(metadataKey.test(corner)) / 2;
  };
  const mainIndex = isGiven ? 0 : maxBy(rows.keys(), score);
  const width = table.rows.reduce(
    (widest, row) => Math.max(widest, grid.rows[row].length),
    raw[mainIndex ?? -1]?.length ?? 0,
  );
  const firstValue = valueColumns.reduce((least, column) => Math.min(least, column), width);
  // A heading spans its neighbours only if a row under it tells them apart.
  const cells = raw.map((row, index) =>
    fillMerged(row, width, index < raw.length - 1 && row[firstValue] && !isTitle(row) ? firstValue : width),
  );
  const ownName = (column: number) => {
    const isRenamed = dateColumns.includes(column) && raw.findLast((row) => partNamed(row[column] ?? ''));
    const name = (isRenamed || cells[mainIndex ?? -1])?.[column];
    return shorten(
      name ||
        (mainIndex === undefined ? '' : wide.findLast((row) => row[column])?.[column]) ||
        columnName(grid, column),
      200,
    );
  };
  const names = distinguish(range(0, width).map(ownName), cells, (column) => columnName(grid, column));
  return { rows, cells, main: mainIndex === undefined ? undefined : rows[mainIndex], names, isShifted };
}
