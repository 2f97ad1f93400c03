import {
  breakProbability,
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
  saved,
  tableRows,
  test,
  upload,
} from './app.ts';
import { firesCsv, salesCsv } from './samples.ts';

const recent = (page) => page.getByRole('region', { name: 'Recent analyses' });
const selectedTab = (page) => page.getByRole('tab', { selected: true });
const title = (page) => page.getByRole('heading', { level: 1 });

/** Reads every store of the page's database, after putting in the given records. */
const stored = (page, records = {}) =>
  page.evaluate(async (records) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open('breakscope'));
    const names = [...database.objectStoreNames];
    const all = database.transaction(names, 'readwrite');
    for (const [id, record] of Object.entries(records)) all.objectStore('records').put(record, id);
    const contents = await Promise.all(names.map(async (name) => [name, await answer(all.objectStore(name).getAll())]));
    await new Promise((resolve) => (all.oncomplete = resolve));
    database.close();
    return Object.fromEntries(contents);
  }, records);

test('data, settings, the tab and the result survive a reload, with nothing computed again', async ({ page }) => {
  await openOwn(page, 'fires.csv', firesCsv, 'koop-potter');
  await enter(page, 'Breaks', 2);
  await openTab(page, 'Forecast');
  await finished(page);
  const before = await tableRows(page, 'Forecast by date');
  await kept(page);
  await page.reload();
  await finished(page);
  await expect(runBar(page)).toContainText('kept from earlier');
  await expect(field(page, 'Breaks')).toHaveValue('2');
  expect(await tableRows(page, 'Forecast by date')).toEqual(before);
  await button(page, 'Run again').click();
  await finished(page);
  await expect(runBar(page)).not.toContainText('kept from earlier');
  expect(await tableRows(page, 'Forecast by date')).toEqual(before);
});

test('recent analyses are opened, renamed, deleted and erased', async ({ page }) => {
  await openOwn(page, 'shop.csv', salesCsv);
  for (const name of ['fires.csv', 'spare.csv']) {
    await goHome(page);
    await upload(page, name, firesCsv);
    await kept(page);
  }
  await goHome(page);
  await expect(recent(page).getByRole('link')).toHaveText(['spare.csv', 'fires.csv', 'shop.csv']);

  await button(page, 'Rename shop.csv').click();
  await enter(page, 'Name', 'Sales since 2000');
  await button(page, 'Delete fires.csv').click();
  await button(page, 'Delete').click();
  await expect(recent(page).getByRole('link')).toHaveText(['spare.csv', 'Sales since 2000']);
  expect((await stored(page)).data).toHaveLength(2);
  await page.reload();
  await page.getByRole('link', { name: 'Sales since 2000' }).click();
  await expect(title(page)).toContainText('sales');
  await expect(field(page, 'Model')).toHaveValue('ar');

  await goHome(page);
  await button(page, 'Erase everything').click();
  await button(page, 'Erase').click();
  await expect(recent(page)).toHaveCount(0);
  expect(await stored(page)).toEqual({ data: [], records: [], results: [] });
  await page.goBack();
  await expect(page.getByRole('alert')).toContainText('not kept in this browser');
});

test('a damaged or newer record is named as such, and left as it is', async ({ page }) => {
  await openOwn(page, 'shop.csv', salesCsv);
  await kept(page);
  await goHome(page);
  const [record] = (await stored(page)).records;
  const before = await stored(page, { newer: { ...record, version: 3 }, broken: { ...record, spec: 'lost' } });
  await page.goto('./#analysis=newer');
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('format version 3');
  await expect(recent(page)).toContainText('is damaged');
  await expect(recent(page).getByRole('link')).toHaveCount(1);
  expect((await stored(page)).records).toEqual(before.records);
});

test('two tabs that change one analysis both keep their version', async ({ page, context }) => {
  await openOwn(page, 'shop.csv', salesCsv);
  await kept(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await finished(other);
  await enter(other, 'Lags', 2);
  await finished(other);
  await kept(other);

  await enter(page, 'Lags', 3);
  await expect(page.getByRole('alert')).toContainText('was changed in another tab');
  await kept(page);
  await goHome(other);
  for (const [name, lags] of [
    ['shop.csv', '2'],
    ['shop.csv (copy)', '3'],
  ]) {
    await other.getByRole('link', { name, exact: true }).click();
    await expect(field(other, 'Lags')).toHaveValue(lags);
    await goHome(other);
  }

  await finished(page);
  await kept(page);
  await button(other, 'Erase everything').click();
  await button(other, 'Erase').click();
  await expect(page.getByRole('alert')).toContainText('was deleted in another tab');
  await expect(field(page, 'Lags')).toHaveValue('3');
});

const faults = {
  full: async (page, baseURL) => {
    const browser = await page.context().newCDPSession(page);
    await browser.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin, quotaSize: 1 });
  },
  'does not let': (page) =>
    page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Denied', 'SecurityError');
      };
    }),
};

for (const [words, arrange] of Object.entries(faults)) {
  test(`storage that says “${words}” loses nothing silently`, async ({ page, baseURL }) => {
    await arrange(page, baseURL);
    await openOwn(page, 'shop.csv', salesCsv);
    await expect(page.getByRole('alert')).toContainText('not being kept');
    await expect(page.getByRole('alert')).toContainText(words);
    expect(JSON.parse((await saved(page, 'Save a project file')).text).data.text).toBe(salesCsv);

    await goHome(page);
    await page.getByRole('link', { name: 'shop.csv' }).click();
    await expect(field(page, 'Model')).toHaveValue('ar');
    const [asking] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
    expect(asking.type()).toBe('beforeunload');
    await asking.dismiss();
  });
}

test('settings are undone and redone, by button and by key', async ({ page }) => {
  await openDemo(page, demos.coal);
  const first = await breakProbability(page);
  await enter(page, 'Breaks', 1);
  await field(page, 'Model').selectOption('ar');
  await button(page, 'Undo').click();
  await expect(field(page, 'Breaks')).toHaveValue('1');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(button(page, 'Undo')).toBeDisabled();
  await finished(page);
  expect(await breakProbability(page)).toEqual(first);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await button(page, 'Redo').click();
  await expect(field(page, 'Model')).toHaveValue('ar');
  await expect(button(page, 'Redo')).toBeDisabled();
});

test('back and forward move between tabs, analyses and the start', async ({ page }) => {
  await openDemo(page, demos.coal);
  await openTab(page, 'Regimes');
  await enter(page, 'Breaks', 1);
  await finished(page);
  await upload(page, 'fires.csv', firesCsv);
  await expect(title(page)).toContainText('fires');

  await page.goBack();
  await expect(title(page)).toContainText('coal-mining');
  await expect(selectedTab(page)).toHaveText('Regimes');
  await page.goBack();
  await expect(selectedTab(page)).toHaveText('Breaks');
  await expect(field(page, 'Breaks')).toHaveValue('1');
  await page.goBack();
  await expect(button(page, demos.coal.card)).toBeVisible();
  await page.goForward();
  await expect(field(page, 'Breaks')).toHaveValue('1');
  await page.goForward();
  await page.goForward();
  await expect(title(page)).toContainText('fires');
});
