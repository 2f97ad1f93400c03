// Takes the records of cells out of an .xls workbook. Given the whole file, SheetJS can loop for ever on a damaged one.
import { ReadingError } from '../../problem.ts';
import { joinBytes } from '../archive.ts';
import { awaitingValue } from './cells.ts';

const locked = () =>
  new ReadingError('The workbook is locked by a password. Open it in a spreadsheet and save it with no password.');

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function integersOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => view.getInt32(index * 4, true));
}

/** Joins a chain of sectors, where `links` gives the one after each. */
function readChain(bytes: Uint8Array, sectorSize: number, links: number[], start: number): Uint8Array {
  const sectors: Uint8Array[] = [];
  for (let sector = start; sector >= 0; sector = links[sector]) {
    if (sectors.length * sectorSize > bytes.length) throw new Error('The chain of sectors loops.');
    sectors.push(bytes.subarray(sector * sectorSize, (sector + 1) * sectorSize));
  }
  return joinBytes(sectors);
}

/** The offsets are those of Microsoft's compound file format, [MS-CFB] sections 2.2 to 2.6. */
function workbookStream(file: Uint8Array): Uint8Array {
  const header = integersOf(file.subarray(0, 512));
  const [tableCount, directoryStart, miniTableStart, moreTablesStart] = [11, 12, 15, 17].map((index) => header[index]);
  const sectorSize = file[30] === 12 ? 4096 : 512;
  const body = file.subarray(sectorSize);
  if (!(tableCount > 0 && tableCount * sectorSize <= body.length)) throw new Error('The header is wrong.');
  const integersAt = (sector: number) => integersOf(body.subarray(sector * sectorSize, (sector + 1) * sectorSize));
  const tableSectors = header.slice(19);
  for (let next = moreTablesStart; next >= 0 && tableSectors.length < tableCount; next = tableSectors.pop() ?? -1) {
    const more = integersAt(next);
    if (more.length < 2) throw new Error('The file is cut short.');
    tableSectors.push(...more);
  }
  const links = tableSectors.slice(0, tableCount).flatMap(integersAt);
  const chain = (start: number) => readChain(body, sectorSize, links, start);

  const directory = chain(directoryStart);
  const streams = Array.from({ length: directory.length >> 7 }, (_, index) => {
    const entry = directory.subarray(index * 128, (index + 1) * 128);
    const [start, size] = integersOf(entry.subarray(116, 124));
    return {
      name: new TextDecoder('utf-16le').decode(entry.subarray(0, 64)).split('\0')[0].toLowerCase(),
      start,
      size,
    };
  });
  const named = (wanted: string) => streams.find(({ name }) => name === wanted);
  if (named('encryptedpackage')) throw locked();
  const stream = named('workbook') ?? named('book');
  if (!stream) {
    throw new ReadingError(
      'This is an Office file with no workbook in it, or a damaged one. Save the table as .xlsx or CSV.',
    );
  }
  const { start, size } = stream;
  // A short stream lies in small sectors inside the first one.
  const bytes =
    size < 4096 ? readChain(chain(streams[0].start), 64, integersOf(chain(miniTableStart)), start) : chain(start);
  if (bytes.length < size) throw new Error('The file is cut short.');
  return bytes.subarray(0, size);
}

/** The types of record, from [MS-XLS] section 2.3. */
const record = { begin: 0x809, end: 0xa, password: 0x2f, continuation: 0x3c, formula: 0x6, selection: 0x1d };
const settingRecords = { codePage: 0x42, from1904: 0x22, sheet: 0x85, strings: 0xfc, format: 0x41e, style: 0xe0 };
const valueRecords = {
  number: 0x203,
  short: 0x27e,
  shorts: 0xbd,
  shared: 0xfd,
  text: 0x204,
  rich: 0xd6,
  flag: 0x205,
  result: 0x207,
};
const needed = new Set([record, settingRecords, valueRecords].flatMap((types) => Object.values(types)));

/** Other records become selections, which SheetJS passes over. They cannot be cut out, since sheets are found by their offsets. */
export function cellRecords(file: Uint8Array): Uint8Array {
  const bytes = workbookStream(file);
  const view = viewOf(bytes);
  if (view.getUint16(0, true) !== record.begin) throw new Error('The stream is not a workbook.');
  const results: number[] = [];
  let [at, depth, isNeeded] = [0, 0, true];
  while (depth > 0 || (at + 4 <= bytes.length && view.getUint16(at, true) === record.begin)) {
    const type = view.getUint16(at, true);
    if (type === record.password) throw locked();
    if (type === record.formula) results.push(at + 10);
    if (type !== record.continuation) isNeeded = needed.has(type);
    if (!isNeeded) view.setUint16(at, record.selection, true);
    depth += Number(type === record.begin) - Number(type === record.end);
    at += 4 + view.getUint16(at + 2, true);
  }
  // Programs that cannot calculate give every formula the result "empty text" (3). It becomes an error (2).
  if (results.every((result) => bytes[result] === 3 && view.getUint16(result + 6) === 0xffff)) {
    for (const result of results) bytes.set([2, 0, awaitingValue], result);
  }
  return bytes.subarray(0, at);
}
