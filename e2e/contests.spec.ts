import { writeFileSync } from 'node:fs';
import { standingsTable } from '../src/analysis/backtest/tables.ts';
import { shortDate } from '../src/series/date-words.ts';
import {
  button,
  chart,
  contestFinished,
  copied,
  curve,
  demos,
  drawn,
  enter,
  expect,
  field,
  finished,
  kept,
  openDemo,
  openOwn,
  openTab,
  startDemo,
  tableRows,
  test,
  unfold,
} from './app.ts';
import { breakscope, expectShown, runLine } from './compare.ts';
import { salesCsv } from './samples.ts';

const verdict = (page) => page.locator('.verdict');
const contestBar = (page) => page.locator('.contest-bar');

async function addModel(page, id) {
  await field(page, 'Model to add').selectOption(id);
  await button(page, 'Add the model').click();
}

test('a backtest set up in the form gives the command line’s scores, for any horizon and period', async ({
  page,
}, info) => {
  writeFileSync(info.outputPath('shop.csv'), salesCsv);
  await openOwn(page, 'shop.csv', salesCsv);
  await openTab(page, 'Backtest');
  const panel = page.getByRole('tabpanel');
  await addModel(page, 'ols');
  await button(page, 'Edit Least squares, recursive or rolling').click();
  await field(panel, 'Try several values of').selectOption('window');
  await field(panel, 'Values').fill('12, 24');
  await button(page, 'Enter each value').click();
  await addModel(page, 'random-walk');
  await button(page, 'Edit No change from the last value').click();
  await enter(panel, 'Learns from', '2005');
  await enter(panel, 'Name', 'Late starter');
  await enter(panel, 'First origin', '2011-Q4');
  await enter(panel, 'Step', 2);
  await enter(panel, 'Horizons', 4);
  await enter(panel, 'Sub-periods', '2015..');
  await button(page, 'Run the backtest').click();
  await contestFinished(page);

  const expected = breakscope(
    ...['backtest', info.outputPath('shop.csv'), '--against', 'ar'],
    ...[
      '--against',
      'ols window=12',
      '--against',
      'ols window=24',
      '--against',
      'random-walk from=2005 label=Late starter',
    ],
    ...'--origin 2011-Q4 --every 2 --horizons 1,4 --period 2015..'.split(' '),
  );
  const [oneStep, fourSteps, , lateFourSteps] = expected.standings;
  async function expectStandings(standings) {
    await expect(verdict(page)).toHaveText(standings.verdict);
    await drawn(page);
    await expectShown(page, [
      standingsTable({ ...standings, from: shortDate(standings.from), to: shortDate(standings.to) }),
    ]);
  }
  await expectStandings(oneStep);
  expect((await curve(page, 'When was the contest won?', 'Pool')).at(-1)).toBeCloseTo(
    oneStep.rows.at(-1).logBayesFactor,
    6,
  );
  await field(page, 'Look at one model').selectOption({ label: 'Late starter' });
  await drawn(page);
  const origins = expected.originRows.map((row) => expected.values[row]);
  expect(await curve(page, 'Forecasts against outcomes', 'Forecast')).toEqual(
    origins.map((value) => expect.closeTo(value, 6)),
  );
  await expect(chart(page, 'Where did the outcomes fall?')).toBeVisible();

  await field(page, 'Horizon scored').selectOption('4');
  await expectStandings(fourSteps);
  await field(page, 'Period scored').selectOption({ label: 'From 2015' });
  await expectStandings(lateFourSteps);
  await field(page, 'Period scored').selectOption('own');
  await enter(page, 'Scored from', '1066');
  await expect(panel).toContainText('Write the dates as the series does');
  await enter(page, 'Scored from', '2015');
  await expectStandings(lateFourSteps);

  await button(page, 'Share').click();
  const line = (await copied(page, 'Copy as command')).split('\n').at(-1);
  expect(runLine(line, info.outputDir).standings).toEqual(expected.standings);
  await button(page, 'Close').click();

  await kept(page);
  await page.reload();
  await expectStandings(oneStep);
  await field(page, 'Column').selectOption('costs');
  await expect(contestBar(page)).toContainText('Previous result');
});

test('a long backtest streams in with its time left, and stops; a bad origin is refused', async ({ page }) => {
  await startDemo(page, demos.tbill);
  await field(page, 'Model').selectOption('ar');
  await finished(page);
  await openTab(page, 'Backtest');
  await addModel(page, 'maheu-song');
  await enter(page, 'First origin', '2050');
  await button(page, 'Run the backtest').click();
  await expect(page.getByRole('alert')).toContainText('2050 is outside the series');

  await unfold(page, '2 models');
  await enter(page, 'First origin', '1952');
  await enter(page, 'Step', 1);
  await button(page, 'Run the backtest').click();
  await expect(contestBar(page)).toContainText(/About .* left/);
  const first = await verdict(page).innerText();
  await expect(verdict(page)).not.toHaveText(first);
  await button(page, 'Stop the backtest').click();
  await expect(contestBar(page)).toContainText('Stopped');
  await expect(contestBar(page)).toContainText('Incomplete');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(verdict(page)).toBeVisible();
});

for (const [demo, author, entrant] of [
  ['us-tbill', 'Pesaran', 'Random level shift'],
  ['us-inflation', 'Maheu', 'Hierarchical SB-LSV'],
  ['us-real-rate-monthly', 'Deschamps', 'Dirichlet-process mixture'],
]) {
  // Running one to its end is the benchmark's job.
  test(`one click starts the contest of ${author}`, async ({ page }) => {
    await page.goto(`./#demo=${demo}&tab=backtest`);
    await field(page, 'Model').selectOption('random-walk');
    await button(page, new RegExp(`^Run ${author}`)).click();
    await expect(field(page, 'Look at one model').or(page.getByText('made by every model yet'))).toBeVisible();
    await unfold(page, 'models, from');
    await expect(page.getByRole('list', { name: 'Models' })).toContainText(entrant);
  });
}

test('kept fits and the grid are ranked as on the command line, and survive a reload', async ({ page }) => {
  await openDemo(page, demos.coal);
  await openTab(page, 'Compare');
  await button(page, 'Keep this fit').click();
  await contestFinished(page);
  await enter(page, 'Breaks', 1);
  await button(page, 'Keep this fit').click();
  await button(page, /^Compare \d+ usual variants/).click();
  await contestFinished(page);

  const against = ['--against', 'koop-potter', '--against', 'koop-potter breaks=1'];
  const expected = breakscope('compare', 'public/demos/coal-mining.csv', ...against, '--grid', 'scaled');
  await expect(verdict(page)).toHaveText(expected.headline);
  await expectShown(page, expected.exhibits);

  await finished(page);
  await kept(page);
  await page.reload();
  await contestFinished(page);
  await expectShown(page, expected.exhibits);

  await unfold(page, 'models kept');
  await button(page, 'Remove Counts, exact answer').click();
  await expect(contestBar(page)).toContainText('Previous result');
  await button(page, 'Run the comparison').click();
  await expect.poll(async () => (await tableRows(page, 'Models by evidence')).length).toBe(expected.fits.length - 1);
});
