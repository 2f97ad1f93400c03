import { writeFileSync } from 'node:fs';
import {
  button,
  chart,
  contestFinished,
  copied,
  expect,
  expectAccessible,
  field,
  finished,
  kept,
  saved,
  tableRows,
  test,
  upload,
} from './app.ts';
import { runLine } from './compare.ts';
import { hostile, storesCsv } from './samples.ts';

const headline = (page) => page.locator('.headline');
const table = (page) => page.getByRole('table', { name: 'The series and their breaks' });
const listedNames = async (page) => (await tableRows(page, 'The series and their breaks')).map(([name]) => name);
const mappedNames = (page) => page.locator('.break-map .names div').allTextContents();
const search = (page) => page.getByRole('textbox', { name: 'Search the series' });

/** Keeps in `window.most` the most matches that the page has held at once. */
function watchFor(selector) {
  const count = () => (window.most = Math.max(window.most ?? 0, document.querySelectorAll(selector).length));
  new MutationObserver(count).observe(document, { subtree: true, childList: true, attributes: true });
}

test('the growth rates stop, resume and find the Great Moderation, and one is opened and left', async ({ page }) => {
  await page.goto('./?workers=1');
  await button(page, /^Sixteen US growth rates/).click();
  const waiting = table(page).locator('[data-status=waiting]');
  await table(page).locator('[data-status=fitted]').first().waitFor();
  await button(page, 'Stop the scan').click();
  await expect(page.locator('.contest-bar')).toContainText('Incomplete');
  const left = await waiting.count();
  expect(left).toBeGreaterThan(0);
  await page.evaluate(watchFor, '[data-status=waiting]');
  await button(page, 'Resume the scan').click();
  await contestFinished(page);
  expect(await page.evaluate(() => window.most)).toBeLessThanOrEqual(left);

  await expect(headline(page)).toContainText(/198[345]/);
  await expect(page.getByRole('list', { name: 'Common breaks' })).toContainText(/198[345].*volatility.*GDP/s);
  await expect(page.getByText(/^Source: FRED-QD/)).toBeVisible();
  await expectAccessible(page, 'main');

  await field(page, 'Order').selectOption('surest');
  await search(page).fill('ING');
  const names = await listedNames(page);
  expect(names.toSorted()).toEqual([
    'Consumer spending',
    'Government spending',
    'Housing investment',
    'Manufacturing jobs',
    'Spending on durables',
    'Spending on nondurables',
  ]);
  expect(await mappedNames(page)).toEqual(names);

  const opener = table(page).getByRole('button', { name: 'Housing investment' });
  await opener.evaluate((element) => element.scrollIntoView());
  const place = await page.evaluate(() => scrollY);
  expect(place).toBeGreaterThan(0);
  await page.evaluate(watchFor, '.contest-bar[data-phase=running]');
  await page.evaluate(() => (window.most = 0));
  for (const comeBack of [() => page.goBack(), () => button(page, 'Back to the scan').click()]) {
    await opener.press('Enter');
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Housing investment');
    await comeBack();
    await expect(opener).toBeFocused();
    expect(await listedNames(page)).toEqual(names);
    expect(await page.evaluate(() => scrollY)).toBe(place);
  }
  expect(await page.evaluate(() => window.most)).toBe(0);

  await search(page).clear();
  await table(page)
    .getByRole('row', { name: /% alone/ })
    .getByRole('button')
    .first()
    .click();
  await expect(page.locator('.scan-offer')).toContainText('only with the help of the other series');
});

test('a stacked file is offered a scan, which is kept, published and repeated by its command', async ({
  page,
}, info) => {
  writeFileSync(info.outputPath('stores.csv'), storesCsv);
  await page.goto('./');
  await upload(page, 'stores.csv', storesCsv);
  await button(page, 'Scan all 5 series').click();
  await contestFinished(page);
  const answer = await headline(page).innerText();
  expect(await listedNames(page)).toEqual(['Early', hostile, 'Late', 'Steady']);
  await expect(page.getByRole('list', { name: 'Not scanned' })).toContainText(/^Closed .*"shut"/);
  await expect(page.locator('main').locator('a[href=x], img')).toHaveCount(0);

  await field(page, 'Order').selectOption('latest');
  expect(await listedNames(page)).toEqual(['Late', hostile, 'Early', 'Steady']);
  await button(page, 'What changed lately?').click();
  await expect(page.locator('.scan-tally')).toContainText(/^1 of the 4 series probably changed.*false alarms/);
  await chart(page, 'When each series broke').click();
  await finished(page);
  await expect(field(page, 'store').locator(':checked')).toHaveText('Late');
  await page.goBack();
  expect(await listedNames(page)).toEqual(['Late']);

  await button(page, 'Share').click();
  const scan = runLine(await copied(page, 'Copy as command'), info.outputDir);
  expect([scan.headline, scan.recent.names]).toEqual([answer, ['Late']]);
  expect((await saved(page, 'Report')).text).toContain('Steady');
  await page.getByLabel('Include my data').check();
  const link = await copied(page, 'Copy the link');
  await button(page, 'Close').click();
  await button(page, 'Export: When each series broke').click();
  const { text: picture } = await saved(page, 'Save as SVG');
  expect([picture.includes('Late'), picture.includes('Steady')]).toEqual([true, false]);

  await kept(page);
  await page.addInitScript(watchFor, '[data-phase=running]');
  await page.reload();
  await expect(headline(page)).toHaveText(answer);
  await contestFinished(page);
  expect(await page.evaluate(() => window.most)).toBe(0);

  await page.goto(link);
  await expect(page.getByRole('banner')).toHaveAttribute('data-storage', 'unkept');
  await expect(headline(page)).toHaveText(answer);
});
