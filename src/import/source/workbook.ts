import { strFromU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { DAY, utc } from '../../series/time.ts';
import { limits, megabytes } from '../limits.ts';
import { ReadingError } from '../problem.ts';
import { checkSize, makeGrid, type Grid } from './grid.ts';
import { cleanCell } from './text.ts';
import { columnNumber, normaliseParts } from './workbook-dialects.ts';

export interface Sheet {
  name: string;
  grid: Grid;
}

/** Stops at the limit before anything is unpacked. A part that understates its size is cut off at that size. */
function unpack(bytes: Uint8Array): Unzipped {
  let total = 0;
  const wanted = (name: string) => /\.(xml|rels)$/.test(name);
  unzipSync(bytes, {
    filter: ({ name, originalSize, size }) => {
      if (wanted(name)) total += Math.max(originalSize, size);
      return false;
    },
  });
  if (total > limits.unpackedBytes) {
    throw new ReadingError(
      `The workbook unpacks to ${megabytes(total)}, past the limit of ${megabytes(limits.unpackedBytes)}. Save the sheet you need as CSV.`,
    );
  }
  return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
}

/** The parser fills in every cell up to the farthest one, so a tiny file could otherwise take all the memory. */
function checkExtent(parts: Unzipped): void {
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (!name.endsWith('.xml')) continue;
    let [height, width, filledHeight] = [0, 0, 0];
    const tags = /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g;
    for (const [, letters, row, isEmpty] of strFromU8(part).matchAll(tags)) {
      height = Math.max(height, Number(row));
      if (isEmpty || !letters) continue;
      filledHeight = Math.max(filledHeight, Number(row));
      width = Math.max(width, columnNumber(letters));
    }
    // Formatting alone often reaches a sheet's last row, just past the limit on rows of data.
    checkSize(Math.max(filledHeight, height / 2), 'row');
    checkSize(width, 'column');
    checkSize((cells += Math.max(filledHeight * width, height)), 'cell');
  }
}

/** A fraction of a day seldom falls exactly on the second that was typed, so only close times keep their milliseconds. */
function tickOf(times: number[]): number {
  const gaps = times.slice(1).map((time, i) => Math.abs(time - times[i]));
  if (!gaps.some((gap) => gap >= 1 && gap < 5000)) return 1000;
  // The parser rounds down, so a time can be a millisecond short.
  const fits = (tick: number) => times.every((time) => Math.ceil(time / tick) * tick - time <= 1);
  return [1000, 10, 5, 4].find(fits) ?? 1;
}

function dateText(date: Date, tick: number): string {
  const given = Math.round(date.getTime() / tick) * tick;
  if (!(given > utc(1) && given < utc(10_000))) return 'invalid date';
  // Spreadsheets count a 29 February 1900 that never was, which puts the days before it one out.
  const time = given >= utc(1899, 12, 31) && given < utc(1900, 2, 28) ? given + DAY : given;
  const [day, clock] = new Date(time)
    .toISOString()
    .slice(0, tick < 1000 ? 23 : 19)
    .split('T');
  if (time >= utc(1899, 12, 30) && time < utc(1899, 12, 31)) return clock;
  return time % DAY ? `${day} ${clock}` : day;
}

function cellText(value: unknown, tick: number): string {
  if (value instanceof Date) return dateText(value, tick);
  // A fourth decimal shows that the point in a true number is no thousands separator.
  if (typeof value === 'number') return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
  return cleanCell(String(value ?? ''));
}

function gridOf(rows: unknown[][]): Grid {
  const timesByColumn: number[][] = [];
  for (const cells of rows)
    cells.forEach((cell, column) => cell instanceof Date && (timesByColumn[column] ??= []).push(cell.getTime()));
  const ticks = timesByColumn.map(tickOf);
  return makeGrid(
    rows.map((cells) => cells.map((cell, column) => cellText(cell, ticks[column]))),
    rows.map((_, row) => row + 1),
  );
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = normaliseParts(unpack(bytes));
    if (!parts['xl/workbook.xml']) {
      throw new ReadingError(
        'The file is a zip archive, or a spreadsheet other than .xlsx. Unzip it and open the data file inside, or save it as .xlsx or CSV.',
      );
    }
    checkExtent(parts);
    // Stored without compression, the checked parts are all that the parser sees, and it starts no threads to unpack them.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    // A sheet that is only a chart has no cells.
    return sheets.map(({ sheet, data = [] }) => ({ name: sheet, grid: gridOf(data) }));
  } catch (error) {
    if (error instanceof ReadingError) throw error;
    throw new ReadingError(
      'The workbook is damaged or incomplete. Download it again, or open it and save it as .xlsx or CSV.',
    );
  }
}
