import { expect, test } from 'vitest';
import { specDefaults } from '../../analysis/spec/spec.ts';
import { models } from '../../models/list.ts';
import { backtestCommandLine, fitCommandLine } from './command.ts';

test('a command names what differs from the defaults, one entry of a list at a time', () => {
  const options = { lags: 1, hazard: 0.01, knownBreaks: ['1973', '1982'] };
  expect(
    fitCommandLine('-a b.csv', { model: 'maheu-song', options, series: { column: '-x' }, horizon: 12, realTime: true }),
  ).toBe(
    "breakscope fit './-a b.csv' --column=-x --model maheu-song --set hazard=0.01 --set knownBreaks=1973 --set knownBreaks=1982 --real-time --seed 1",
  );
});

test.each([
  { entries: [{ model: 'ar', options: {}, label: 'AR, lags=2' }] },
  { entries: [{ model: 'ar', options: {} }], series: { filter: { '2015=100': 'yes' } } },
])('names that flags would split are given as JSON', (spec) => {
  expect(backtestCommandLine('a.csv', spec)).toBe(`breakscope backtest a.csv --spec '${JSON.stringify(spec)}'`);
});

test('a fit’s command asks for Bai–Perron as the fit did', () => {
  const flagsOf = (baiPerron) => fitCommandLine('a.csv', { baiPerron }).match(/--bai\S*/g);
  expect([false, true, 'robust'].map(flagsOf)).toEqual([null, ['--bai-perron'], ['--bai-perron-robust']]);
});

test('iterations are named when they are not the model’s own usual number', () => {
  const { id, minIterations } = models.find((model) => model.minIterations);
  expect(fitCommandLine('a.csv', { model: id, minIterations })).not.toContain('iterations');
  expect(fitCommandLine('a.csv', { model: id, minIterations: specDefaults.minIterations })).toContain(
    '--min-iterations',
  );
});
