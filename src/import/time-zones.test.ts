import { expect, test } from 'vitest';
import { dateLabels } from '../series/calendar.ts';
import { seriesOfData } from './given-series.ts';
import { read, withDates } from './testing/read.ts';

const HOUR = 3_600_000;
const upTo = (length) => Array.from({ length }, (_, index) => index);
const iso = (time) => new Date(time).toISOString().replace('.000', '');
const calendars = {
  daily: upTo(300).map((day) => Date.UTC(2024, 1, 5 + day)),
  weekly: upTo(45).map((week) => Date.UTC(2024, 0, 8 + 7 * week)),
  monthly: upTo(12).map((month) => Date.UTC(2024, month)),
};
/** Hours ahead of UTC at the start of a day of 2024, from the published dates of the changes. */
const between = (from, to, inside, outside) => (day) =>
  day > Date.parse(`2024-${from}`) && day <= Date.parse(`2024-${to}`) ? inside : outside;
const east = {
  'Europe/Berlin': between('03-31', '10-27', 2, 1),
  'Europe/London': between('03-31', '10-27', 1, 0),
  'Australia/Sydney': between('04-07', '10-06', 10, 11),
  'Pacific/Auckland': between('04-07', '09-29', 12, 13),
  '+05:30': () => 5.5,
  '+09:00': () => 9,
};
const midnights = (days, ahead) => days.map((day) => day - ahead(day) * HOUR);
const fileOf = (times) => withDates(times.map(iso));

for (const [frequency, days] of Object.entries(calendars)) {
  test.each(Object.keys(east))(`${frequency} midnights in %s are asked about, then dated rightly`, async (timeZone) => {
    const file = fileOf(midnights(days, east[timeZone]));
    const { problem } = await read(file);
    expect(problem.message).toMatch(/a day early/);
    expect(problem.fixes[0].choices).toEqual({ timeZone });
    const { series } = await read(file, { timeZone });
    expect([series.frequency, ...series.times]).toEqual([frequency, ...days]);
  });

  test(`${frequency} midnights west of Greenwich are on the right day already`, async () => {
    const file = fileOf(midnights(days, between('03-10', '11-03', -4, -5)));
    for (const choices of [{}, { timeZone: 'America/New_York' }])
      expect([...(await read(file, choices)).series.times]).toEqual(days);
  });
}

test('times that are no midnights are taken as written', async () => {
  const { daily } = calendars;
  const closes = midnights(daily, between('03-10', '11-03', -20, -21));
  const noons = midnights(daily, () => -12);
  const unmarked = withDates(midnights(daily, () => -23).map((time) => iso(time).slice(0, 16)));
  for (const file of [fileOf(closes), fileOf(noons), unmarked])
    expect([...(await read(file)).series.times]).toEqual(daily);
});

test('the zone decides the day of an event', async () => {
  const file = withDates(['2024-07-01T03:10:00Z', '2024-07-01T04:20:00Z', '2024-07-02T05:45:00+02:00']);
  const { series } = await read(file, { timeZone: 'America/New_York', aggregate: 'daily', aggregateBy: 'count' });
  expect([dateLabels(series), [...series.values]]).toEqual([
    ['2024-06-30', '2024-07-01'],
    [1, 2],
  ]);
});

test('hours run through a change of the clocks, and that day has 25', async () => {
  const hours = upTo(73).map((hour) => Date.UTC(2024, 9, 25, 22 + hour));
  const file = ['time,load', ...hours.map((time) => `${iso(time)},1`)].join('\n');
  const timeZone = 'Europe/Berlin';
  expect((await read(file, { timeZone })).series.values).toHaveLength(73);
  const choices = { timeZone, aggregate: 'daily', aggregateBy: 'sum' };
  expect([...(await read(file, choices)).series.values]).toEqual([24, 25, 24]);
  const [series] = await seriesOfData(
    { dates: hours.map((time) => new Date(time)), values: hours.map(() => 1) },
    choices,
  );
  expect([...series.values]).toEqual([24, 25, 24]);
});

test('a zone that does not exist is refused by name', async () => {
  expect((await read(fileOf(calendars.daily), { timeZone: 'Mars/Tharsis' })).problem.message).toMatch(
    /"Mars\/Tharsis"/,
  );
});

test('a program’s dates at local midnight are not taken a day early', async () => {
  const dates = midnights(calendars.monthly, east['Europe/London']).map((time) => new Date(time));
  const data = { dates, values: upTo(12) };
  await expect(seriesOfData(data, {})).rejects.toThrow(/timeZone: "Europe\/London"/);
  expect([...(await seriesOfData(data, { timeZone: 'Europe/London' }))[0].times]).toEqual(calendars.monthly);
});
