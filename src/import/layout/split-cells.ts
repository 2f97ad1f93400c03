import { commonest, spread } from '../collections.ts';
import { ReadingError, quote } from '../problem.ts';
import type { Header } from './header.ts';
import type { Table } from './table.ts';

/** Refuses a row in which an unquoted comma has split a number or a label, and so pushed its cells to the right. */
export function checkSplitCells({ grid }: Table, header: Header, rows: number[]): void {
  if (grid.separator !== 'comma' || grid.turned) return;
  const lengths = spread(rows, 500).map((row) => grid.rows[row].length);
  const usual = commonest(lengths) ?? 0;
  const named = header.main === undefined ? undefined : grid.rows[header.main].length + Number(header.isShifted);
  const expected = named ?? Math.max(2, Math.min(...lengths));
  const isSplit = (row: number) => {
    const cells = grid.rows[row];
    if (cells.length <= expected) return false;
    const hasGroup = /(^|,)-?\d{1,3},\d{3}(\.\d+)?(,|$)/.test(cells.slice(1).join());
    if (named === undefined) return hasGroup;
    return cells.slice(expected).some((cell) => /^[-\d]/.test(cell)) || (hasGroup && cells.length > usual);
  };
  const row = rows.find(isSplit);
  if (row === undefined) return;
  const line = grid.lines[row];
  throw new ReadingError(
    `Line ${line} has ${grid.rows[row].length} cells where ${expected} are expected: ${quote(grid.rows[row].join())}. A comma may have split a number or a name. Put such cells in quotes, or export the file with another separator.`,
    {
      line,
      waysOut:
        named === undefined
          ? []
          : [{ label: 'Every comma parts two columns; ignore the header', choices: { headerRow: 0 } }],
    },
  );
}
