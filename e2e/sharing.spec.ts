import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import {
  breakProbability,
  button,
  copied,
  demos,
  enter,
  expect,
  field,
  finished,
  goHome,
  openDemo,
  openOwn,
  runBar,
  saved,
  tableRows,
  test,
  upload,
} from './app.ts';
import { breakscope, expectBreaks, expectSame, fit } from './compare.ts';
import { dailyCsv, firesCsv } from './samples.ts';

const contentOf = (link) => JSON.parse(gunzipSync(Buffer.from(link.split('#link=1.')[1], 'base64url')).toString());
const linkTo = (content) => `./#link=1.${gzipSync(JSON.stringify(content)).toString('base64url')}`;
const cells = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

async function shareFires(page) {
  await openOwn(page, 'fires.csv', firesCsv, 'koop-potter');
  await enter(page, 'Breaks', 2);
  await finished(page);
  const probabilities = await breakProbability(page);
  await button(page, 'Share').click();
  return probabilities;
}

test('a project gives the same numbers on the command line and back in the page; a bad one changes nothing', async ({
  page,
}, info) => {
  const probabilities = await shareFires(page);
  const project = await saved(page, 'Project file');
  expect(project.name).toBe('fires.breakscope.json');
  writeFileSync(info.outputPath(project.name), project.bytes);
  const result = breakscope('fit', info.outputPath(project.name), '--out', info.outputPath('out'));
  expectSame(probabilities, result.breakProbability);

  await button(page, 'Close').click();
  await goHome(page);
  await upload(page, 'again.json', readFileSync(info.outputPath('out/analysis.breakscope.json')));
  await finished(page);
  await expect(field(page, 'Breaks')).toHaveValue('2');
  await expectBreaks(page, result);

  const address = page.url();
  await upload(page, 'cut.breakscope.json', project.text.slice(0, 300));
  await expect(page.getByRole('alert')).toContainText(
    '“cut.breakscope.json” was not opened. The project file is damaged',
  );
  await upload(page, 'newer.breakscope.json', project.text.replace('"version": 1', '"version": 3'));
  await expect(page.getByRole('alert')).toContainText('format version 3');
  expect(page.url()).toBe(address);
  await expectBreaks(page, result);
});

test('a link carries the data only if asked to, and otherwise asks for the file', async ({ page, browser }) => {
  const probabilities = await shareFires(page);
  const bare = await copied(page, 'Copy the link');
  expect(JSON.stringify(contentOf(bare))).not.toContain('2000-Q1');
  await field(page, 'Include my data').check();
  const full = await copied(page, 'Copy the link');
  expect(full.split('#')[0]).toBe(page.url().split('#')[0]);

  const reader = await browser.newPage();
  await reader.goto(full);
  await finished(reader);
  expect(await breakProbability(reader)).toEqual(probabilities);
  await reader.goto(bare);
  await expect(reader.getByRole('main')).toContainText('holds the settings of “fires.csv”, but not its data');
  await upload(reader, 'mine.csv', firesCsv);
  await finished(reader);
  expect(await breakProbability(reader)).toEqual(probabilities);
  await reader.close();
});

test('data too large for a link are offered as a file', async ({ page }) => {
  await openOwn(page, 'days.csv', dailyCsv(3000), 'random-walk');
  await button(page, 'Share').click();
  await field(page, 'Include my data').check();
  await expect(page.getByRole('alert')).toContainText('too large for a link');
  await expect(button(page, 'Copy the link')).toHaveCount(0);
  expect(JSON.parse((await saved(page, 'Save it as a file')).text).data.text).toBe(dailyCsv(3000));
});

test('a link that asks for much work waits, and a damaged one says so', async ({ page }) => {
  await openDemo(page, demos.coal);
  await button(page, 'Share').click();
  const link = await copied(page, 'Copy the link');
  await button(page, 'Close').click();
  await goHome(page);
  const content = contentOf(link);
  await page.goto(linkTo({ ...content, spec: { ...content.spec, minIterations: 9e6, maxIterations: 9e6 } }));
  await expect(page.getByRole('alert')).toContainText('9,000,000 iterations');
  await expect(runBar(page)).toHaveAttribute('data-phase', 'held');
  await expect(page.locator('.headline')).toHaveCount(0);
  await button(page, 'Run it').click();
  await finished(page);
  await expectBreaks(page, fit(demos.coal.fit));

  await page.goto(link.slice(0, -20));
  await expect(page.getByRole('alert')).toContainText('The link is damaged');
  expect(page.url()).toBe(link.slice(0, -20));
});

test('a table and a chart leave in every form, with the command line’s numbers', async ({ page }) => {
  const result = fit(demos.coal.fit);
  const [{ date, probability }] = result.breaks;
  await openDemo(page, demos.coal);
  const from = (title) => button(page, `Export: ${title}`).click();

  await from('Break dates');
  const [, first] = cells((await saved(page, 'Save as CSV')).text);
  expect([first[0], Number(first[3])]).toEqual([date, expect.closeTo(probability, 8)]);
  const [shown] = await tableRows(page, 'Break dates');
  await from('Break dates');
  expect(await copied(page, 'Copy as Markdown')).toContain(`| ${shown.slice(0, 3).join(' | ')} |`);
  await from('Break dates');
  expect(await copied(page, 'Copy as LaTeX')).toContain(shown.slice(0, 3).join(' & ').replace('%', '\\%'));

  const title = 'The series and its breaks';
  await from(title);
  const [header, ...rows] = cells((await saved(page, 'Save its data as CSV')).text);
  expect(rows.map(([label]) => label)).toEqual(result.dates);
  expectSame(
    rows.map((row) => Number(row[header.indexOf('Break probability')])),
    result.breakProbability,
  );
  await from(title);
  await button(page, 'Show as a table').click();
  expect((await tableRows(page, `Data: ${title}`)).map((row) => Number(row.at(-1)))).toEqual(result.values);

  await from(title);
  const svg = await saved(page, 'Save as SVG');
  const texts = await page.evaluate(
    (source) =>
      [...new DOMParser().parseFromString(source, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    svg.text,
  );
  expect(texts).toEqual(expect.arrayContaining([date, 'Disasters a year', 'Break probability', '1900']));
  await from(title);
  const png = await saved(page, 'Save as PNG');
  const orangePixels = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return pixels.filter((pixel) => pixel === 0xff0c50b4).length;
  }, png.bytes.toString('base64'));
  expect(orangePixels).toBeGreaterThan(5000);
});

test('the report, the zip and the draws hold the analysis', async ({ page, context }) => {
  const result = fit(demos.coal.fit);
  await openDemo(page, demos.coal);
  await button(page, 'Share').click();
  const report = await saved(page, 'Report');
  const files = unzipSync((await saved(page, 'All tables and charts')).bytes);
  expect(strFromU8(files['report.html'])).toBe(report.text);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['tables/break-dates.tex', 'charts/what-comes-next.svg']));

  const [header, ...draws] = cells((await saved(page, 'Posterior draws')).text);
  const counts = draws.map((row) => Number(row[header.indexOf('breakCount')]));
  const { mean, sd } = result.parameters.breakCount;
  expect(Math.abs(counts.reduce((sum, count) => sum + count) / counts.length - mean)).toBeLessThan(
    (4 * sd) / Math.sqrt(counts.length),
  );

  const paper = await context.newPage();
  await paper.setContent(report.text);
  await expect(paper.getByRole('heading', { level: 2 })).toHaveText([
    'What comes next',
    'Keep in mind',
    'Appendix',
    'Findings',
    'Breaks',
    'Forecast',
    'Regimes',
    'Diagnostics',
    'Priors',
    'Methods',
    'Settings',
  ]);
  const headline = await page.locator('.headline').textContent();
  await expect(paper.locator('.summary .answer')).toHaveText(headline);
  for (const text of ['Koop, G. and Potter', 'the seed 1', 'breakscope fit coal-mining.csv'])
    await expect(paper.getByRole('main')).toContainText(text);
  await expect(paper.locator('script, link, [src], [href]')).toHaveCount(0);
  await paper.emulateMedia({ media: 'print' });
  await paper.setViewportSize({ width: 670, height: 950 });
  expect(await paper.evaluate(() => document.documentElement.scrollWidth)).toBe(670);
});
