// Drives the page of the built release in BREAKSCOPE_RELEASE, and saves what it writes: see ../fixtures/README.md.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  button,
  contestFinished,
  copied,
  enter,
  field,
  finished,
  goHome,
  kept,
  openTab,
  saved,
  test,
  unfold,
  upload,
} from '../app.ts';
import { quarterlyCsv, stepValues } from '../samples.ts';
import { backtestShown, controlValues, dataShown, fitShown } from './on-screen.ts';

/** The column that is analysed is not the first, and has a gap. */
const csv = quarterlyCsv(
  'staff,orders (£000)',
  stepValues.map((value, row) => `${30 + (row % 7)},${row === 17 ? '' : value}`),
);
const sharedControls = ['Column', 'From', 'Transform', 'Model', 'Seed'];

async function openShop(page, fileName: string) {
  await upload(page, fileName, csv);
  await field(page, 'Column').selectOption('orders (£000)');
  await unfold(page, 'Prepare the series');
  await enter(page, 'From', 2001);
  await unfold(page, 'Sampler');
  await enter(page, 'Seed', 7);
}

async function runBacktest(page) {
  await openTab(page, 'Backtest');
  await field(page, 'Model to add').selectOption('random-walk');
  await button(page, 'Add the model').click();
  await enter(page, 'First origin', '2016-Q4');
  await enter(page, 'Step', 2);
  await button(page, 'Run the backtest').click();
  await contestFinished(page);
}

/** Writes the project file and returns the rest of what there is to know of the analysis on screen. */
async function share(page, folder: string, labels: string[]) {
  await openTab(page, 'Forecast');
  await enter(page, 'Horizon', 6);
  await finished(page);
  await runBacktest(page);
  const shown = {
    controls: await controlValues(page, [...sharedControls, ...labels]),
    data: await dataShown(page),
    fit: await fitShown(page),
    backtest: await backtestShown(page),
  };
  await button(page, 'Share').click();
  const project = await saved(page, 'Project file');
  writeFileSync(`${folder}/${project.name}`, project.bytes);
  await field(page, 'Include my data').check();
  const link = new URL(await copied(page, 'Copy the link')).hash;
  await button(page, 'Close').click();
  await kept(page);
  return { project: project.name, link, ...shown };
}

test('record what the release writes', async ({ page, context }) => {
  const { version } = JSON.parse(readFileSync(`${process.env.BREAKSCOPE_RELEASE}/package.json`, 'utf8'));
  const folder = `e2e/fixtures/${version}`;
  mkdirSync(folder, { recursive: true });

  await page.goto('./');
  await openShop(page, 'automatic.csv');
  await unfold(page, 'What you already know');
  await field(page, 'Kind of data').selectOption('continuous');
  const automatic = await share(page, folder, ['Kind of data']);

  await goHome(page);
  await page.reload();
  await openShop(page, 'exact.csv');
  await field(page, 'Transform').selectOption('log');
  await field(page, 'Model').selectOption('koop-potter');
  await field(page, 'Kind of data').selectOption('normal');
  await enter(page, 'Breaks', 2);
  await enter(page, 'Lags', 0);
  const exact = await share(page, folder, ['Kind of data', 'Breaks', 'Lags']);

  const [{ localStorage, indexedDB }] = (await context.storageState({ indexedDB: true })).origins;
  writeFileSync(`${folder}/storage.json.gz`, gzipSync(JSON.stringify({ localStorage, indexedDB })));
  writeFileSync(`${folder}/shown.json`, `${JSON.stringify({ 'automatic.csv': automatic, 'exact.csv': exact })}\n`);
});
