import { expect, test } from 'vitest';
import { findModel, findOption } from '../analysis/spec/validate.ts';
import { parseArguments } from './arguments.ts';

test.each([
  ['read', 'a.csv --colum x', /has no flag --colum\. Did you mean --column\?/],
  ['read', 'a.csv --timezone=UTC', /Did you mean --time-zone\?/],
  ['read', 'a.csv --form 1990', /Did you mean --from\?/],
  ['read', 'a.csv --sep tab', /Did you mean --separator\?/],
  ['read', 'a.csv -json', /no flag -json\. Did you mean --json\?/],
  ['read', 'a.csv --constructor', /no flag --constructor\. Use “breakscope --help”/],
  ['fit', 'a.csv --horizons 4', /belongs to “breakscope backtest”\. Did you mean --horizon\?/],
  ['serve', '--prot 80', /Did you mean --port\?/],
  ['models', '--json', /has no flag --json\. It belongs to/],
  ['fit', 'a.csv --model', /--model needs a value/],
  ['fit', 'a.csv --model --json', /--model needs a value/],
  ['fit', 'a.csv --json=yes', /--json takes no value/],
  ['read', 'a.csv --missing -1', /--missing=-1/],
  ['read', 'a.csv --column Real GDP', /one file, not “a.csv” and “GDP”.*quotes/],
  ['serve', '--no-open fit', /“fit” was not expected/],
])('%s %s is refused in plain words', (command, line, message) => {
  expect(() => parseArguments(command, line.split(' '))).toThrow(message);
});

test('standard input and a joined negative value are accepted', () => {
  expect(parseArguments('read', ['-', '--missing=-1', '--missing', '-'])).toEqual({
    values: { missing: ['-1', '-'] },
    positionals: ['-'],
  });
});

test('a misspelt model or option gets the nearest name', () => {
  expect(() => findModel('maheu_snog')).toThrow(/Did you mean “maheu-song”\?/);
  expect(() => findOption(findModel('ar'), 'lag')).toThrow(/Did you mean “lags”\?/);
});
