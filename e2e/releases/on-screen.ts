// What the page shows, read alike from an earlier release and from this one.
import type { Page } from '@playwright/test';
import { breakProbability, chart, curve, field, openTab, tableRows, contestFinished } from '../app.ts';

const seriesChart = 'The series and its breaks';

/** Folded controls are read too: they are in the page whether or not they are in view. */
export async function controlValues(page: Page, labels: string[]) {
  const read = (label: string) =>
    field(page, label).evaluate((input) => (input.type === 'checkbox' ? input.checked : input.value));
  return Object.fromEntries(await Promise.all(labels.map(async (label) => [label, await read(label)])));
}

export async function dataShown(page: Page) {
  await openTab(page, 'Breaks');
  return {
    caption: await page.getByRole('heading', { level: 1 }).textContent(),
    units: await chart(page, seriesChart).evaluate(({ layout }) => layout.annotations[0].text),
    observed: await curve(page, seriesChart, 'Observed'),
  };
}

export async function fitShown(page: Page) {
  await openTab(page, 'Breaks');
  const found = {
    headline: await page.locator('.headline').textContent(),
    breakProbability: await breakProbability(page),
    breaks: await tableRows(page, 'Break dates'),
  };
  await openTab(page, 'Forecast');
  return { ...found, forecast: await tableRows(page, 'Forecast by date') };
}

export async function backtestShown(page: Page) {
  await openTab(page, 'Backtest');
  await contestFinished(page);
  const table = page.getByRole('tabpanel').getByRole('table').first();
  return {
    verdict: await page.locator('.verdict').textContent(),
    scores: await table.locator('tbody tr').allTextContents(),
    // A backtest that was run again would have taken another time.
    took: await page.locator('.contest-bar .run-detail').textContent(),
  };
}
