import {
  button,
  contestFinished,
  curve,
  demos,
  drawn,
  expect,
  expectAccessible,
  field,
  finished,
  goHome,
  kept,
  openDemo,
  openTab,
  shortenChains,
  tableRows,
  test,
  upload,
} from './app.ts';
import { dailyCsv } from './samples.ts';

const screens = [
  { width: 390, height: 844 },
  { width: 1366, height: 768 },
];
const plot = (page) => page.locator('.plot').first();
const plotTop = (page) => plot(page).evaluate((box) => box.getBoundingClientRect().top + scrollY);

test('the series is drawn while it is fitted, and the answer moves nothing', async ({ page }) => {
  await page.setViewportSize(screens[0]);
  await page.goto('./');
  // The top of every plot as it is first drawn, however briefly it stays.
  await page.evaluate(() => {
    window.tops = {};
    new MutationObserver(() => {
      const box = document.querySelector('.scatterlayer path')?.closest('.plot');
      if (box) window.tops[box.closest('.result').className] ??= box.getBoundingClientRect().top;
    }).observe(document.body, { subtree: true, childList: true });
  });
  // Too long for a rough look, which could come before the series alone is drawn.
  await upload(page, 'days.csv', dailyCsv(5000));
  await finished(page);
  const tops = await page.evaluate(() => window.tops);
  expect(Math.abs(tops['result pending'] - tops.result)).toBeLessThan(3);
});

test('the chart shows under the longest answer and its warnings, and findings point at their marks', async ({
  page,
}) => {
  const values = Array.from({ length: 90 }, (_, row) => 40 * Math.floor(row / 30) + 3 * Math.sin(row / 2));
  const rows = values.map(
    (value, row) => `${2000 + Math.floor(row / 12)}-${String(1 + (row % 12)).padStart(2, '0')},${value}`,
  );
  await page.goto('./');
  await upload(page, 'waves.csv', ['month,waves', ...rows].join('\n'));
  await field(page, 'Model').selectOption('maheu-song');
  // Too few to converge, which raises a long warning.
  await shortenChains(page);
  await finished(page);

  await page.locator('.headline').evaluate((headline) => (headline.textContent = 'A long answer. '.repeat(18)));
  for (const screen of screens) {
    await page.setViewportSize(screen);
    await drawn(page);
    await expect(page.locator('header .warning')).toBeInViewport({ ratio: 1 });
    expect(screen.height - (await plotTop(page))).toBeGreaterThanOrEqual(250);
  }

  await page.setViewportSize(screens[0]);
  const isCut = () => page.locator('header .warning p').evaluate((text) => text.scrollHeight > text.clientHeight + 1);
  await expect.poll(isCut).toBe(true);
  await button(page, 'Read all').click();
  expect(await isCut()).toBe(false);
  await expectAccessible(page, '.result');

  const marks = () =>
    plot(page)
      .locator('.js-plotly-plot')
      .evaluate(({ layout }) => JSON.stringify([layout.shapes, layout.annotations]));
  const plain = await marks();
  const links = page.getByRole('button', { name: /show this break on the chart$/ });
  await links.first().focus();
  await expect.poll(marks).not.toBe(plain);
  const first = await marks();
  await links.last().hover();
  await expect.poll(async () => [plain, first].includes(await marks())).toBe(false);
  await page.mouse.move(0, 0);
  await expect.poll(marks).toBe(first);
  await page.locator('.notes').scrollIntoViewIfNeeded();
  await page.keyboard.press('Enter');
  await expect(plot(page)).toBeInViewport({ ratio: 0.99 });
  await links.first().blur();
  await expect.poll(marks).toBe(plain);
});

test('one click adopts the best model of a comparison or any other, and undo takes it back', async ({ page }) => {
  await openDemo(page, demos.coal);
  const headline = page.locator('header .headline');
  const before = await headline.textContent();
  await openTab(page, 'Compare');
  await button(page, /^Compare \d+ usual variants/).click();
  await contestFinished(page);
  const rows = await tableRows(page, 'Models by evidence');
  for (const [name] of rows) expect(name).toMatch(/^Counts, exact answer \(/);

  await button(page, `Use: ${rows.at(-1)[0]}`).click();
  await expect(field(page, 'Breaks')).toHaveValue('0');
  await button(page, 'Use the best model').click();
  await expect(button(page, `In use: ${rows[0][0]}`)).toBeVisible();
  await finished(page);
  await expectAccessible(page, '#tab-panel');
  await button(page, 'Undo').click();
  await expect(field(page, 'Breaks')).toHaveValue('0');
  await button(page, 'Undo').click();
  await finished(page);
  await expect(headline).toHaveText(before);
});

test('a file of many series opens on a choice, and keeping it asks for lasting storage', async ({ page }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    navigator.storage.persist = async () => (window.requests++, false);
  });
  await page.goto('./?usualPort=4747&heldBy=program');
  await expect(page.getByRole('alert')).toContainText('The usual port, 4747, is held by another program');
  await button(page, 'Dismiss').click();
  expect(await page.evaluate(() => window.requests)).toBe(0);

  const years = Array.from({ length: 12 }, (_, column) => 2001 + column);
  const names = [...Array.from({ length: 265 }, (_, row) => `Land ${row}`), 'Côte Bleue'];
  const valuesOf = (row) => years.map((year) => row + ((year * 7) % 5) / 2);
  await upload(
    page,
    'lands.csv',
    [`Country,${years}`, ...names.map((name, row) => `${name},${valuesOf(row)}`)].join('\n'),
  );
  const offered = page.getByRole('list', { name: 'Series' }).getByRole('button');
  await expect(offered).toHaveCount(266);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await field(page, 'Search the series').fill('cote');
  await expect(offered).toHaveText(['Côte Bleue']);
  await expectAccessible(page, '.question');
  await field(page, 'Search the series').press('Enter');
  await finished(page);
  expect(await curve(page, 'The series and its', 'Observed')).toEqual(valuesOf(265));

  await kept(page);
  await goHome(page);
  await expect(page.getByRole('region', { name: 'Recent analyses' })).toContainText('The browser may clear these');
  expect(await page.evaluate(() => window.requests)).toBe(1);
});

test('an older browser is told so', async ({ page }) => {
  await page.addInitScript(() => delete window.CompressionStream);
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText(/too old for Breakscope\s+Breakscope needs Chrome \d+/);
  await expect(page.getByRole('main')).toHaveCount(0);
});
