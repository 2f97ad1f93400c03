import { button, chart, demos, expect, finished, kept, openDemo, test } from './app.ts';

test('Bai–Perron is switched on beside the posterior, undone, and kept', async ({ page }) => {
  await openDemo(page, demos.nile);
  const toggle = page.getByRole('switch', { name: 'Compare with Bai–Perron' });
  const robust = page.getByLabel('Errors robust to autocorrelation');
  const row = page.getByRole('row', { name: /^1899 1897 to 1902 1899/ });
  const answer = page.locator('.bai-perron');

  await toggle.check();
  await expect(answer).toContainText('agree on a break around 1899. Sup-F is 75.93 (p < 0.001)');
  await expect(row).toBeVisible();
  await expect(chart(page, 'The series and its breaks').locator('path[style*="stroke-dasharray"]')).toHaveCount(1);

  await robust.check();
  await expect(page.getByText(/Newey–West/)).toBeVisible();
  await button(page, 'Undo').click();
  await expect(robust).not.toBeChecked();
  await expect(answer).toContainText('75.93');

  await kept(page);
  await page.reload();
  await finished(page);
  await expect(row).toBeVisible();

  await toggle.uncheck();
  await expect(row).toBeHidden();
});
