import { createRandom } from '../src/math/random.ts';
import {
  breakDates,
  button,
  curve,
  demos,
  expect,
  field,
  finished,
  openDemo,
  openTab,
  runBar,
  tableRows,
  test,
  upload,
} from './app.ts';
import { fit } from './compare.ts';
import { dailyCsv, quarterlyCsv, stepValues } from './samples.ts';

test('the leading form becomes ordinary settings, which find the same break', async ({ page }) => {
  const { choice } = fit(demos.nile.fit);
  await openDemo(page, demos.nile);
  await expect(field(page, 'Model')).toHaveValue('auto');
  expect(await breakDates(page)).toEqual(['1899']);
  await button(page, 'Edit this model').click();
  await expect(field(page, 'Model')).toHaveValue(choice.model);
  await finished(page);
  await expect(button(page, 'Edit this model')).toHaveCount(0);
  await expect(field(page, 'Memory')).toHaveValue(choice.options.memory);
  expect(await breakDates(page)).toEqual(['1899']);
  await expect(field(page, 'Model').locator('optgroup[label^=Rivals] [value=random-walk]')).toHaveCount(1);
});

test('a spike is ringed and listed as an outlier, and only the step is a break', async ({ page }) => {
  await page.goto('./');
  await upload(page, 'spike.csv', quarterlyCsv('sales', stepValues.with(20, '31.5')));
  await finished(page);
  expect(await breakDates(page)).toEqual(['Q1 2010']);
  expect(await curve(page, 'The series and its breaks', 'Outlier')).toEqual([31.5]);
  expect((await tableRows(page, 'Outliers')).map(([date]) => date)).toEqual(['Q1 2005']);
});

test('an outage in hourly data is told as one episode, and a whole week is forecast', async ({ page }) => {
  const random = createRandom(1);
  const rows = Array.from({ length: 600 }, (_, row) => {
    const value =
      500 + 100 * Math.sin((Math.PI * row) / 12) - (row >= 300 && row < 310 ? 300 : 0) + 5 * random.normal();
    return `${new Date(Date.UTC(2024, 3, 1, row)).toISOString().slice(0, 16)},${value.toFixed(1)}`;
  });
  await page.goto('./');
  await upload(page, 'load.csv', ['time,load', ...rows].join('\n'));
  await finished(page);
  await expect(page.locator('.headline')).toContainText(
    'for 10 hours, from 13 April 2024, 12:00 to 13 April 2024, 21:00',
  );
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('a daily pattern');
  await openTab(page, 'Forecast');
  await expect(field(page, 'Horizon')).toHaveValue('168');
});

test('a model too costly for the series says so first, and each way out starts it', async ({ page }) => {
  await page.goto('./');
  await upload(page, 'days.csv', dailyCsv(12_000));
  await field(page, 'Model').selectOption('maheu-song');
  await field(page, 'What breaks').selectOption('variance');
  await expect(page.getByRole('alert')).toContainText('This would be slow.');
  await expect(page.getByRole('alert')).not.toContainText('--force');
  await expect(button(page, 'Average by weeks')).toBeVisible();
  await expect(button(page, 'Run it anyway')).toBeVisible();
  await button(page, /^Use the latest/).click();
  await expect(runBar(page)).toContainText(/Warming up|Sampling/);
  await expect(page.getByText('10,000 rows, daily.')).toBeVisible();
});
