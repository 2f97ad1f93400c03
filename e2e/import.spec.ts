import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { workbook } from '../src/import/testing/workbook.ts';
import { button, curve, enter, expect, field, finished, tableRows, test, unfold, upload } from './app.ts';
import { expectSame, fit } from './compare.ts';
import { quarterlyCsv, salesCsv, stepValues } from './samples.ts';

const counts = [5, 7, 4, 6, 8, 5, 1, 0, 2, 1, 0, 1];
const importView = (page) => page.getByRole('region', { name: /was read$/ });
const question = (page) => page.locator('.question');
const title = (page) => page.getByRole('heading', { level: 1 });
const inspect = (page) => button(page, /^Check how it was read/).click();
const expectRead = (page, values) =>
  expect.poll(() => curve(page, 'The series as read', 'Observed').catch(() => [])).toEqual(values);

test.beforeEach(({ page }) => page.goto('./'));

test('a stacked file asks which series, and the side panel picks another', async ({ page }) => {
  const rows = counts.flatMap((count, row) => [`${2001 + row},North,${count}`, `${2001 + row},South,${count + 1}`]);
  await upload(page, 'fires.csv', ['year,area,fires', ...rows].join('\n'));
  await expect(question(page)).toContainText('several series, told apart by "area"');
  await button(page, 'South').click();
  await finished(page);
  await expect(importView(page)).toHaveCount(0);
  expect(await curve(page, 'The series and its breaks', 'Observed')).toEqual(counts.map((count) => count + 1));

  await field(page, 'area').selectOption({ label: 'North' });
  await finished(page);
  expect(await curve(page, 'The series and its breaks', 'Observed')).toEqual(counts);
});

test('a zip offers its JSON and its .xls and .ods workbooks', async ({ page }) => {
  const json = JSON.stringify({ observations: counts.map((value, row) => ({ date: `${2001 + row}-01-01`, value })) });
  const book = (name) => readFileSync(`src/import/source/fixtures/${name}`);
  await upload(
    page,
    'all.zip',
    zipSync({ 'a.json': strToU8(json), 'b.xls': book('book.xls'), 'c.ods': book('book.ods') }),
  );
  await inspect(page);
  await expectRead(page, counts);
  await field(page, 'Sheet').selectOption('b.xls: Data');
  await expectRead(page, [1.125, 2.125, 3.125]);
  await field(page, 'Sheet').selectOption('c.ods: Old');
  await expectRead(page, [101.125, 102.125, 103.125]);
});

test('a workbook needs no clicks, and its sheet can be overruled', async ({ page }) => {
  const sheet = (name, values) => [
    ['Month', name],
    ...values.map((value, row) => [new Date(Date.UTC(2020, row)), value]),
  ];
  const reversed = counts.toReversed();
  await upload(
    page,
    'book.xlsx',
    workbook({ About: [['Read me']], Fires: sheet('fires', counts), Floods: sheet('floods', reversed) }),
  );
  await finished(page);
  await expect(title(page)).toHaveText('fires January 2020 to December 2020');
  await expect(importView(page)).toHaveCount(0);

  await inspect(page);
  await expect(page.getByRole('list', { name: 'What was assumed' })).toHaveText('Of 3 sheets, "Fires" was read.');
  await field(page, 'Column').selectOption('fires');
  await field(page, 'Sheet').selectOption('Floods');
  await expectRead(page, reversed);
  expect((await tableRows(page, 'The file'))[0].slice(1)).toEqual(['Month', 'floods']);
  await button(page, 'Close').click();
  await expect(importView(page)).toHaveCount(0);
});

test('an ambiguous date is shown in its cell, and can be settled either way', async ({ page }) => {
  const rows = counts.map((count, row) => `01/${String(row + 1).padStart(2, '0')}/2020,${count}`);
  await upload(page, 'calls.csv', ['date,calls', ...rows].join('\n'));
  await expect(question(page)).toContainText('"01/02/2020" (line 3, column 1)');
  await expect(importView(page).locator('mark')).toHaveText('01/02/2020');
  await button(page, '1 February 2020 (day first)').click();
  await expect(title(page)).toHaveText('calls January 2020 to December 2020');

  await inspect(page);
  await field(page, 'Date order').selectOption('mdy');
  await expect(title(page)).toHaveText('calls 1 January 2020 to 12 January 2020');
});

test('a stray word, the header row and the decimal mark can each be overruled', async ({ page }) => {
  const rows = counts.map((count, row) => `${2001 + row};${row === 3 ? '<b>lost' : `${count + 1},250`}`);
  await upload(page, 'mill.csv', ['Year;Output', ';tonnes', ...rows].join('\n'));
  await expect(page.getByRole('alert')).toContainText('line 6, column 2');
  await expect(importView(page).locator('mark')).toHaveText('<b>lost');
  await field(page, 'Decimal mark').selectOption('point');
  await enter(page, 'Missing marks', '<b>lost');
  const values = (of) => counts.map((count, row) => (row === 3 ? null : of(count + 1)));
  await expectRead(
    page,
    values((whole) => 1000 * whole + 250),
  );
  await field(page, 'Decimal mark').selectOption('comma');
  await expectRead(
    page,
    values((whole) => whole + 0.25),
  );
  await enter(page, 'Header row', 2);
  await expect(field(page, 'Column')).toHaveValue('tonnes');
});

test('a window, an aggregation, a transform and a predictor give the command line’s numbers', async ({
  page,
}, info) => {
  const path = info.outputPath('shop.csv');
  writeFileSync(path, salesCsv);
  await upload(page, 'shop.csv', salesCsv);
  await field(page, 'Model').selectOption('ar');
  await unfold(page, 'Prepare the series');
  await enter(page, 'From', 2002);
  await enter(page, 'To', 2018);
  await field(page, 'Aggregate to').selectOption('semiannual');
  await field(page, 'Aggregate by').selectOption('sum');
  await field(page, 'Transform').selectOption('log');
  await field(page, 'Predictor columns').selectOption('costs');
  await finished(page);
  const result = fit(
    '--model ar --from 2002 --to 2018 --aggregate semiannual --aggregate-by sum --transform log --predictor costs',
    path,
  );
  await expect(title(page)).toHaveText('sales (logarithm) H2 2002 to H2 2018');
  expectSame(await curve(page, 'The series and its fit', 'Observed'), result.values);
  expectSame(await curve(page, 'The series and its fit', result.paths[0].label), result.paths[0].mean);
});

test('the logarithm of zero is refused by date, with a way out', async ({ page }) => {
  await upload(page, 'fires.csv', quarterlyCsv('fires', counts));
  await unfold(page, 'Prepare the series');
  await field(page, 'Transform').selectOption('log');
  await expect(page.getByRole('alert')).toContainText('is 0 at 2001-Q4');
  await button(page, 'Take differences instead').click();
  await expect(field(page, 'Transform')).toHaveValue('difference');
  await expect(title(page)).toContainText('change from the period before');
});

test('a file past the size limit is refused', async ({ page }, info) => {
  const path = info.outputPath('huge.csv');
  writeFileSync(path, '');
  truncateSync(path, 65 * 2 ** 20);
  await page.locator('input[type=file]').setInputFiles(path);
  await expect(page.getByRole('alert')).toContainText('65 MB, past the limit of 64 MB');
});

test('100,000 rows are drawn with few points, and keep their peak', async ({ page }) => {
  const values = Array.from({ length: 100_000 }, (_, row) => (row === 12_345 ? 50.5 : stepValues[row % 40]));
  await upload(page, 'long.txt', values.join('\n'));
  await field(page, 'Model').selectOption('target');
  await inspect(page);
  await expect(importView(page)).toContainText('100,000 rows, undated');
  await finished(page);
  for (const title of ['The series as read', 'The series and its fit']) {
    const drawn = await curve(page, title, 'Observed');
    expect(drawn).toContain(50.5);
    expect(drawn.length).toBeLessThan(2100);
  }
});

test('a log of tickets is counted with one click', async ({ page }) => {
  const days = Array.from({ length: 40 }, (_, day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10));
  const opened = days.flatMap((date, day) => Array<string>([3, 1, 0, 2][day % 4]).fill(date));
  await upload(
    page,
    'tickets.csv',
    ['ticket_id,opened', ...opened.map((date, row) => `${901 + row},${date}`)].join('\n'),
  );
  await expect(page.getByRole('heading', { name: 'Do you want to count the rows?' })).toBeVisible();
  await button(page, 'Count the rows in each day').click();
  await finished(page);
  expect(await curve(page, 'The series and its breaks', 'Observed')).toEqual(
    days.map((_, day) => [3, 1, 0, 2][day % 4]),
  );
});
