import { expect, test } from 'vitest';
import { isChart } from '../blocks.ts';
import { figureCsvData } from '../charts/figure-data.ts';
import { publishedFiles } from '../folder.ts';
import { subjectOf } from '../shown-result.ts';
import { printTheme } from '../svg/chart.ts';
import { counterfactualChart, effectDetails, gapChart } from './blocks.ts';
import { showEffect } from './shown-effect.ts';
import { effectTable } from './tables.ts';

const around = (median, reach) => ({ median, lower: median - reach, upper: median + reach });

/** A series at 10 that stands at 13 from its date on. */
function effectOf({ before = 30, after = 5, ...changes } = {}) {
  const dates = Array.from({ length: before + after }, (_, row) => String(1700 + row));
  const [from, to] = [dates[before], dates.at(-1)];
  return {
    spec: { version: 1, series: {}, model: 'auto', options: {}, date: from, placebos: 5, seed: 1 },
    ...{ final: true, name: 'sales', frequency: 'annual', dates, headline: 'It rose.', verdict: 'effect' },
    ...{ findings: [], assumption: 'Assume.', notes: [], warnings: [], controls: [], placebos: [], seconds: 0 },
    values: dates.map((_, row) => (row < before ? 10 : 13)),
    change: { probability: 0.9999 },
    effect: {
      ...{ from, to, periods: after, observed: 13, expected: around(10, 1), average: around(3, 1) },
      ...{ relative: around(0.3, 0.1), cumulative: around(3 * after, after) },
    },
    counterfactual: dates.slice(before).map((date, step) => ({
      ...{ date, observed: 13, ...around(10, 2) },
      ...{ gap: around(3, 2), cumulative: around(3 * step + 3, 2) },
    })),
    ...changes,
  };
}

const show = (effect, edits) => showEffect(effect, subjectOf({ name: 'a.csv' }, effect.name, {}), edits);
const titlesOf = (effect) => effectDetails(show(effect)).map(({ title }) => title);
const placebos = [{ date: '1720', end: '1724', average: around(0.5, 1), claimed: false }];

test('the table signs each effect, and rounds no doubt into certainty', () => {
  expect(effectTable(show(effectOf())).rows).toEqual([
    ['Observed, on average', '13.00', '–'],
    ['Expected, on average', '10.00', '9.00 to 11.00'],
    ['Average effect', '+3.00', '+2.00 to +4.00'],
    ['Total effect', '+15.0', '+10.0 to +20.0'],
    ['Relative effect', '+30.0%', '+20.0% to +40.0%'],
    ['Probability of a change at the date', 'over 99%', '–'],
  ]);
});

test('a total that is not offered appears nowhere', async () => {
  const whole = effectOf();
  const shown = show({
    ...whole,
    effect: { ...whole.effect, cumulative: undefined },
    counterfactual: whole.counterfactual.map((period) => ({ ...period, cumulative: undefined })),
  });
  expect(titlesOf(whole)).toContain('The running total');
  const files = await publishedFiles({ caption: shown.caption, fileName: 'a.csv', effect: shown });
  expect(JSON.stringify(files)).not.toMatch(/running.total|total effect/i);
});

test('the place of a click in the first curve is that of its date, however much history is left out', () => {
  const chart = counterfactualChart(show(effectOf({ before: 250 })));
  expect(chart.dates.length).toBeLessThan(250);
  expect(chart.figure(printTheme).data[0].x).toEqual(chart.dates.map(Number));
});

test('a brief change is not lost among the periods after it, which its table still has', () => {
  const whole = effectOf({ after: 200 });
  const shown = show({ ...whole, spec: { ...whole.spec, end: '1732' }, effect: { ...whole.effect, to: '1732' } });
  expect(counterfactualChart(shown).dates.at(-1)).toBe('1744');
  expect(effectDetails(shown).at(-1).csvData().rows).toHaveLength(200);
});

test('the date, the end, a likelier date and the user’s notes are marked', () => {
  const whole = effectOf({ change: { probability: 0.2, nearby: { date: '1728', probability: 0.7 } } });
  const effect = { ...whole, spec: { ...whole.spec, end: '1732' }, effect: { ...whole.effect, to: '1732' } };
  const { flags, key } = counterfactualChart(show(effect, { notes: [{ date: '1710', text: 'Fire' }] })).figure(
    printTheme,
  );
  expect(flags.map(({ text }) => text)).toEqual(['From 1730', 'Until 1732', 'Fire']);
  expect(key[0].name).toBe('The data prefer 1728');
});

test('the date is marked even where its value is missing, and a single period once', () => {
  const whole = effectOf();
  const flagsOf = (counted, end) =>
    counterfactualChart(show({ ...whole, spec: { ...whole.spec, end }, effect: { ...whole.effect, ...counted } }))
      .figure(printTheme)
      .flags.map(({ text }) => text);
  expect(flagsOf({ from: '1731' })).toEqual(['From 1730']);
  expect(flagsOf({ to: '1730' }, '1730')).toEqual(['1730 only']);
});

test('the gap’s line breaks where a value is missing', () => {
  const effect = effectOf();
  Object.assign(effect.counterfactual[2], { observed: null, gap: undefined });
  const { data } = gapChart(show(effect)).figure(printTheme);
  expect(data.find(({ name }) => name === 'Gap').y).toEqual([3, 3, null, 3, 3]);
});

test.each([2, 5])('each chart’s data hold the estimates and their intervals, with %i periods', (after) => {
  const charts = effectDetails(show(effectOf({ after, placebos }))).filter(isChart);
  const [gap, total, beside] = charts.map((chart) => figureCsvData(chart.figure(printTheme)).rows);
  expect(gap[0]).toEqual([1730, 1, 5, 3]);
  expect(total.at(-1)).toEqual([1729 + after, 3 * after - 2, 3 * after + 2, 3 * after]);
  expect(beside).toEqual([
    [1720, -0.5, 1.5, 0.5, null, null, null],
    [1730, null, null, null, 2, 4, 3],
  ]);
});

test('users’ names stay text in every file', async () => {
  const name = '=<script>\\input{x}$(id)';
  const whole = effectOf({ name, controls: [{ name, used: true, account: name }], headline: name, placebos });
  const shown = show({ ...whole, spec: { ...whole.spec, series: { predictors: [name] } } });
  const files = await publishedFiles({ caption: shown.caption, fileName: 'a.csv', effect: shown });
  for (const [path, text] of Object.entries(files)) {
    if (/html$|svg$/.test(path)) expect(text).not.toContain('<script');
    if (path.endsWith('tex')) expect(text).not.toContain('\\input');
    expect(text).not.toMatch(/NaN|undefined/);
  }
  expect(files['tables/the-controls.csv']).toContain(`'${name},Yes,'${name}`);
  expect(files['report.html']).toContain('--predictor &#39;=&#60;script&#62;\\input{x}$(id)&#39;');
});
