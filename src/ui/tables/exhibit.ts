import type { TableExhibit } from '../../models/exhibit.ts';
import { formatCount, formatPercent, numberStyle } from '../text/numbers.ts';
import { absent, numberColumn, proseColumn, type TableData } from './table-data.ts';

export function exhibitTable({ title, help, columns, rows }: TableExhibit): TableData {
  const formats = columns.map(({ format }, column) => {
    if (format === 'percent') return (value: number) => formatPercent(value, 1);
    const numbers = rows.map((cells) => cells[column]).filter((cell) => typeof cell === 'number');
    if (numbers.every(Number.isInteger)) return formatCount;
    const { format: inColumn } = numberStyle(numbers);
    // Rows may be in different units, and a small one must keep two digits.
    const isTooCoarse = (value: number) => value !== 0 && !/[1-9][.,]?\d/.test(inColumn(value));
    return (value: number) => (isTooCoarse(value) ? numberStyle([10 * value]).format(value) : inColumn(value));
  });
  return {
    title,
    help,
    columns: columns.map(({ label, format }) => (format === 'text' ? proseColumn(label) : numberColumn(label))),
    rows: rows.map((cells) =>
      cells.map((cell, column) => (typeof cell === 'number' ? formats[column](cell) : (cell ?? absent))),
    ),
  };
}
