import { expect, test } from 'vitest';
import { membersAmong } from './members.ts';

const shift = (size, pValue, id = 'level') => ({ size, pValue, isKnown: false, changes: [{ id }] });
const five = (size, pValue) => Array.from({ length: 5 }, () => shift(size, pValue));

test.each([
  ['a faint change joins others like it', five(0.6, 0.001), shift(0.4, 0.04), true],
  ['the same change does not join shifts ten times as large', five(4, 1e-12), shift(0.4, 0.04), false],
  ['a small change that is clear by itself does', five(4, 1e-12), shift(0.7, 0.0001), true],
  ['a change of a kind that no other has does not', five(0.6, 0.001), shift(0.6, 0.001, 'volatility'), false],
  ['a break that the series shows alone always does', five(4, 1e-12), { ...shift(0.4, 0.5), isKnown: true }, true],
])('%s', (_, others, candidate, joins) => {
  expect(membersAmong([...others, candidate], 8)).toEqual(joins ? [...others, candidate] : others);
});
