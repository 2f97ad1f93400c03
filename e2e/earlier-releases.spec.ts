import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { dateInWords, shortDate } from '../src/series/date-words.ts';
import { button, expect, field, finished, openTab, runBar, saved, test, upload } from './app.ts';
import { backtestShown, controlValues, dataShown, fitShown } from './releases/on-screen.ts';

const fixture = (name: string) => readFileSync(new URL(`./fixtures/0.2.0/${name}`, import.meta.url));
const analyses = Object.entries(JSON.parse(fixture('shown.json').toString()));

/** Saving again shows what no control does: the whole file, every option and the backtest's settings. */
async function expectSameWork(page, before) {
  await finished(page);
  expect(await controlValues(page, Object.keys(before.controls))).toEqual(before.controls);
  // 0.2.0 wrote the heading's dates as it prints them.
  const caption = before.data.caption.replace(/\d{4}-(Q\d|\d\d)/g, (date) =>
    date.includes('Q') ? shortDate(date) : dateInWords(date),
  );
  expect(await dataShown(page)).toEqual({ ...before.data, caption });
  await button(page, 'Share').click();
  const { name, spec, backtest, data } = JSON.parse(fixture(before.project).toString());
  expect(JSON.parse((await saved(page, 'Project file')).text)).toMatchObject({ name, spec, backtest, data });
  await button(page, 'Close').click();
}

const ways = {
  'project file': async (page, { project }) => {
    await page.goto('./');
    await upload(page, project, fixture(project));
  },
  link: (page, { link }) => page.goto(`./${link}`),
};

for (const [name, before] of analyses) {
  for (const [way, open] of Object.entries(ways)) {
    test(`the ${way} of ${name} from 0.2.0 opens with its data and settings`, async ({ page }) => {
      await open(page, before);
      await expectSameWork(page, before);
      // These hold no result, and auto is free to improve on the one that it gave.
      if (before.controls.Model === 'auto') return;
      const { breakProbability } = await fitShown(page);
      expect(breakProbability).toEqual(before.fit.breakProbability.map((chance) => expect.closeTo(chance, 8)));
    });
  }
}

test.describe('browser storage from 0.2.0', () => {
  test.use({
    storageState: async ({ baseURL }, use) => {
      const stored = JSON.parse(gunzipSync(fixture('storage.json.gz')).toString());
      await use({ cookies: [], origins: [{ origin: new URL(baseURL).origin, ...stored }] });
    },
  });

  for (const [name, before] of analyses) {
    test(`gives back ${name} with its fit and its backtest, and computes neither again`, async ({ page }) => {
      await page.goto('./');
      await page.getByRole('region', { name: 'Recent analyses' }).getByRole('link', { name }).click();
      await expectSameWork(page, before);
      await expect(runBar(page)).toContainText(/kept from (earlier|version 0\.2\.0)/);
      const forecast = before.fit.forecast.map(([date, ...figures]) => [shortDate(date), ...figures]);
      const shown = await fitShown(page);
      expect(shown).toMatchObject({ breakProbability: before.fit.breakProbability, forecast });
      // The stored figures are told in today's words.
      const datesAndChances = (rows) => rows.map(([date, window, chance]) => [date, window, chance]);
      const inWords = (cell) => cell.split(' to ').map(shortDate).join(' to ');
      expect(datesAndChances(shown.breaks)).toEqual(datesAndChances(before.fit.breaks).map((row) => row.map(inWords)));
      expect(before.fit.breaks.some(([date]) => shown.headline.includes(dateInWords(date)))).toBe(true);
      expect(await backtestShown(page)).toEqual(before.backtest);
      await expect(page.getByText('Previous result')).toHaveCount(0);
      await openTab(page, 'Forecast');
      await field(page, 'Interval').selectOption('95');
      await expect(page.getByText('Run it again for the 95% interval.').first()).toBeVisible();
      await expect(page.getByRole('columnheader', { name: '90% interval', exact: true })).toBeVisible();
    });
  }
});
