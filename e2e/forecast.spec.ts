import { writeFileSync } from 'node:fs';
import { percent } from '../src/series/words.ts';
import {
  chart,
  curve,
  drawn,
  enter,
  expect,
  expectAccessible,
  field,
  finished,
  kept,
  openOwn,
  openTab,
  tableRows,
  test,
  unfold,
} from './app.ts';
import { expectNumbers, expectSame, fit } from './compare.ts';
import { quarterlyCsv, stepValues } from './samples.ts';

let level = 100;
const levels = stepValues.map((value) => Number((level *= 1 + (Number(value) - 14) / 500).toFixed(2)));
const csv = quarterlyCsv('sales', levels);

test('the interval, the original units and a threshold follow the command, with no refit', async ({ page }, info) => {
  const path = info.outputPath('sales.csv');
  writeFileSync(path, csv);
  const asked = `--original-units --below ${levels.at(-1)} --by 2021`;
  const { forecast, original, threshold } = fit(`--transform log-growth --model ar ${asked}`, path);
  await openOwn(page, 'sales.csv', csv);
  await unfold(page, 'Prepare the series');
  await field(page, 'Transform').selectOption('log-growth');
  await finished(page);
  await openTab(page, 'Forecast');
  await page.locator('.run-bar').evaluate((bar) => {
    const watch = new MutationObserver(() => (document.body.dataset.refitted = 'yes'));
    watch.observe(bar, { attributeFilter: ['data-phase'] });
  });

  await field(page, 'Interval').selectOption('80');
  await drawn(page);
  expectSame(
    (await curve(page, 'What comes next', '80%')).slice(1),
    forecast.map(({ upper80 }) => upper80),
  );
  await expect(page.locator('.one-date')).toContainText(/fourth quarter of 2022 is .*%, and 80% likely/);

  await enter(page, 'Value', 1);
  await field(page, 'Forecast in').selectOption('original');
  await expect(field(page, 'Value')).toHaveValue('');
  await field(page, 'Side').selectOption('below');
  await field(page, 'By').selectOption('2021-Q4');
  await enter(page, 'Value', levels.at(-1));
  const answer = new RegExp(
    `2021 is ${percent(threshold.atDate)}\\..*at least once.* is ${percent(threshold.byDate)}\\.`,
  );
  await expect(page.locator('.threshold')).toContainText(answer);
  await drawn(page);
  const title = 'What comes next, in the original units';
  expectSame(await curve(page, title, 'Observed'), levels.slice(-40));
  expectSame(await curve(page, title, `Below ${levels.at(-1)}?`), [levels.at(-1), levels.at(-1)]);
  const { median, mean, lower80, upper80 } = original.forecast.at(-1);
  const [date, ...cells] = (await tableRows(page, 'Forecast by date, in the original units')).at(-1);
  expect(date).toBe('Q4 2022');
  expectNumbers(cells.join(' '), [median, mean, lower80, upper80]);
  await expect(page.locator('body')).not.toHaveAttribute('data-refitted');
  await expectAccessible(page, '[role=tabpanel]');

  await kept(page);
  await page.reload();
  await finished(page);
  await openTab(page, 'Forecast');
  await expect(page.locator('.threshold')).toContainText(answer);
  await expect(chart(page, title)).toBeVisible();
});
