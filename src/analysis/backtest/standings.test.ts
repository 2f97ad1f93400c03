import { expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { selectForecasts, standingsOf } from './standings.ts';

/** Over 40 outcomes, each model's log score is its own mean, plus and minus its own swing in turn. */
function verdictOn(models) {
  const origins = range(0, 40);
  const scored = ([mean, swing]) =>
    origins.map((i) => ({ point: 0, lower: -1, upper: 1, crps: 1, logScore: mean + (i % 2 ? swing : -swing) }));
  const record = {
    spec: { every: 1, entries: Object.keys(models) },
    dates: range(1, 42).map(String),
    values: range(0, 41).fill(0.5),
    originRows: origins,
    naiveError: 1,
    contestants: Object.entries(models).map(([label, own]) => ({ label, forecasts: { 1: scored(own) } })),
  };
  return standingsOf(record, selectForecasts(record, 1)).verdict;
}

test('a lead within luck is a tie', () => {
  // The lead is 0.1 a forecast with a standard error of 1 / √39, so t = 0.62 and p = 0.536.
  expect(verdictOn({ A: [0, 0], B: [0.1, 1] })).toBe(
    'One step ahead, over 40 forecasts, “B” and “A” tied. “B” led by 4 in log score, which could well be luck (p = 0.536).',
  );
});

test('a model wins only if it beats every other', () => {
  expect(verdictOn({ A: [0, 0], B: [-0.1, 0.01] })).toContain('“A” won');
  expect(verdictOn({ A: [0, 0], B: [-0.1, 0.01], C: [-0.2, 2] })).toContain('“A” and “C” tied');
});
