import type { Separator } from '../choice-labels.ts';
import { limits } from '../limits.ts';
import { splitAligned } from './aligned.ts';
import { delimiters, splitDelimited, splitQuotedRows } from './delimited.ts';
import { checkSize, makeGrid, type Grid } from './grid.ts';
import { guessSeparator } from './separator.ts';

/** A spreadsheet's hint about the separator, a code fence, or a ruled line. */
const decoration = /^(?:"?sep=.{1,2}|```.*|(?=.*[-=_]{4}|\s*\|)[-=_+|: \t]+)$/i;
/** Spreadsheet errors also start with a hash. */
const commentMark = /^(?:#(?![A-Z/0]+[!?]|N\/?[AVD]\b|##)|\/\/)\s*/;

export function cleanCell(cell: string): string {
  const text = cell.trim();
  if (!/[^ -<>-~]/.test(text)) return text;
  return text
    .normalize()
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/^="(.*)"$/, '$1')
    .replace(/\s/g, ' ')
    .trim();
}

function takeComments(rows: string[][], lines: number[]): Set<number> {
  const marked = rows.flatMap((cells, row) => (commentMark.test(cells[0] ?? '') ? [row] : []));
  const others = rows.filter((cells) => cells.some(Boolean)).length - marked.length;
  // With nothing else in the file, the hashes belong to the data.
  if (others < 2) return new Set();
  for (const row of marked) rows[row][0] = rows[row][0].replace(commentMark, '');
  return new Set(marked.map((row) => lines[row]));
}

export function gridOfText(text: string, chosen?: Separator, skipLines: number[] = []): Grid {
  const textLines = text.split('\n', limits.rows + 2);
  if (textLines[textLines.length - 1] === '') textLines.pop();
  checkSize(textLines.length, 'row');
  const separator = chosen ?? guessSeparator(textLines);
  const skipped = new Set(skipLines);
  const { rows: split, lines } =
    separator === 'space'
      ? {
          rows: splitAligned(textLines.map((line, row) => (skipped.has(row + 1) ? '' : line))),
          lines: textLines.map((_, row) => row + 1),
        }
      : splitDelimited(text, delimiters[separator]);
  const rows = separator === 'space' ? split : splitQuotedRows(split, delimiters[separator]);
  rows.forEach((cells, row) => {
    const line = textLines[lines[row] - 1] ?? '';
    if (line.length < 1000 && /^\s*[-=_+|:`"s]/i.test(line) && decoration.test(line)) cells.length = 0;
    for (let column = 0; column < cells.length; column++) cells[column] = cleanCell(cells[column]);
  });
  return makeGrid(rows, lines, { separator, comments: takeComments(rows, lines) });
}
