// Knows the files that cannot be read by their first bytes, so that a refusal can say what they are.
import { ReadingError } from '../problem.ts';

const stata = 'This is a Stata data file. In Stata, run "export delimited using data.csv", and open that file.';
const spss = 'This is an SPSS data file. In SPSS, choose File, Export, CSV Data, and open that file.';
const sas = 'This is a SAS data file. In SAS, write it out with PROC EXPORT and DBMS=CSV, and open that file.';
const fromR = 'In R, load it with readRDS() or load(), write the table out with write.csv(), and open that file.';
const fromPandas = (format: string, reader: string) =>
  `This is a ${format} file. Export it as CSV, in Python with pandas.${reader}(file).to_csv("data.csv"), and open that file.`;
const packedWith = (tool: string) => `The file is compressed with ${tool}. Unpack it and open the data file inside.`;
const perhapsR = (tool: string) =>
  `${packedWith(tool)} If it ends in .rds, .rda or .RData, it is an R data file. ${fromR}`;

/** Before release 117, a Stata file opens with its release, its byte order and a 1. */
const oldStata = Array.from({ length: 14 }, (_, index) => String.fromCharCode(102 + index)).flatMap((release) => [
  `${release}\x01\x01`,
  `${release}\x02\x01`,
]);

const signatures: [openings: string[], message: string][] = [
  [['<stata_dta>', ...oldStata], stata],
  [['$FL2', '$FL3'], spss],
  [[`${'\0'.repeat(12)}\xc2\xea\x81`, 'HEADER RECORD*******LIB', '**COMPRESSED**'], sas],
  [['PAR1\x15', 'PAR1\0'], fromPandas('Parquet', 'read_parquet')],
  [['ARROW1\0', 'FEA1\0'], fromPandas('Feather (Arrow)', 'read_feather')],
  [
    ['RDX2\n', 'RDX3\n', 'RDA2\nA\n', 'RDA3\nA\n', 'X\n\0\0\0', 'B\n\x02\0', 'B\n\x03\0'],
    `This is an R data file. ${fromR}`,
  ],
  [['\xfd7zXZ'], perhapsR('xz')],
  [[...'123456789'].map((level) => `BZh${level}1AY`), perhapsR('bzip2')],
  [['\x28\xb5\x2f\xfd'], perhapsR('Zstandard')],
  [['7z\xbc\xaf'], packedWith('7-Zip')],
  [['Rar!\x1a'], packedWith('RAR')],
  [['%PDF'], 'This is a PDF. Copy the table out of it and paste that, or download the data as CSV.'],
];

export const startsWith = (bytes: Uint8Array, opening: string, offset = 0): boolean =>
  [...opening].every((character, index) => bytes[offset + index] === character.charCodeAt(0));

export function refuseOtherFormats(bytes: Uint8Array): void {
  const known = signatures.find(([openings]) => openings.some((opening) => startsWith(bytes, opening)));
  if (known) throw new ReadingError(known[1]);
  if (startsWith(bytes, 'ASCII SPSS PORT FILE', 40)) throw new ReadingError(spss);
  if (startsWith(bytes, 'ustar\0', 257) || startsWith(bytes, 'ustar  \0', 257)) {
    throw new ReadingError('This is a tar archive. Unpack it and open the data file inside.');
  }
}
