import { expect, test } from 'vitest';
import { mean, range, sum } from '../../math/summary.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';

const coal = await demoSeries('coal-mining');
const onCoal = (options) => fit(coal, 'koop-potter', { priors: 'paper', ...options });
const exhibit = ({ exhibits }, id) => exhibits.find((found) => found.id === id);

// From an independent implementation. The paper's Table 1 prints each within 0.07.
test.each([
  ['restricted-uniform', 0, -206.207409, 0],
  ['chib', 1, -178.378146, 0.231831],
  ['restricted-uniform', 1, -176.755581, 0.238349],
  ['chib', 2, -179.026082, 0.222905],
  ['restricted-uniform', 2, -177.353623, 0.198157],
  ['unrestricted-uniform', 2, -177.199504, 0.213491],
  ['generalized-uniform', 2, -176.713451, 0.225852],
])('the coal data under %s with %i breaks', async (durations, breaks, logEvidence, in1892) => {
  const result = await onCoal({ durations, breaks, c: 0.5 });
  expect(result.logEvidence).toEqual({ value: expect.closeTo(logEvidence, 5), se: 0, method: 'exact' });
  expect(result.breakProbability[result.dates.indexOf('1892')]).toBeCloseTo(in1892, 5);
});

test('a learned c integrates the evidence over its range, and peaks where the paper says', async () => {
  const learned = await onCoal({ breaks: 2, cMin: 0.5, cMax: 0.625 });
  const fixed = await Promise.all(range(0, 14).map((i) => onCoal({ breaks: 2, c: 0.5 + (i + 0.5) / 112 })));
  expect(learned.logEvidence.value).toBeCloseTo(
    Math.log(mean(fixed.map(({ logEvidence }) => Math.exp(logEvidence.value)))),
    9,
  );

  const { x, curves } = exhibit(await onCoal({ breaks: 2 }), 'c');
  expect(sum(curves[0].y) / 112).toBeCloseTo(1, 9);
  expect(x[curves[0].y.indexOf(Math.max(...curves[0].y))]).toBeLessThan(0.55);
});

test('averaging over numbers of breaks weights each model, and its forecast, by its evidence', async () => {
  const common = { durations: 'chib', shape: 3, stayA: 5 };
  const [one, two, both] = await Promise.all(
    [{ breaks: 1 }, { breaks: 2 }, { breaks: 2, fewestBreaks: 1 }].map((own) => onCoal({ ...common, ...own })),
  );
  const weight = 1 / (1 + Math.exp(one.logEvidence.value - two.logEvidence.value));
  expect(both.breakCount[2]).toBeCloseTo(weight, 9);
  const noDisaster = ({ forecast }) => forecast[0].density.values[0];
  expect(noDisaster(both)).toBeCloseTo((1 - weight) * noDisaster(one) + weight * noDisaster(two), 9);
  expect(both.forecastWithoutBreaks).toBeUndefined();
  expect(both.notes.join()).toMatch(/continues the last regime/);
});

test('the second break is drawn past the sample, where the rest of its probability lies', async () => {
  const result = await onCoal({ durations: 'unrestricted-uniform', breaks: 2 });
  const { x, curves } = exhibit(result, 'each-break');
  expect(sum(curves[1].y.slice(x.indexOf('1963')))).toBeCloseTo(1 - 0.597424, 5);
});

test('as many breaks as the rows allow are summed exactly', async () => {
  const everyYear = await onCoal({ breaks: 111, c: 1 / 112, shape: 1, rate: 1 });
  // With Gamma(1, 1) a lone count y has probability 2^−(y + 1).
  expect(everyYear.logEvidence.value).toBeCloseTo(-(191 + 112) * Math.LN2, 8);
});

test('with one break the exact mean rate of the first year averages over that break’s dates', async () => {
  const { breakProbability, paths } = await onCoal({ durations: 'restricted-uniform', breaks: 1 });
  const expected = sum(
    breakProbability.map((chance, row) => (chance * (2 + sum(coal.values.subarray(0, row)))) / (1 + row)),
  );
  expect(paths[0].mean[0]).toBeCloseTo(expected, 9);
});

test('a series too long for the exact sums is sampled, and its break is found', async () => {
  const values = simulate(1, [{ length: 2000 }, { length: 1500, level: 5 }]);
  const result = await fit(seriesOf(values), 'koop-potter', { family: 'normal', lags: 0 }, { maxIterations: 1000 });
  expect(result.notes.join()).toMatch(/too large/);
  expect(result.breaks.map(({ date }) => date)).toEqual(['2001']);
  expect(result.logEvidence.se).toBeGreaterThan(0);
});
