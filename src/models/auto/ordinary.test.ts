import { describe, expect, test } from 'vitest';
import { finalBacktest } from '../../analysis/backtest/backtest.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { DAY, HOUR, monthStart, utc, weekday } from '../../series/time.ts';
import { drawPoisson } from '../../testing/counts.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf } from '../../testing/series.ts';

const start = utc(2021, 3, 1);
const clocks = {
  monthly: (row) => monthStart(12 * 2010 + row),
  weekly: (row) => start + 7 * row * DAY,
  daily: (row) => start + row * DAY,
  hourly: (row) => start + row * HOUR,
};

/** `valueAt` gets a row, its time and a random source. */
function dated(name, frequency, rows, valueAt) {
  const random = createRandom(rows);
  const times = Float64Array.from(range(0, rows), clocks[frequency]);
  return { ...seriesOf(range(0, rows).map((row) => valueAt(row, times[row], random))), name, frequency, times };
}

const auto = (series, horizon = 2, options = {}) => fit(series, 'auto', options, { horizon });
const breakRows = ({ breaks, dates }) => breaks.map(({ date }) => dates.indexOf(date));
const isWeekend = (time) => Number(weekday(time) >= 5);

describe('scales and bounds', () => {
  test('a season that grows with the level is forecast in the series’ units', async () => {
    const expected = (row) => 50 * Math.exp(0.02 * row + 0.3 * Math.sin((Math.PI * row) / 6));
    const series = dated('value', 'monthly', 96, (row, _, random) => expected(row) * Math.exp(0.03 * random.normal()));
    const { breaks, choice, forecast } = await auto(series, 4);
    expect(breaks).toEqual([]);
    expect(choice.options).toMatchObject({ scale: 'log', seasons: ['year'] });
    // Each month is seen eight times.
    expectWithinError(Math.log(forecast[3].median), Math.log(expected(99)), 0.03 / Math.sqrt(8));
  });

  test.each([0, 0.01])(
    'growth from a handful, with noise of %d, has no break where rounding stops mattering',
    async (noise) => {
      const users = (row, _, random) => Math.round(3 * Math.exp(0.08 * row + noise * random.normal()));
      expect((await auto(dated('users', 'monthly', 100, users))).breaks).toEqual([]);
    },
  );

  const falling = (name) => dated(name, 'monthly', 50, (row, _, random) => 5.2 - 0.1 * row + 0.05 * random.normal());

  test('an amount stops at zero, and says why', async () => {
    const { forecast, notes } = await auto(falling('sales'), 12);
    expect(forecast[11]).toMatchObject({ lower: 0, median: 0 });
    expect(notes.join(' ')).toMatch(/stay at or above 0\. This is assumed, because its name/);
  });

  test('a rate that has only happened to stay positive does not', async () => {
    const { forecast, notes } = await auto(falling('interest rate (%)'), 12);
    expect(forecast[11].upper).toBeLessThan(0);
    expect(notes.join(' ')).not.toMatch(/stay at or above/);
  });

  test('a bound that is given holds, and one that the data cross is refused', async () => {
    const { forecast } = await auto(falling('interest rate (%)'), 12, { lowerBound: -0.5 });
    expect(forecast[11].lower).toBe(-0.5);
    await expect(auto(falling('rate'), 1, { lowerBound: 1 })).rejects.toThrow(
      /at 2013-0\d, below the lower bound of 1/,
    );
  });
});

describe('seasons on the real clock', () => {
  test('a step is found under a day and a week, which the forecast carries on', async () => {
    const expected = (row, time) =>
      100 + (row < 300 ? 0 : 5) + (20 - 15 * isWeekend(time)) * Math.sin((Math.PI * row) / 12);
    const series = dated('value', 'hourly', 600, (row, time, random) => expected(row, time) + random.normal());
    const result = await auto(series, 60);
    expect(breakRows(result)).toEqual([300]);
    for (const step of [6, 54])
      expectWithinError(
        result.forecast[step].median,
        expected(600 + step, clocks.hourly(600 + step)),
        1 / Math.sqrt(6),
      );
  });

  test('a Christmas shutdown is part of the pattern, and comes again', async () => {
    const isShut = (time) => new Date(time).getUTCMonth() === 11 && new Date(time).getUTCDate() >= 23;
    const series = dated('value', 'daily', 1020, (_, time, random) => 50 - 20 * Number(isShut(time)) + random.normal());
    const { breaks, forecast } = await auto(series, 12);
    expect(breaks).toEqual([]);
    const on = (date) => forecast.find((step) => step.date === date).median;
    expectWithinError(on('2023-12-20'), 50, 1 / Math.sqrt(2));
    expectWithinError(on('2023-12-25'), 30, 1 / Math.sqrt(2));
  });

  test('so is a December peak in weekly sales', async () => {
    const peak = (time) => (new Date(time).getUTCMonth() === 11 ? 60 : 0);
    const series = dated(
      'value',
      'weekly',
      200,
      (row, time, random) => 100 + peak(time) - (row < 120 ? 0 : 12) + 2 * random.normal(),
    );
    expect(breakRows(await auto(series))).toEqual([120]);
  });

  test('a pattern that changes is a break, and is called that', async () => {
    const series = dated(
      'value',
      'daily',
      200,
      (row, time, random) => (row < 110 ? 1 : -1) * 7 * (isWeekend(time) - 2 / 7) + random.normal(),
    );
    const result = await auto(series);
    expect(breakRows(result)).toEqual([110]);
    expect(result.findings[0].text).toMatch(/the seasonal pattern changed/);
  });

  test('a steady trend runs on through a long gap', async () => {
    const whole = dated('value', 'daily', 400, (row, _, random) => row / 10 + random.normal());
    const isKept = (_, row) => row < 120 || row >= 280;
    const result = await auto({ ...whole, times: whole.times.filter(isKept), values: whole.values.filter(isKept) });
    expect(result.breaks).toEqual([]);
    expectWithinError(result.regimes[0].estimates.slope.mean, 0.1, 1 / Math.sqrt(240) / 140);
  });

  test('evenly spaced steps are breaks, not a cycle', async () => {
    const series = dated('value', 'daily', 360, (row, _, random) => 10 * (Math.floor(row / 45) % 2) + random.normal());
    expect(breakRows(await auto(series))).toEqual(range(1, 8).map((step) => 45 * step));
  });
});

test.each([3, 10])('an outage of %i days is one episode, with its dates and its depth', async (length) => {
  const series = dated(
    'value',
    'daily',
    300,
    (row, _, random) => (row >= 200 && row < 200 + length ? 40 : 100) + random.normal(),
  );
  const { dates, episodes, findings, headline } = await auto(series);
  expect(episodes).toMatchObject([
    { from: dates[200], to: dates[199 + length], recovery: dates[200 + length], length },
  ]);
  expectWithinError(episodes[0].during, 40, 1 / Math.sqrt(length));
  expect(headline).toMatch(/^The level fell from .* for \d+ days, from .* and then returned to .* No other break/);
  expect(findings.filter(({ kind }) => kind === 'break')).toHaveLength(1);
});

describe('forecasts are possible values', () => {
  const quantilesOf = ({ forecast }) =>
    forecast.flatMap(({ lower, lower50, median, upper50, upper }) => [lower, lower50, median, upper50, upper]);

  test('of a yes or a no', async () => {
    const result = await auto(
      dated('late', 'daily', 200, (row, _, random) => Number(random.uniform() < (row < 100 ? 0.1 : 0.8))),
    );
    expect(new Set(quantilesOf(result))).toEqual(new Set([0, 1]));
    expect(result.breaks).toHaveLength(1);
    expectWithinError(result.forecast[0].mean, 0.8, Math.sqrt(0.16 / 100));
  });

  test('of a shop that is shut on Sundays', async () => {
    const sales = (time, random) => (weekday(time) === 6 ? 0 : 900 * Math.exp(0.1 * random.normal()));
    const { breaks, forecast } = await auto(
      dated('sales', 'daily', 140, (_, time, random) => sales(time, random)),
      7,
    );
    expect(breaks).toEqual([]);
    expect(forecast[6].upper).toBe(0);
    expectWithinError(Math.log(forecast[5].median / 900), 0, 0.1 / Math.sqrt(20));
  });

  test('of counts with a trend and a season', async () => {
    const rate = (row) => Math.exp(row / 60 + Math.sin((Math.PI * row) / 6));
    const result = await auto(
      dated('cases', 'monthly', 120, (row, _, random) => drawPoisson(rate(row), random)),
      4,
    );
    expect(result.breaks).toEqual([]);
    expect(quantilesOf(result).every(Number.isInteger)).toBe(true);
    // That month's ten counts add up to about 90.
    expectWithinError(Math.log(result.forecast[3].mean / rate(123)), 0, 1 / Math.sqrt(90));
  });

  test('of a rounded reading', async () => {
    const result = await auto(
      dated('value', 'daily', 200, (_, __, random) => Math.round(40.2 + 0.45 * random.normal()) / 2),
    );
    expect(result.breaks).toEqual([]);
    expect(quantilesOf(result).every((value) => Number.isInteger(2 * value))).toBe(true);
  });

  test('of a lone sale in the last row, which is no break', async () => {
    const { breaks, forecast } = await auto(dated('sales', 'weekly', 20, (row) => (row === 19 ? 340 : 0)));
    expect(breaks).toEqual([]);
    expect(forecast[0].median).toBe(0);
  });

  test('of a rate that is held between changes', async () => {
    const result = await auto(
      dated('rate', 'monthly', 100, (row) => (row < 30 ? 2 : row < 36 ? 2.25 : row < 70 ? 2.5 : 1)),
    );
    expect(breakRows(result)).toEqual([30, 36, 70]);
    expect(result.forecast[0]).toMatchObject({ lower: 1, upper: 1 });
  });
});

test('the airline’s passengers of 1960 lie within their intervals, which are narrow', async () => {
  const all = await demoSeries('air-passengers');
  const { forecast } = await auto(await demoSeries('air-passengers', { to: '1959-12' }), 12);
  const outcome = all.values[132 + 6];
  expect(forecast[6].lower).toBeLessThan(outcome);
  expect(forecast[6].upper).toBeGreaterThan(outcome);
  expect(forecast[6].upper - forecast[6].lower).toBeLessThan(outcome / 3);
});

test('a backtest scores the same average of forms that a fit at its origin reports', async () => {
  const to = { to: '1959-11' };
  const [{ contestants }, { forecast }] = [
    await finalBacktest(
      localRunner,
      { entries: [{ model: 'auto' }], origin: to.to, horizons: [1] },
      await demoSeries('air-passengers', { to: '1959-12' }),
    ),
    await auto(await demoSeries('air-passengers', to), 1),
  ];
  const [{ lower, upper }] = contestants[0].forecasts[1];
  // Each is rounded to a whole number, and rests on about 2,000 paths.
  const error = Math.hypot((upper - lower) / Math.sqrt(2000), Math.SQRT1_2);
  expectWithinError(lower, forecast[0].lower, error);
  expectWithinError(upper, forecast[0].upper, error);
});
