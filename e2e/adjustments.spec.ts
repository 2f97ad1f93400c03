import { writeFileSync } from 'node:fs';
import {
  breakProbability,
  button,
  copied,
  enter,
  expect,
  field,
  finished,
  openOwn,
  saved,
  test,
  unfold,
} from './app.ts';
import { breakscope, expectSame } from './compare.ts';
import { firesCsv } from './samples.ts';

test('a scale, a season and a bound are offered where they apply, and travel in projects and links', async ({
  page,
  browser,
}, info) => {
  await openOwn(page, 'fires.csv', firesCsv, 'koop-potter');
  await expect(field(page, 'Scale')).toHaveCount(0);
  await field(page, 'Kind of data').selectOption('normal');
  await unfold(page, 'What you already know');
  await field(page, 'Scale').selectOption('sqrt');
  await enter(page, 'Seasons', 'year');
  await enter(page, 'Lowest possible value', 0);
  await finished(page);
  const probabilities = await breakProbability(page);

  await button(page, 'Share').click();
  const project = await saved(page, 'Project file');
  writeFileSync(info.outputPath(project.name), project.bytes);
  const result = breakscope('fit', info.outputPath(project.name));
  expect(result.spec.options).toMatchObject({ scale: 'sqrt', seasons: ['year'], lowerBound: 0 });
  expectSame(probabilities, result.breakProbability);

  await field(page, 'Include my data').check();
  const link = await copied(page, 'Copy the link');
  const other = await (await browser.newContext()).newPage();
  await other.goto(link);
  await finished(other);
  expectSame(await breakProbability(other), result.breakProbability);
});
