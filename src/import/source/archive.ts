// Unpacks zip and gzip within the limits. Unlike fflate's reader, it checks checksums and stops at a false size.
import { gzipSync, strFromU8 } from 'fflate';
import { plural } from '../../series/words.ts';
import { limits, megabytes } from '../limits.ts';
import { ReadingError } from '../problem.ts';

/** What one file has used of each limit, over all the archives and workbooks in it. */
export type Usage = Record<'bytes' | 'unpackedBytes' | 'archiveEntries' | 'cells' | 'repeatedCells', number>;

export interface ZipEntry {
  name: string;
  /** As the archive states it. */
  size: number;
  unpack: () => Promise<Uint8Array>;
}

const damaged = (how = 'damaged or incomplete') =>
  new ReadingError(`The archive or workbook is ${how}. Download it again, or save the table as CSV.`);

const pastLimit = (limit: number) =>
  new ReadingError(
    `The file unpacks to more than the limit of ${megabytes(limit)}. Save the table you need as CSV, with fewer series or a shorter period.`,
  );

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Deflate expands a thousandfold at most, so a slice this long never gives more than 16 MB at once. */
const sliceLength = 16_384;

/** Undefined as soon as there are more than `most` bytes. */
async function gunzip(pieces: Uint8Array[], most: number): Promise<Uint8Array | undefined> {
  const slices = pieces.flatMap((piece) =>
    Array.from({ length: Math.ceil(piece.length / sliceLength) }, (_, index) =>
      piece.subarray(index * sliceLength, (index + 1) * sliceLength),
    ),
  );
  let next = 0;
  const reader = new ReadableStream<BufferSource>({
    pull: (stream) => (next < slices.length ? stream.enqueue(new Uint8Array(slices[next++])) : stream.close()),
  })
    .pipeThrough(new DecompressionStream('gzip'))
    .getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (length <= most) {
    const { value } = await reader.read().catch(() => Promise.reject(damaged()));
    if (!value) return joinBytes(chunks);
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel().catch(() => undefined);
  return undefined;
}

export function joinBytes(chunks: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export async function unpackGzip(bytes: Uint8Array, usage: Usage): Promise<Uint8Array> {
  const unpacked = await gunzip([bytes], limits.bytes - usage.bytes);
  usage.bytes += unpacked?.length ?? Infinity;
  if (!unpacked) throw pastLimit(limits.bytes);
  return unpacked;
}

const gzipHeader = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

/** A zip's entry is framed as gzip, whose decoder then checks the checksum and the size. */
async function unpackEntry(packed: Uint8Array, method: number, checksum: number, size: number): Promise<Uint8Array> {
  if (method !== 0 && method !== 8) {
    throw new ReadingError('The archive is compressed in an unusual way. Unzip it and open the data file inside.');
  }
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, checksum, true);
  viewOf(trailer).setUint32(4, size, true);
  const deflated = method ? packed : gzipSync(packed, { level: 0 }).subarray(gzipHeader.length, -trailer.length);
  const unpacked = await gunzip([gzipHeader, deflated, trailer], size);
  if (unpacked?.length !== size) throw damaged('damaged: a part of it is not the size that it states');
  return unpacked;
}

/** The offsets are those of the central directory in PKWARE's APPNOTE, section 4.3. */
function readDirectory(bytes: Uint8Array, usage: Usage): ZipEntry[] {
  const view = viewOf(bytes);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  const wide = (at: number) => long(at) + long(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (long(end) !== 0x06054b50) end--;
  const zip64End = end >= 20 && long(end - 20) === 0x07064b50 && wide(end - 12);
  const count = zip64End ? wide(zip64End + 32) : short(end + 10);
  let next = zip64End ? wide(zip64End + 48) : long(end + 16);

  const entries: ZipEntry[] = [];
  let packedTotal = 0;
  // The count is not trusted: the directory runs for as long as its records do.
  while (long(next) === 0x02014b50) {
    if (++usage.archiveEntries > limits.archiveEntries) {
      throw new ReadingError(
        `The archive is past the limit of ${plural(limits.archiveEntries, 'file')}. Unzip it and open the data file inside.`,
      );
    }
    const at = next;
    const extraStart = at + 46 + short(at + 28);
    const extraEnd = extraStart + short(at + 30);
    next = extraEnd + short(at + 32);
    let extra = extraStart;
    while (extra < extraEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    // A figure that is all ones stands for the next one in the Zip64 field.
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      long(at + field) === 0xffffffff ? wide((extra += 8) - 4) : long(at + field),
    );
    // Entries that overlap would have the same bytes unpacked many times.
    if ((packedTotal += packedSize) > bytes.length) throw damaged();
    const start = header + 30 + short(header + 26) + short(header + 28);
    const unpack = async () => {
      if (short(at + 8) & 1)
        throw new ReadingError('The archive is locked by a password. Unzip it and open the data file inside.');
      return unpackEntry(bytes.subarray(start, start + packedSize), short(at + 10), long(at + 16), size);
    };
    entries.push({ name: strFromU8(bytes.subarray(at + 46, extraStart)).replaceAll('\\', '/'), size, unpack });
  }
  if (entries.length !== count) throw damaged();
  return entries;
}

export function listZip(bytes: Uint8Array, usage: Usage): ZipEntry[] {
  try {
    return readDirectory(bytes, usage);
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

/** Refuses before anything is unpacked if the stated sizes pass the limit. */
export async function unpackEntries(
  entries: ZipEntry[],
  usage: Usage,
  limit: 'bytes' | 'unpackedBytes',
): Promise<Map<string, Uint8Array>> {
  for (const { size } of entries) usage[limit] += size;
  if (usage[limit] > limits[limit]) throw pastLimit(limits[limit]);
  const unpacked = new Map<string, Uint8Array>();
  for (const { name, unpack } of entries) unpacked.set(name, await unpack());
  return unpacked;
}
