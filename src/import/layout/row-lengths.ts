import { mostCommon, sampleEvenly } from '../collections.ts';
import { ReadingError, listOf, quote } from '../problem.ts';
import { rowName } from '../source/grid.ts';
import type { Header } from './header.ts';
import type { Table } from './table.ts';

/**
 * Refuses a row in which a stray separator has pushed cells to the right, as an unquoted comma in a number does.
 * A short row is only noted, since many programs leave out empty cells at the end.
 */
export function checkRowLengths({ grid, rows }: Table, header: Header): string[] {
  if (grid.transposed || !grid.separator || grid.separator === 'space') return [];
  const isComma = grid.separator === 'comma';
  const lengths = sampleEvenly(rows, 500).map((row) => grid.rows[row].length);
  const usual = mostCommon(lengths) ?? 0;
  const named = header.main === undefined ? undefined : grid.rows[header.main].length + Number(header.isShifted);
  const expected = isComma ? (named ?? Math.max(2, Math.min(...lengths))) : Math.max(usual, named ?? Infinity);
  const isSplit = (row: number) => {
    const cells = grid.rows[row];
    if (cells.length <= expected) return false;
    const hasGroup = isComma && /(^|,)-?\d{1,3},\d{3}(\.\d+)?(,|$)/.test(cells.slice(1).join());
    if (named === undefined) return hasGroup;
    return cells.slice(expected).some((cell) => /^-?\d/.test(cell)) || (hasGroup && cells.length > usual);
  };
  const row = rows.find(isSplit);
  if (row === undefined) {
    const short = rows.filter((each) => grid.rows[each].length < Math.min(usual, named ?? usual));
    if (!short.length || usual < 3) return [];
    return [
      `Cells are lacking on ${listOf(short, (each) => rowName(grid, each), 3)}, and were taken to be the last ones.`,
    ];
  }
  const line = grid.lines[row];
  const isEveryRow = usual > expected && named !== undefined;
  throw new ReadingError(
    `Line ${line} has ${grid.rows[row].length} cells where ${expected} are expected: ${quote(grid.rows[row].join(' | '))}. A separator may have split a number or a name. Put such cells in quotes, or export the file with another separator.`,
    {
      line,
      fixes: isEveryRow ? [{ label: 'The cells are right; ignore the header', choices: { headerRow: 0 } }] : [],
      settledBy: isEveryRow ? undefined : 'skipLines',
    },
  );
}
