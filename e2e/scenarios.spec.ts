import { readFileSync, writeFileSync } from 'node:fs';
import {
  button,
  chart,
  contestFinished,
  copied,
  curve,
  expect,
  expectAccessible,
  field,
  finished,
  kept,
  openOwn,
  openTab,
  saved,
  tableRows,
  test,
  unfold,
} from './app.ts';
import { runLine } from './compare.ts';
import { hostile, salesCsv } from './samples.ts';

const compared = (page) => tableRows(page, 'Your scenarios compared');
const names = async (page) => (await compared(page)).map(([name]) => name);

async function add(page, name: string, fill: () => Promise<unknown>) {
  await button(page, 'Add a scenario').click();
  await field(page, 'Name').fill(name);
  await fill();
  await button(page, 'Keep this scenario').click();
}

test('scenarios are added, refused one by one, renamed, removed, kept and shared', async ({ page, context }, info) => {
  await openOwn(page, 'sales.csv', salesCsv);
  await unfold(page, 'Prepare the series');
  await field(page, 'Predictor columns').selectOption('costs');
  await finished(page);
  await openTab(page, 'Forecast');

  await add(page, 'Dear', () => field(page, 'Future values of “costs”').fill('6 6,5'));
  await expect(page.getByRole('alert')).toContainText('“6,5” cannot be read');
  await expect(field(page, 'Future values of “costs”')).toBeFocused();
  await field(page, 'Future values of “costs”').fill('6 6.5');
  await expectAccessible(page, '.scenarios');
  await page.keyboard.press('Enter');
  await add(page, 'Merger', () => field(page, 'Known break').selectOption('2021-Q1'));
  await add(page, hostile, async () => {
    await field(page, 'Target').fill('30');
    await field(page, 'Target from').selectOption('2022-Q1');
  });
  await expect.poll(() => names(page)).toEqual(['Baseline', 'Dear', hostile]);
  await contestFinished(page);
  await expect(page.locator('.warning', { hasText: 'Merger' })).toContainText('cannot take a known future break');
  expect((await compared(page))[2]).toContain('Assumes a target of 30 from Q1 2022 on.');
  expect((await curve(page, 'Your scenarios', 'Baseline')).slice(1)).toEqual(
    (await curve(page, 'What comes next', 'Median')).slice(1),
  );
  await chart(page, 'Your scenarios').hover({ force: true, position: { x: 800, y: 150 } });
  await expect(chart(page, 'Your scenarios').locator('.hoverlayer')).toContainText(hostile);
  await expect(page.locator('main').locator('a[href=x], img')).toHaveCount(0);

  await button(page, 'Switch the model to “Automatic”').click();
  await expect.poll(() => names(page)).toEqual(['Baseline', 'Dear', 'Merger', hostile]);
  await button(page, 'Edit Dear').click();
  await field(page, 'Name').fill('Costly');
  await page.keyboard.press('Enter');
  await button(page, 'Remove Merger').click();
  await expect.poll(() => names(page)).toEqual(['Baseline', 'Costly', hostile]);
  await button(page, 'Undo').click();
  await expect.poll(() => names(page)).toEqual(['Baseline', 'Costly', 'Merger', hostile]);
  await contestFinished(page);
  const rows = await compared(page);

  await kept(page);
  await page.reload();
  await contestFinished(page);
  expect(await compared(page)).toEqual(rows);

  await button(page, 'Share').click();
  const [report, project] = [await saved(page, 'Report'), await saved(page, 'Project file')];
  writeFileSync(info.outputPath(project.name), project.bytes);
  runLine((await copied(page, 'Copy as command')).split('\n').at(-1), info.outputDir);
  const other = await context.newPage();
  for (const html of [report.text, readFileSync(info.outputPath('sales/report.html'), 'utf8')]) {
    await other.setContent(html);
    const row = other.getByRole('row').filter({ hasText: 'Assumes a target' });
    for (const cell of rows[3]) await expect(row).toContainText(cell);
    await expect(other.locator('a, img')).toHaveCount(0);
  }

  await page.getByLabel('Include my data').check();
  await other.goto(`${await copied(page, 'Copy the link')}&tab=forecast`);
  await contestFinished(other);
  expect(await compared(other)).toEqual(rows);
});
