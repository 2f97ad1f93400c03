import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';

export { expect };

/** Every test also fails on an uncaught error in the page, a breach of its security policy, or a request to another origin. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    const origins = new Set<string>();
    page.on('pageerror', ({ message }) => message.includes('on purpose') || errors.push(message));
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && errors.push(line.text()));
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    await use(page);
    expect(errors).toEqual([]);
    expect([...origins]).toEqual([new URL(page.url()).origin]);
  },
});

export const demos = {
  nile: { card: /^The Nile/, fit: 'public/demos/nile.csv' },
  coal: { card: /^Coal/, fit: 'public/demos/coal-mining.csv --column disasters --model koop-potter' },
  airline: { card: /^Airline/, fit: 'public/demos/air-passengers.csv' },
  seatBelts: { card: /^The seat-belt/, fit: 'public/demos/uk-road-casualties.csv --column drivers' },
  tbill: { card: /^Treasury/, fit: 'public/demos/us-tbill.csv --model pesaran-pettenuzzo-timmermann --set lags=2' },
  gdp: { card: /^Real GDP/, fit: 'public/demos/us-real-gdp.csv --model wang-zivot --set lags=2' },
  inflation: {
    card: /^Inflation/,
    fit: 'public/demos/us-inflation.csv --column inflation --model maheu-song --set lags=2',
  },
};

export const runBar = (page: Page) => page.locator('.run-bar');
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, label: string) =>
  page.getByLabel(label, { exact: true }).and(page.locator('input, select'));
export const unfold = (page: Page, title: string) => page.locator('summary', { hasText: title }).click();
export const chart = (page: Page, title: string) => page.getByRole('img', { name: `Chart: ${title}` });

export async function drawn(page: Page) {
  await expect(page.locator('.plot[aria-busy=true], .loading')).toHaveCount(0);
  expect(await page.locator('.chart .problem').count()).toBe(0);
}

export async function finished(page: Page) {
  await expect(runBar(page)).toHaveAttribute('data-phase', 'done');
  await drawn(page);
}

export async function startDemo(page: Page, demo: { card: RegExp }, address = './') {
  await page.goto(address);
  await button(page, demo.card).click();
  await expect(page.locator('.headline')).toBeVisible();
  await drawn(page);
}

export async function openDemo(page: Page, demo: { card: RegExp }, address = './') {
  await startDemo(page, demo, address);
  await finished(page);
}

export async function openTab(page: Page, name: string) {
  await page.getByRole('tab', { name }).click();
  await expect(page.getByRole('tabpanel', { name })).toBeVisible();
  await drawn(page);
}

export async function enter(page: Page, label: string, value: string | number) {
  await field(page, label).fill(String(value));
  await field(page, label).press('Enter');
}

export const upload = (page: Page, name: string, contents: string | Uint8Array) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(contents) });

/** Short chains, for a test that is not about convergence. `shortChains` asks the same of the command line. */
export async function shortenChains(page: Page) {
  await unfold(page, 'Sampler');
  await enter(page, 'Most iterations', 300);
}

export const shortChains = '--max-iterations 300';

/** Opens a file of the user's own under a quick model. */
export async function openOwn(page: Page, name: string, contents: string | Uint8Array, model = 'ar', address = './') {
  await page.goto(address);
  await upload(page, name, contents);
  await field(page, 'Model').selectOption(model);
  await finished(page);
}

export async function contestFinished(page: Page) {
  await expect(page.locator('.contest-bar')).toHaveAttribute('data-phase', 'done');
  await drawn(page);
}

export async function expectAccessible(page: Page, part: string) {
  // Legacy mode spares a second page, which only frames need. Only faults need their elements described.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.include(part).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

export const kept = (page: Page) => expect(page.getByRole('banner')).toHaveAttribute('data-storage', 'kept');

export const goHome = (page: Page) => button(page, 'Breakscope: back to the start').click();

/** The file that a button downloads. */
export async function saved(page: Page, label: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, label).click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** The text that a button copies. */
export async function copied(page: Page, label: string): Promise<string> {
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await button(page, label).click();
  await expect.poll(read).not.toBe('');
  return read();
}

/** The values that Plotly was given for one curve. */
export const curve = (page: Page, title: string, name: string): Promise<number[]> =>
  chart(page, title).evaluate(
    (plot, name) => plot.data.findLast((trace) => trace.name.replaceAll('&#37;', '%') === name).y,
    name,
  );

export const breakProbability = (page: Page) => curve(page, 'The series and its breaks', 'Break probability');

export const breakDates = async (page: Page) => (await tableRows(page, 'Break dates')).map(([date]) => date);

export const tableRows = (page: Page, name: string): Promise<string[][]> =>
  page
    .getByRole('table', { name, exact: true })
    .evaluate((table) => [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent)));
