// Reads .xlsx, .xls and .ods workbooks with SheetJS, which is large, so this file is loaded only when one is opened.
import { read, type CellObject, type ParsingOptions } from '@e965/xlsx';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { plural } from '../../../series/words.ts';
import { ReadingError, quote } from '../../problem.ts';
import { unpackEntries, type Usage, type ZipEntry } from '../archive.ts';
import { checkSize, makeGrid, type Sheet } from '../grid.ts';
import { cellTexts, unsavedFormula } from './cells.ts';
import { hiddenOdsSheets, odsParts } from './ods.ts';
import { cellRecords } from './xls.ts';
import { columnLetters, xlsxParts } from './xlsx.ts';

function formulaWarning(name: string, rows: string[][]): string | undefined {
  const row = rows.findIndex((cells) => cells.includes(unsavedFormula));
  if (row < 0) return undefined;
  const count = rows.reduce((sum, cells) => sum + cells.filter((cell) => cell === unsavedFormula).length, 0);
  const first = `${columnLetters(rows[row].indexOf(unsavedFormula) + 1)}${row + 1}`;
  return `The sheet ${quote(name)} has ${plural(count, 'formula')} with no saved value, starting at ${first}. Open the workbook in a spreadsheet, let it calculate, and save it again.`;
}

function parse(bytes: Uint8Array, usage: Usage, options: ParsingOptions = {}): Sheet[] {
  const valuesOnly = { cellFormula: false, cellHTML: false, cellText: false };
  const { SheetNames, Sheets, Workbook } = read(bytes, {
    type: 'buffer',
    dense: true,
    cellNF: true,
    ...valuesOnly,
    ...options,
  });
  const isFrom1904 = Boolean(Workbook?.WBProps?.date1904);
  return SheetNames.map((name, index) => {
    // A sheet that SheetJS could not parse is absent, and fails here. One that is only a chart has no cells.
    const cells: CellObject[][] = Sheets[name]['!data'] ?? [];
    checkSize(cells.length, 'row');
    const width = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
    checkSize(width, 'column');
    checkSize((usage.cells += cells.length * width), 'cell');
    const rows = cellTexts(cells, isFrom1904);
    const lines = rows.map((_, row) => row + 1);
    const isAside = Boolean(Workbook?.Sheets?.[index]?.Hidden);
    return { name, grid: makeGrid(rows, lines, { isFrom1904 }), isAside, warning: formulaWarning(name, rows) };
  });
}

function orDamaged(readSheets: () => Sheet[]): Sheet[] {
  try {
    return readSheets();
  } catch (error) {
    if (error instanceof ReadingError) throw error;
    throw new ReadingError(
      'The workbook is damaged or incomplete. Download it again, or open it and save it as .xlsx or CSV.',
    );
  }
}

export const readXls = (bytes: Uint8Array, usage: Usage): Sheet[] => orDamaged(() => parse(cellRecords(bytes), usage));

/** Stored without compression, the checked parts are all that SheetJS sees. */
const stored = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 0 });

export async function readZippedWorkbook(entries: ZipEntry[], usage: Usage): Promise<Sheet[]> {
  if (entries.some(({ name }) => name === 'xl/workbook.bin')) {
    throw new ReadingError('This is a binary .xlsb workbook. Open it in a spreadsheet and save it as .xlsx or CSV.');
  }
  const isNeeded = /^(content\.xml|META-INF\/manifest\.xml|xl\/(_rels\/.*\.rels|(\w*sheets\/)?[^/]*\.xml))$/;
  const needed = entries.filter(({ name }) => isNeeded.test(name));
  const unpacked = await unpackEntries(needed, usage, 'unpackedBytes');
  const parts = Object.fromEntries(Array.from(unpacked, ([name, bytes]) => [name, strFromU8(bytes)]));
  return orDamaged(() => {
    if (!('content.xml' in parts)) return parse(stored(xlsxParts(parts)), usage);
    const hidden = hiddenOdsSheets(parts['content.xml']);
    const sheets = parse(stored(odsParts(parts, usage)), usage, { cellDates: true });
    return sheets.map((sheet, index) => ({ ...sheet, isAside: hidden[index] }));
  });
}
