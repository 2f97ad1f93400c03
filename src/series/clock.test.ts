import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { elapsedPeriods, periodLength } from './clock.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

const calendarOf = (frequency, times) => ({ frequency, times: Float64Array.from(times) });
const elapsed = (frequency, times) => [...elapsedPeriods(calendarOf(frequency, times), times)];
const isWorking = (time) => new Date(time).getUTCDay() % 6 > 0;
const every = (step, count, first) => range(0, count).map((i) => Date.parse(first) + i * step);

test('a period has the length of its frequency', () => {
  expect(periodLength(calendarOf('quarterly', [0]))).toBe(91.3125 * DAY);
  expect(periodLength(calendarOf('intraday', every(15 * MINUTE, 9, '2024-01-01')))).toBe(15 * MINUTE);
  expect(periodLength(calendarOf('none', [1, 2]))).toBeNaN();
});

test.each(['2024-01-03', '1969-12-03', '1931-06-03'])(
  'from %s, a weekend takes no time and a holiday takes a day',
  (first) => {
    const days = every(DAY, 70, first).filter(isWorking);
    expect(elapsed('daily', days.toSpliced(20, 1))).toEqual(range(0, 50).toSpliced(20, 1));
  },
);

test('nights take no time in 15-minute trading data, and a halt takes its length', () => {
  const isOpen = (time) => isWorking(time) && time % DAY >= 9.5 * HOUR && time % DAY < 16 * HOUR;
  const times = every(15 * MINUTE, 96 * 28, '2024-01-01').filter(isOpen);
  expect(elapsed('intraday', times.toSpliced(100, 4))).toEqual(range(0, 26 * 20).toSpliced(100, 4));
});

test.each([
  ['hourly', HOUR],
  ['intraday', 15 * MINUTE],
  ['intraday', MINUTE],
])('%s stamps a few seconds off stay a period of %i ms apart', (frequency, step) => {
  for (const seed of range(0, 5)) {
    const random = createRandom(seed);
    const times = every(step, 6000, '2024-01-01').map((time) => time + Math.round(8000 * (random.uniform() - 0.5)));
    const found = elapsed(frequency, times);
    expect(found.filter((own, row) => row > 0 && own - found[row - 1] !== 1)).toEqual([]);
  }
});

test('irregular dates are measured in typical steps', () => {
  expect(
    elapsed(
      'irregular',
      [0, 10, 20, 25, 35, 75].map((day) => day * DAY),
    ),
  ).toEqual([0, 1, 2, 2.5, 3.5, 7.5]);
});
