import type { Exhibit } from '../models/exhibit.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { cellText, type TableData } from '../publish/tables/table-data.ts';
import { percent } from '../series/words.ts';

type Cell = string | number | null | undefined;

/** Four significant digits, and more where a large offset would hide the differences. */
export function formatterFor(values: (number | null)[]): (value: number) => string {
  const present = values.filter((value) => value !== null);
  const [low, high] = [
    present.reduce((a, b) => Math.min(a, b), Infinity),
    present.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const extra = Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / (high - low))) || 0);
  return (value) => String(Number(value.toPrecision(Math.min(15, 4 + extra))));
}

export function tableLines(
  title: string,
  header: string[],
  rows: Cell[][],
  format: (value: number) => string,
  isNumeric = header.map((_, column) => rows.some((row) => typeof row[column] === 'number')),
): string[] {
  if (rows.length === 0) return [];
  const texts = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? format(cell) : (cell ?? '–'))),
  );
  const widths = header.map((_, column) => texts.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const line = (row: string[]) =>
    row.map((text, column) => text[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column]));
  return ['', title, ...texts.map((row) => `  ${line(row).join('  ')}`.trimEnd())];
}

export const plain = (value: number) => String(Number(value.toPrecision(4)));

/** A terminal shows tables, and no charts. */
export function exhibitLines(exhibit: Exhibit): string[] {
  if (exhibit.kind !== 'table') return [];
  const { title, help, columns, rows } = exhibit;
  const cells = rows.map((row) =>
    row.map((cell, i) => (columns[i].format === 'percent' && typeof cell === 'number' ? percent(cell) : cell)),
  );
  const header = columns.map(({ label }) => label);
  return tableLines(`${title}${/[.?]$/.test(title) ? '' : '.'} ${help}`, header, cells, plain);
}

/** A table as the page shows it. */
export function blockLines({ title, help, columns, rows }: TableData): string[] {
  const header = columns.map(({ label }) => label);
  const cells = rows.map((row) => row.map(cellText));
  const isNumeric = columns.map(({ kind }) => kind === 'number');
  return tableLines(`${title}. ${help}`, header, cells, plain, isNumeric);
}

export function remarkLines({ notes, warnings }: { notes: string[]; warnings: string[] }): string[] {
  const lines = [...notes.map((note) => `Note: ${note}`), ...warnings.map((warning) => `Warning: ${warning}`)];
  return lines.length ? ['', ...lines] : [];
}

export const safeText = (lines: string[]): string => lines.map(sanitise).join('\n');
