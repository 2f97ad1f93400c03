import { expect, test } from 'vitest';
import { dateLabels, futureLabels, rowOfDate } from './calendar.ts';

const calendar = (frequency, dates) => ({ frequency, times: Float64Array.from(dates.split(' '), Date.parse) });
const quarters = calendar('quarterly', '1982-10-01 1983-01-01 1983-04-01');
const workingDays = calendar('daily', '2020-03-12 2020-03-13 2020-03-16 2020-03-17 2020-03-19');
const numbered = { frequency: 'none', times: Float64Array.of(3, 4, 5) };

test.each([
  [calendar('annual', '1891-01-01 1892-01-01'), '1892', ['1893', '1894']],
  [quarters, '1983-Q2', ['1983-Q3', '1983-Q4']],
  [calendar('monthly', '1979-10-01 1979-11-01'), '1979-11', ['1979-12', '1980-01']],
  [calendar('weekly', '2020-02-16 2020-02-23'), '2020-02-23', ['2020-03-01', '2020-03-08']],
  [workingDays, '2020-03-19', ['2020-03-20', '2020-03-23']],
  [calendar('daily', '2020-03-14 2020-03-15 2020-03-20'), '2020-03-20', ['2020-03-21', '2020-03-22']],
  [
    calendar('hourly', '2020-03-14T22:00Z 2020-03-14T23:00Z'),
    '2020-03-14 23:00',
    ['2020-03-15 00:00', '2020-03-15 01:00'],
  ],
  [calendar('irregular', '1950-01-01 1955-01-01 1960-01-01'), '1960', ['1965', '1970']],
  [numbered, '5', ['6', '7']],
])('labels and continues calendar %#', (series, last, future) => {
  expect(dateLabels(series).at(-1)).toBe(last);
  expect(futureLabels(series, 2)).toEqual(future);
});

test.each(['1983-Q1', '1983q1', 'Q1 1983', '1983:1', '1983', 'Feb 1983', '1983-03-31'])(
  'finds the row of %s',
  (text) => {
    expect(rowOfDate(quarters, text)).toBe(1);
  },
);

test('takes the row before a day that has none, and row numbers as they are printed', () => {
  expect(rowOfDate(workingDays, '2020-03-15')).toBe(1);
  expect(rowOfDate(numbered, '4')).toBe(1);
});

test.each(['1982-Q3', '1983-Q3', 'spring', '01/02/1983'])('refuses %s, naming the range', (text) => {
  expect(() => rowOfDate(quarters, text)).toThrow(new RegExp(`${text}.*1982-Q4 to 1983-Q2`));
});
