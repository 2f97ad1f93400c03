import type { Encoding } from '../choice-labels.ts';
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache } from '../collections.ts';
import { oversizeMessage } from '../limits.ts';
import { ReadingError } from '../problem.ts';
import { decode } from './decode.ts';
import { unquoteLines } from './delimited.ts';
import { gridOfText } from './text.ts';
import { readSheets, type Sheet } from './workbook.ts';

export interface Source {
  /** A text file is one sheet with no name. */
  sheets: Sheet[];
  encoding?: Encoding;
  notes: string[];
}

const otherFormats: [number[], string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'This is an old binary .xls workbook, or one locked by a password. Open it in a spreadsheet, choose Save As, and pick .xlsx or CSV with no password.',
  ],
  [[0x1f, 0x8b], 'The file is compressed with gzip. Unpack it and open the data file inside.'],
  [[0x25, 0x50, 0x44, 0x46], 'This is a PDF. Copy the table out of it and paste that, or download the data as CSV.'],
];

const texts = lastResultCache<Uint8Array, Source>();
const workbooks = lastResultCache<Uint8Array, Promise<Sheet[]>>();

/** Splits the file into cells. The result is kept with `bytes`, so that changing a later choice does not repeat this. */
export async function openSource(bytes: Uint8Array, choices: SeriesChoices): Promise<Source> {
  const startsWith = (signature: number[]) => signature.every((byte, index) => bytes[index] === byte);
  const fault = oversizeMessage(bytes.length) ?? otherFormats.find(([signature]) => startsWith(signature))?.[1];
  if (fault) throw new ReadingError(fault);
  if (startsWith([0x50, 0x4b, 3, 4])) return { sheets: await workbooks(bytes, [], () => readSheets(bytes)), notes: [] };
  return texts(bytes, [choices.encoding, choices.separator, choices.skipLines], () => {
    const { text, encoding, notes } = decode(bytes, choices.encoding);
    if (!text.trim()) throw new ReadingError('The file is empty. Export or download it again.');
    const unquoted = choices.separator === 'none' ? undefined : unquoteLines(text);
    if (unquoted) notes.push('Whole lines were in quotes, which were taken off.');
    const grid = gridOfText(unquoted ?? text, choices.separator, choices.skipLines);
    return { sheets: [{ name: '', grid }], encoding, notes };
  });
}
