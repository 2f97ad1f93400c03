import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { preview } from 'vite';
import {
  button,
  chart,
  contestFinished,
  demos,
  drawn,
  enter,
  expect,
  expectAccessible,
  finished,
  goHome,
  openDemo,
  openTab,
  shortenChains,
  startDemo,
  test,
  unfold,
  upload,
} from './app.ts';
import { expectBreaks, fit } from './compare.ts';

async function expectSound(page, part = 'html') {
  await expectAccessible(page, part);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
  await expect(page.locator('body')).not.toContainText(/NaN|Infinity|undefined/);
}

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
]) {
  test(`every view passes axe and fits ${width} pixels, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await page.goto('./');
    await expectSound(page);
    await button(page, 'Paste data').click();
    await expectSound(page);
    await button(page, 'Close').click();

    await button(page, demos.coal.card).click();
    await finished(page);
    if (width < 800) await button(page, 'Data and model').click();
    for (const fold of await page.locator('summary').all()) await fold.click();
    for (const tab of await page.getByRole('tab').allInnerTexts()) {
      await openTab(page, tab);
      await expectSound(page, '#tab-panel');
    }
    await openTab(page, 'Compare');
    await button(page, 'Keep this fit').click();
    await contestFinished(page);
    await button(page, 'Export: Forecasts').click();
    await button(page, 'Show as a table').click();
    await button(page, 'Export: Models by evidence').click();
    await drawn(page);
    await expectSound(page, '#tab-panel');
    await openTab(page, 'Backtest');
    await enter(page, 'First origin', 1953);
    await button(page, 'Run the backtest').click();
    await contestFinished(page);
    await unfold(page, '2 models');
    await button(page, /^Edit Counts, exact answer \(/).click();
    await expectSound(page, '#tab-panel');
    for (const opener of ['Share', 'How this model works']) {
      await button(page, opener).click();
      await drawn(page);
      await expectSound(page, 'dialog');
      await page.keyboard.press('Escape');
      await expect(button(page, opener)).toBeFocused();
    }
    await openTab(page, 'Diagnostics');
    await button(page, /^Check how it was read/).click();
    await drawn(page);
    await expectSound(page);
    await upload(page, 'stray.csv', 'Title\nyear,x\n2001,1\n2002,lost\n2003,3');
    await expect(page.getByRole('alert')).toBeVisible();
    await expectSound(page);
    await upload(page, 'cut.breakscope.json', '{');
    await expect(button(page, 'Dismiss')).toBeVisible();
    await expectSound(page, '.notices');
    await goHome(page);
    await expect(button(page, 'Erase everything')).toBeVisible();
    await expectSound(page, '.recent');
  });
}

test('a keyboard alone opens a demo and moves between its tabs', async ({ page }) => {
  await page.goto('./');
  await expect(button(page, demos.coal.card)).toBeVisible();
  for (let stop = 0; stop < 4; stop++) await page.keyboard.press('Tab');
  await expect(button(page, demos.nile.card)).toBeFocused();
  await page.keyboard.press('Enter');
  await finished(page);
  await expect(page.getByRole('status').first()).toContainText(await page.locator('.headline').innerText());
  for (const [key, name] of [
    ['Tab', 'Breaks'],
    ['ArrowRight', 'Regimes'],
    ['End', 'Diagnostics'],
    ['ArrowRight', 'Breaks'],
  ]) {
    await page.keyboard.press(key);
    await expect(page.getByRole('tab', { name, selected: true })).toBeFocused();
  }
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
  await expect(button(page, 'Save as SVG')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Export: The series and its breaks')).toBeFocused();
});

test('hovering shows dates as people write them, and charts offer no upload', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await shortenChains(page);
  await finished(page);
  const plot = chart(page, 'The series and its breaks');
  await plot.hover({ position: { x: 500, y: 150 }, force: true });
  const date = await plot.locator('.legendtitletext').textContent();
  expect(date).toMatch(/^Q[1-4] 19\d\d$/);
  const row = readFileSync('public/demos/us-inflation.csv', 'utf8')
    .split('\n')
    .find((line) => line.startsWith(date.split(' ').reverse().join('-')));
  await expect(plot.locator('.hoverlayer')).toContainText(`Observed: ${row.split(',')[1].replace('-', '−')}`);
  await expect(plot.locator('.hoverlayer')).toContainText('Break probability');
  await expect(page.locator('.modebar-btn')).toHaveCount(0);
});

test('the site works from a sub-path', async ({ page }) => {
  const server = await preview({ base: '/some/where/', preview: { host: '127.0.0.1', port: 0 } });
  try {
    const paths = [];
    page.on('request', (request) => paths.push(new URL(request.url()).pathname));
    await openDemo(page, demos.coal, server.resolvedUrls.local[0]);
    await expectBreaks(page, fit(demos.coal.fit));
    expect(paths.filter((path) => !path.startsWith('/some/where/'))).toEqual([]);
  } finally {
    await server.close();
  }
});

test('the first screen needs under 150 kB of gzipped script, and no Plotly', async ({ page }) => {
  await page.route('**/plotly*', (route) => route.abort());
  await page.goto('./');
  await expect(page.locator('.demo path[d^=M]')).toHaveCount(12);
  const scripts = [...readFileSync('dist/app/index.html', 'utf8').matchAll(/"\.\/([^"]+\.js)"/g)];
  const sizes = scripts.map(([, path]) => gzipSync(readFileSync(`dist/app/${path}`)).length);
  expect(sizes).not.toEqual([]);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);

  await button(page, demos.coal.card).click();
  await expect(page.getByText('The chart could not be drawn.').first()).toBeVisible();
  await expect(page.getByRole('table', { name: 'Break dates' })).toBeVisible();
});
