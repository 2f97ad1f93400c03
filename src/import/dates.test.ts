import { expect, test } from 'vitest';
import { read, summarise, withDates } from './testing/read.ts';

/** The frequency and dates that a column of dates, parted by "|", is read as. */
const datesOf = async (dates, choices = {}, header = undefined) =>
  (await summarise(withDates(dates.split('|'), header), choices)).replace(/=[\d.]+/g, '');

const months = 'monthly 2019-11 2019-12 2020-01';
const quarters = 'quarterly 2019-Q3 2019-Q4 2020-Q1';
const days = 'daily 2020-03-13 2020-03-16 2020-03-17';

test.each([
  ['Nov-19|Dec-19|Jan-20', months],
  ['19-Nov|19-Dec|20-Jan', months],
  ['2019M11|2019M12|2020M1', months],
  ['2019:11|2019:12|2020:01', months],
  ['11/2019|12/2019|1/2020', months],
  ['11.2019|12.2019|01.2020', months],
  ['201911|201912|202001', months],
  ['nov. 2019|déc. 2019|janv. 2020', months],
  ['noviembre de 2019|diciembre de 2019|enero de 2020', months],
  ['listopad 2019|grudzień 2019|styczeń 2020', months],
  ['ноябрь 2019|декабрь 2019|январь 2020', months],
  ['2019年11月|2019年12月|2020年1月', months],
  ['2019 Nov|Dec|2020 Jan', months],
  ['2019-11|2019-12 (r)|2020-01p', months],
  ['2019.833|2019.917|2020', months],
  ['2019,875|2019,958|2020,042', months],
  ['43770|43800|43831', months],
  ['2019-11-29|2019-12-31|2020-01-31', months],
  ['Nov 2019|2019-12-01|Jan 2020', months],
  ['Q3 2019|Q4 2019|Q1 2020', quarters],
  ['3Q19|4Q19|1Q20', quarters],
  ['2019T3|2019T4|2020T1', quarters],
  ['3. Quartal 2019|4. Quartal 2019|1. Quartal 2020', quarters],
  ['2019 III|IV|2020 I', quarters],
  ['2019.3|2019.4|2020.1', quarters],
  ['20193|20194|20201', quarters],
  ['Sep-2019|Dec-2019|Mar-2020', quarters],
  ['Jul-Sep 2019|Oct-Dec 2019|Jan-Mar 2020', quarters],
  ['2019:3|2019:4|2020:1', quarters],
  ['2019H1|2019H2|2020H1', 'semiannual 2019-H1 2019-H2 2020-H1'],
  ['2000-01|2001-02|2002-03', 'annual 2000 2001 2002'],
  ['1998/99|1999/00|2000/01', 'annual 1998 1999 2000'],
  ['FY2018|FY2019|FY2020', 'annual 2018 2019 2020'],
  ['2018|2019*|2020 (p)', 'annual 2018 2019 2020'],
  ['2018|2020|2021', 'annual 2018 2019=NaN 2020 2021'],
  ['1950|1955|1960', 'irregular 1950 1955 1960'],
  ['2020-W52|2020-W53|2021-W02', 'weekly 2020-12-21 2020-12-28 2021-01-04=NaN 2021-01-11'],
  ['13.03.2020|16.03.2020|17.03.2020', days],
  ['3/13/20|3/16/20|3/17/20', days],
  ['13-Mar-20|16-Mar-20|17-Mar-20|18-Mar-20', `${days} 2020-03-18`],
  ['13mar2020|16mar2020|17mar2020', days],
  ['Friday, March 13th, 2020|Monday, March 16th, 2020|Tuesday, March 17th, 2020', days],
  ['13032020|16032020|17032020', days],
  ['20200313|20200316|20200317', days],
  ['2020-03-13 00:00:00-04:00|2020-03-16 00:00:00-04:00|2020-03-17 00:00:00-04:00', days],
  ['3/13/2020 4:00 PM|3/16/2020 4:00 PM|3/17/2020 1:00 PM', days],
  ['1584057600|1584316800|1584403200', days],
  ['1584057600000|1584316800000|1584403200000', days],
  ['2020-03-13T23:00Z|2020-03-14|2020-03-14T01:00Z', 'hourly 2020-03-13 23:00 2020-03-14 00:00 2020-03-14 01:00'],
  [
    '2020-10-25 02:00+02:00|2020-10-25 02:00+01:00|2020-10-25 03:00+01:00',
    'hourly 2020-10-25 00:00 2020-10-25 01:00 2020-10-25 02:00',
  ],
  ['2020-01-29|2020-03-15|2020-04-29|2020-06-10', 'irregular 2020-01-29 2020-03-15 2020-04-29 2020-06-10'],
  ['Nov-49|Dec-49|Jan-50', 'monthly 1949-11 1949-12 1950-01'],
  ['Nov-99|Dec-99|Jan-00', 'monthly 1999-11 1999-12 2000-01'],
  ['01/11/2019|01/12/2019|01/01/2020', months],
  ['11/01/2019|12/01/2019|01/01/2020', months],
])('reads %s', async (dates, expected) => {
  expect(await datesOf(dates)).toBe(expected);
});

test.each([
  ['Year;Month;Value', '2019;11|2019;12|2020;1', months],
  ['Monat;Jahr;Wert', 'November;2019|Dezember;2019|Januar;2020', months],
  ['Year;Period;Value', '2019;M11|2019;M12|2019;M13|2020;M01', months],
  ['Year;Quarter;Value', '2019;3|;4|2020;1', quarters],
  [';;Value', '2019;Q3|;Q4|2020;Q1', quarters],
  ['Day;Month;Year;Value', '13;3;2020|16;3;2020|17;3;2020', days],
  ['Year;Week;Value', '2020;1|2020;2|2020;3', 'weekly 2019-12-30 2020-01-06 2020-01-13'],
  [
    'Date;Time;Value',
    '2020-03-13;09:00|2020-03-13;09:15|2020-03-13;09:30',
    'intraday 2020-03-13 09:00 2020-03-13 09:15 2020-03-13 09:30',
  ],
  ['Released;Period;Value', '2019-12-12;2019-11|2020-01-14;2019-12|2020-02-13;2020-01', months],
  ['Year;Level', '622|623|624', 'annual 622 623 624'],
  ['Year;Level', '98|99|00', 'annual 1998 1999 2000'],
])('reads dates under %s', async (header, dates, expected) => {
  expect(await datesOf(dates, {}, header)).toBe(expected);
});

test.each([
  ['01/02/2020|02/02/2020|03/02/2020', /ambiguous.*1 February 2020.*2 January 2020/],
  ['2020-01|2020-13|2020-03', /"2020-13" \(line 3/],
  ['2020-00|2020-02|2020-03', /"2020-00" \(line 2/],
  ['Jan 2020|Feb 2020|Mrach 2020', /"Mrach 2020" \(line 4/],
  ['2020-02-27|2020-02-28|2020-02-30', /"2020-02-30"/],
  ['13/01/2020|14/01/2020|01/15/2020|16/01/2020', /"01\/15\/2020" \(line 4/],
  ['2020-01||2020-03', /no date on line 3/],
  ['Nov|Dec|2020 Jan|Feb', /"Nov"/],
  ['2020 Jan|Dec|Nov|Oct', /which year/],
  ['Jan 30|Jan 31|Feb 01|Feb 02', /which year/],

  ['13/3|14/3|15/3', /seems to hold dates/],
  ['2016-01|2016-02|2061-03|2016-04|2016-05|2016-06', /"2061-03".*far from/],
])('stops at %s', async (dates, message) => {
  expect(await datesOf(dates)).toMatch(new RegExp(`^problem.*${message.source}`));
});

test('follows the choices of order, century, column and frequency', async () => {
  const ambiguous = '01/02/2020|02/02/2020|03/02/2020';
  expect(await datesOf(ambiguous, { dateOrder: 'mdy' })).toBe('monthly 2020-01 2020-02 2020-03');
  expect(await datesOf(ambiguous, { frequency: 'none' })).toBe('none 1 2 3');
  expect(await datesOf('Nov-19|Dec-19|Jan-20', { centuryStart: 1900 })).toBe('monthly 1919-11 1919-12 1920-01');
  expect(await datesOf('2018|2020|2021', { frequency: 'irregular' })).toBe('irregular 2018 2020 2021');
  expect(await datesOf('2020-01-03|2020-02-25|2020-03-14', { frequency: 'monthly' })).toBe(
    'monthly 2020-01 2020-02 2020-03',
  );
  expect(await datesOf('2001;2011|2002;2012|2003;2013', { dateColumns: ['End'] }, 'Start;End;Value')).toBe(
    'annual 2011 2012 2013',
  );
  expect(await datesOf('11;2019|12;2019|1;2020', { dateColumns: ['b', 'a'] }, 'a;b;Value')).toBe(months);
});

test('offers to aggregate when a coarser frequency is asked for', async () => {
  const { problem } = await read(withDates(['2020-01', '2020-02', '2020-03']), { frequency: 'quarterly' });
  expect(problem.fixes[0].choices).toEqual({ frequency: undefined, aggregate: 'quarterly' });
});
