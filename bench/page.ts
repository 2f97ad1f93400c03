import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from '@playwright/test';
import { quantile } from '../src/math/summary.ts';
import { inChromium, rendererMegabytes, type BrowserPart } from './chromium/browser.ts';
import { report, timed } from './measure.ts';

const folder = 'build/app';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });

async function finished(page: Page, bar = '.run-bar'): Promise<void> {
  await page.locator(`${bar}[data-phase=done]`).waitFor();
  await page.locator('.plot[aria-busy=true]').first().waitFor({ state: 'detached' });
}

/** The start page, after the moment that a user takes to read it. */
async function arrive(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  page.setDefaultTimeout(600_000);
  await page.goto(address);
  await page.waitForTimeout(3000);
  return page;
}

/** Of the page's own thread. The workers load theirs apart, and hold nothing up. */
async function scriptBeforePlotly(page: Page): Promise<void> {
  const loaded = await page.evaluate(() =>
    (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).map(
      ({ name, startTime, responseEnd }) => ({ name, startTime, responseEnd }),
    ),
  );
  const plotly = loaded.find(({ name }) => name.includes('plotly'));
  const scripts = loaded.filter(
    ({ name, startTime }) =>
      /\.js$/.test(name) && !/plotly|worker/.test(name) && startTime < (plotly?.responseEnd ?? Infinity),
  );
  const sizes = scripts.map(({ name }) => gzipSync(readFileSync(folder + new URL(name).pathname)).length);
  report('Gzipped script before Plotly has loaded', sizes.reduce((total, size) => total + size) / 1000, 'kB', {
    atMost: 150,
  });
}

/** Runs in the page, whose clock has none of the driver's delays. A task under 50 ms is not reported, and counts as 50. */
async function watchDemo(card: HTMLElement | SVGElement) {
  const until = (selector: string) =>
    new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now()));
      });
      observer.observe(document.body, {
        subtree: true,
        childList: true,
        attributeFilter: ['data-phase', 'data-status'],
      });
    });
  const tasks = [50];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  // A demo that opens on an effect or a scan has a bar of its own, and a scan has rows in place of a chart.
  const moments = Promise.all([
    until('.result:not(.pending) .chart .scatterlayer path, [data-status=fitted]'),
    until('.contest-bar[data-phase=done], body:not(:has(.contest-bar)) .run-bar[data-phase=done]'),
  ]);
  const began = performance.now();
  card.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  const [drawn, done] = await moments;
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { drawn: (drawn - began) / 1000, done: (done - began) / 1000, longestTask: Math.max(...tasks) };
}

async function demos(browser: Browser, address: string): Promise<void> {
  const start = await arrive(browser, address);
  await scriptBeforePlotly(start);
  const names = await start.locator('.demo strong').allInnerTexts();
  await start.close();
  const longestTasks: number[] = [];
  for (const [index, name] of names.entries()) {
    const page = await arrive(browser, address);
    const { drawn, done, longestTask } = await page.locator('.demo').nth(index).evaluate(watchDemo);
    report(`${name}: first posterior drawn`, drawn, 's', { atMost: 0.5 });
    report(`${name}: whole fit`, done, 's');
    longestTasks.push(longestTask);
    await page.close();
  }
  report('Longest main-thread task, the median demo', quantile(longestTasks, 0.5), 'ms');
  report('Longest main-thread task, any demo', Math.max(...longestTasks), 'ms', { atMost: 100 });
}

async function backtest(browser: Browser, address: string): Promise<void> {
  const page = await arrive(browser, `${address}#demo=us-inflation&tab=backtest`);
  await finished(page);
  const { seconds } = await timed(async () => {
    await button(page, 'Run the backtest').click();
    await finished(page, '.contest-bar');
  });
  const outcomes = /\d+ forecasts/.exec(await page.locator('.verdict').innerText());
  report(`Inflation: the suggested backtest, ${outcomes}`, seconds, 's');
  await page.close();
}

/** The heap is the page's own; the process also holds the workers. */
async function footprint(browser: Browser, page: Page) {
  const own = await page.context().newCDPSession(page);
  await own.send('HeapProfiler.collectGarbage');
  for (const worker of page.workers()) await worker.evaluate(() => globalThis.gc?.());
  const { usedSize } = await own.send('Runtime.getHeapUsage');
  return { heap: usedSize / 2 ** 20, process: await rendererMegabytes(browser), workers: page.workers().length };
}

async function fiftyRuns(browser: Browser, address: string): Promise<void> {
  const page = await arrive(browser, `${address}#demo=nile`);
  // The default model has no chains to stop.
  await field(page, 'Model').selectOption('maheu-song');
  await page.locator('summary', { hasText: 'Sampler' }).click();
  async function runs(from: number, to: number) {
    for (let run = from; run < to; run++) {
      const isStopped = run % 2 === 0;
      await field(page, 'Fewest iterations').fill(String(isStopped ? 40_000 + run : 1000 + run));
      await field(page, 'Fewest iterations').press('Enter');
      if (isStopped) {
        await page.getByText('Provisional', { exact: true }).waitFor();
        await button(page, 'Stop').click();
      } else await finished(page);
    }
    return footprint(browser, page);
  }
  // The first runs compile code and fill caches, which is no leak.
  const before = await runs(0, 10);
  const after = await runs(10, 60);
  const later = await runs(60, 110);
  report('Fifty runs, half stopped: the page’s heap before', before.heap, 'MB');
  report('Fifty runs: growth of the heap', after.heap - before.heap, 'MB', { atMost: 5 });
  report('Fifty runs: the process, workers included, before', before.process, 'MB');
  report('Fifty runs: growth of the process', after.process - before.process, 'MB', { atMost: 50 });
  report(`Fifty runs: workers beyond the first ${before.workers}`, after.workers - before.workers, '', { atMost: 0 });
  // A leak would go on, where an allocator that was filling its pools stops.
  report('Fifty more: growth of the heap', later.heap - after.heap, 'MB');
  report('Fifty more: growth of the process', later.process - after.process, 'MB');
  await page.close();
}

const inApp = (...parts: BrowserPart[]) => inChromium(folder, ['--outDir', folder], ...parts);

export const benchPage = (): Promise<void> => inApp(demos, backtest);

export const benchPageMemory = (): Promise<void> => inApp(fiftyRuns);
