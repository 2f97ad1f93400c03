import { expect, test } from 'vitest';
import { mean, range } from '../../math/summary.ts';
import { buildDesign } from '../../series/design.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { levelShiftTest, supWaldTail } from './level-shift.ts';

test('the tail matches Andrews’ critical values for one restriction and 15% trimming', () => {
  // A simulated table and a tail formula agree to about a fifth.
  expect(Math.abs(supWaldTail(8.68) / 0.05 - 1)).toBeLessThan(0.2);
  expect(Math.abs(supWaldTail(12.16) / 0.01 - 1)).toBeLessThan(0.2);
});

test.each([
  ['memory', [{ length: 120, persistence: 0.5 }]],
  ['a wild stretch', [{ length: 25, volatility: 4 }, { length: 95 }]],
])('%s is not taken for a shift more often than stated', (_, regimes) => {
  const alarms = range(0, 400).map((seed) => {
    const design = buildDesign(seriesOf(simulate(seed, regimes)), { lags: 1, standardise: true });
    return Number(levelShiftTest(design).pValue < 0.05);
  });
  expect(mean(alarms)).toBeLessThan(0.05 + 4 * Math.sqrt((0.05 * 0.95) / 400));
});

test('the mixture warns of a lasting shift, which it cannot follow, and of nothing else', async () => {
  const shiftsOf = async (level) =>
    (
      await fit(
        seriesOf(simulate(1, [{ length: 60 }, { length: 60, level }])),
        'deschamps',
        { lags: 0 },
        { maxIterations: 100 },
      )
    ).warnings.filter((warning) => /level/.test(warning));
  expect(await shiftsOf(6)).toEqual([expect.stringMatching(/shifted around row 61/)]);
  expect(await shiftsOf(0)).toEqual([]);
});
