import { expect, test } from 'vitest';
import { read, summarise } from '../testing/read.ts';

const quarterly = 'Date,x,z\n2000Q4,50,0\n2001Q1,100,1\n2001Q2,200,\n2001Q3,100,3\n2001Q4,400,4\n2002Q1,150,5';

/** Weekdays from one date to another, each valued by its day of the month. */
function weekdays(first, last) {
  const lines = [];
  for (let day = new Date(first); day <= new Date(last); day.setUTCDate(day.getUTCDate() + 1)) {
    if (day.getUTCDay() % 6) lines.push(`${day.toISOString().slice(0, 10)},${day.getUTCDate()}`);
  }
  return lines.join('\n');
}

test.each([
  [{ from: '2001', to: '2001-05' }, 'quarterly 2001-Q1=100 2001-Q2=200'],
  [{ from: '2001-12-31', to: '2030' }, 'quarterly 2001-Q4=400 2002-Q1=150'],
  [{ to: '2000', transform: 'log' }, 'quarterly 2000-Q4=3.91202300543'],
  [{ from: '2001-Q3', transform: 'difference' }, 'quarterly 2001-Q4=300 2002-Q1=-250'],
  [{ to: '2001-Q1', transform: 'log-growth' }, 'quarterly 2001-Q1=69.314718056'],
  [{ to: '2001-Q1', transform: 'annualised' }, 'quarterly 2001-Q1=277.258872224'],
  [{ transform: 'year-on-year' }, 'quarterly 2001-Q4=700 2002-Q1=50'],
  [{ aggregate: 'annual' }, 'annual 2001=200'],
  [{ aggregate: 'annual', aggregateBy: 'sum' }, 'annual 2001=800'],
  [{ aggregate: 'semiannual', aggregateBy: 'last', transform: 'difference' }, 'semiannual 2001-H2=200'],
  [{ column: 'z', aggregate: 'semiannual' }, 'semiannual 2001-H2=3.5'],
  [{ column: 'z', transform: 'difference' }, 'quarterly 2001-Q1=1 2001-Q2=NaN 2001-Q3=NaN 2001-Q4=1 2002-Q1=1'],
])('prepares with %j', async (choices, expected) => {
  expect(await summarise(quarterly, choices)).toBe(expected);
});

test.each([
  [{ column: 'z', transform: 'log' }, /"z" is 0 at 2000-Q4/],
  [{ aggregate: 'monthly' }, /is quarterly/],
  [{ from: '2005' }, /runs from 2000-Q4 to 2002-Q1/],
  [{ to: 'soon' }, /"soon" cannot be read/],
  [{ predictors: ['x'] }, /own predictor/],
  [{ to: '2001', from: '2001', transform: 'year-on-year' }, /no numbers left/],
])('refuses %j', async (choices, message) => {
  expect((await read(quarterly, choices)).problem.message).toMatch(message);
});

test('keeps predictors on the rows of the series, untransformed', async () => {
  const { series } = await read(quarterly, { predictors: ['z'], transform: 'difference' });
  expect([...series.predictors[0].values]).toEqual([1, NaN, 3, 4, 5]);
});

test('keeps a month of working days that opens on a holiday, and drops one that is cut short', async () => {
  const choices = { aggregate: 'monthly', aggregateBy: 'last' };
  expect(await summarise(weekdays('2021-01-04', '2021-03-15'), choices)).toBe('monthly 2021-01=29 2021-02=26');
  expect(await summarise(weekdays('2021-01-14', '2021-02-26'), choices)).toBe('monthly 2021-02=26');
  expect(await summarise(weekdays('2021-01-06', '2021-01-22'), { aggregate: 'weekly' })).toBe(
    'weekly 2021-01-11=13 2021-01-18=20',
  );
});
