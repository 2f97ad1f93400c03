import { breakDates, breakProbability, button, curve, demos, expect, field, finished, openDemo } from './app.ts';
import { runBar, tableRows, test, upload } from './app.ts';
import { fit } from './compare.ts';
import { dailyCsv, quarterlyCsv, stepValues } from './samples.ts';

test('what auto chose becomes ordinary settings, with the same answer', async ({ page }) => {
  const { choice } = fit(demos.nile.fit);
  await openDemo(page, demos.nile);
  await expect(field(page, 'Model')).toHaveValue('auto');
  const before = await breakProbability(page);
  await button(page, 'Edit this model').click();
  await expect(field(page, 'Model')).toHaveValue(choice.model);
  await finished(page);
  await expect(button(page, 'Edit this model')).toHaveCount(0);
  expect(await breakProbability(page)).toEqual(before);
  await expect(field(page, 'Model').locator('optgroup[label^=Rivals] [value=random-walk]')).toHaveCount(1);
});

test('a spike is ringed and listed as an outlier, and only the step is a break', async ({ page }) => {
  await page.goto('./');
  await upload(page, 'spike.csv', quarterlyCsv('sales', stepValues.with(20, '31.5')));
  await finished(page);
  expect(await breakDates(page)).toEqual(['2010-Q1']);
  expect(await curve(page, 'The series and its breaks', 'Outlier')).toEqual([31.5]);
  expect((await tableRows(page, 'Outliers')).map(([date]) => date)).toEqual(['2005-Q1']);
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
