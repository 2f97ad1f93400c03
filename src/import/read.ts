import { parseDate } from '../series/date-text.ts';
import type { SeriesChoices } from './choices.ts';
import { emptyReading, type Reading } from './reading.ts';

/** Reads a tidy CSV file: a header, then a period and numbers on each line. */
export async function readSeries(bytes: Uint8Array, choices: SeriesChoices): Promise<Reading> {
  const [header, ...all] = new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const columns = header.slice(1);
  const column = choices.column ?? columns[0];
  const index = header.indexOf(column);
  const rows = all.slice(
    all.findIndex((row) => row[index]),
    all.findLastIndex((row) => row[index]) + 1,
  );
  const stamps = rows.flatMap((row) => parseDate(row[0]) ?? []);
  if (index < 1 || !rows.length || stamps.length < rows.length) {
    return { ...emptyReading(), columns, problem: { message: 'The file is not a tidy CSV file.', waysOut: [] } };
  }
  const times = Float64Array.from(stamps, (stamp) => stamp.time);
  const values = Float64Array.from(rows, (row) => (row[index] ? Number(row[index]) : NaN));
  const series = { name: column, frequency: stamps[0].precision, times, values, predictors: [], notes: [] };
  return { ...emptyReading(), columns, column, series };
}
