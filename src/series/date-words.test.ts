import { expect, test } from 'vitest';
import { dateInWords, shortDate } from './date-words.ts';

test.each([
  ['1899', '1899', '1899'],
  ['1983-H2', 'the second half of 1983', 'H2 1983'],
  ['1981-Q4', 'the fourth quarter of 1981', 'Q4 1981'],
  ['1952-11', 'November 1952', 'Nov 1952'],
  ['0622-07-06', '6 July 622', '6 Jul 622'],
  ['2020-03-16 09:30', '16 March 2020, 09:30', '16 Mar 2020, 09:30'],
  ['2020-13', '2020-13', '2020-13'],
])('%s is said as %s', (label, inFull, short) => {
  expect([dateInWords(label), shortDate(label)]).toEqual([inFull, short]);
});
