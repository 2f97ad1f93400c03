import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import {
  button,
  copied,
  enter,
  expect,
  expectAccessible,
  field,
  finished,
  kept,
  openOwn,
  saved,
  test,
  upload,
} from './app.ts';
import { salesCsv } from './samples.ts';

const title = 'Sales <b>&amp; returns</b>';
const edit = (page) => button(page, /^Edit chart/).click();
const valuesOf = (page, ...labels) => Promise.all(labels.map((label) => field(page, label).inputValue()));

test('a chart’s words, notes, spans and size are edited, exported and kept', async ({ page }) => {
  await openOwn(page, 'shop.csv', salesCsv);
  await field(page, 'Column').selectOption('sales');
  await finished(page);
  await edit(page);
  const dialog = page.getByRole('dialog');
  await enter(dialog, 'Title', title);
  await enter(dialog, 'Units', 'Crates');
  await enter(dialog, 'Source', 'The ledger');
  await button(page, 'Add a note').click();
  await expect(field(page, 'Date of note 1')).toBeFocused();
  await enter(page, 'Date of note 1', 'soon');
  await enter(page, 'Text of note 1', 'Launch <i>');
  await expect(dialog).toContainText('“soon” cannot be read as a date. Write it like 2019-Q4.');
  await enter(page, 'Date of note 1', '1990');
  await expect(dialog).toContainText(/1990 is outside the chart, which runs from 2000-Q\d to 2019-Q4/);
  await expectAccessible(page, 'dialog');
  await enter(page, 'Date of note 1', 'March 2010');
  await button(page, 'Add a span').click();
  await enter(page, 'Start of span 1', '2008');
  await enter(page, 'End of span 1', '2009-Q2');
  await expect(dialog).not.toContainText('Not drawn');

  await field(page, 'Export size').selectOption('Slide, 16:9');
  const png = (await saved(page, 'Save as PNG')).bytes;
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2880, 1620]);
  await field(page, 'Export size').selectOption('Custom');
  await enter(page, 'Width', 700);
  // Closing by Escape keeps what was being typed.
  await field(page, 'Label of span 1').fill('Recession');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('main')).toContainText(title);
  await button(page, 'Export: The series and its fit').or(button(page, 'Export: The series and its breaks')).click();
  const svg = (await saved(page, 'Save as SVG')).text;
  for (const text of ['width="700" height="540"', 'Sales &#60;b&#62;', 'Crates', 'Source: The ledger.'])
    expect(svg).toContain(text);

  await button(page, 'Share').click();
  const project = await saved(page, 'Project file');
  await page.getByLabel('Include my data').check();
  const link = await copied(page, 'Copy the link');
  await page.keyboard.press('Escape');
  await kept(page);
  const fields = ['Title', 'Units', 'Source', 'Date of note 1', 'Text of note 1', 'Label of span 1', 'Width'];
  for (const reopen of [() => page.reload(), () => page.goto(link), () => upload(page, project.name, project.bytes)]) {
    await reopen();
    await expect(button(page, 'Undo')).toHaveAttribute('aria-disabled', 'true');
    await finished(page);
    await edit(page);
    const inDialog = await valuesOf(dialog, ...fields);
    expect(inDialog).toEqual([title, 'Crates', 'The ledger', 'March 2010', 'Launch <i>', 'Recession', '700']);
    await button(page, 'Remove note 1').click();
    await expect(field(page, 'Date of note 1')).toHaveCount(0);
    await page.keyboard.press('Escape');
  }
});

const words = (count: number) => 'Wide Measured Words '.repeat(count);
/** The room inside the report's margins, in CSS pixels. */
const papers = { A4: { width: 672, height: 1001 }, Letter: { width: 695, height: 935 } };

test('the report’s summary is one whole page, however long its words', async ({ context }, info) => {
  const project = JSON.parse(readFileSync('src/publish/stored/fixtures/project-2.breakscope.json', 'utf8'));
  Object.assign(project.presentation.bySeries[0], { title: words(30), units: words(30) });
  project.presentation.source = words(30);
  const [file, out] = [info.outputPath('long.breakscope.json'), info.outputPath('out')];
  writeFileSync(file, JSON.stringify(project));
  execFileSync(process.execPath, ['dist/cli/breakscope.js', 'fit', file, '--out', out]);

  const paper = await context.newPage();
  await paper.setContent(readFileSync(`${out}/report.html`, 'utf8'));
  await expectAccessible(paper, 'html');
  await paper.emulateMedia({ media: 'print' });
  for (const size of Object.values(papers)) {
    await paper.setViewportSize(size);
    const parts = await paper
      .locator('.summary > *')
      .evaluateAll((all) => all.map((part) => part.getBoundingClientRect().toJSON()));
    expect(parts.at(-1).bottom).toBeLessThanOrEqual(size.height);
    expect(parts.filter((part, index) => part.top < parts[index - 1]?.bottom)).toEqual([]);
    expect((await paper.locator('.summary > svg').first().boundingBox()).height).toBeGreaterThan(200);
    expect(await paper.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
  }
  // With only its heading left, the appendix is the second and last page.
  await paper.locator('.appendix > :not(h2)').evaluateAll((all) => all.forEach((part) => part.remove()));
  for (const format of Object.keys(papers))
    expect((await paper.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
});
