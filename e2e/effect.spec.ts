import { writeFileSync } from 'node:fs';
import {
  button,
  chart,
  contestFinished,
  copied,
  demos,
  enter,
  expect,
  expectAccessible,
  field,
  kept,
  openOwn,
  openTab,
  saved,
  tableRows,
  test,
} from './app.ts';
import { expectNumbers, runLine } from './compare.ts';
import { salesCsv } from './samples.ts';

const headline = (page) => page.locator('.headline');
const sizeOf = async (page, measure) =>
  (await tableRows(page, 'The size of the effect'))
    .find(([name]) => name === measure)
    ?.slice(1)
    .join(' ');

test('the seat-belt demo opens on its answer, and reports it', async ({ page }) => {
  await page.goto('./');
  await button(page, demos.seatBelts.card).click();
  await expect(page.getByRole('tab', { name: 'Effect' })).toHaveAttribute('aria-selected', 'true');
  await expect(headline(page)).toContainText(/February 1983.*the toll.*\d+% lower/);
  await contestFinished(page);
  // Published estimates of the fall are a little over 20%.
  const [, fall] = /(\d+)% lower/.exec(await headline(page).innerText());
  expect(Math.abs(fall - 21)).toBeLessThanOrEqual(4);
  await expect(chart(page, 'Placebos beside the real date')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('assume');
  await button(page, 'Share').click();
  expect((await saved(page, 'Report')).text).toContain('The size of the effect');
});

test('an effect is picked, refused, undone, repeated by its command, kept and marked stale', async ({ page }, info) => {
  writeFileSync(info.outputPath('sales.csv'), salesCsv);
  await openOwn(page, 'sales.csv', salesCsv);
  await openTab(page, 'Effect');
  const picker = chart(page, 'Click the first period affected');
  await picker.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await picker.locator('.nsewdrag').boundingBox();
  await page.mouse.click(x + (3 * width) / 4, y + height / 2, { delay: 50 });
  await expect(field(page, 'First period affected')).toHaveValue(/^201[45]-Q\d$/);

  await enter(page, 'First period affected', '2010-Q1');
  await field(page, 'Control series').selectOption('costs');
  await field(page, 'Add up a total').setChecked(true);
  await contestFinished(page);
  const answer = await headline(page).innerText();
  expect(await sizeOf(page, 'Total effect')).toBeDefined();
  await expectAccessible(page, '#tab-panel > .contest-head, .effect-findings');

  await enter(page, 'Last period affected', '2005-Q1');
  await expect(page.getByRole('alert')).toContainText('2005');
  await expect(headline(page)).not.toHaveText(answer);
  await button(page, 'Undo').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(headline(page)).toHaveText(answer);

  await button(page, 'Share').click();
  const [fitLine, effectLine] = (await copied(page, 'Copy as command')).split('\n');
  expect([fitLine.includes('costs'), effectLine.includes('costs')]).toEqual([false, true]);
  const { median, lower, upper } = runLine(effectLine, info.outputDir).effect.average;
  await button(page, 'Close').click();
  expectNumbers(await sizeOf(page, 'Average effect'), [median, lower, upper]);
  // The true step is 10, and the noise is within 1.
  expect(Math.abs(median - 10)).toBeLessThan(1);

  await kept(page);
  await page.addInitScript(() => {
    new MutationObserver(() => (window.hasRun ||= Boolean(document.querySelector('[data-phase=running]')))).observe(
      document,
      { subtree: true, childList: true, attributes: true },
    );
  });
  await page.reload();
  await expect(headline(page)).toHaveText(answer);
  await contestFinished(page);
  expect(await page.evaluate(() => window.hasRun)).toBe(false);

  await enter(page, 'Lags', 2);
  await expect(page.locator('.contest-bar')).toContainText('Previous result');
});
