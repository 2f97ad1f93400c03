import { describe, expect, test } from 'vitest';
import { read, summarise, withDates } from './testing/read.ts';

const dated = (dates, header = 'Date') => withDates(dates.split('|'), `${header};Value`);
const datesOf = async (dates, header) => (await summarise(dated(dates, header))).replace(/=\d+\.5/g, '');
const hours = 'hourly 2024-02-15 22:00 2024-02-15 23:00 2024-02-16 00:00';

test.each([
  ['Year', '1,871|1,872|1,873', 'annual 1871 1872 1873'],
  ['Jahr', '1.999|2.000|2.001', 'annual 1999 2000 2001'],
  ['Année', '1 871|1\u00a0872|1 873', 'annual 1871 1872 1873'],
  ['When', '1,871|1,872|1,873|1,874|1,875', 'annual 1871 1872 1873 1874 1875'],
  ['Date + hour (YYYYMMDDHH)', '2024021523|2024021600|2024021522', hours],
  ['Date hour and minute', '202402152300|202402160000|202402152200', hours],
  ['Date', '20240215220000|20240215230000|20240216000000', hours],
  ['Date', '20240215T2200|20240215T2300|20240216T0000', hours],
  ['time', '20240215:2200|20240215:2300|20240216:0000', hours],
  ['period', '2024-02-15T22|2024-02-15T23|2024-02-16T00', hours],
  [
    'Stamp',
    '2024021503|2024021500|2024021505|2024021501|2024021504|2024021502',
    `hourly ${[0, 1, 2, 3, 4, 5].map((hour) => `2024-02-15 0${hour}:00`).join(' ')}`,
  ],
  [
    'MTU',
    '15.02.2024 22:00 - 15.02.2024 23:00 (CET)|15.02.2024 23:00 - 16.02.2024 00:00 (CET)|16.02.2024 00:00 - 16.02.2024 01:00 (CET)',
    hours,
  ],
  ['Time', '2024-02-15 22:00 – 23:00|2024-02-15 23:00 – 24:00|2024-02-16 00:00 – 01:00', hours],
  [
    'Time',
    '2024-02-15T22:00Z/2024-02-15T23:00Z|2024-02-15T23:00Z/2024-02-16T00:00Z|2024-02-16T00:00Z/2024-02-16T01:00Z',
    hours,
  ],
  ['Time', '2024-02-15 22:00 (UTC+1)|2024-02-15 23:00 (UTC+1)|2024-02-16 00:00 (UTC+1)', hours],
  [
    'Week',
    'Jan 5, 2020 to Jan 11, 2020|Jan 12, 2020 to Jan 18, 2020|Jan 19, 2020 to Jan 25, 2020',
    'weekly 2020-01-05 2020-01-12 2020-01-19',
  ],
  [
    'Week',
    '06.01.2020-12.01.2020|13.01.2020-19.01.2020|20.01.2020-26.01.2020',
    'weekly 2020-01-06 2020-01-13 2020-01-20',
  ],
  [
    'Week',
    '2020-01-06/2020-01-12|2020-01-13-2020-01-19|2020-01-20 - 2020-01-26',
    'weekly 2020-01-06 2020-01-13 2020-01-20',
  ],
])('reads under %s: %s', async (header, dates, expected) => {
  expect(await datesOf(dates, header)).toBe(expected);
});

test('takes a point in the year as a sign of the decimal comma, but not a run of seconds as years', async () => {
  expect(await summarise('Jahr\tMenge\n1.871\t1.120\n1.872\t1.160')).toBe('annual 1871=1120 1872=1160');
  expect(await summarise('x,y\n1.001,5\n1.002,6\n1.003,7\n1.004,5\n1.005,6', { column: 'y' })).toMatch(/^none/);
});

test('does not take the end of a period for an offset', async () => {
  const starts = Array.from({ length: 9 }, (_, hour) => `2024-02-15 0${hour}:00`);
  const ranges = starts.map((start, hour) => `${start}-0${hour + 1}:00`);
  expect(await datesOf(ranges.join('|'))).toBe(`hourly ${starts.join(' ')}`);
});

describe('clocks that change', () => {
  const ranges = (day, starts) => starts.map((hour) => `${day} 0${hour}:00 - ${day} 0${hour + 1}:00`);
  const autumn = 'hourly 2023-10-28 23:00=1.5 2023-10-29 00:00=2.5 2023-10-29 01:00=3.5 2023-10-29 02:00=4.5';

  test('tells the repeated hour apart by the order of the rows, or by its label', async () => {
    const [header, ...rows] = withDates(ranges('29.10.2023', [1, 2, 2, 3]), 'MTU (CET/CEST);Load').split('\n');
    expect(await summarise([header, ...rows].join('\n'))).toBe(autumn);
    expect(await summarise([header, ...rows.toReversed()].join('\n'))).toBe(autumn);
    const labelled = [
      '29/10/2023 01:00:00 - 29/10/2023 02:00:00 (CEST)',
      '29/10/2023 02:00:00 (CEST) - 29/10/2023 02:00:00 (CET)',
      '29/10/2023 02:00:00 (CET) - 29/10/2023 03:00:00',
      '29/10/2023 03:00:00 - 29/10/2023 04:00:00',
    ];
    expect(await summarise(withDates(labelled))).toBe(autumn);
    expect(await datesOf('2023-11-05 00:00 EDT|2023-11-05 01:00 EDT|2023-11-05 01:00 EST')).toBe(
      'hourly 2023-11-05 04:00 2023-11-05 05:00 2023-11-05 06:00',
    );
  });

  test('leaves no gap at the skipped hour, whether or not it has an empty row', async () => {
    const spring = 'hourly 2023-03-25 23:00=1.5 2023-03-26 00:00=2.5 2023-03-26 01:00=4.5 2023-03-26 02:00=5.5';
    const file = withDates(ranges('26.03.2023', [0, 1, 2, 3, 4]), 'Time (CET/CEST);Load');
    expect(await summarise(file.replace(';3.5', ';'))).toBe(spring);
    expect(await summarise(file.replace(/.*;3\.5\n/, ''))).toBe(spring);
    expect(await summarise(file)).toContain('2023-03-26 02:00=3.5');
  });

  test('asks about a repeated hour in no named zone', async () => {
    expect(await summarise(withDates(ranges('29.10.2023', [1, 2, 2, 3])))).toMatch(/^problem.*02:00 appears 2 times/);
  });
});

describe('counts from a start date', () => {
  const table = (start, name, counts = ['0000', '0001', '0002']) =>
    [start, `${name},Users`, ...counts.map((count, row) => `${count},${7 + row * row}`)].join('\n');

  test.each([
    ['# Start date: 20240304', 'Nth day', 'daily 2024-03-04=7 2024-03-05=8 2024-03-06=11'],
    ['# Start date: 20240303', 'Nth week', 'weekly 2024-03-03=7 2024-03-10=8 2024-03-17=11'],
    ['Start date,2023-12-31', 'Nth month', 'monthly 2023-12=7 2024-01=8 2024-02=11'],
    ['# 20240304-20240304', 'Hour Index', 'hourly 2024-03-04 00:00=7 2024-03-04 01:00=8 2024-03-04 02:00=11'],
    ['# Startdatum: 20240304', 'N-ter Tag', 'daily 2024-03-04=7 2024-03-05=8 2024-03-06=11'],
  ])('reads %s and %s', async (start, name, expected) => {
    expect(await summarise(table(start, name))).toBe(expected);
  });

  test('gives each table its own start', async () => {
    const file = ['20240304', '20230304']
      .map((start) => table(`# Start date: ${start}`, 'Nth day'))
      .join('\n\n')
      .replace('Users', 'Sales')
      .replace('Users', 'Visits');
    expect(await summarise(file, { column: 'Visits' })).toBe('daily 2023-03-04=7 2023-03-05=8 2023-03-06=11');
  });

  test('counts from 1 only where the end date shows it', async () => {
    const from = (comments) => summarise(table(comments, 'Nth day', [1, 2, 3]));
    expect(await from('# Start date: 20240304\n# End date: 20240306')).toMatch(/^daily 2024-03-04=7/);
    expect(await from('# Start date: 20240304\n# End date: 20240307')).toMatch(/^daily 2024-03-05=7/);
    expect(await from('# Start date: 20240304')).toMatch(/^problem.*as 0 or as 1/);
    expect(await from('# Start date: 03/04/2024')).toMatch(/^problem.*ambiguous/);
  });
});

describe('periods of several months', () => {
  test.each([
    'Oct-Dec 2019|Nov-Jan 2020|Dec-Feb 2020|Jan-Mar 2020',
    'Oct-Dec 2019|Nov-Jan 2019|Dec-Feb 2019|Jan-Mar 2020',
    'Oct-Dec 2019|Nov-Jan 2019|Dec-Feb 2020|Jan-Mar 2020',
    'Oct-Dec 2019|Nov 2019-Jan 2020|Dec 2019 to Feb 2020|Jan-Mar 2020',
    'Oct–Dec 2019|Nov–Jan 2019/20|Dec–Feb 2019/20|Jan–Mar 2020',
    '2019 oct - dic|2019 nov - ene|2020 dic - feb|2020 ene - mar',
    'Jan 2019-Dec 2019|Feb 2019-Jan 2020|Mar 2019-Feb 2020|Apr 2019-Mar 2020',
  ])('dates %s by the last month', async (dates) => {
    expect(await datesOf(dates)).toBe('monthly 2019-12 2020-01 2020-02 2020-03');
    expect((await read(dated(dates))).notes.join()).toMatch(/last month.*overlap/);
  });

  test('does not take the comma after their year for a decimal mark', async () => {
    const file = 'Period,Rate\nJanuary to March 2019,4\nFebruary to April 2019,2\nMarch to May 2019 [note 2],3';
    expect(await summarise(file)).toBe('monthly 2019-03=4 2019-04=2 2019-05=3');
  });

  test('reads them beside a column of years', async () => {
    const names = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Jan Feb Mar'.split(' ');
    const rows = names.slice(2).map((last, row) => `${row < 10 ? 2019 : 2020};${names[row]}-${last}`);
    expect(await datesOf(rows.join('|'), 'Year;Months')).toMatch(/^monthly 2019-03 (\S+ ){11}2020-03$/);
  });

  test('tells them from periods that do not overlap, and from totals for the year so far', async () => {
    expect(await datesOf('Oct-Dec 2019|Jan-Mar 2020|Apr-Jun 2020')).toBe('quarterly 2019-Q4 2020-Q1 2020-Q2');
    expect(await datesOf('Apr 2018-Mar 2019|Apr 2019-Mar 2020|Apr 2020-Mar 2021')).toBe('annual 2018 2019 2020');
    expect(await datesOf('Jan-Feb 2020|Jan-Mar 2020|Jan-Apr 2020|Jan-May 2020')).toMatch(/^problem/);
  });
});
