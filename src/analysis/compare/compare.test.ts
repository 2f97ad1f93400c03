import { expect, test } from 'vitest';
import { sum } from '../../math/summary.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { localRunner } from '../run/tasks.ts';
import { finalComparison } from './compare.ts';

const values = simulate(1, [{ length: 30 }, { length: 30, level: 1.2 }]);
const run = (series, entries) => finalComparison(localRunner, { entries, horizon: 1 }, series);
const steady = { model: 'ar', options: { priors: 'paper', lags: 0 } };
const breaking = { model: 'maheu-song', options: { priors: 'paper', lags: 3, hierarchical: false, hazard: 0.02 } };

test('models with different lags are scored on the same rows, and averaged by their evidence', async () => {
  const { fits, dates, average } = await run(seriesOf(values), [steady, breaking]);
  expect(dates[0]).toBe('4');
  const alone = await Promise.all([
    fit(seriesOf(values.slice(3)), steady.model, steady.options),
    fit(seriesOf(values), breaking.model, breaking.options),
  ]);
  const evidences = alone.map(({ logEvidence }) => Math.exp(logEvidence.value));
  const [first, second] = evidences.map((evidence) => evidence / sum(evidences));
  expect(fits.map(({ probability }) => probability)).toEqual([first, second].map((own) => expect.closeTo(own, 9)));
  expect(average.breakProbability).toEqual(alone[1].breakProbability.map((own) => expect.closeTo(second * own, 9)));
  expect(average.forecast[0].mean).toBeCloseTo(first * fits[0].forecast[0].mean + second * fits[1].forecast[0].mean, 9);
});

test('a row that a gap takes from one model is taken from all', async () => {
  const { fits } = await run(seriesOf(values.with(20, NaN)), [steady, breaking]);
  const alone = await fit(seriesOf(values.toSpliced(20, 4).slice(3)), steady.model, steady.options);
  expect(fits[0].logEvidence.value).toBeCloseTo(alone.logEvidence.value, 9);
});

test('counts and densities are ranked apart, and a model with no evidence is not ranked', async () => {
  const entries = [{ model: 'koop-potter', options: { c: 1 } }, steady, { model: 'ols', options: {} }];
  const { fits, notes } = await run(await demoSeries('coal-mining'), entries);
  expect(fits.map(({ probability }) => probability)).toEqual([1, 1, undefined]);
  expect(notes.join()).toContain('ranked apart');
});
