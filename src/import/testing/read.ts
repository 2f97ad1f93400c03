import { dateLabels } from '../../series/calendar.ts';
import type { SeriesChoices } from '../choices.ts';
import { readSeries } from '../read.ts';

export const bytesOf = (file: string | Uint8Array) =>
  typeof file === 'string' ? new TextEncoder().encode(file) : file;

export const read = (file: string | Uint8Array, choices: SeriesChoices = {}) => readSeries(bytesOf(file), choices);

/** A reading on one line: "monthly 2020-01=1.5 2020-02=NaN", or "problem: ...". */
export async function summarise(file: string | Uint8Array, choices: SeriesChoices = {}): Promise<string> {
  const { series, problem } = await read(file, choices);
  if (!series) return `problem: ${problem?.message}`;
  const rows = dateLabels(series).map((date, row) => `${date}=${Number(series.values[row].toPrecision(12))}`);
  return [series.frequency, ...rows].join(' ');
}

/** A file of the given dates, with the values 1.5, 2.5, ... */
export const withDates = (dates: string[], header = 'Date;Value') =>
  [header, ...dates.map((date, row) => `${date};${row + 1.5}`)].join('\n');

/** A file of the given cells, dated 2001, 2002, ... */
export const withValues = (cells: string[], separator = '\t') =>
  [`Year${separator}Output`, ...cells.map((cell, row) => `${2001 + row}${separator}${cell}`)].join('\n');
