import { writeFileSync } from 'node:fs';
import {
  breakDates,
  breakProbability,
  button,
  chart,
  demos,
  enter,
  expect,
  field,
  finished,
  openDemo,
  openTab,
  runBar,
  test,
  upload,
} from './app.ts';
import { expectBreaks, expectForecast, fit } from './compare.ts';
import { quarterlyCsv, salesCsv, stepValues } from './samples.ts';

test('a chosen file is analysed, and so is another of its columns', async ({ page }, info) => {
  const path = info.outputPath('shop.csv');
  writeFileSync(path, salesCsv);
  await page.goto('./');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a file').click()]);
  await chooser.setFiles(path);
  await field(page, 'Column').selectOption('sales');
  await finished(page);
  const result = fit(`--column sales --model ${await field(page, 'Model').inputValue()}`, path);
  await expectBreaks(page, result);
  expect(await breakDates(page)).toEqual(['Q1 2010']);
  await expectForecast(page, result);

  await field(page, 'Column').selectOption('costs');
  await finished(page);
  await openTab(page, 'Breaks');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('costs');
  await expect(page.getByText('No lasting break is more likely than not.', { exact: true })).toBeVisible();
});

test('a file can be dropped anywhere', async ({ page }) => {
  await page.goto('./');
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.csv'));
      return transfer;
    },
    quarterlyCsv('sales', stepValues),
  );
  await page.dispatchEvent('h1', 'dragover', { dataTransfer });
  await expect(page.getByText('Drop the file to analyse it')).toBeVisible();
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await finished(page);
  expect(await breakDates(page)).toEqual(['Q1 2010']);
  await expect(page.getByText('Source: dropped.csv')).toBeVisible();
});

test('spreadsheet cells can be pasted anywhere', async ({ page }) => {
  await page.goto('./');
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    quarterlyCsv('sales', stepValues).replaceAll(',', '\t'),
  );
  await page.keyboard.press('ControlOrMeta+V');
  await finished(page);
  expect(await breakDates(page)).toEqual(['Q1 2010']);
});

test('numbers with no dates, put in the paste box, are dated by row', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Paste data').click();
  await page.getByRole('dialog').getByRole('textbox').fill(stepValues.join('\n'));
  await button(page, 'Analyse').click();
  await finished(page);
  expect(await breakDates(page)).toEqual(['41']);
  await expect(chart(page, 'The series and its breaks').locator('.xtitle')).toHaveText('Row');
});

const badSeries = {
  empty: ['', /empty/i],
  'non-numeric': [quarterlyCsv('colour', Array(30).fill('red')), /number|numeric/i],
  constant: [quarterlyCsv('flat', Array(30).fill(2.5)), /constant|same|never/i],
  'too-short': [quarterlyCsv('brief', [1.5, 2.5]), /short|at least/i],
};

test('an empty, non-numeric, constant or too-short series gets a message, and the previous result stays', async ({
  page,
}) => {
  await openDemo(page, demos.coal);
  const before = await breakProbability(page);
  for (const [index, [text, message]] of Object.values(badSeries).entries()) {
    await upload(page, `bad-${index}.csv`, text);
    await expect(page.getByRole('alert')).toContainText(`“bad-${index}.csv” was not analysed.`);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(page.getByRole('heading', { level: 1 })).toContainText('British coal-mining disasters');
    await expect(runBar(page)).toContainText('Previous result');
    expect(await breakProbability(page)).toEqual(before);
  }
});

test('a bad option is refused, and mending it recovers', async ({ page }) => {
  await openDemo(page, demos.coal);
  const before = await breakProbability(page);
  await enter(page, 'Breaks', -1);
  await expect(page.getByRole('alert')).toContainText(/breaks.* 0 /i);
  await expect(field(page, 'Breaks')).toHaveAttribute('aria-invalid', 'true');
  expect(await breakProbability(page)).toEqual(before);

  await enter(page, 'Breaks', 'two');
  await expect(page.getByText('Enter a number, such as 2.')).toBeVisible();
  await enter(page, 'Breaks', 4);
  await finished(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await breakProbability(page)).toEqual(before);
});
