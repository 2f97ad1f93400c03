import { appendFileSync, cpSync } from 'node:fs';
import { createServer } from 'node:http';
import { createAppServer, listen } from '../src/cli/serve.ts';
import {
  button,
  demos,
  enter,
  expect,
  field,
  finished,
  goHome,
  kept,
  openDemo,
  openOwn,
  openTab,
  runBar,
} from './app.ts';
import { saved, test } from './app.ts';
import { expectBreaks, fit } from './compare.ts';
import { salesCsv } from './samples.ts';

function shut(server) {
  server.close();
  server.closeAllConnections();
}

test('the policy keeps the page and its workers from another origin, and from inline script', async ({
  page,
  context,
}) => {
  const requests = [];
  const other = createServer((request, response) => response.end(String(requests.push(request.url))));
  const address = await listen(other, 0);
  try {
    await openDemo(page, demos.coal);
    await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
      'content',
      /^default-src 'none'(?!.*unsafe)/,
    );
    // A second page, since the first fails its test on any breach.
    const probe = await context.newPage();
    await openDemo(probe, demos.coal);
    const reach = (address) =>
      fetch(address, { mode: 'no-cors' }).then(
        () => 'reached',
        () => 'stopped',
      );
    for (const place of [probe, ...probe.workers()]) expect(await place.evaluate(reach, address)).toBe('stopped');
    expect(requests).toEqual([]);
    const ran = await probe.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return window.ran;
    });
    expect(ran).toBeUndefined();
  } finally {
    shut(other);
  }
});

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the app takes an update without losing work, and then works with its server gone', async ({ page }, info) => {
    const folder = info.outputPath('app');
    cpSync('dist/app', folder, { recursive: true });
    const server = await createAppServer(folder);
    try {
      const address = await listen(server, 0);
      await openOwn(page, 'shop.csv', salesCsv, 'ar', address);
      await enter(page, 'Lags', 3);
      await finished(page);
      await kept(page);
      await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
      const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
      expect([errors, JSON.parse(data).display]).toEqual([[], 'standalone']);

      appendFileSync(`${folder}/sw.js`, '\n// A later release.');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect(page.getByText('A new version of Breakscope is ready.')).toBeVisible();
      await expect(runBar(page)).not.toContainText('kept from earlier');
      await button(page, 'Update now').click();
      await expect(runBar(page)).toContainText('kept from earlier');
      await expect(field(page, 'Lags')).toHaveValue('3');
      await expect(button(page, 'Update now')).toHaveCount(0);
    } finally {
      shut(server);
    }

    await page.reload();
    await finished(page);
    await goHome(page);
    await button(page, demos.coal.card).click();
    await finished(page);
    await expectBreaks(page, fit(demos.coal.fit));
    await openTab(page, 'Backtest');
    await button(page, 'How this model works').click();
    await expect(page.locator('.katex').first()).toBeVisible();
    await button(page, 'Close').click();
    await button(page, 'Share').click();
    expect((await saved(page, 'Report')).text).toContain('British coal-mining disasters');
  });
});
