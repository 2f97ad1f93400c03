import { expect, test } from 'vitest';
import { range, sum } from '../../math/summary.ts';
import { fit, seriesOf } from '../../testing/series.ts';
import { designs, simulateDesign } from './designs.ts';
import { logCountPrior } from './selection.ts';

const brief = { minIterations: 300, maxIterations: 300 };

test.each([
  [designs[0], { varianceBreaks: false }],
  [designs[1], { trend: false }],
])('$id has its two breaks found near the true dates, and fewer ruled out', async (design, options) => {
  const result = await fit(seriesOf(simulateDesign(design, 1)), 'wang-zivot', { ...options, maxBreaks: 3 }, brief);
  for (const row of result.exhibits.find(({ id }) => id === 'count-criteria').rows.slice(0, 2))
    expect(row.filter((cell) => /strong against/i.test(cell))).toHaveLength(4);
  expect(result.breaks.map(({ date }, i) => Math.abs(date - 1 - design.breakRows[i]) <= 5)).toEqual([true, true]);
  expect(result.notes.join()).toMatch(/continues the last regime/);
});

test('the binomial priors on the number of breaks are distributions with the paper’s mean', () => {
  const rows = 60;
  const meanOf = (kind) => {
    const weights = range(0, rows).map((breaks) => Math.exp(logCountPrior(kind, breaks, rows)));
    return sum(weights.map((weight, breaks) => weight * breaks)) / sum(weights);
  };
  expect(meanOf('binomial')).toBeCloseTo((2 * (rows - 1)) / rows, 9);
  expect(meanOf('beta-binomial')).toBeCloseTo((2 * rows) / (2 + rows), 9);
});

test('with no break, BIC is that of least squares', async () => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2, -1.4, 0.8, 1.9, -0.7].flatMap((value) =>
    Array(20).fill(value),
  );
  const options = { priors: 'paper', lags: 0, trend: false, maxBreaks: 0 };
  const { exhibits } = await fit(seriesOf(values), 'wang-zivot', options, brief);
  // R: BIC(lm(y ~ 1)).
  expect(exhibits.find(({ id }) => id === 'break-counts').rows[0][5]).toBeCloseTo(820.1367, 1);
});
