import { shortDate } from '../../series/date-words.ts';

/** A value, with its interval or a remark in smaller type beneath. */
export type Cell = string | { text: string; detail: string };

/** Values for a program or a spreadsheet: every digit, one value to a cell, probabilities from 0 to 1. */
export interface CsvData {
  header: string[];
  rows: (string | number | null | undefined)[][];
}

/** A table ready to read. The first column names each row. */
export interface TableData {
  title: string;
  /** What its files are named after, where that is not its title. */
  fileName?: string;
  help: string;
  columns: { label: string; kind: 'label' | 'number' | 'prose' }[];
  rows: Cell[][];
  csvData(): CsvData;
}

export const emptyCell = '–';

export const labelColumn = (label: string) => ({ label, kind: 'label' }) as const;
export const numberColumn = (label: string) => ({ label, kind: 'number' }) as const;
export const proseColumn = (label: string) => ({ label, kind: 'prose' }) as const;

export const dateRange = (from: string, to: string): string =>
  from === to ? shortDate(from) : `${shortDate(from)} to ${shortDate(to)}`;

export const cellText = (cell: Cell): string => (typeof cell === 'string' ? cell : `${cell.text} (${cell.detail})`);
