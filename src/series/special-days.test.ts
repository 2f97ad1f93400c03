import { expect, test } from 'vitest';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { easter, findSpecialDays, namesOfDay } from './special-days.ts';
import { DAY } from './time.ts';

// These hold the earliest and latest possible dates, and the two years in which Gauss's rule needs its exceptions.
test.each(['1818-03-22', '1943-04-25', '1954-04-18', '1981-04-19', '2000-04-23', '2024-03-31', '2025-04-20'])(
  'Easter fell on %s',
  (date) => expect(easter(Number(date.slice(0, 4)))).toBe(Date.parse(date)),
);

test.each([
  ['2023-11-23', ['23 Nov', 'Fourth Thu of Nov']],
  ['2024-03-29', ['29 Mar', 'Fifth Fri of Mar', 'Last Fri of Mar', 'Easter Fri']],
  ['1969-12-25', ['25 Dec', 'Fourth Thu of Dec', 'Last Thu of Dec']],
])('%s is known as %j', (date, names) => expect(namesOfDay(Date.parse(date))).toEqual(names));

const times = Float64Array.from(range(0, 1826), (day) => Date.parse('2018-01-01') + day * DAY);
const noise = (seed) => {
  const random = createRandom(seed);
  return times.map(() => random.normal());
};

test('Christmas, Good Friday and Thanksgiving are found, with their sizes', () => {
  const moving =
    '2018-03-30 2019-04-19 2020-04-10 2021-04-02 2022-04-15 2018-11-22 2019-11-28 2020-11-26 2021-11-25 2022-11-24';
  const isShut = (date) => moving.includes(date) || /12-2[56]/.test(date);
  const values = noise(1).map(
    (value, row) => value - 10 * Number(isShut(new Date(times[row]).toISOString().slice(0, 10))),
  );
  const { runs } = findSpecialDays(values, times, false);
  expect(runs.map(({ names }) => names)).toEqual([['Easter Fri'], ['Fourth Thu of Nov'], ['25 Dec', '26 Dec']]);
  for (const effect of runs.flatMap(({ effects }) => effects))
    expect(Math.abs(effect + 10)).toBeLessThan(4.5 / Math.sqrt(5));
});

test('noise has no special days', () => {
  expect(range(0, 10).flatMap((seed) => findSpecialDays(noise(seed), times, false).runs)).toEqual([]);
});
