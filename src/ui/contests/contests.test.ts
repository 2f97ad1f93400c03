import { expect, test } from 'vitest';
import { contests } from '../../analysis/backtest/contests.ts';
import { demos } from '../data/demos.ts';
import { stories } from '../data/stories.ts';
import { suggestedBacktest, valuesToTry, withEntries } from './entries.ts';
import { spanAmong } from './periods.ts';

test('every demo has a story, and every contest a demo', () => {
  const ids = demos.map(({ demo }) => demo.id);
  expect(Object.keys(stories).sort()).toEqual(ids.toSorted());
  expect(ids).toEqual(expect.arrayContaining(contests.map(({ demo }) => demo)));
});

test('a model is entered once, whatever it is called and whichever defaults are spelt out', () => {
  const kept = [{ model: 'ar', options: {} }];
  const more = [1, 2].map((lags) => ({ label: `AR(${lags})`, model: 'ar', options: { lags } }));
  expect(withEntries(kept, more)).toEqual([kept[0], more[1]]);
});

test('the suggested backtest of a long series has few origins', () => {
  const { every } = suggestedBacktest({ model: 'auto', options: {} }, { isCounts: false, dates: Array(100_000) });
  expect(50_000 / every).toBeLessThan(100);
});

test('several values are read strictly', () => {
  const read = (typed) => valuesToTry({ kind: 'number' }, typed);
  expect(['1, 2.5 1e2,1', '3', '1, two'].map(read)).toEqual([[1, 2.5, 100], undefined, undefined]);
});

test('a year stands for all its periods, and a row number only for itself', () => {
  expect(spanAmong(['1989-12', '1990-01', '1990-02', '1991-01'], { from: '1990', to: '1990' })).toEqual({
    from: 1,
    to: 3,
  });
  expect(spanAmong(['1', '2', '10'], { to: '1' })).toEqual({ from: 0, to: 1 });
  expect(spanAmong(['1', '2'], { from: '3' })).toBeUndefined();
});
