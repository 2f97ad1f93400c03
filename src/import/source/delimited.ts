import Papa from 'papaparse';
import { isValue } from '../cells/cell-types.ts';
import { mostCommon, fractionWhere, sampleEvenly } from '../collections.ts';
import { limits } from '../limits.ts';
import { checkSize } from './grid.ts';

export const delimiters = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', none: '\0' };

function parse(text: string, delimiter: string) {
  // Papa Parse allows spaces after a closing quote everywhere but at the very end.
  const ended = text.trimEnd().endsWith('"') && text.endsWith(' ') ? text.trimEnd() : text;
  return Papa.parse<string[]>(ended, { delimiter, newline: '\n', preview: limits.rows + 1 });
}

/** An unbalanced quote is taken as text, so that it spoils no other cell. */
function splitAroundStrayQuotes(line: string, delimiter: string): string[] {
  const cells = new RegExp(`(?:^|[${delimiter}])("[^"]*"(?=[${delimiter}]|$)|[^${delimiter}]*)`, 'g');
  // The space keeps an empty first cell from being passed over.
  const padded = line.startsWith(delimiter) ? ` ${line}` : line;
  return Array.from(padded.matchAll(cells), ([, cell]) => cell.replace(/^"{1,2}([^"]*)"{1,2}$/, '$1'));
}

export function splitLine(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  const { data, errors } = parse(openQuotes(line, delimiter), delimiter);
  return errors.length || !data.length ? splitAroundStrayQuotes(line, delimiter) : data[0];
}

/** A quote opens a cell only straight after the delimiter, but people type a space there. */
function openQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) +"(?=[^${delimiter}\\n"])`, 'gm'), '$1"');
}

/** Whether two stray quotes, such as ditto marks, have folded rows of data into one cell. */
function swallowsRows(cells: string[], delimiter: string): boolean {
  const isRow = (line: string) => /^\d/.test(line) && line.split(delimiter).length >= Math.max(2, cells.length);
  return cells.some((cell) => cell.includes('\n') && cell.split('\n').slice(1).some(isRow));
}

/** The rows of delimited text, untrimmed, and the line on which each starts. */
export function splitDelimited(text: string, delimiter: string): { rows: string[][]; lines: number[] } {
  const quoted = text.includes('"') ? parse(openQuotes(text, delimiter), delimiter) : undefined;
  const isSound = quoted && !quoted.errors.length && !quoted.data.some((cells) => swallowsRows(cells, delimiter));
  const rows = isSound ? quoted.data : text.split('\n').map((line) => splitLine(line, delimiter));
  let next = 1;
  const lines = rows.map((cells) => {
    checkSize(cells.length, 'column');
    const line = next++;
    if (isSound) for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return line;
  });
  return { rows, lines };
}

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
