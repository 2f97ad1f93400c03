import { expect, test } from 'vitest';
import { range } from '../math/summary.ts';
import { seriesOfData } from './given-series.ts';
import { readSeries } from './read.ts';
import { dataOf, readData } from './series-data.ts';

const understood = async (data, asked = {}) => dataOf((await seriesOfData(data, asked))[0]);
const fileOf = (dates) =>
  new TextEncoder().encode(`date,y\n${dates.map((date, i) => `${date},${i % 5 === 3 ? '' : i / 7 + 1}`).join('\n')}`);
const stamps = (step, length, keep = () => true) =>
  range(0, 40)
    .map((i) => new Date(Date.UTC(2021, 0, 4) + i * step))
    .filter(keep)
    .map((date) => date.toISOString().slice(0, length));
const day = 86_400_000;

test.each([
  ['years', range(1990, 2020), {}],
  ['early years', range(622, 660).map((year) => `0${year}-01-01`), {}],
  ['half-years', range(0, 20).map((i) => `${2000 + (i >> 1)}-H${1 + (i % 2)}`), {}],
  ['quarters', range(0, 20).map((i) => `${2000 + (i >> 2)}Q${1 + (i % 4)}`), { transform: 'difference' }],
  ['months made of weeks', stamps(7 * day, 10), { aggregate: 'monthly', aggregateBy: 'mean' }],
  ['weeks', stamps(7 * day, 10), {}],
  ['weekdays', stamps(day, 10, (date) => date.getUTCDay() % 6), {}],
  ['uneven days', stamps(3 * day, 10, (_, i) => i % 3), { frequency: 'irregular' }],
  ['hours', stamps(day / 24, 16), {}],
  ['parts of a second', stamps(250, 23), {}],
  ['row numbers', range(0, 30), { frequency: 'none', column: 'y', from: '5' }],
])('a series of %s is the same after a trip through JSON', async (_, dates, choices) => {
  const data = JSON.parse(JSON.stringify(await readData(fileOf(dates), choices)));
  const { series } = await readSeries(fileOf(dates), choices);
  expect(await seriesOfData(data, choices)).toEqual([series, choices]);
});

test('numbers alone are dated by row, and lose their empty ends', async () => {
  const wanted = { frequency: 'none', dates: ['2', '3', '4'], values: [3.1, null, -999] };
  expect(await understood([null, 3.1, undefined, -999, NaN])).toMatchObject(wanted);
  expect(await understood(Float64Array.of(NaN, 3.1, NaN, -999))).toMatchObject(wanted);
});

test('dates are put in order, a gap is missing, and no value is taken for a code', async () => {
  const dates = ['2020-05', '2020-04', '2020-02', '2020-01'];
  expect(
    await understood({ dates, values: [-999, 4, 2, 1], predictors: [{ name: 'x', values: [50, 40, 20, 10] }] }),
  ).toMatchObject({
    frequency: 'monthly',
    dates: ['2020-01', '2020-02', '2020-03', '2020-04', '2020-05'],
    values: [1, 2, null, 4, -999],
    predictors: [{ name: 'x', values: [10, 20, null, 40, 50] }],
  });
});

test.each([
  [[1990, 1991, 1992], 'annual', '1992'],
  [[0, 1, 2].map((month) => new Date(Date.UTC(2020, month))), 'monthly', '2020-03'],
  [[0, 1, 2].map((hour) => new Date(Date.UTC(2020, 0, 1, hour))), 'hourly', '2020-01-01 02:00'],
  [['Mar 1, 2020', 'Mar 2, 2020', 'Mar 3, 2020'], 'daily', '2020-03-03'],
])('the dates %j are %s', async (dates, frequency, last) => {
  const found = await understood({ dates, values: [1, 2, 4] });
  expect([found.frequency, found.dates.at(-1), found.values]).toEqual([frequency, last, [1, 2, 4]]);
});

test('a spec prepares a series once', async () => {
  const choices = { from: '1991', transform: 'difference' };
  const wanted = await readData(fileOf(range(1990, 2000)), choices);
  const raw = await readData(fileOf(range(1990, 2000)), {});
  for (const data of [raw, wanted, { dates: raw.dates, values: raw.values }])
    expect(await understood(data, choices)).toMatchObject({ dates: wanted.dates, values: wanted.values });
  await expect(understood(wanted, { transform: 'log' })).rejects.toThrow(/series.transform.*readSeries/);
  await expect(understood(raw, { column: 'z' })).rejects.toThrow(/series.column.*readSeries/);
});

test.each([
  [[1, '2', 3], /values\[1\].*finite number/],
  [[1, 2, Infinity], /values\[2\].*finite number/],
  [[], /no numbers/],
  [{ dates: ['2020', '2021'], values: [1, 2, 3] }, /3 values, but "dates" has 2/],
  [{ dates: ['2020', '2021', '2021', '2022'], values: [1, 2, 3, 4] }, /2021/],
  [{ dates: ['2020', '2021', '2022', 'soon'], values: [1, 2, 3, 4] }, /soon/],
  [{ dates: ['a', 'b', 'c'], values: [1, 2, 3] }, /dates cannot be used/],
  [{ dates: [new Date(NaN)], values: [1] }, /dates\[0\]/],
  [{ frequency: 'monthly', values: [1, 2, 3] }, /needs its dates/],
])('%j is refused', async (data, cause) => {
  await expect(understood(data)).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(cause) });
});
