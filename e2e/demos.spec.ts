import {
  button,
  curve,
  demos,
  enter,
  expect,
  field,
  finished,
  openDemo,
  openTab,
  tableRows,
  test,
  unfold,
} from './app.ts';
import { breakProbability, chart, drawn, startDemo } from './app.ts';
import {
  expectBreaks,
  expectDiagnostics,
  expectForecast,
  expectNumbers,
  expectRegimes,
  expectSame,
  fit,
} from './compare.ts';

const knownBreaks = { coal: [1886, 1896], tbill: [1978, 1980], inflation: [1965, 1983] };

for (const [name, demo] of Object.entries(demos)) {
  test(`the ${name} demo shows the command line's numbers on every tab`, async ({ page }) => {
    const result = fit(demo.fit);
    await openDemo(page, demo);
    await expectBreaks(page, result);

    const [from, to] = knownBreaks[name];
    const years = (await tableRows(page, 'Break dates')).map(([date]) => parseInt(date));
    expect(
      years.some((year) => year >= from && year <= to),
      `a break in ${from}–${to}: ${years}`,
    ).toBe(true);

    await expectRegimes(page, result);
    await expectForecast(page, result);
    await expectDiagnostics(page, result);
  });
}

test('the form reproduces Koop and Potter’s model with two uniform breaks', async ({ page }) => {
  await openDemo(page, demos.coal);
  await unfold(page, 'Priors');
  await field(page, 'Priors').selectOption('paper');
  await field(page, 'Where breaks may fall').selectOption('restricted-uniform');
  await enter(page, 'Breaks', 2);
  await enter(page, 'Gamma shape', 3);
  await enter(page, 'Gamma rate', 1);
  await finished(page);
  expect((await breakProbability(page))[1892 - 1851]).toBeCloseTo(0.198157, 5);
  await openTab(page, 'Diagnostics');
  // As printed in the paper.
  expect((await tableRows(page, 'Evidence'))[0][1]).toBe('−177.35');

  await button(page, 'Reset the model’s options').click();
  await finished(page);
  await expectDiagnostics(page, fit(demos.coal.fit));
});

test('a hazard can be given as one break in so many years', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await unfold(page, 'Priors');
  const years = page.getByLabel('Fixed chance of a break: about one break in this many years');
  await years.fill('10');
  await years.press('Enter');
  await finished(page);
  await expectBreaks(page, fit(`${demos.inflation.fit} --set hazard=0.025`));
});

test('a click on the chart adds a known break, but only when asked to', async ({ page }) => {
  await startDemo(page, demos.inflation);
  await unfold(page, 'What you already know');
  const click = (x) => chart(page, 'The series and its breaks').click({ position: { x, y: 150 }, force: true });
  await click(300);
  await button(page, 'Pick on the chart').click();
  await drawn(page);
  await click(700);
  await expect(button(page, /^Remove/)).toHaveCount(1);
  await finished(page);
  const [date] = (await button(page, /^Remove/).innerText()).split(' ');
  const result = fit(`${demos.inflation.fit} --set knownBreaks=${date}`);
  await expectBreaks(page, result);
  expect(result.breakProbability[result.dates.indexOf(date)]).toBeCloseTo(1, 9);
});

test('separate break tracks and a model’s own exhibits are drawn', async ({ page }) => {
  const { breakTracks, exhibits } = fit(`${demos.inflation.fit} --set breaksIn=separate`);
  await startDemo(page, demos.inflation);
  await field(page, 'What breaks').selectOption('separate');
  await finished(page);
  expect(breakTracks).toHaveLength(2);
  for (const { label, probability } of breakTracks) {
    expectSame(await curve(page, 'The series and its breaks', label), probability);
  }
  await openTab(page, 'Priors');
  const titles = exhibits.filter(({ view }) => view === 'priors').map(({ title }) => title);
  await expect(page.getByRole('tabpanel').getByRole('heading')).toHaveText(titles);
});

test('a forecast reaches 120 periods, and any one of them can be looked at', async ({ page }) => {
  const result = fit(`${demos.inflation.fit} --horizon 120`);
  await startDemo(page, demos.inflation);
  await openTab(page, 'Forecast');
  await enter(page, 'Horizon', 120);
  await finished(page);
  await expectForecast(page, result);

  await field(page, 'Look at one date').fill('8');
  await finished(page);
  const [step, without] = [result.forecast[7], result.forecastWithoutBreaks[7]];
  expectSame(await curve(page, 'Possible outcomes in 2024-Q3', 'Allowing new breaks'), step.density.values);
  expectSame(await curve(page, 'Possible outcomes in 2024-Q3', 'With no new break'), without.density.values);
  const sentence = await page.getByText('The median forecast for 2024-Q3').innerText();
  const figures = [step.median, 0.9, step.lower, step.upper, step.breakChance, without.lower, without.upper];
  expectNumbers(sentence.replace('2024-Q3', ''), figures);
});

test('a model with no breaks shows its fit and one forecast', async ({ page }) => {
  const result = fit('public/demos/us-inflation.csv --column inflation --model ar');
  await startDemo(page, demos.inflation);
  await field(page, 'Model').selectOption('ar');
  await finished(page);
  await expect(page.locator('.headline')).toHaveText(result.headline);
  await expect(page.getByRole('table', { name: 'Break dates' })).toHaveCount(0);
  await expectRegimes(page, result);
  await expectForecast(page, result);
});
