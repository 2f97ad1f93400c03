const MEGABYTE = 2 ** 20;

/** Stands alone so that the page's first script need not hold the other limits. */
export const largestFile = 64 * MEGABYTE;

export const limits = {
  /** Of a file, and of all the data files in an archive once they are unpacked. */
  bytes: largestFile,
  rows: 1_000_000,
  columns: 16_384,
  /** Of one scan. */
  series: 5000,
  /** Of all a workbook's sheets together, counting the empty cells inside each one's used range. */
  cells: 20_000_000,
  /** The copies that an .ods workbook asks for, which take up no room in the file. */
  repeatedCells: 2_000_000,
  /** Of a workbook's parts. */
  unpackedBytes: 256 * MEGABYTE,
  archiveEntries: 5000,
  /** A zip of gzip files has two levels. */
  archiveLevels: 2,
  jsonLevels: 32,
  jsonLists: 1000,
  jsonValues: 5_000_000,
};

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE)} MB`;

/** Why a file of this size cannot be read, if it cannot. Lets a caller refuse it before loading it. */
export function oversizeMessage(bytes: number): string | undefined {
  if (bytes <= limits.bytes) return undefined;
  return `The file is ${megabytes(bytes)}, past the limit of ${megabytes(limits.bytes)}. Export fewer series or a shorter period.`;
}
