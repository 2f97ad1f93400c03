import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { read, summarise } from '../../testing/read.ts';
import { workbook } from '../../testing/workbook.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

describe.each(['book.xlsx', 'book.xls', 'book.ods'])('%s', (name) => {
  const bytes = fixture(name);

  test('is read from its visible sheet, with the right dates', async () => {
    expect(await summarise(bytes)).toBe('monthly 2020-01=1.125 2020-02=2.125 2020-03=3.125');
    expect(await read(bytes)).toMatchObject({ column: 'Größe', sheets: ['Old', 'Data'] });
  });

  test('gives its hidden sheet on request', async () => {
    expect(await summarise(bytes, { sheet: 'Old' })).toBe('monthly 2020-01=101.125 2020-02=102.125 2020-03=103.125');
  });

  test('gives 5 for 5%, with the digits that are not shown', async () => {
    expect(await summarise(bytes, { column: 'Share' })).toBe('monthly 2020-01=5 2020-02=7 2020-03=1.234');
  });

  test('names its formulas that have no saved value', async () => {
    const cause = /3 formulas with no saved value, starting at D2/;
    expect(await summarise(bytes, { column: 'Growth' })).toMatch(new RegExp(`^problem: .*${cause.source}`));
    expect((await read(bytes)).notes.join()).toMatch(cause);
  });
});

const days = [['Date', 'x'], ...[1, 2, 3].map((day) => [new Date(Date.UTC(2020, 0, day)), day + 0.5])];
const readDays = 'daily 2020-01-01=1.5 2020-01-02=2.5 2020-01-03=3.5';
const withFormat = (code) => (xml) =>
  xml
    .replace('"14"', '"164"')
    .replace(
      '<cellXfs>',
      () => `<numFmts><numFmt numFmtId="164" formatCode="${code.replaceAll('"', '&quot;')}"/></numFmts><cellXfs>`,
    );

test.each(['yyyymmdd', 'DD.MM.YYYY', '[$-409]mmm\\-yy;@', 'yyyy"年"m"月"', 'mmmm', 'd/m/yy h:mm:ss.000'])(
  'the format %s makes a date',
  async (code) => expect(await summarise(workbook({ Data: days }, withFormat(code)))).toBe(readDays),
);

test('a built-in East Asian format makes a date', async () => {
  const { preview } = await read(workbook({ Data: days }, (xml) => xml.replace('"14"', '"57"')));
  expect(preview.rows[1].cells).toEqual(['2020-01-01', '1.5']);
});

test.each([
  ['0.0 "days"', '43831'],
  ['[Red]0.00E+00', '43831'],
  ['0\\%', '43831'],
  ['Standard', '43831'],
  ['0.0%;[Red]-0.0%', '4383100%'],
])('the format %s gives %s', async (code, cell) => {
  expect((await read(workbook({ Data: days }, withFormat(code)))).preview.rows[1].cells[0]).toBe(cell);
});

test('serial numbers with no date format count from 1904 if their workbook does', async () => {
  const edit = (xml) => xml.replace('"14"', '"0"').replace('<sheets>', '<workbookPr date1904="1"/><sheets>');
  expect(await summarise(workbook({ Data: days }, edit))).toBe('daily 2024-01-02=1.5 2024-01-03=2.5 2024-01-04=3.5');
});

test('a time of day beside a date counted from 1904 stays a time', async () => {
  const rows = [
    ['Date', 'Time', 'x'],
    ...[6, 12, 18].map((hour) => ['2020-01-01', new Date(Date.UTC(1899, 11, 30, hour)), hour + 0.5]),
  ];
  const edit = (xml) => xml.replace('"14"', '"20"').replace('<sheets>', '<workbookPr date1904="1"/><sheets>');
  expect(await summarise(workbook({ Data: rows }, edit))).toMatch(/2020-01-01 06:00=6.5 2020-01-01 12:00=12.5/);
});

test('a table that is only on a hidden sheet is offered, not read', async () => {
  const hide = (xml) => xml.replace('name="Data"', 'name="Data" state="veryHidden"');
  const bytes = workbook({ Cover: [['Report']], Data: days }, hide);
  const { problem } = await read(bytes);
  expect(problem.message).toMatch(/hidden/);
  expect(await summarise(bytes, problem.fixes[0].choices)).toBe(readDays);
});

test('zeros that only hold the place of results are not read as values', async () => {
  const asFormulas = (result) => (xml) =>
    xml.replace(/<v>(\d\.5)/g, `<f>Z1</f><v>${result}`).replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>');
  expect(await summarise(workbook({ Data: days }, asFormulas('0')))).toMatch(/^problem: .*no saved value/);
  expect(await summarise(workbook({ Data: days }, asFormulas('$1')))).toBe(readDays);
});

test('a link over the whole sheet makes no cells', async () => {
  const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  expect(await summarise(workbook({ Data: days }, (xml) => xml.replace('</sheetData>', link)))).toBe(readDays);
});

test('an .ods workbook that repeats a cell past the limit is refused', async () => {
  const parts = unzipSync(fixture('book.ods'));
  const content = strFromU8(parts['content.xml']).replaceAll(
    '<table:table-row',
    '$& table:number-rows-repeated="900000"',
  );
  expect(await summarise(zipSync({ ...parts, 'content.xml': strToU8(content) }))).toMatch(
    /limit of 2,000,000 repeated/,
  );
});

test('an .xls workbook whose sectors form a loop is refused', async () => {
  const bytes = fixture('book.xls');
  const firstLink = 512 * (bytes.readInt32LE(76) + 1);
  bytes.writeInt32LE(0, firstLink + 4);
  expect(await summarise(bytes)).toMatch(/damaged/);
});
