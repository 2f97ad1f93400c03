import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSeries } from './read.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const csv = (header, rows) => new TextEncoder().encode([header, ...rows].join('\n'));
const years = Array.from({ length: 12 }, (_, row) => 2001 + row);

test.each([
  'worldbank-years-across.csv',
  'oecd-long-two-countries.csv',
  'refuse-ambiguous-day-month.csv',
  'refuse-duplicate-dates.csv',
  'refuse-trends-less-than-one.csv',
])('%s raises a question, and every answer gives a series', async (name) => {
  const bytes = fixture(name);
  const { problem } = await readSeries(bytes, {});
  expect(problem.question.text).toMatch(/\?$/);
  const answers = problem.question.series?.offered ?? problem.fixes;
  expect(answers.length).toBeGreaterThan(1);
  for (const { choices } of answers) expect((await readSeries(bytes, choices)).problem).toBeUndefined();
});

test.each(['refuse-word-in-values.csv', 'refuse-no-numeric-column.csv'])('%s has a fault', async (name) => {
  expect((await readSeries(fixture(name), {})).problem.question).toBeUndefined();
});

test('every one of hundreds of series is offered, and two labels are asked for in turn', async () => {
  const rows = Array.from({ length: 300 }, (_, place) =>
    ['Births', 'Deaths'].flatMap((kind, k) =>
      years.map((year, row) => `Town ${place},${kind},${year},${100 * place + 20 * k + row}`),
    ),
  );
  const bytes = csv('town,kind,year,value', rows.flat());
  const towns = (await readSeries(bytes, {})).problem.question.series;
  expect([towns.count, towns.offered.length, towns.offered[299].label]).toEqual([300, 300, 'Town 299']);
  const kinds = (await readSeries(bytes, towns.offered[299].choices)).problem.question.series.offered;
  expect(kinds.map(({ label }) => label)).toEqual(['Births', 'Deaths']);
  expect([...(await readSeries(bytes, kinds[1].choices)).series.values]).toEqual(years.map((_, row) => 29_920 + row));
});
