import { isValue } from '../cells/cell-types.ts';
import { mostCommon, fractionWhere, sampleEvenly } from '../collections.ts';
import { splitLine } from './delimited.ts';

/** What a line holds, if it is one quoted cell with at most empty ones after it. */
function inside(line: string): string | undefined {
  const end = line.lastIndexOf('"');
  if (!line.startsWith('"') || end < 1 || /[^\s,;]/.test(line.slice(end + 1))) return undefined;
  const inner = line.slice(1, end);
  return inner.replaceAll('""', '').includes('"') ? undefined : inner.replaceAll('""', '"');
}

/**
 * A spreadsheet that has opened a file as one column saves each whole line in quotes. Returns the text without them,
 * or undefined for any other text, such as a true single column of "1,5".
 */
export function unquoteLines(text: string): string | undefined {
  if (!text.includes('"')) return undefined;
  const lines = text.split('\n', 2000).filter((line) => line.trim());
  const figures = sampleEvenly(
    lines.filter((line) => /\d/.test(line)),
    120,
  ).map(inside);
  const rows = figures.filter((inner) => inner !== undefined);
  if (!rows.length || rows.length < 0.6 * figures.length) return undefined;
  const namesColumns = /\p{L}[,;\t|]\S/u.test(inside(lines[0]) ?? '');
  if (!namesColumns && fractionWhere(rows, (inner) => /[,;\t| ]/.test(inner) && !isValue(inner.trim())) < 0.6)
    return undefined;
  return text.replace(/^".*$/gm, (line) => inside(line) ?? line);
}

/** The same spreadsheet may quote only the lines that hold a quote. Splits each cell that is a whole row. */
export function splitQuotedRows(rows: string[][], delimiter: string): string[][] {
  const usual = mostCommon(sampleEvenly(rows, 500).map(({ length }) => length)) ?? 0;
  if (usual < 2) return rows;
  return rows.map((row) => {
    if (row.length !== 1 || !row[0].includes(delimiter)) return row;
    const cells = splitLine(row[0], delimiter);
    return cells.length === usual && fractionWhere(cells, (cell) => isValue(cell.trim())) > 0.5 ? cells : row;
  });
}
