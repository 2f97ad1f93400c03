import { describe, expect, test } from 'vitest';
import { seriesOfData } from './given-series.ts';
import { read, summarise } from './testing/read.ts';

const DAY = 86_400_000;
/** Day 0 is Monday 1 January 2024. */
const day = (number) => new Date(Date.UTC(2024, 0, 1) + number * DAY).toISOString().slice(0, 10);
const upTo = (length) => Array.from({ length }, (_, index) => index);
const csv = (header, rows) => [header, ...rows].join('\n');
const valuesOf = async (file, choices) => {
  const { series, problem } = await read(file, choices);
  return problem?.message ?? [...series.values];
};
const scramble = (index) => ((index + 3) ** 3 * 7919 + index * 104_729) % 1_000_003;

const perDay = upTo(60).map((number) => [2, 0, 3, 1, 0, 0, 4, 2, 1, 5, 3][number % 11] || Number(number === 59));
const eventsOf = (counts) => counts.flatMap((count, number) => upTo(count).map(() => number));
const events = eventsOf(perDay);
const clock = (index) => `${10 + (scramble(index) % 12)}:${10 + (scramble(index) % 47)}`;
const stamps = {
  timestamps: events.map((number, index) => `${day(number)} ${clock(index)}`),
  'dates alone': events.map(day),
};
const daily = { aggregate: 'daily', aggregateBy: 'count' };
const sums = { aggregate: 'daily', aggregateBy: 'sum' };

describe.each(Object.entries(stamps))('a log with %s', (_, dates) => {
  const log = (name, cell) =>
    csv(
      `created,${name}`,
      dates.map((date, index) => `${date},${cell(index)}`),
    );

  test.each([
    ['ticket_id', (index) => 10_001 + index],
    ['OrderID', (index) => 500 + 3 * index + (index % 2)],
    ['Invoice No.', (index) => 77_000 + 2 * index],
    ['userId', (index) => scramble(index) % 40],
    ['Postcode', (index) => 10_000 + (scramble(index) % 80_000)],
    ['customer', (index) => 4000 + (scramble(index) % 30)],
    ['Vorgang', (index) => 300 + index],
    ['area', (index) => String(scramble(index) % 20_000).padStart(5, '0')],
    ['status', (index) => ['open', 'shut', 'late'][scramble(index) % 3]],
  ])('and only %s offers to count the rows', async (name, cell) => {
    const { problem } = await read(log(name, cell));
    expect(problem.question.text).toMatch(/count the rows/);
    expect(problem.fixes[0].choices).toEqual(daily);
    expect(await valuesOf(log(name, cell), daily)).toEqual(perDay);
  });

  test('and nothing else is counted, by a fitting period', async () => {
    expect(await valuesOf(csv('created', dates), { aggregateBy: 'count' })).toEqual(perDay);
  });

  test('has zero sums and missing means on quiet days', async () => {
    const file = log('order_number,amount', (index) => `${900 + index},2.5`);
    expect(await valuesOf(file, sums)).toEqual(perDay.map((count) => 2.5 * count));
    expect(await valuesOf(file, { aggregate: 'daily' })).toEqual(perDay.map((count) => (count ? 2.5 : NaN)));
    expect(await valuesOf(file, { ...sums, gaps: 'missing' })).toEqual(perDay.map((count) => 2.5 * count || NaN));
    const quiet = perDay.filter((count) => !count).length;
    expect((await read(file, sums)).notes).toContain(`There is no row for ${quiet} days, taken as zero.`);
  });

  test('is counted and added up from a program’s lists too', async () => {
    const data = { dates, values: dates.map(() => 2.5) };
    expect([...(await seriesOfData(data, daily))[0].values]).toEqual(perDay);
    expect([...(await seriesOfData(data, sums))[0].values]).toEqual(perDay.map((count) => 2.5 * count));
  });

  test('keeps its whole span under a filter, and fills a window', async () => {
    const file = log('kind', (index) => (events[index] === 9 || events[index] === 20 ? 'rare' : 'usual'));
    const rare = perDay.map((count, number) => (number === 9 || number === 20 ? count : 0));
    expect(await valuesOf(file, { ...daily, filter: { kind: 'rare' } })).toEqual(rare);
    expect(await valuesOf(file, { ...daily, from: day(4), to: day(12) })).toEqual(perDay.slice(4, 13));
  });
});

test('an identifier can be named, and a running total is not one', async () => {
  const dates = stamps.timestamps.map((date, index) => `${date}:${10 + (index % 50)}`).sort();
  const file = (name, cell) =>
    csv(
      `time,${name}`,
      dates.map((date, index) => `${date},${cell(index)}`),
    );
  const rising = (index) => 120_000 + 40 * index + (scramble(index) % 30);
  expect(await valuesOf(file('id', rising), { column: 'id' })).toEqual(upTo(dates.length).map(rising));
  expect(await valuesOf(file('km', rising))).toEqual(upTo(dates.length).map(rising));
  expect((await valuesOf(file('Total cases', (index) => index + 1))).at(-1)).toBe(dates.length);
  const trend = csv(
    'date,Sunspot number',
    upTo(30).map((number) => `${day(number)},${100 + number}`),
  );
  expect(await valuesOf(trend)).toEqual(upTo(30).map((number) => 100 + number));
});

test('repeated dates that are summed have zeros between them', async () => {
  const file = csv(
    'date,amount',
    events.map((number) => `${day(number)},2.5`),
  );
  expect(await valuesOf(file, { repeats: 'sum' })).toEqual(perDay.map((count) => 2.5 * count));
});

test('a shop that never opens on Sundays has no Sundays, and whole weeks', async () => {
  const counts = upTo(69).map((number) => (number % 7 === 6 || number === 17 ? 0 : 5 + (number % 4)));
  const file = csv(
    'date,till',
    eventsOf(counts).map((number) => `${day(number)},front`),
  );
  expect(await valuesOf(file, daily)).toEqual(counts.filter((_, number) => number % 7 !== 6));
  expect(await valuesOf(file, { ...daily, gaps: 'zero' })).toEqual(counts);
  const total = (from, to) => counts.slice(from, to).reduce((sum, count) => sum + count);
  const weeks = upTo(10).map((week) => total(7 * week, 7 * week + 7));
  expect(await valuesOf(file, { ...daily, aggregate: 'weekly' })).toEqual(weeks);
  expect(await valuesOf(file, { ...daily, aggregate: 'weekly', from: day(2) })).toEqual(weeks.slice(1));
  // The log stops on 9 March.
  expect(await valuesOf(file, { ...daily, aggregate: 'monthly' })).toEqual([total(0, 31), total(31, 60)]);
});

test('events are counted by the hour', async () => {
  const file = csv(
    'time,level',
    ['09:05', '09:05', '09:40', '11:59', '12:00'].map((at) => `${day(0)} ${at},error`),
  );
  expect(await valuesOf(file, { aggregate: 'hourly', aggregateBy: 'count' })).toEqual([3, 0, 1, 1]);
});

describe('a regular series', () => {
  const weekly = { aggregate: 'weekly', aggregateBy: 'sum' };
  const rain = (line) =>
    csv(
      'date,rain',
      upTo(21).flatMap((number) => (number === 9 ? line : `${day(number)},2`)),
    );

  test('has no sum where a row or a value is lacking', async () => {
    expect(await valuesOf(rain([]), weekly)).toEqual([14, NaN, 14]);
    expect(await valuesOf(rain(`${day(9)},`), weekly)).toEqual([14, NaN, 14]);
    expect(await valuesOf(rain([]), { aggregate: 'weekly' })).toEqual([2, 2, 2]);
  });

  test('offers to take a lacking row as zero, which leaves an empty cell missing', async () => {
    const [{ choices }] = (await read(rain([]), weekly)).offers;
    expect(await valuesOf(rain([]), { ...weekly, ...choices })).toEqual([14, 12, 14]);
    expect(await valuesOf(rain(`${day(9)},`), { ...weekly, ...choices })).toEqual([14, NaN, 14]);
  });

  test('of working days takes a holiday as one, and says so', async () => {
    const days = upTo(19).filter((number) => number % 7 < 5 && number !== 9);
    const { series } = await read(
      csv(
        'date,volume',
        days.map((number) => `${day(number)},2`),
      ),
      weekly,
    );
    expect([...series.values]).toEqual([10, 8, 10]);
    expect(series.notes.join()).toMatch(/holidays, which add nothing to a sum: 1 day/);
  });

  test('that is stacked is summed only when asked, and not over an empty cell', async () => {
    const rows = upTo(8).flatMap((number) => [
      `${day(number)},north,1`,
      `${day(number)},south,${number === 2 ? '' : 2}`,
    ]);
    const file = csv('date,region,sales', rows);
    expect(await valuesOf(file, sums)).toMatch(/several series/);
    expect(await valuesOf(file, { repeats: 'sum' })).toEqual([3, 3, NaN, 3, 3, 3, 3, 3]);
  });
});

describe('a list of changes', () => {
  const file =
    'Date Changed,Rate\n03 Aug 23,5.25\n22 Jun 23,5.00\n11 May 23,4.50\n23 Mar 23,4.25\n02 Feb 23,4.00\n15 Dec 22,3.50';

  test('is offered a regular calendar', async () => {
    const { offers } = await read(file);
    expect(await summarise(file, offers[1].choices)).toBe(
      'monthly 2022-12=3.5 2023-01=3.5 2023-02=4 2023-03=4.25 2023-04=4.25 2023-05=4.5 2023-06=5 2023-07=5 2023-08=5.25',
    );
  });

  test('is noticed where the changes fall on the first of a month', async () => {
    const firsts = csv(
      'from,price',
      ['01', '02', '03', '07', '08', '12'].map((month, row) => `2023-${month}-01,${row + 0.5}`),
    );
    const [, { choices }] = (await read(firsts)).offers;
    expect(await valuesOf(firsts, choices)).toEqual([0.5, 1.5, 2.5, 2.5, 2.5, 2.5, 3.5, 4.5, 4.5, 4.5, 4.5, 5.5]);
  });

  test('carries a value into the window, and on to its end', async () => {
    expect(await summarise(file, { carryForward: 'daily', from: '2023-05-09', to: '2023-05-12' })).toBe(
      'daily 2023-05-09=4.25 2023-05-10=4.25 2023-05-11=4.5 2023-05-12=4.5',
    );
    expect(await valuesOf(file, { carryForward: 'quarterly', to: '2023' })).toEqual([3.5, 4.25, 5, 5.25, 5.25]);
  });

  test('is averaged by the days that each value held', async () => {
    const [june] = await valuesOf(file, {
      carryForward: 'daily',
      aggregate: 'monthly',
      from: '2023-06',
      to: '2023-06',
    });
    expect(june).toBeCloseTo((21 * 4.5 + 9 * 5) / 30, 12);
  });
});
