import { describe, expect, test } from 'vitest';
import { wordingOf } from '../analysis/findings/wording.ts';
import { subjectOf } from '../publish/shown-result.ts';
import { seriesOfData } from './given-series.ts';
import { readData } from './series-data.ts';
import { bytesOf, read, summarise, withValues } from './testing/read.ts';

const column = (cells) => withValues(cells.split('|'));

async function valuesOf(file, choices = {}) {
  const { series, problem } = await read(file, choices);
  return series ? [...series.values] : problem.message;
}

describe('units', () => {
  test.each([
    ['950 ms|1.2 s|1.1 s|2 min', [950, 1200, 1100, 120_000], 'ms'],
    ['1.2 s|950 ms|500 µs|0', [1.2, 0.95, 0.0005, 0], 's'],
    ['800ns|1.5us|2s', [800, 1500, 2e9], 'ns'],
    ['900 B|1.5 kB|2 MB', [900, 1500, 2e6], 'B'],
    ['512 KiB|1.5 MiB|1 GiB', [512, 1536, 1_048_576], 'KiB'],
    ['900 kB/s|1.5 MB/s|2 MB/s', [900, 1500, 2000], 'kB/s'],
    ['950 W|1,2 kW|500 mW|1 MW', [950, 1200, 0.5, 1e6], 'W'],
    ['5 kg|300 g|1.5 t|10 lb', [5, 0.3, 1500, 4.5359237], 'kg'],
    ['800 m|1.5 km|900 m', [800, 1500, 900], 'm'],
    ['500 m²|1.5 km²|2 ha', [500, 1.5e6, 20_000], 'm²'],
    ['1.2k|3M|950', [1200, 3e6, 950], undefined],
    ['$1.2k|$3M|$950', [1200, 3e6, 950], '$'],
    ['21 °C|22.5 °C|19 °C', [21, 22.5, 19], '°C'],
    ['1.5%|2.5|3.5', [1.5, 2.5, 3.5], '%'],
    ['1.5|2.5 s|3.5 d|4.5', [1.5, 2.5, 3.5, 4.5], undefined],
    ['1.5 A|2.5 A|3.5 F', [1.5, 2.5, 3.5], undefined],
  ])('reads %s', async (cells, values, units) => {
    const { series, problem } = await read(column(cells));
    expect(problem).toBeUndefined();
    expect([[...series.values], series.units]).toEqual([values, units]);
  });

  test.each([
    ['$5|€6|$7', /"€6".*in "€".*in "\$"/],
    ['5 USD|600 RUB|7 USD|650 RUB', /"600 RUB".*in "RUB".*in "USD"/],
    ['£1.20|95p|£1.10', /"95p".*in "p".*in "£"/],
    ['5%|0.06|7%', /"0.06".*no unit.*in "%"/],
    ['21 °C|70 °F|19 °C', /"70 °F".*in "°F".*in "°C"/],
    ['21 C|70 F|19 C', /"70 F".*in "F".*in "C"/],
    ['900 KB|1.5 MB|2 MB', /"1.5 MB".*in "MB".*in "KB"/],
    ['950 ms|1.2 s|3|800 ms', /"3".*no unit/],
    ['45 s|2 m|30 s', /"2 m".*in "m".*in "s"/],
    ['5 kW|6 kWh|7 kW', /"6 kWh"/],
    ['$1.2m|$950,000|$1.4m', /"\$950,000".*no unit/],
    ['900m|1.2b|950m', /"1.2b".*in "b"/],
    ['300 K|27 C|301 K', /"27 C".*in "K"/],
    ['5%|25 bp|30 bp', /"5%"/],
    ['500m|1.5M|2k', /"1.5M"/],
  ])('refuses %s', async (cells, message) => {
    expect(await valuesOf(column(cells))).toMatch(message);
  });

  test('converts without dates, and from a column of units', async () => {
    expect(await valuesOf('latency\n950 ms\n1.2 s\n800 ms\n1.5 s')).toEqual([950, 1200, 800, 1500]);
    const file = 'Year,Mass,Unit\n2001,900,g\n2002,1.5,kg\n2003,1.25,kg\n2004,800,g\n2005,2,kg';
    expect(await valuesOf(file)).toEqual([900, 1500, 1250, 800, 2000]);
  });

  test('converts beside dates that are numbers', async () => {
    expect(await valuesOf('Time,latency\n45047.25,950 ms\n45047.5,1.2 s\n45047.75,800 ms')).toEqual([950, 1200, 800]);
  });

  test('refuses a column of currencies that changes, unless one is chosen', async () => {
    const file = 'Year,Amount,Currency\n2001,5,USD\n2002,600,JPY\n2003,6,USD\n2004,7,USD\n2005,700,JPY';
    expect(await valuesOf(file)).toMatch(/"600 JPY".*in "USD"/);
    expect(await valuesOf(file, { filter: { Currency: 'USD' } })).toEqual([5, NaN, 6, 7]);
  });

  test('says what was converted, and keeps the unit for sentences and axes', async () => {
    const data = await readData(bytesOf(column('950 ms|1.2 s|900 ms')), {});
    expect(data.notes.join()).toContain('"1.2 s" as 1200 ms');
    const [series] = await seriesOfData(data, {});
    expect(series.units).toBe('ms');
    const result = { name: 'Time (s)', units: 'ms', frequency: 'annual', spec: { series: {} } };
    expect(wordingOf(result).units).toBe('ms');
    expect(wordingOf({ ...result, spec: { series: { transform: 'log-growth' } } }).units).toBe('%');
    expect(subjectOf({ name: 'file.csv' }, 'Output', {}, 'ms').caption.units).toBe('ms');
  });
});

describe('yes and no', () => {
  test.each([
    'TRUE|FALSE',
    'True|False',
    'yes|no',
    'Y|N',
    't|f',
    'WAHR|FALSCH',
    'Oui|Non',
    'Sí|No',
    'Да|Нет',
    'on|off',
  ])('reads %s', async (pair) => {
    const [yes, no] = pair.split('|');
    expect(await valuesOf(withValues([yes, no, 'NA', no, yes]))).toEqual([1, 0, NaN, 0, 1]);
    expect(await valuesOf(['late', yes, no, no, yes].join('\n'))).toEqual([1, 0, 0, 1]);
  });

  test('comes after an ordinary column, but before a row number', async () => {
    const file = 'Year,late,delay\n2001,yes,5\n2002,no,2\n2003,yes,7';
    expect(await valuesOf(file)).toEqual([5, 2, 7]);
    expect(await valuesOf(file, { column: 'late' })).toEqual([1, 0, 1]);
    expect((await read(file)).columns).toEqual(['delay', 'late']);
    expect(await valuesOf(',Year,late\n0,2001,True\n1,2002,False\n2,2003,True')).toEqual([1, 0, 1]);
  });

  test('does not take a second column of answers for the names of series', async () => {
    expect(await valuesOf('Year,a,b\n2001,ja,ja\n2002,nein,ja\n2003,ja,nein\n2004,ja,nein')).toEqual([1, 0, 1, 1]);
  });

  test('stops at another word, or at a date that cannot be read', async () => {
    expect(await valuesOf(column('yes|no|maybe|no'))).toMatch(/"maybe".*neither/);
    expect(await valuesOf(column('1.5|no|2.5|3'))).toMatch(/"no".*not a number/);
    const file = 'Date,late\n2020-01,yes\n2020-02,no\n2020-33,no\n2020-04,yes';
    expect(await valuesOf(file)).toMatch(/"2020-33"/);
  });
});

describe('marks', () => {
  test('reads the values under them', async () => {
    const cells = '143.9#|12.3*|5.5*#|*******|6.5# Provisional|--- Provisional|7.5 (estimated)';
    expect(await valuesOf(column(cells))).toEqual([143.9, 12.3, 5.5, NaN, 6.5, NaN, 7.5]);
  });

  test('keeps a closing word with the last value of aligned text', async () => {
    const file = [
      '   yyyy  mm   tmax     sun',
      '              degC   hours',
      '   2020  10   12.5    80.1',
      '   2020  11    9.5*   60.2#',
      '   2020  12    6.5    40.3#',
      '   2021   1    5.5    45.4#  Provisional',
      '   2021   2    7.5     ---   Provisional',
      '   2021   3   10.5   110.6   Provisional',
    ].join('\n');
    expect(await valuesOf(file, { column: 'sun' })).toEqual([80.1, 60.2, 40.3, 45.4, NaN, 110.6]);
    expect(await valuesOf(file)).toEqual([12.5, 9.5, 6.5, 5.5, 7.5, 10.5]);
  });

  test('parts asterisks that run together', async () => {
    const file = [
      'Year   Q1   Q2   Q3   Q4',
      '2001   11   12   13   14',
      '2002   21**********   24',
      '2003   31   32   33   34',
      '2004*****   42**********',
    ].join('\n');
    expect(await valuesOf(file)).toEqual([11, 12, 13, 14, 21, NaN, NaN, 24, 31, 32, 33, 34, NaN, 42]);
  });

  test('parts asterisks that fill the last year of a long grid', async () => {
    const years = Array.from({ length: 12 }, (_, row) => `${2001 + row}   11   12   13   14`);
    const file = ['Year   Q1   Q2   Q3   Q4', ...years, '2013   21   22 **** ****'].join('\n');
    expect((await valuesOf(file)).slice(46)).toEqual([13, 14, 21, 22]);
  });

  test.each([',Exports,,Imports,\nYear,t,t,t,t', 'Year,Exports,Exports,Imports,Imports', 'Year,Exports,,Imports,'])(
    'passes over flags under %j',
    async (header) => {
      const file = `${header}\n2001,1.5,f,7,f\n2002,2.5,f,9,f\n2003,3.5,p,6,p\n2004,4.5,p,8,p`;
      expect(await valuesOf(file)).toEqual([1.5, 2.5, 3.5, 4.5]);
      expect(await valuesOf(file, { column: 'Imports' })).toEqual([7, 9, 6, 8]);
    },
  );
});

test('takes a huge value as missing only if it is a code', async () => {
  expect(await valuesOf(column('1|1e5|1e15|1e30|1e45|1e60'))).toEqual([1, 1e5, 1e15, 1e30, 1e45, 1e60]);
  expect(await valuesOf(column('2|3|2.5e24|7.1e40|1e60'))).toEqual([2, 3, 2.5e24, 7.1e40, 1e60]);
  expect(await valuesOf(column('1|100|1e10|1e60'))).toMatch(/"1e60".*may be a code/);
  expect(await valuesOf(column('2|3|6.02e23|4'))).toMatch(/"6.02e23".*may be a code/);
  expect(await valuesOf(column('2|9.96921e36|-999|-1e30|4'))).toEqual([2, NaN, NaN, NaN, 4]);
  expect(await valuesOf(column('2e21|-999|3e21|4e21'))).toEqual([2e21, NaN, 3e21, 4e21]);
});

test('takes composed and decomposed letters as the same', async () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'Côte'.normalize(form));
  const file = `Year,Place,Value\n2001,${composed},1\n2002,${composed},2\n2003,${decomposed},3\n2004,${decomposed},4`;
  expect(await summarise(file)).toBe('annual 2001=1 2002=2 2003=3 2004=4');
  const stacked = `Year,Place,Value\n2001,Cote,7\n2002,Cote,8\n2001,${composed},1\n2002,${decomposed},2`;
  expect(await valuesOf(stacked, { filter: { Place: decomposed } })).toEqual([1, 2]);
  expect(await valuesOf(`Year,Cote,${composed}\n2001,7,1\n2002,8,2`, { column: decomposed })).toEqual([1, 2]);
});
