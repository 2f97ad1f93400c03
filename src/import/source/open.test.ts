import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { limits } from '../limits.ts';
import { bytesOf, read, summarise } from '../testing/read.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const zip = (files, options?) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, file]) => [name, bytesOf(file)])), options));

const table = 'Year,x\n2001,1.5\n2002,2.5\n2003,4\n';
const readTable = 'annual 2001=1.5 2002=2.5 2003=4';
const other = 'Year,y\n1991,7\n1992,8\n1993,6\n1994,5\n';

test.each([
  ['the World Bank', zip({ 'Metadata_Country_API_GDP.csv': other, 'API_GDP.csv': table })],
  ['Statistics Canada', zip({ '18100004_MetaData.csv': other, '18100004.csv': table })],
  [
    'a Mac',
    zip({ 'a/': '', '__MACOSX/a/._x.csv': '\0\x05\x16\x07'.repeat(99), 'a/.DS_Store': '\0', 'a/x.csv': table }),
  ],
  [
    'a report',
    zip({ 'report.pdf': '%PDF'.repeat(99), 'README.txt': other, 'empty.csv': '', 'x.csv': table }, { level: 0 }),
  ],
  ['gzip', gzipSync(table)],
  ['gzip in a zip', zip({ 'x.csv.gz': gzipSync(table) })],
  ['JSON in a zip', zip({ 'x.json': '{"2001":1.5,"2002":2.5,"2003":4}' })],
])('finds the table in an archive: %s', async (_, bytes) => {
  expect(await summarise(bytes)).toBe(readTable);
});

test('says which file of an archive was read, and reads another on request', async () => {
  const bytes = zip({ 'a.csv': other, 'b.csv': table, 'c.xls': fixture('book.xls') });
  expect((await read(bytes)).notes).toContain('Of 4 files, "a.csv" was read.');
  expect(await summarise(bytes, { sheet: 'b.csv' })).toBe(readTable);
  expect(await summarise(bytes, { column: 'x' })).toBe(readTable);
  expect(await summarise(bytes, { sheet: 'c.xls: Data' })).toBe('monthly 2020-01=1.125 2020-02=2.125 2020-03=3.125');
});

test('a small file is offered, not read, when the main one cannot be read', async () => {
  const bytes = zip({ 'main.json': '{"x":1},'.repeat(50), 'small.csv': table });
  const { problem } = await read(bytes);
  expect(problem.message).toMatch(/"main.json" in the archive.*damaged/);
  expect(await summarise(bytes, problem.fixes[0].choices)).toBe(readTable);
});

const binary = (opening) => Buffer.from(opening.padEnd(200, '\0'), 'latin1');

test.each([
  ['Stata', binary('\x72\x02\x01\0')],
  ['Stata', binary('<stata_dta><header>')],
  ['Stata', zip({ 'README.txt': other, 'survey.dta': binary('<stata_dta>') })],
  ['SPSS', binary('$FL2@(#) IBM SPSS')],
  ['SAS', binary(`${'\0'.repeat(12)}\xc2\xea\x81\x60`)],
  ['SAS', binary('HEADER RECORD*******LIBRARY HEADER RECORD')],
  ['Parquet', binary('PAR1\x15\x04')],
  ['Feather', binary('ARROW1')],
  ['an R data', gzipSync(binary('X\n\0\0\0\x03'))],
  ['an R data', gzipSync(binary('RDX3\nX\n'))],
  ['an R data', binary('\xfd7zXZ')],
])('names %s file, and says how to export it', async (name, bytes) => {
  const { problem } = await read(bytes);
  expect(problem.message).toMatch(new RegExp(`${name}.*csv`, 'i'));
  expect(problem.settledBy).toBeUndefined();
});

test.each(['PAR1', 'X', 'FEA1'])('a column may still be called %s', async (name) => {
  expect(await summarise(`${name}\n1.5\n2.5\n4`)).toBe('none 1=1.5 2=2.5 3=4');
});

function statingSize(bytes, size) {
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['states too large a size', () => statingSize(zip({ 'x.csv': table }), limits.bytes + 1), /limit of 64 MB/],
  ['understates a size', () => statingSize(zip({ 'x.csv': table.repeat(1e5) }), table.length), /not the size/],
  [
    'understates a part of a workbook',
    () => statingSize(zip({ 'xl/workbook.xml': ' '.repeat(1e6) }), 9),
    /not the size/,
  ],
  ['is gzip of 10 GB', () => Buffer.concat(Array(10_000).fill(gzipSync(Buffer.alloc(2 ** 20)))), /limit of 64 MB/],
  [
    'has too many files',
    () => zip(Object.fromEntries(Array.from({ length: 5001 }, (_, name) => [name, '']))),
    /limit of 5,000 files/,
  ],
  ['is nested too deeply', () => gzipSync(gzipSync(gzipSync(table))), /limit of 2 levels/],
  ['is empty', () => zip({}), /empty/],
])('refuses an archive that %s', async (_, make, message) => {
  expect((await read(make())).problem.message).toMatch(message);
});

describe('a cut-off or garbled copy', () => {
  const spoilt = (bytes) =>
    fc.oneof(
      fc.nat(bytes.length - 1).map((length) => Uint8Array.from(bytes.subarray(0, length))),
      fc
        .array(
          fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...strToU8('9"<>[{')))),
          { minLength: 1 },
        )
        .map((changes) => {
          const copy = Uint8Array.from(bytes);
          for (const [at, byte] of changes) copy[at] = byte;
          return copy;
        }),
    );
  /** The checksums are right, so the damage reaches the workbook's reader. */
  const withSpoiltPart = (name) => {
    const parts = unzipSync(fixture(name));
    return fc
      .constantFrom(...Object.keys(parts).filter((part) => /content\.xml|^xl\/(?!theme)/.test(part)))
      .chain((part) => spoilt(parts[part]).map((bytes) => zipSync({ ...parts, [part]: bytes })));
  };
  const jsonForms = Object.values(JSON.parse(fixture('pandas.json').toString()));
  const settings = { seed: 1, numRuns: 200, endOnFailure: true, unbiased: true };

  test.each([
    ...['book.xlsx', 'book.xls', 'book.ods'].map((name) => [name, spoilt(fixture(name))]),
    ...['book.xlsx', 'book.ods'].map((name) => [`a part of ${name}`, withSpoiltPart(name)]),
    ['JSON', fc.oneof(...jsonForms.map((text) => spoilt(strToU8(text))))],
    ['any JSON', fc.json({ maxDepth: 4 }).map((text) => strToU8(text))],
  ])('of %s gives a series or a refusal', async (_, copies) => {
    await fc.assert(
      fc.asyncProperty(copies, async (bytes) => {
        const { series, problem } = await read(bytes);
        expect(Boolean(series)).toBe(!problem);
        expect(problem?.message ?? '').not.toMatch(/undefined|\[object/);
      }),
      settings,
    );
  });

  test.each([
    ['a zip', zip({ 'x.csv': table })],
    ['an uncompressed zip', zip({ 'x.csv': table }, { level: 0 })],
    ['gzip', gzipSync(table)],
  ])('of %s gives the same series or a refusal', async (_, bytes) => {
    await fc.assert(
      fc.asyncProperty(spoilt(bytes), async (copy) => {
        const summary = await summarise(copy);
        if (!summary.startsWith('problem')) expect(summary).toBe(readTable);
      }),
      settings,
    );
  });
});
