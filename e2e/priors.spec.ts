import {
  breakProbability,
  button,
  chart,
  curve,
  demos,
  drawn,
  enter,
  expect,
  field,
  finished,
  openDemo,
  openTab,
  shortChains,
  shortenChains,
  startDemo,
  tableRows,
  test,
  unfold,
} from './app.ts';
import { expectBreaks, expectExhibits, expectSame, fit } from './compare.ts';

test('Chib’s prior piles probability on the coal series’ last year, and the uniform priors do not', async ({
  page,
}) => {
  await openDemo(page, demos.coal);
  await openTab(page, 'Priors');
  await enter(page, 'Breaks', 2);
  const lastYear = {};
  for (const durations of ['unrestricted-uniform', 'restricted-uniform', 'chib']) {
    await field(page, 'Where breaks may fall').selectOption(durations);
    await finished(page);
    lastYear[durations] = (await curve(page, 'Break dates, before and after the data', 'Prior')).at(-1);
  }
  expect(lastYear.chib).toBeGreaterThan(0.3);
  expect(lastYear['restricted-uniform']).toBeLessThan(0.06);
  expect(lastYear['unrestricted-uniform']).toBeLessThan(0.02);
  await expect(page.getByRole('tabpanel')).toContainText('about one break in 56 years, or 2 in the sample');
});

test('one click tries other priors, and another replays the past', async ({ page }) => {
  const result = fit(`${demos.coal.fit} --set durations=unrestricted-uniform --sensitivity --real-time`);
  await openDemo(page, demos.coal);
  await field(page, 'Where breaks may fall').selectOption('unrestricted-uniform');
  await openTab(page, 'Priors');
  await button(page, 'Try looser and tighter priors').click();
  await finished(page);
  expect((await tableRows(page, 'Which breaks survive other priors?'))[0]).toContain('Survives both');
  await expectExhibits(page, result, 'Priors');

  await openTab(page, 'Breaks');
  await button(page, 'When would I have known?').click();
  await finished(page);
  await expect(chart(page, 'When would I have known?')).toBeVisible();
  await expectExhibits(page, result, 'Breaks');

  await enter(page, 'Breaks', 1);
  await finished(page);
  await expect(button(page, 'When would I have known?')).toBeEnabled();
});

test('a prior in plain terms, a clicked break and a typed one reach the model', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await shortenChains(page);
  await unfold(page, 'What you already know');
  const click = (x) => chart(page, 'The series and its breaks').click({ position: { x, y: 150 }, force: true });
  // Only a click that was asked for counts.
  await click(300);
  await button(page, 'Pick on the chart').click();
  await drawn(page);
  await click(700);
  await expect(button(page, /^Remove/)).toHaveCount(1);
  const [clicked] = (await button(page, /^Remove/).innerText()).split(' ');
  expect(clicked).toMatch(/^199/);
  await enter(page, 'Known breaks', '1960-Q1');

  await openTab(page, 'Priors');
  const years = page.getByRole('tabpanel').getByLabel('Fixed chance of a break: about one break in this many years');
  await years.fill('10');
  await years.press('Enter');
  await finished(page);
  const result = fit(
    `${demos.inflation.fit} --set hazard=0.025 --set knownBreaks=${clicked} --set knownBreaks=1960-Q1 ${shortChains}`,
  );
  await expectExhibits(page, result, 'Priors');
  await openTab(page, 'Breaks');
  await expectBreaks(page, result);
  const shown = await breakProbability(page);
  for (const date of [clicked, '1960-Q1']) {
    expect(result.breakProbability[result.dates.indexOf(date)]).toBeCloseTo(1, 9);
    expect(shown[result.dates.indexOf(date)]).toBeNull();
  }
  expect(await curve(page, 'The series and its breaks', 'Imposed break')).toHaveLength(2);

  await enter(page, 'Known breaks', '2023-Q2');
  await openTab(page, 'Forecast');
  await expect(page.getByRole('tabpanel')).toContainText('The forecast takes as announced a break at 2023-Q2.');
});

test('breaks at separate times are drawn as two tracks', async ({ page }) => {
  const { breakTracks } = fit(`${demos.inflation.fit} --from 2000 --set breaksIn=separate ${shortChains}`);
  await startDemo(page, demos.inflation);
  await unfold(page, 'Prepare the series');
  await enter(page, 'From', 2000);
  await shortenChains(page);
  await field(page, 'What breaks').selectOption('separate');
  await finished(page);
  expect(breakTracks).toHaveLength(2);
  for (const { label, probability } of breakTracks) {
    expectSame(await curve(page, 'The series and its breaks', `Break in ${label.toLowerCase()}`), probability);
  }
});
