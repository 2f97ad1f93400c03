import { breakProbability, button, chart, demos, drawn, enter, expect, field, finished, openDemo } from './app.ts';
import { openTab, runBar, startDemo, test, unfold } from './app.ts';
import { shortChains, shortenChains } from './app.ts';
import { expectBreaks, fit } from './compare.ts';

/** A run far too long to finish, so that no test races against its end. */
async function startLongRun(page) {
  await unfold(page, 'Sampler');
  await enter(page, 'Most iterations', 5_000_000);
  await enter(page, 'Fewest iterations', 5_000_000);
  await expect(runBar(page)).toContainText('Provisional');
  await drawn(page);
}

async function nextUpdate(page) {
  const before = await breakProbability(page);
  await expect.poll(() => breakProbability(page)).not.toEqual(before);
}

test('a long run streams updates, keeps the zoom, and stops', async ({ page }) => {
  await startDemo(page, demos.inflation);
  const plot = chart(page, 'The series and its breaks');
  const range = () => plot.evaluate((element) => [...element.layout.xaxis.range]);
  const whole = await range();
  const { x, y } = await plot.boundingBox();
  await page.mouse.move(x + 300, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 600, y + 150, { steps: 4 });
  await page.mouse.up();
  await expect(button(page, 'Reset zoom')).toBeVisible();
  const zoomed = await range();
  expect(zoomed).not.toEqual(whole);

  await startLongRun(page);
  await expect(page.getByRole('progressbar')).toBeVisible();
  await nextUpdate(page);
  await nextUpdate(page);
  expect(await range()).toEqual(zoomed);

  await button(page, 'Stop').click();
  await expect(runBar(page)).toContainText('Stopped early');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await drawn(page);
  const stopped = await breakProbability(page);
  await button(page, 'Reset zoom').click();
  await expect.poll(range).toEqual(whole);
  await openTab(page, 'Diagnostics');
  await expect(page.getByText('Sampling has not finished.')).toBeVisible();
  await openTab(page, 'Breaks');
  expect(await breakProbability(page)).toEqual(stopped);

  await button(page, 'Run again').click();
  await expect(button(page, 'Stop')).toBeVisible();
});

test('a change cancels the run in progress', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await startLongRun(page);
  await field(page, 'Source').selectOption({ label: 'Demo: Coal-mining disasters' });
  await finished(page);
  await expectBreaks(page, fit(demos.coal.fit));
});

test('too few iterations get a plain warning', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await unfold(page, 'Sampler');
  await enter(page, 'Fewest iterations', 100);
  await enter(page, 'Most iterations', 100);
  await finished(page);
  await expect(runBar(page)).toContainText('Not converged');
  await expect(page.locator('header .warning').first()).toBeVisible();
  await openTab(page, 'Diagnostics');
  await expect(page.getByText('The chains have not converged.', { exact: true })).toBeVisible();
});

const deaths = {
  'closes silently': () => self.close(),
  throws: () =>
    void setTimeout(() => {
      throw new Error('Thrown on purpose');
    }),
};

// The worker may be gone before it can answer.
const kill = (page, die) => Promise.allSettled(page.workers().map((worker) => worker.evaluate(die)));

for (const [how, die] of Object.entries(deaths)) {
  test(`every worker ${how} in mid-run, and sampling goes on in a new one`, async ({ page }) => {
    await startDemo(page, demos.inflation, './?workers=1');
    await startLongRun(page);
    await Promise.all([page.waitForEvent('worker'), kill(page, die)]);
    await nextUpdate(page);
    await nextUpdate(page);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('the workers’ death leaves the numbers unchanged', async ({ page }) => {
  await startDemo(page, demos.inflation, './?workers=2');
  await shortenChains(page);
  await kill(page, deaths['closes silently']);
  await finished(page);
  await expectBreaks(page, fit(`${demos.inflation.fit} ${shortChains}`));
});

test('one and four workers give identical numbers', async ({ page }) => {
  const answers = [];
  for (const workers of [1, 4]) {
    await openDemo(page, demos.nile, `./?workers=${workers}`);
    // One more reads the files.
    expect(page.workers()).toHaveLength(workers + 1);
    const answer = [await breakProbability(page)];
    for (const tab of ['Regimes', 'Forecast', 'Diagnostics']) {
      await openTab(page, tab);
      answer.push(await page.getByRole('table').allInnerTexts());
    }
    answers.push(answer);
  }
  expect(answers[1]).toEqual(answers[0]);
});
