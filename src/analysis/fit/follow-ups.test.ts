import { expect, test } from 'vitest';
import { Constraints } from '../../durations/constraints.ts';
import { learnedHazard } from '../../durations/families.ts';
import { simulatePrior } from '../../inference/dating.ts';
import { createRandom } from '../../math/random.ts';
import { logBeta, logGamma } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { rowsToReplay } from './real-time.ts';

const exhibit = ({ exhibits }, id) => exhibits.find((found) => found.id === id);
const curve = (result, id, name) => exhibit(result, id).curves.find((found) => found.name === name).y;
const exact = { lags: 0, hierarchical: false, hazard: 0.01, minLength: 3 };

test('the simulated prior of a Beta hazard is beta-binomial', () => {
  const { breakCount, breakProbability } = simulatePrior([learnedHazard(1, 9, new Constraints(41))], createRandom(1));
  for (const count of range(0, 8)) {
    const logWays = logGamma(41) - logGamma(count + 1) - logGamma(41 - count);
    const chance = Math.exp(logWays + logBeta(1 + count, 49 - count) - logBeta(1, 9));
    expectWithinError(breakCount[count], chance, Math.sqrt((chance * (1 - chance)) / 10_000));
  }
  expectWithinError(breakProbability[17], 0.1, Math.sqrt(9 / 1100 / 10_000));
});

test('on the coal data Chib’s prior piles two breaks’ probability on the last year, and the uniform priors do not', async () => {
  const coal = await demoSeries('coal-mining');
  const lastYear = async (durations) => {
    const result = await fit(coal, 'koop-potter', { durations, breaks: 2 });
    return ['Prior', 'Posterior'].map((name) => curve(result, 'prior-dates', name).at(-1));
  };
  expect(Math.min(...(await lastYear('chib')))).toBeGreaterThan(0.4);
  for (const durations of ['restricted-uniform', 'unrestricted-uniform', 'generalized-uniform']) {
    expect(Math.max(...(await lastYear(durations)))).toBeLessThan(0.06);
  }
});

test('a strong break survives other priors, and a weak one is lost under the tighter', async () => {
  // Alternating values make every regime's mean and spread exact.
  const values = range(0, 150).map((row) => (row % 2 ? 1 : -1) + (row < 50 ? 0 : row < 100 ? 6 : 6.85));
  const result = await fit(seriesOf(values), 'maheu-song', exact, { sensitivity: true });
  const { rows } = exhibit(result, 'sensitivity');
  expect(rows.map((row) => row[4])).toEqual(['Survives both', 'Lost under the tighter prior']);
  const tighter = await fit(seriesOf(values), 'maheu-song', { ...exact, hazard: 0.001, minLength: 5 });
  expect(exhibit(result, 'sensitivity-settings').rows[2].slice(2)).toEqual([
    expect.closeTo(tighter.parameters.breakCount.mean, 6),
    '51',
  ]);
});

test('a break’s real-time probability is that of a fit that ends there, whatever comes later', async () => {
  const values = simulate(1, [{ length: 40 }, { length: 20, level: 7 }]);
  const replay = async (series) =>
    exhibit(await fit(seriesOf(series), 'maheu-song', exact, { realTime: true }), 'real-time');
  const { x, curves } = await replay(values);
  const cut = await fit(seriesOf(values.slice(0, 42)), 'maheu-song', exact);
  expect(x[0]).toBe('41');
  expect(curves[0].y[x.indexOf('42')]).toBeCloseTo(sum(cut.breakProbability.slice(40, 41)), 10);
  const rewritten = await replay(values.map((value, row) => (row < 45 ? value : 7 + (value - 7) / 2)));
  expect(rewritten.curves[0].y.slice(0, 5)).toEqual(curves[0].y.slice(0, 5));
});

test('a long series is replayed densely after each break, and sparsely between', () => {
  const rows = rowsToReplay([1000, 6000], 995, 10_000);
  expect(rows).toEqual(expect.arrayContaining([1000, 1001, 1002, 1003, 6000, 6001, 6002]));
  expect(rows.length).toBeLessThanOrEqual(160);
});
