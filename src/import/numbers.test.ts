import { expect, test } from 'vitest';
import { read, withValues } from './testing/read.ts';

async function valuesOf(cells, choices = {}, separator = '\t') {
  const { series, problem } = await read(withValues(cells.split('|'), separator), choices);
  return series ? [...series.values] : problem.message;
}

test.each([
  ['1.234,5|987,25|-0,5', [1234.5, 987.25, -0.5]],
  ["1 234,5|1\u202f000|1'000'000", [1234.5, 1000, 1e6]],
  ['1,234,567|12,34,567|1,234', [1234567, 1234567, 1234]],
  ['987|1,012|1,040', [987, 1012, 1040]],
  ['1.234|2.345|3.456', [1.234, 2.345, 3.456]],
  ['$1,200.50|($30.00)|-$4|$ (5)', [1200.5, -30, -4, -5]],
  ['12,5 €|€3|4', [12.5, 3, 4]],
  ['−1.5|2.5-|+3|–4', [-1.5, -2.5, 3, -4]],
  ['1.5%|(2.5%)|0|3 %', [1.5, -2.5, 0, 3]],
  ['1.5 p|2.5e|3.5*|4.5 (r)|5.5²|6.5 bep', [1.5, 2.5, 3.5, 4.5, 5.5, 6.5]],
  ['950|1.5K|2.5M|1.1B', [950, 1500, 2.5e6, 1.1e9]],
  ['1.5 kg|2.5 kg|3 kg', [1.5, 2.5, 3]],
  ['1,5E+03|2,5e-2|１２', [1500, 0.025, 12]],
  ['1|#N/A|n.a.|: c|..|–|#DIV/0!|NULL|2', [1, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 2]],
  ['3.1|-999|2.5|-999.0|4', [3.1, NaN, 2.5, NaN, 4]],
  ['3.1|1e20|2.5', [3.1, NaN, 2.5]],
  ['2|-1|0|-1|3', [2, -1, 0, -1, 3]],
  ['3.1|9999.9|2.5', [3.1, NaN, 2.5]],
  ['950|999|1020|99', [950, 999, 1020, 99]],
  ['-120|-99|40|-99|3', [-120, -99, 40, -99, 3]],
  ['90|95|99.9|99.9', [90, 95, 99.9, 99.9]],
])('reads %s', async (cells, values) => {
  expect(await valuesOf(cells)).toEqual(values);
});

test.each([
  ['1,234|2,345|3,456', /could be 1234 or 1.234/],
  ['987|1.012|1.040', /could be 1.012 or 1012/],
  ['1.5|2,5|3.5', /"2,5".*line 3/],
  ['1.5|Infinity|3.5', /"Infinity"/],
  ['1.5|1e999|3.5', /"1e999"/],
  ['1.5|about 2|3.5', /"about 2"/],
  ['1.5|2-3|3.5', /"2-3"/],
  ['1.5|1.2.3|3.5', /"1.2.3"/],
  ['340|-1|342|-1|343', /"-1".*code for a missing value/],
  ['1.5|0x10|3.5', /"0x10"/],
  ['8.1|8.9B|8.5', /"8.9B"/],
  ['$5|€6|$7', /"€6"/],
  ['5%|0.06|7%', /"0.06"/],
  ['1.5|2020-03-01|3.5', /"2020-03-01"/],
  ['3.1|99.9|2.5|99.9|4', /"99.9".*code for a missing value/],
])('stops at %s', async (cells, message) => {
  expect(await valuesOf(cells)).toMatch(message);
});

test('takes the decimal mark from the user, the separator or the other columns', async () => {
  expect(await valuesOf('1.234|2.345', { decimal: 'comma' })).toEqual([1234, 2345]);
  expect(await valuesOf('1,234|2,345', {}, ';')).toEqual([1.234, 2.345]);
  expect(await valuesOf('"1,234"|"2,345"', {}, ',')).toEqual([1234, 2345]);
  expect(await valuesOf('1.234;0,5|2.345;0,7', {}, ';')).toEqual([1234, 2345]);
  expect(await valuesOf('1.234|2.345', {}, ';')).toMatch(/decimal mark/);
});

test('lets the user say what a cell stands for', async () => {
  expect(
    await valuesOf('1|<1|strike|-|-999|0|2', {
      replace: { '<1': 0.5, '-': 0, '-999': -999 },
      missing: ['strike', '0'],
    }),
  ).toEqual([1, 0.5, NaN, 0, -999, NaN, 2]);
  expect(await valuesOf('strike|1|2', { from: '2002' })).toEqual([1, 2]);
});
