// Finds what kind of file the bytes are, and splits whatever it holds into grids of cells.
import type { SeriesChoices } from '../choices.ts';
import { lastResultCache, maxBy } from '../collections.ts';
import { limits, oversizeMessage } from '../limits.ts';
import { ReadingError, maxFixes, quote } from '../problem.ts';
import { listZip, unpackEntries, unpackGzip, type Usage, type ZipEntry } from './archive.ts';
import { decode } from './decode.ts';
import { unquoteLines } from './delimited.ts';
import type { Sheet } from './grid.ts';
import { parseJson } from './json/parse.ts';
import { sheetsOfJson } from './json/tables.ts';
import { refuseOtherFormats, startsWith } from './other-formats.ts';
import { gridOfText } from './text.ts';

export interface Source {
  sheets: Sheet[];
  /** What the user would call one of them. */
  noun: 'sheet' | 'file' | 'list';
}

/** The file itself, or one from an archive. Workbooks come as sheets, since no choice changes how they are split. */
interface Member {
  path: string;
  bytes: Uint8Array;
  sheets?: Sheet[];
}

const litter = /(^|\/)(__MACOSX\/|\.[^./]|~\$|$)/;
const dataEnding = /\.(csv|tsv|tab|txt|dat|data|prn|asc|json|jsonl|ndjson|xls[xm]?|ods|gz|zip)$|(^|\/)[^.]+$/i;
const metadataName =
  /(^|[^a-z])(meta.?data|read.?me|licen[cs]e|codebook|dictionary|citation|datapackage|(foot)?notes(?=\.))(?![a-z])[^/]*$/i;

const loadWorkbookReader = () => import('./workbook/sheets.ts');

/** Where no name ends as a table's does, the largest file is tried, so that a refusal can say what it is. */
function dataEntries(entries: ZipEntry[]): ZipEntry[] {
  const files = entries.filter(({ name }) => !litter.test(name));
  const largest = maxBy(files, ({ size }) => size);
  if (!largest) throw new ReadingError('The archive is empty. Download it again.');
  const named = files.filter(({ name }) => dataEnding.test(name));
  return named.some(({ name }) => !metadataName.test(name)) ? named : [...new Set([...named, largest])];
}

async function unpack(path: string, bytes: Uint8Array, usage: Usage, level: number): Promise<Member[]> {
  if (startsWith(bytes, '\xd0\xcf\x11\xe0')) {
    return [{ path, bytes, sheets: (await loadWorkbookReader()).readXls(bytes, usage) }];
  }
  const entries =
    startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06') ? listZip(bytes, usage) : undefined;
  if (!entries && !startsWith(bytes, '\x1f\x8b')) return [{ path, bytes }];
  if (entries?.some(({ name }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/.test(name))) {
    return [{ path, bytes, sheets: await (await loadWorkbookReader()).readZippedWorkbook(entries, usage) }];
  }
  if (level > limits.archiveLevels) {
    throw new ReadingError(
      `Archives lie inside one another past the limit of ${limits.archiveLevels} levels. Unpack them and open the data file inside.`,
    );
  }
  if (!entries) return unpack(path, await unpackGzip(bytes, usage), usage, level + 1);
  const members: Member[] = [];
  for (const [name, inner] of await unpackEntries(dataEntries(entries), usage, 'bytes')) {
    members.push(...(await unpack(path ? `${path}/${name}` : name, inner, usage, level + 1)));
  }
  return members;
}

const archives = lastResultCache<Uint8Array, Promise<Member[]>>();
const texts = lastResultCache<Uint8Array, Sheet[]>();

function splitText(bytes: Uint8Array, choices: SeriesChoices): Sheet[] {
  return texts(bytes, [choices.encoding, choices.separator, choices.skipLines], () => {
    refuseOtherFormats(bytes);
    const { text, encoding, notes } = decode(bytes, choices.encoding);
    if (!text.trim()) throw new ReadingError('The file is empty. Export or download it again.');
    const json = parseJson(text);
    if (json) return sheetsOfJson(json);
    const unquoted = choices.separator === 'none' ? undefined : unquoteLines(text);
    if (unquoted) notes.push('Whole lines were in quotes, which were taken off.');
    return [{ name: '', grid: gridOfText(unquoted ?? text, choices.separator, choices.skipLines), encoding, notes }];
  });
}

/** A file that cannot be read is left out, unless it is the one that was asked for or most likely meant. */
function sheetsOfArchive(members: Member[], choices: SeriesChoices): Sheet[] {
  const data = members.filter(({ path }) => !metadataName.test(path));
  const isAside = (member: Member) => data.length > 0 && metadataName.test(member.path);
  const meant = choices.sheet ?? maxBy(data.length ? data : members, ({ bytes }) => bytes.length)?.path;
  return members.flatMap((member) => {
    try {
      return (member.sheets ?? splitText(member.bytes, choices)).map((sheet) => ({
        ...sheet,
        name: sheet.name ? `${member.path}: ${sheet.name}` : member.path,
        isAside: sheet.isAside || isAside(member),
      }));
    } catch (error) {
      if (!(error instanceof ReadingError)) throw error;
      if (member.path !== meant) return [];
      const message = `${quote(member.path)} in the archive cannot be read. ${error.message}`;
      const others = data.filter((other) => other !== member && !other.sheets).slice(0, maxFixes);
      const fixes = others.map(({ path }) => ({ label: `Read ${quote(path)}`, choices: { sheet: path } }));
      throw new ReadingError(message, { ...error.problem, message, fixes: [...error.problem.fixes, ...fixes] });
    }
  });
}

/** Splits the file into cells. The result is kept with `bytes`, so that changing a later choice does not repeat this. */
export async function openSource(bytes: Uint8Array, choices: SeriesChoices): Promise<Source> {
  const oversize = oversizeMessage(bytes.length);
  if (oversize) throw new ReadingError(oversize);
  const usage = { bytes: 0, unpackedBytes: 0, archiveEntries: 0, cells: 0, repeatedCells: 0 };
  const members = await archives(bytes, [], () => unpack('', bytes, usage, 1));
  const [first] = members;
  if (first.path) return { sheets: sheetsOfArchive(members, choices), noun: 'file' };
  return first.sheets
    ? { sheets: first.sheets, noun: 'sheet' }
    : { sheets: splitText(first.bytes, choices), noun: 'list' };
}
