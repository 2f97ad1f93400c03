import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { localRunner } from '../run/tasks.ts';
import { analyse, finalResult } from './analyse.ts';

const step = simulate(1, [{ length: 50 }, { length: 50, level: 4 }]);
const brief = { minIterations: 500, maxIterations: 500 };
const regressions = [
  ['ar', {}],
  ['koop-potter', { family: 'normal', c: 1 }],
  ['maheu-song', { hierarchical: false, hazard: 0.01 }],
];

describe('the scaled priors', () => {
  test.each(regressions)('make %s independent of units and origin', async (model, options) => {
    const plain = await fit(seriesOf(step), model, { ...options, lags: 2 });
    for (const [scale, shift] of [
      [1e9, 0],
      [-1e-7, 0],
      [1, 1e7],
    ]) {
      const moved = await fit(seriesOf(step.map((value) => shift + scale * value)), model, { ...options, lags: 2 });
      expect(moved.breakProbability).toEqual(plain.breakProbability.map((chance) => expect.closeTo(chance, 6)));
      expect(moved.logEvidence.value + 98 * Math.log(Math.abs(scale))).toBeCloseTo(plain.logEvidence.value, 5);
      const [continuing, original] = [moved, plain].map(
        (result) => (result.forecastWithoutBreaks ?? result.forecast)[0],
      );
      expect((continuing.median - shift) / scale).toBeCloseTo(original.median, 4);
      expect((moved.paths[0].mean[70] - shift) / scale).toBeCloseTo(plain.paths[0].mean[70], 5);
    }
  });

  test('make the hierarchical sampler independent of them too', async () => {
    const [plain, moved] = await Promise.all(
      [step, step.map((value) => 5e4 - 300 * value)].map((values) => fit(seriesOf(values), 'maheu-song')),
    );
    const [a, b] = [plain, moved].map(({ parameters }) => parameters.breakCount);
    expectWithinError(a.mean, b.mean, Math.hypot(a.mcse, b.mcse));
    expectWithinError(
      moved.logEvidence.value + 99 * Math.log(300),
      plain.logEvidence.value,
      Math.hypot(plain.logEvidence.se, moved.logEvidence.se),
    );
  });
});

test('results stream with growing iterations, and only the last is final and has the evidence', async () => {
  const [results, stages] = [[], new Set()];
  const onProgress = ({ stage }) => stages.add(stage);
  for await (const result of analyse(localRunner, { model: 'maheu-song', horizon: 1 }, seriesOf(step), { onProgress }))
    results.push(result);
  expect(results.slice(0, 3).map(({ sampling }) => sampling.iterations)).toEqual([100, 300, 900]);
  expect(results.map(({ final, logEvidence }) => final && logEvidence.se > 0)).toEqual(
    results.map((_, i) => i === results.length - 1),
  );
  expect(stages).toContain('sampling');
  const last = results.at(-1);
  expect(last.breaks.map(({ date }) => date)).toEqual(['51']);
  expect(last.headline).toMatch(/^The level rose from .* row 51 .* No other break/);
  expect(last.findings[0].text).toMatch(/the level rose/);
  expect({ ...(await fit(seriesOf(step), 'maheu-song', {}, { horizon: 1 })), seconds: 0 }).toEqual({
    ...last,
    seconds: 0,
  });
});

test('a cancelled run yields nothing more', async () => {
  const controller = new AbortController();
  const results = analyse(localRunner, { model: 'maheu-song' }, seriesOf(step), { signal: controller.signal });
  await results.next();
  controller.abort();
  await expect(results.next()).rejects.toMatchObject({ name: 'AbortError' });
});

test('chains cut short say so', async () => {
  const { sampling, warnings } = await fit(seriesOf(step), 'maheu-song', {}, { maxIterations: 100 });
  expect(sampling).toMatchObject({ iterations: 100, converged: false });
  expect(warnings.join()).toMatch(/independent draws.*limit of 100 iterations/);
});

test('a missing value keeps its date, and takes the row that lags it out of the likelihood', async () => {
  const result = await fit(seriesOf(step.with(20, NaN)), 'ar', { lags: 1 });
  expect(result).toMatchObject({ rowsAffectedByMissing: 2, notes: [expect.stringMatching(/2 of the 99/)] });
  expect(result.values[result.dates.indexOf('21')]).toBeNull();
  const [gapped, closed] = await Promise.all(
    [step.with(20, NaN), step.toSpliced(20, 1)].map((values) =>
      fit(seriesOf(values), 'ar', { lags: 0, priors: 'paper' }),
    ),
  );
  expect(gapped.logEvidence.value).toBeCloseTo(closed.logEvidence.value, 10);
});

test('a longer horizon leaves the earlier steps as they were', async () => {
  const [near, far] = await Promise.all(
    [2, 120].map((horizon) => fit(seriesOf(step), 'maheu-song', {}, { ...brief, horizon })),
  );
  expect(far.forecast).toHaveLength(120);
  expect(far.forecast.slice(0, 2)).toEqual(near.forecast);
});

test('with a fixed hazard the chance of a new break is its closed form, and widens the forecast', async () => {
  const { forecast, forecastWithoutBreaks } = await fit(
    seriesOf(step),
    'maheu-song',
    { hazard: 0.03, minLength: 1 },
    { ...brief, horizon: 20 },
  );
  expect(forecast[19].breakChance).toBeCloseTo(1 - 0.97 ** 20, 10);
  expect(forecast[19].upper - forecast[19].lower).toBeGreaterThan(
    forecastWithoutBreaks[19].upper - forecastWithoutBreaks[19].lower,
  );
});

test('the inflation demo opens on about a dozen breaks at most, among them the first oil shock and the Volcker disinflation', async () => {
  const { breaks, sampling } = await fit(await demoSeries('us-inflation', { column: 'inflation' }), 'maheu-song', {
    lags: 2,
  });
  expect(sampling.converged).toBe(true);
  expect(breaks.length).toBeLessThanOrEqual(12);
  expect(breaks.map(({ date }) => date).join()).toMatch(/197[23].*198[12]/);
});

test.each([
  ['an empty series', [], {}, /0 values.*at least 8/],
  ['a short series', [1, 2, 3], {}, /3 values.*at least 8/],
  ['a constant series', Array(20).fill(7), {}, /constant: every value is 7/],
  [
    'more lags than rows',
    step.slice(0, 12),
    { model: 'ar', options: { lags: 10 } },
    /10 lags.*2 complete rows.*at least 13/,
  ],
  ['a fraction as a count', [1, 2, 2.5, 0, 1, 2, 3, 1], { model: 'koop-potter' }, /is 2\.5 at 3/],
  ['more breaks than rows', range(0, 10), { model: 'koop-potter', options: { breaks: 15 } }, /15 breaks.*9 or fewer/],
  [
    'raw priors on huge values',
    step.map((value) => value * 1e9),
    { model: 'ar', options: { priors: 'paper' } },
    /too large.*scaled priors/,
  ],
  ['an unknown model', step, { model: 'arima' }, /no model “arima”.*maheu-song/],
  ['an unknown option', step, { model: 'ar', options: { constructor: 1 } }, /no option “constructor”.*lags/],
  ['an option out of range', step, { model: 'maheu-song', options: { hazard: 2 } }, /hazard.*to 0\.99, not 2/],
  ['a bad horizon', step, { horizon: 0 }, /horizon.*from 1 to 600, not 0/],
  ['a later format', step, { version: 2 }, /reads version 1/],
])('%s is refused by its cause', async (_, values, spec, message) => {
  await expect(analyse(localRunner, spec, seriesOf(values)).next()).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(message),
  });
});

test('the automatic model gives a rough look before it has weighed its forms, which changes nothing later', async () => {
  const random = createRandom(1);
  const series = seriesOf(range(0, 60).map((row) => (row < 30 ? 0 : 6) + random.normal()));
  const events = [];
  const run = (name, input) => (events.push(name), localRunner.run(name, input));
  const found = [];
  for await (const result of analyse({ run }, {}, series, { startsRough: true })) found.push(result);
  expect(events).toEqual(['roughResultBeforePlan', 'plan', 'solve']);
  expect(found.map(({ final }) => final)).toEqual([false, true]);
  expect(found[0]).toMatchObject({ provisional: true, findings: [], choice: undefined });
  expect(found[0].breakProbability[30]).toBeGreaterThan(0.9);
  expect({ ...found[1], seconds: 0 }).toEqual({ ...(await finalResult(localRunner, {}, series)), seconds: 0 });
});

test('an exact model with many priors to sum over is first sketched, which changes nothing later', async () => {
  const counts = seriesOf(range(0, 60).map((row) => (row < 30 ? 20 : 4) + (row % 3)));
  const spec = { model: 'koop-potter', options: { breaks: 2 } };
  const found = [];
  for await (const result of analyse(localRunner, spec, counts, { startsRough: true })) found.push(result);
  expect(found.map(({ final }) => final)).toEqual([false, true]);
  expect(found[0].logEvidence).toBeUndefined();
  expect(found[0].breakProbability[30]).toBeCloseTo(found[1].breakProbability[30], 2);
  expect({ ...found[1], seconds: 0 }).toEqual({ ...(await finalResult(localRunner, spec, counts)), seconds: 0 });
});
