import { readdirSync, writeFileSync } from 'node:fs';
import {
  button,
  chart,
  copied,
  enter,
  expect,
  field,
  goHome,
  kept,
  openOwn,
  openTab,
  saved,
  test,
  contestFinished,
} from './app.ts';
import { runLine } from './compare.ts';
import { hostile, quarterlyCsv, stepValues } from './samples.ts';

const fileName = '-<u>$(touch made).csv';

/** Nothing in the names became an element. */
const expectNoMarkup = (page) => expect(page.locator('main, dialog').locator('a[href=x], img, u')).toHaveCount(0);

for (const name of [hostile, '__proto__']) {
  test(`a column called ${name} stays text in the page and in Plotly`, async ({ page }) => {
    await openOwn(page, fileName, quarterlyCsv(name, stepValues));
    await expect(page.getByRole('heading', { level: 1 })).toContainText(name);
    await expect(page.getByText(`Source: ${fileName}`)).toBeVisible();
    for (const tab of ['Breaks', 'Regimes', 'Forecast']) {
      await openTab(page, tab);
      await expect(page.locator('.annotation-text').first()).toContainText(name.slice(0, 59));
      await expectNoMarkup(page);
    }
  });
}

test('hostile names stay text in contests, exports, the report, the command and the list', async ({
  page,
  context,
}, info) => {
  const csv = quarterlyCsv(hostile, stepValues);
  writeFileSync(info.outputPath(fileName), csv);
  await openOwn(page, fileName, csv);
  await openTab(page, 'Compare');
  await page.getByText('Choose models from a list').click();
  await field(page, 'Model to add').selectOption('ar');
  await button(page, 'Add the model').click();
  await button(page, 'Edit No breaks, as a benchmark').click();
  await enter(page, 'Name', hostile);
  await button(page, 'Run the comparison').click();
  await contestFinished(page);
  await chart(page, 'Break probabilities').hover({ force: true });
  await expect(chart(page, 'Break probabilities').locator('.hoverlayer')).toContainText(hostile);
  await expectNoMarkup(page);

  const from = (title) => button(page, `Export: ${title}`).click();
  await from('Models by evidence');
  const table = await saved(page, 'Save as CSV');
  expect(table.name).toMatch(/^[\w-]+\.csv$/);
  expect(table.text).toContain('\n"\'=1+1 ');
  await from('Models by evidence');
  expect(await copied(page, 'Copy as LaTeX')).toContain('\\%\\{y\\} \\$x\\$ \\&lt; \\textbackslash{}input\\{x\\}');
  await from('Models by evidence');
  expect(await copied(page, 'Copy as Markdown')).toContain('\\<img src=x\\>');
  await from('Forecasts');
  const svg = await saved(page, 'Save as SVG');

  await button(page, 'Share').click();
  const report = await saved(page, 'Report');
  const [fitLine, compareLine] = (await copied(page, 'Copy as command')).split('\n');
  expect(runLine(fitLine, info.outputDir).name).toBe(hostile);
  expect(runLine(compareLine, info.outputDir).fits[0].label).toBe(hostile);
  expect(readdirSync(info.outputDir)).toEqual([fileName]);
  await expectNoMarkup(page);

  const paper = await context.newPage();
  for (const { text } of [report, svg]) {
    await paper.setContent(text);
    await expect(paper.locator('body')).toContainText(hostile);
    await expect(paper.locator('a, img, u')).toHaveCount(0);
  }

  await button(page, 'Close').click();
  await kept(page);
  await goHome(page);
  await button(page, `Rename ${fileName}`).click();
  await enter(page, 'Name', hostile);
  await expect(page.getByRole('link')).toHaveText(hostile);
  await expectNoMarkup(page);
});
