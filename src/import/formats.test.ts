import { zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { limits } from './limits.ts';
import { bytesOf, read, summarise } from './testing/read.ts';
import { workbook } from './testing/workbook.ts';

// Files at the limits take seconds to make.
vi.setConfig({ testTimeout: 120_000 });

const text = 'Jahr;Größe\r\n2001;1,5\r2002;2,5\n2003;3,5';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
])('decodes %s', async (_, bytes) => {
  expect(await summarise(bytes, { column: 'Größe' })).toBe('annual 2001=1.5 2002=2.5 2003=3.5');
});

test('knows the euro sign and dash of Windows-1252, and Cyrillic', async () => {
  expect(await summarise(Buffer.from('Year;x\n2001;\x801\n2002;\x96\x802', 'latin1'))).toBe('annual 2001=1 2002=-2');
  expect((await read(Buffer.from('\xc3\xee\xe4;\xc2\xc2\xcf\n2001;1\n2002;5', 'latin1'))).column).toBe('ВВП');
});

test('picks the sheet by its contents or by the choices', async () => {
  const table = (name, first) => [
    ['Date', name],
    ...[0, 1, 2].map((month) => [new Date(Date.UTC(2020, month)), first + month]),
  ];
  const bytes = workbook({ Notes: [['Version', 2]], Prices: table('CPI', 1.125), Output: table('GDP', 7) });
  expect(await summarise(bytes)).toBe('monthly 2020-01=1.125 2020-02=2.125 2020-03=3.125');
  expect(await summarise(bytes, { decimal: 'comma' })).toBe(await summarise(bytes));
  expect((await read(bytes, { column: 'GDP' })).effectiveChoices.sheet).toBe('Output');
  expect((await read(bytes, { sheet: '3' })).column).toBe('GDP');
  expect((await read(bytes, { sheet: 'Wages' })).problem.fixes).toHaveLength(3);
});

test('keeps the hours of a workbook whole', async () => {
  const rows = [1, 2, 3].map((hour) => [new Date(Date.UTC(2020, 0, 1, hour)), hour]);
  expect(await summarise(workbook({ Data: rows }))).toBe(
    'hourly 2020-01-01 01:00=1 2020-01-01 02:00=2 2020-01-01 03:00=3',
  );
});

const days = [1, 2, 3].map((day) => [new Date(Date.UTC(2020, 0, day)), day + 0.5]);

test.each([
  ['no addresses', (xml) => xml.replace(/ r="\w+"/g, ''), '2020-01-01=1.5 2020-01-02=2.5 2020-01-03=3.5'],
  ['some addresses', (xml) => xml.replace(/ r="B\d"/g, ''), '2020-01-01=1.5 2020-01-02=2.5 2020-01-03=3.5'],
  ['a NaN', (xml) => xml.replace('2.5', 'NaN'), '2020-01-01=1.5 2020-01-02=NaN 2020-01-03=3.5'],
  ['an infinity', (xml) => xml.replace('2.5', '-INF'), '2020-01-01=1.5 2020-01-02=NaN 2020-01-03=3.5'],
  [
    'days counted from 1904',
    (xml) => xml.replace('<sheets>', '<workbookPr date1904="true"/><sheets>'),
    '2024-01-02=1.5 2024-01-03=2.5 2024-01-04=3.5',
  ],
  [
    'ISO dates from formulas, early in 1900',
    (xml) => xml.replace(/s="1"><v>4383(\d)/g, 't="d"><f>A9+1</f><v>1900-01-0$1T00:00:00.000Z'),
    '1900-01-01=1.5 1900-01-02=2.5 1900-01-03=3.5',
  ],
  [
    'ISO dates, in any time zone',
    (xml) => xml.replace(/s="1"><v>4383(\d)/g, 't="d"><v>2020-01-0$1T00:00:00'),
    '2020-01-01=1.5 2020-01-02=2.5 2020-01-03=3.5',
  ],
])('reads a workbook with %s', async (_, edit, rows) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  expect(await summarise(workbook({ Data: days }, edit))).toBe(`daily ${rows}`);
  vi.unstubAllEnvs();
});

test('passes over a sheet that is only a chart', async () => {
  const bytes = workbook({ Chart: [], Data: days }, (xml) => xml.replace('/worksheet" ', '/chartsheet" '));
  expect((await read(bytes)).effectiveChoices.sheet).toBe('Data');
});

test.each([
  [Date.UTC(2020, 0, 1, 9), 250, /2020-01-01 09:00:00.000=0 2020-01-01 09:00:00.250=1 2020-01-01 09:00:00.500=2$/],
  [Date.UTC(2020, 0, 1, 9) + 288, 3_600_000, /2020-01-01 09:00=0 2020-01-01 10:00=1 2020-01-01 11:00=2$/],
  [Date.UTC(1900, 0, 4, 9), 3_600_000, /1900-01-05 09:00=0 1900-01-05 10:00=1 1900-01-05 11:00=2$/],
])('keeps the clock of a workbook from %d in steps of %d ms', async (start, step, rows) => {
  expect(await summarise(workbook({ Data: [0, 1, 2].map((row) => [new Date(start + row * step), row]) }))).toMatch(
    rows,
  );
});

test.each([
  ['seconds before 1970', Date.UTC(1965, 0, 1, 9), 1000],
  ['steps of 4 ms', Date.UTC(2020, 0, 1, 9), 4],
  ['hours', Date.UTC(2020, 0, 1), 3_600_000],
])('%s in a workbook stay exact beside a column of untidy times', async (_, start, step) => {
  const times = Array.from({ length: 60 }, (_, row) => start + row * step);
  const rows = times.map((time, row) => [new Date(time), row + 0.5, new Date(Date.UTC(2021, 0, 1) + 137 * row)]);
  const { series } = await read(workbook({ Data: [['Time', 'x', 'Logged'], ...rows] }));
  expect([...series.times]).toEqual(times);
});

test('a heading that a formula gives as INF is no infinity', async () => {
  const asFormulas = (xml) => xml.replace(/t="inlineStr"><is><t>(\w+)<\/t><\/is>/g, 't="str"><f>Z1</f><v>$1</v>');
  expect((await read(workbook({ Data: [['Date', 'INF'], ...days] }, asFormulas))).column).toBe('INF');
});

test('a space after the last quote spoils no cell', async () => {
  expect(await summarise('"Year","Net\nsales"\n"2001","1,500"\n"2002","2,500.5"\n"2003","3,500.5" ')).toBe(
    'annual 2001=1500 2002=2500.5 2003=3500.5',
  );
});

function claimingSize(size) {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(size >> 9) }, { level: 0 }));
  bytes.writeUInt16LE(8, bytes.indexOf('PK\x01\x02') + 10);
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

const farCorner = Object.assign([[1]], { 900_000: Object.assign([], { 9000: 1 }) });

test.each([
  ['a cut-off workbook', () => workbook({ Data: [[1]] }).slice(0, 200), /damaged/],
  ['a web page', () => '<!DOCTYPE html>\n<p>1</p>', /web page/],
  ['an empty file', () => ' \n', /empty/],
  ['too many bytes', () => new Uint8Array(limits.bytes + 1), /limit of 64 MB/],
  ['too many rows', () => '1\n'.repeat(limits.rows + 1), /limit of 1,000,000 rows/],
  ['too many columns', () => '1,'.repeat(limits.columns + 1), /limit of 16,384 columns/],
  ['a workbook that unpacks too large', () => claimingSize(limits.unpackedBytes + 1), /limit of 256 MB/],
  ['a sheet with a far corner', () => workbook({ Data: farCorner }), /limit of 20,000,000 cells/],
])('refuses %s', async (_, make, message) => {
  expect((await read(make())).problem.message).toMatch(message);
});

test('reads 2,000 columns, and keeps the preview small', async () => {
  const line = (first, cell) => [first, ...Array.from({ length: 2000 }, (_, column) => cell(column))].join();
  const rows = Array.from({ length: 100 }, (_, row) => line(1900 + row, (column) => column + row / 4));
  const { series, columns, preview } = await read([line('Year', (column) => `s${column}`), ...rows].join('\n'), {
    column: 's1999',
  });
  expect([columns.length, series.values[99]]).toEqual([2000, 2023.75]);
  expect(preview.columns.at(-1)).toEqual({ number: 2001, role: 'series' });
  expect(preview.rows.length * preview.columns.length).toBeLessThan(1000);
});

test('gives the same reading after other choices on the same bytes', async () => {
  const bytes = bytesOf('Date,a,b\n01/02/2020,1,4\n02/02/2020,5,7\n03/02/2020,2,9');
  const before = await read(bytes, { dateOrder: 'dmy' });
  await read(bytes, { dateOrder: 'dmy', column: 'b', transform: 'log' });
  expect(await read(bytes, { dateOrder: 'dmy' })).toEqual(before);
  expect((await read(bytes, { dateOrder: 'mdy' })).series.frequency).toBe('monthly');
  expect(structuredClone(before)).toEqual(before);
});
