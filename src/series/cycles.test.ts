import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { calendarCycles, cycleOfLength } from './cycles.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

const every = (step, count, first) => range(0, count).map((i) => Date.parse(first) + i * step);
const cyclesOf = (frequency, times) =>
  Object.fromEntries(calendarCycles({ frequency, times: Float64Array.from(times) }, times).map((own) => [own.id, own]));
const labelsByRow = ({ phases, labels }) => Array.from(phases, (phase) => labels[phase]);
const dayName = (time) => new Date(time).toUTCString().slice(0, 3);
const clockTime = (time) => new Date(time).toUTCString().slice(17, 22);

test('months and quarters before 1970 fall in their own phases', () => {
  const { year } = cyclesOf(
    'monthly',
    range(0, 40).map((i) => Date.UTC(1967, 10 + i)),
  );
  expect(labelsByRow(year).slice(0, 4)).toEqual(['Nov', 'Dec', 'Jan', 'Feb']);
  expect(year.harmonics).toEqual([1, 2, 3, 4, 5, 6]);
  const quarters = cyclesOf(
    'quarterly',
    range(0, 12).map((i) => Date.UTC(1950, 6 + 3 * i)),
  ).year;
  expect(labelsByRow(quarters).slice(0, 3)).toEqual(['Q3', 'Q4', 'Q1']);
});

test('a year seen once, or in annual data, is no cycle', () => {
  expect(
    cyclesOf(
      'monthly',
      range(0, 12).map((i) => Date.UTC(2020, i)),
    ),
  ).toEqual({});
  expect(
    cyclesOf(
      'annual',
      range(1900, 1950).map((year) => Date.UTC(year, 0)),
    ),
  ).toEqual({});
});

test('trading days across 1970 have a week of five, and months that end in the same phase', () => {
  const times = every(DAY, 900, '1969-01-01').filter((time) => !dayName(time).startsWith('S'));
  const { week, month, year } = cyclesOf('daily', times);
  expect(labelsByRow(week)).toEqual(times.map(dayName));
  expect(week.harmonics).toEqual([1, 2]);
  expect(week.length).toBeCloseTo(5, 1);
  const at = (cycle, date) => labelsByRow(cycle)[times.indexOf(Date.parse(date))];
  expect(['1969-02-28', '1969-12-31', '1970-01-01'].map((date) => at(month, date))).toEqual([
    'Day 31',
    'Day 31',
    'Day 1',
  ]);
  expect(at(year, '1969-12-25')).toBe('25 Dec');
});

test.each([
  ['hourly', HOUR, '2024-01-01T00:00Z', 0],
  ['hourly', HOUR, '2024-01-01T00:00Z', 8000],
  ['hourly', HOUR, '1965-03-04T07:30Z', 8000],
  ['intraday', 15 * MINUTE, '2024-01-03T10:15Z', 0],
  ['intraday', 15 * MINUTE, '2024-01-03T10:15Z', 8000],
])('%s rows every %i ms from %s, within %i ms, keep their time of day and week', (frequency, step, first, jitter) => {
  for (const seed of range(0, 5)) {
    const random = createRandom(seed);
    const exact = every(step, (22 * DAY) / step, first);
    const { day, weekend, week } = cyclesOf(
      frequency,
      exact.map((time) => time + Math.round(jitter * (random.uniform() - 0.5))),
    );
    expect(labelsByRow(day)).toEqual(exact.map(clockTime));
    expect(labelsByRow(weekend)).toEqual(
      exact.map((time) => (dayName(time).startsWith('S') ? clockTime(time) : undefined)),
    );
    expect(labelsByRow(week)).toEqual(exact.map((time) => `${dayName(time)} ${clockTime(time)}`));
    expect(week.harmonics.slice(0, 7)).toEqual([1, 2, 3, 4, 5, 6, 8]);
  }
});

test('a cycle of a given length follows the clock across a gap, and need not be whole', () => {
  expect([...cycleOfLength(3, Float64Array.of(0, 1, 2, 3, 7, 8), 6).phases]).toEqual([0, 1, 2, 0, 1, 2]);
  expect([...cycleOfLength(2.5, Float64Array.of(0, 1, 2, 3, 4, 5), 6).phases]).toEqual([0, 144, 288, 72, 216, 0]);
});
