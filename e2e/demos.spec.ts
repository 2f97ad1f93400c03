import {
  breakDates,
  breakProbability,
  button,
  chart,
  curve,
  demos,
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
import {
  expectBreaks,
  expectDiagnostics,
  expectExhibits,
  expectForecast,
  expectHeadline,
  expectNumbers,
  expectRegimes,
  expectSame,
  fit,
} from './compare.ts';

async function expectBreakWithin(page, from: number, to: number) {
  const years = (await breakDates(page)).map((date) => Number(date.split(' ').at(-1)));
  expect(
    years.some((year) => year >= from && year <= to),
    `a break in ${from}–${to}: ${years}`,
  ).toBe(true);
}

async function expectEveryTab(page, result) {
  const checks = {
    Breaks: expectBreaks,
    Regimes: expectRegimes,
    Forecast: expectForecast,
    Diagnostics: expectDiagnostics,
  };
  for (const [tab, check] of Object.entries(checks)) {
    await check(page, result);
    await expectExhibits(page, result, tab);
  }
  await expectExhibits(page, result, 'Priors');
}

for (const [name, from, to] of [
  ['nile', 1898, 1899],
  ['coal', 1886, 1896],
  ['inflation', 1965, 1983],
]) {
  test(`the ${name} demo shows the command line's numbers on every tab`, async ({ page }) => {
    await openDemo(page, demos[name]);
    await expectBreakWithin(page, from, to);
    await expectEveryTab(page, fit(demos[name].fit));
  });
}

test('the airline passengers open on auto, with their story and the command line’s forecast', async ({ page }) => {
  await openDemo(page, demos.airline);
  await expect(field(page, 'Model')).toHaveValue('auto');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('International airline passengers');
  await expect(page.getByRole('region', { name: 'About this demo' })).toContainText('Box and Jenkins');
  await expectForecast(page, fit(demos.airline.fit));
});

test('the bill rate takes the paper’s window and overlays its scenarios', async ({ page }) => {
  await startDemo(page, demos.tbill);

  await button(page, 'Use the paper’s window, to Dec 2002').click();
  // The whole sample, with its eight breaks, is the benchmark's job.
  await unfold(page, 'Prepare the series');
  await enter(page, 'From', 1997);
  await shortenChains(page);
  await enter(page, 'Breaks', '');
  await enter(page, 'Most breaks tried', 1);
  await finished(page);
  const result = fit(`${demos.tbill.fit} --from 1997 --to 2002-12 --set maxBreaks=1 ${shortChains}`);
  await expectEveryTab(page, result);

  await openTab(page, 'Forecast');
  const [{ label, chances, steps }] = result.forecastScenarios;
  const { median, lower, upper, density } = steps.at(-1);
  const row = (await tableRows(page, 'Scenarios for December 2003')).find(([name]) => name === label);
  expectNumbers(row.slice(1).join(' '), [chances.at(-1), median, lower, upper]);
  expectSame(await curve(page, 'Possible outcomes in December 2003', `${label} (${row[1]})`), density.values);
});

test('real GDP compares its numbers of breaks as the command line does', async ({ page }) => {
  await startDemo(page, demos.gdp);
  await shortenChains(page);
  await enter(page, 'Most breaks tried', 1);
  await finished(page);
  await expectEveryTab(page, fit(`${demos.gdp.fit} --set maxBreaks=1 ${shortChains}`));
});

test('the real rate shifts its level in 1972 and 1980', async ({ page }) => {
  await startDemo(page, { card: /^Real interest rate/ });
  await shortenChains(page);
  await enter(page, 'Breaks', 2);
  await finished(page);
  await expectBreakWithin(page, 1972, 1973);
  await expectBreakWithin(page, 1980, 1981);
});

for (const name of ['Design I', 'Design II']) {
  test(`${name} has its true breaks marked and found, and can be drawn again`, async ({ page }) => {
    await startDemo(page, { card: new RegExp(`^${name} `) });
    await shortenChains(page);
    await enter(page, 'Breaks', 2);
    await finished(page);
    const marked = await chart(page, 'The series and its breaks').evaluate((plot) => [
      ...new Set(plot.data.find(({ name }) => name === 'True break').x),
    ]);
    expect(marked).toEqual([51, 101]);
    for (const row of marked) await expectBreakWithin(page, row - 4, row + 4);

    const observed = () => curve(page, 'The series and its breaks', 'Observed');
    const before = await observed();
    await button(page, 'Draw another sample').click();
    await expect.poll(observed).not.toEqual(before);
    await expect(field(page, 'Breaks')).toHaveValue('2');
  });
}

test('the monthly real rate opens on the mixture, with its story and the command line’s numbers', async ({ page }) => {
  await page.goto('./#demo=us-real-rate-monthly');
  await expect(field(page, 'Model')).toHaveValue('deschamps');
  await unfold(page, 'Prepare the series');
  await enter(page, 'To', 1950);
  await shortenChains(page);
  await enter(page, 'Lags', 1);
  await finished(page);
  await expect(page.getByRole('region', { name: 'About this demo' })).toContainText('Deschamps');
  const result = fit(
    `public/demos/us-real-rate-monthly.csv --column real_rate --to 1950 --model deschamps ${shortChains}`,
  );
  await expectHeadline(page, result);
  for (const tab of ['Breaks', 'Regimes', 'Forecast', 'Diagnostics']) await expectExhibits(page, result, tab);
});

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

test('a forecast reaches 120 periods, and any one of them can be looked at', async ({ page }) => {
  const result = fit(`${demos.coal.fit} --horizon 120`);
  await startDemo(page, demos.coal);
  await openTab(page, 'Forecast');
  await enter(page, 'Horizon', 120);
  await finished(page);
  await expectForecast(page, result);

  await field(page, 'Look at one date').fill('8');
  await finished(page);
  const [step, without] = [result.forecast[7], result.forecastWithoutBreaks[7]];
  expectSame(await curve(page, 'Possible outcomes in 1970', 'Allowing new breaks'), step.density.values);
  expectSame(
    await curve(page, 'Possible outcomes in 1970', `With no new break (${Math.round(100 - 100 * step.breakChance)}%)`),
    without.density.values,
  );
  const sentence = await page.getByText('The forecast for 1970').innerText();
  const share = 1 - (without.upper - without.lower) / (step.upper - step.lower);
  const figures = [step.median, 0.9, step.lower, step.upper, step.breakChance, ...(share >= 0.01 ? [share] : [])];
  expectNumbers(sentence.replace('1970', ''), figures);
});

test('a model with no breaks shows its fit and one forecast', async ({ page }) => {
  const result = fit('public/demos/us-inflation.csv --column inflation --model ar');
  await startDemo(page, demos.inflation);
  await field(page, 'Model').selectOption('ar');
  await finished(page);
  await expectHeadline(page, result);
  await expect(page.getByRole('table', { name: 'Break dates' })).toHaveCount(0);
  await expectRegimes(page, result);
  await expectForecast(page, result);
});
