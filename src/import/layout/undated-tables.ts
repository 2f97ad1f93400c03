import { isMissingMark } from '../cells/missing.ts';
import { groupBy, range, fractionWhere, sampleEvenly } from '../collections.ts';
import { namesSummary } from '../dates/names.ts';
import { isBlank, isComment, type Grid } from '../source/grid.ts';
import { figureTest, isWord, numberColumns, type Table } from './table.ts';

/** Data frames with unnamed columns are saved under the header ",0,1". */
const isNumberedHeader = (cells: string[]) =>
  cells.length > 1 && cells.every((cell, column) => cell === (column ? String(column - 1) : ''));

/** Finds runs of numbers where nothing dates them. A row's place is then all that keeps its time. */
export function undatedTables(grid: Grid, hasHeader: boolean): Table[] {
  const candidates = range(hasHeader || isNumberedHeader(grid.rows[0] ?? []) ? 1 : 0, grid.rows.length).filter(
    (row) => !isComment(grid, row),
  );
  const isFigure = figureTest(grid.rows);
  const sample = sampleEvenly(candidates, 300)
    .map((row) => numberColumns(grid.rows[row], [], isFigure))
    .filter((columns) => columns.length);
  const uses = groupBy(sample.flat(), (column) => column);
  const valueColumns = [...uses].filter(([, rows]) => rows.length >= sample.length / 4).map(([column]) => column);
  const valuesIn = (row: number) => valueColumns.slice(0, 50).map((column) => grid.rows[row][column] ?? '');
  const isSummary = (row: number) => isWord(grid.rows[row][0] ?? '') && namesSummary(grid.rows[row][0]);
  const isData = (row: number) => valuesIn(row).some(isFigure);
  const isEmptyLine = (row: number) => grid.rows[row].length <= 1 && isBlank(grid.rows[row]);
  const isMarkedMissing = (row: number) => valuesIn(row).every(isMissingMark) && valuesIn(row).some(Boolean);
  const summariesAreData = fractionWhere(sampleEvenly(candidates, 300), isSummary) > 0.5;
  const data = candidates.filter((row) => isData(row) && (summariesAreData || !isSummary(row)));
  // In a lone column an empty line is an empty cell, unless the whole text is double-spaced.
  const keepsEmptyLines = grid.width === 1 && data.some((row, index) => row === data[index - 1] + 1);

  const tables: Table[] = [];
  data.forEach((row, index) => {
    const top = index ? data[index - 1] + 1 : 0;
    const gap = range(top, row).filter((each) => !isComment(grid, each));
    const names = (each: number) => valuesIn(each).filter(isWord).length;
    const isHeader = (each: number) => names(each) > 1 || (names(each) > 0 && each > 0 && isBlank(grid.rows[each - 1]));
    if (!index || gap.some(isHeader)) {
      let first = row;
      // At the very top, "x" is a name and not the mark for a missing value.
      const isNamed = hasHeader || valuesIn(0).some((cell) => /^x$/i.test(cell));
      while (first > Math.max(top, Number(isNamed)) && isMarkedMissing(first - 1)) first--;
      tables.push({ grid, top, rows: range(first, row + 1), unreadable: [], skipped: [] });
      return;
    }
    const { rows, skipped } = tables[tables.length - 1];
    for (const each of gap)
      if (keepsEmptyLines || !isEmptyLine(each)) (isSummary(each) && isData(each) ? skipped : rows).push(each);
    rows.push(row);
  });
  const after = (data[data.length - 1] ?? Infinity) + 1;
  if (after < grid.rows.length) tables[tables.length - 1].skipped.push(after);
  return tables;
}
