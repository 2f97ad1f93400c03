import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dateLabels } from '../series/calendar.ts';
import { read } from './testing/read.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const samples = JSON.parse(fixture('expected.json').toString());

test.each(samples.filter(({ mentions }) => !mentions))('reads $file', async ({ file, select, ...expected }) => {
  const { series, problem } = await read(fixture(file), select ?? {});
  expect(problem).toBeUndefined();
  const dates = dateLabels(series);
  const values = [...series.values];
  expect({
    frequency: series.frequency,
    rows: values.length,
    missing: values.filter(Number.isNaN).length,
    first: { label: dates[0], value: values[0] },
    last: { label: dates.at(-1), value: values.at(-1) },
    sum: values.reduce((total, value) => total + (value || 0), 0),
    shape: expected.shape,
  }).toEqual({ ...expected, sum: expect.closeTo(expected.sum, 6) });
});

test.each(samples.filter(({ mentions }) => mentions))(
  'stops at $file, and its fixes work',
  async ({ file, mentions }) => {
    const { problem } = await read(fixture(file));
    for (const pattern of mentions) expect(problem.message).toMatch(new RegExp(pattern, 'i'));
    for (const { choices } of problem.fixes) expect((await read(fixture(file), choices)).problem).toBeUndefined();
  },
);

test.each(samples.filter(({ mentions }) => !mentions))(
  'reads $file alike with every guess made explicit',
  async ({ file, select }) => {
    const guessed = await read(fixture(file), select ?? {});
    const explicit = await read(fixture(file), { ...select, ...guessed.effectiveChoices });
    expect(explicit.problem).toBeUndefined();
    expect(explicit.series.times).toEqual(guessed.series.times);
    expect(explicit.series.values).toEqual(guessed.series.values);
  },
);

test.each([
  ['statcan-long-stacked.csv', 'VALUE'],
  ['oecd-long-two-countries.csv', 'Value'],
  ['noaa-comments-sentinel.txt', 'average'],
  ['shiller-year-dot-month.csv', 'P'],
  ['yfinance-three-row-header.csv', 'Close'],
  ['destatis-cp1252-footer.csv', 'Preisindex'],
  ['bundesbank-decimal-comma.csv', 'BBXX9.D.XTS.EUR.BB.AC.000'],
  ['fed-h15-nd.csv', 'RIFLGFCY01_N.B'],
  ['french-factors-annual-block.csv', 'Mkt-RF'],
])('takes the sensible column of %s unasked', async (file, column) => {
  expect((await read(fixture(file))).column).toBe(column);
});

test.each([
  'statcan-long-stacked.csv',
  'oecd-long-two-countries.csv',
  'worldbank-years-across.csv',
  'statcan-wide-footnotes.csv',
])('asks which series of %s to read', async (file) => {
  const { problem, filters } = await read(fixture(file));
  const [{ choices }] = problem.fixes;
  expect(choices.filter).toEqual({ [filters[0].column]: filters[0].values[0] });
  expect((await read(fixture(file), choices)).series.values.length).toBeGreaterThan(10);
});

test('offers the frequencies of one column and of several tables', async () => {
  expect((await read(fixture('ons-stacked-frequencies.csv'))).frequencies).toEqual(['annual', 'quarterly', 'monthly']);
  const { series, frequencies } = await read(fixture('french-factors-annual-block.csv'), { frequency: 'annual' });
  expect([...series.values]).toEqual([23.66, -26.58]);
  expect(frequencies.toSorted()).toEqual(['annual', 'monthly']);
});

test('previews the table with the roles of its rows and columns, and the cell at fault', async () => {
  const { preview, problem } = await read(fixture('refuse-word-in-values.csv'));
  expect(problem).toMatchObject({ line: 15, column: 2, cell: 'strike' });
  expect(preview.columns.map(({ role }) => role)).toEqual(['dates', 'series']);
  expect(preview.rows[0]).toEqual({ line: 1, role: 'header', cells: ['Month', 'Output'] });
  expect(preview.rows).toContainEqual({ line: 15, role: 'data', cells: ['2017-02', 'strike'] });

  const wide = await read(fixture('worldbank-years-across.csv'), { filter: { 'Country Code': 'KOR' } });
  const roleOf = (label) => wide.preview.rows.find(({ cells }) => cells[0] === label).role;
  expect(['Data Source', 'Country Name', 'Aruba', 'Korea, Rep.'].map(roleOf)).toEqual([
    'ignored',
    'dates',
    'data',
    'series',
  ]);
});
