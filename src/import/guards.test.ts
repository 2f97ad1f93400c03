import { describe, expect, test } from 'vitest';
import { read, summarise, withDates } from './testing/read.ts';

const months = ['2001-02,2.5', '2001-03,3.5', '2001-04,4.5'];
const readMonths = 'monthly 2001-02=2.5 2001-03=3.5 2001-04=4.5';
const years = 'annual 2001=1.5 2002=2.5 2003=3.5';
const file = (...lines) => lines.flat().join('\n');
const wayOut = async (text, label) => (await read(text)).problem.fixes.find((way) => way.label.includes(label)).choices;

describe('a row with no number', () => {
  test.each([
    [file('date,x', '2001-01;1.5', months), 2],
    [file('date,x', '2001-01 1.5', months), 2],
    [file('date,x', '2001-O1,1.x5', months), 2],
    [file('2001-01;1.5', months), 1],
    [file('date,x', months, '2001-05;5.5'), 5],
    [file('date,x', months, '2001-O5,5..5'), 5],
  ])('is refused by line where it looks like data: %j', async (text, line) => {
    expect((await read(text)).problem).toMatchObject({ line, message: expect.stringMatching(/damaged row/) });
    expect(await summarise(text, await wayOut(text, 'Leave'))).toBe(readMonths);
  });

  test.each([
    [file('x', '1.x5', '2.5', '3.5', '1.5'), 2],
    [file('x', '2.5', '3.5', '1.5', '4..5'), 5],
  ])('is refused in a column with no dates: %j', async (text, line) => {
    expect((await read(text)).problem).toMatchObject({ line });
  });

  test.each([
    [file('date,x', 'lost,lost', months), 'line 2 ("lost | lost")'],
    [file('date,x', ',2015=100', months), 'line 2 ("2015=100")'],
    [file('date,x', months, '2001-0'), 'line 5 ("2001-0")'],
    [file('date,x', months, '2001-04 is provisional'), 'line 5 ("2001-04 is provisional")'],
  ])('is named in a note otherwise: %j', async (text, words) => {
    expect(await summarise(text)).toBe(readMonths);
    expect((await read(text)).notes.join()).toContain(words);
  });
});

test.each(['x', '500hPa', '30yr'])('%s over a lone column is its name', async (name) => {
  expect(await summarise(file(name, '1.5', '2.5', '3.5'))).toBe('none 1=1.5 2=2.5 3=3.5');
});

describe('one month with changing numbers', () => {
  const dates = ['Mar 10', 'Mar 11', 'Mar 12'];
  const asYears = 'annual 2010=1.5 2011=2.5 2012=3.5';

  test('could be days or years, so it is asked about', async () => {
    const text = withDates(dates);
    expect((await read(text)).problem).toMatchObject({ line: 2, cell: 'Mar 10' });
    expect(await summarise(text, await wayOut(text, 'years'))).toBe(asYears);
    expect(await summarise(text, await wayOut(text, 'Ignore'))).toBe('none 1=1.5 2=2.5 3=3.5');
  });

  test('is years where the heading says so, or a number is no day', async () => {
    expect(await summarise(withDates(dates, 'Year;Value'))).toBe(asYears);
    expect(await summarise(withDates(['Mar 00', 'Mar 01', 'Mar 02']))).toMatch(/^annual 2000=/);
  });
});

describe('stacked series whose dates do not overlap', () => {
  const labelled = (name, first, second) =>
    file(`${name},Year,GDP`, `${first},2001,1`, `${first},2002,2`, `${second},2003,3`, `${second},2004,5`);
  const joined = 'annual 2001=1 2002=2 2003=3 2004=5';

  test('are joined only on request', async () => {
    const text = labelled('Area', 'A', 'B');
    expect((await read(text)).problem).toMatchObject({ line: 4, column: 1, cell: 'B' });
    expect(await summarise(text, await wayOut(text, '"B"'))).toBe('annual 2003=3 2004=5');
    expect(await summarise(text, await wayOut(text, 'Join'))).toBe(joined);
  });

  test.each([
    ['Symbol', 'AAPL', 'MSFT'],
    ['Time series', 'M1', 'M2'],
    ['Marital status', 'single', 'married'],
  ])('are asked about under %s', async (name, first, second) => {
    expect(await summarise(labelled(name, first, second))).toMatch(/may hold several series/);
  });

  test('are not confused with the days of the week', async () => {
    const days = ['ma', 'di', 'wo', 'do', 'vr', 'za', 'zo'];
    const rows = Array.from({ length: 21 }, (_, row) => `2021-03-${10 + row},${days[row % 7]},${row % 5}`);
    expect(await summarise(file('Datum,Naam,x', rows))).toMatch(/^daily 2021-03-10=0 2021-03-11=1/);
  });

  test('are not confused with a change of status', async () => {
    expect(await summarise(labelled('OBS_STATUS', 'A', 'P'))).toBe(joined);
    expect(await summarise(labelled('Kind', 'actual', 'forecast'))).toBe(joined);
  });

  test('are separate tables where each has a title', async () => {
    const text = file('Year,GDP', 'France', '2001,1.5', '2002,2.5', '2003,3.5', 'Spain', '2004,7', '2005,8', '2006,9');
    expect(await summarise(text)).toBe(years);
    expect(await summarise(text, { table: 2 })).toBe('annual 2004=7 2005=8 2006=9');
  });
});

test.each([
  [file('"Year,GDP"', '"2001,1.5"', '"2002,2.5"', '"2003,3.5"'), years],
  [file('"2001;1,5"', '"2002;2,5"', '"2003;3,5"'), years],
  [file('"Year,""GDP, real""";;', '"2001,""1.5""";;', '"2002,""2.5""";;', '"2003,""3.5""";;'), years],
  [file('"Year,GDP"', '"2001,15"', '"2002,25"', '"2003,35"'), 'annual 2001=15 2002=25 2003=35'],
  [file('Year,GDP', '"2001,""1.5"""', '2002,2.5', '2003,3.5'), years],
  [file('"Price, euros"', '"1,5"', '"2,5"', '"3,5"'), 'none 1=1.5 2=2.5 3=3.5'],
])('tells lines in quotes from cells in quotes: %j', async (text, expected) => {
  expect(await summarise(text)).toBe(expected);
});
