import type { TableExhibit } from '../../models/exhibit.ts';
import { shortDate } from '../../series/date-words.ts';
import { formatCount, formatFixed, formatPercent, numberStyle } from '../text/numbers.ts';
import { emptyCell, labelColumn, numberColumn, proseColumn, type TableData } from './table-data.ts';

/** Only a cell that is a date, or a span between two, is rewritten. */
const withShortDates = (cell: string) => cell.split(' to ').map(shortDate).join(' to ');

export function exhibitTable({ title, help, columns, rows }: Omit<TableExhibit, 'kind' | 'id' | 'view'>): TableData {
  const formats = columns.map(({ format }, column) => {
    if (format === 'percent') return (value: number) => formatPercent(value, 1);
    const numbers = rows.map((cells) => cells[column]).filter((cell) => typeof cell === 'number');
    if (numbers.every(Number.isInteger)) return formatCount;
    const style = numberStyle(numbers);
    // Log evidence spreads over hundreds, yet a difference of one matters.
    const needsDecimal = (value: number) => Math.abs(value) < 1e4 && !style.format(value).includes('.');
    const inColumn = numbers.every(needsDecimal) ? (value: number) => formatFixed(value, 1) : style.format;
    // Rows may be in different units, and a small one must keep two digits.
    const isTooCoarse = (value: number) => value !== 0 && !/[1-9][.,]?\d/.test(inColumn(value));
    return (value: number) => (isTooCoarse(value) ? numberStyle([10 * value]).format(value) : inColumn(value));
  });
  const textColumn = (label: string, column: number) =>
    (rows.some((cells) => String(cells[column]).length > 28) ? proseColumn : labelColumn)(label);
  return {
    title,
    help,
    columns: columns.map(({ label, format }, column) =>
      format === 'text' ? textColumn(label, column) : numberColumn(label),
    ),
    rows: rows.map((cells) =>
      cells.map((cell, column) =>
        typeof cell === 'number' ? formats[column](cell) : withShortDates(cell ?? emptyCell),
      ),
    ),
    csvData: () => ({ header: columns.map(({ label }) => label), rows }),
  };
}
