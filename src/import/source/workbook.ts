import { strFromU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { DAY, utc } from '../../series/time.ts';
import { limits, megabytes } from '../limits.ts';
import { ReadingError } from '../problem.ts';
import { checkSize, makeGrid, type Grid } from './grid.ts';
import { cleanCell } from './text.ts';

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
      width = Math.max(
        width,
        [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0),
      );
    }
    // Formatting alone often reaches a sheet's last row, just past the limit on rows of data.
    checkSize(Math.max(filledHeight, height / 2), 'row');
    checkSize(width, 'column');
    checkSize((cells += Math.max(filledHeight * width, height)), 'cell');
  }
}

function dateText(date: Date): string {
  // A fraction of a day seldom falls exactly on the second that was typed.
  const time = Math.round(date.getTime() / 1000) * 1000;
  if (!(time > utc(1) && time < utc(10_000))) return 'invalid date';
  const [day, clock] = new Date(time).toISOString().slice(0, 19).split('T');
  if (time >= utc(1899, 12, 30) && time < utc(1899, 12, 31)) return clock;
  // Spreadsheets count a 29 February 1900 that never was, which puts the days before it one out.
  if (time >= utc(1899, 12, 31) && time < utc(1900, 2, 28)) return new Date(time + DAY).toISOString().slice(0, 10);
  return time % DAY ? `${day} ${clock}` : day;
}

function cellText(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  // A fourth decimal shows that the point in a true number is no thousands separator.
  if (typeof value === 'number') return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
  return cleanCell(String(value ?? ''));
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    if (!parts['xl/workbook.xml']) {
      throw new ReadingError(
        'The file is a zip archive, or a spreadsheet other than .xlsx. Unzip it and open the data file inside, or save it as .xlsx or CSV.',
      );
    }
    checkExtent(parts);
    // Stored without compression, the checked parts are all that the parser sees, and it starts no threads to unpack them.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      grid: makeGrid(
        data.map((cells) => cells.map(cellText)),
        data.map((_, row) => row + 1),
      ),
    }));
  } catch (error) {
    if (error instanceof ReadingError) throw error;
    throw new ReadingError(
      'The workbook is damaged or incomplete. Download it again, or open it and save it as .xlsx or CSV.',
    );
  }
}
