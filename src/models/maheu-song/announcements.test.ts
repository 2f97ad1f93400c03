import { describe, expect, test } from 'vitest';
import { finalBacktest } from '../../analysis/backtest/backtest.ts';
import { buildFit } from '../../analysis/run/job.ts';
import { quickPosterior } from '../../analysis/run/quick-posterior.ts';
import { localRunner } from '../../analysis/run/tasks.ts';
import { completeSpec } from '../../analysis/spec/validate.ts';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';

const values = simulate(1, [{ length: 33, level: 4, persistence: 0.6, volatility: 0.5 }]);
const [whole, seen] = [values, values.slice(0, 30)].map((own) => seriesOf(own));
const exact = { priors: 'paper', hierarchical: false, hazard: 0.05 };
const count = 2000;

async function futureOf(options) {
  const built = await buildFit(completeSpec({ model: 'maheu-song', options, horizon: 4 }), seen);
  return quickPosterior(built, 1, { chains: 1, iterations: 200, warmUp: 100 }, count).posterior.future;
}
const pathsOf = async (options, mayBreak = true) =>
  (await futureOf(options)).paths(4, mayBreak, count, createRandom(2));

test('a backtest’s scores add up to the gain in evidence, whatever is announced, and its notes say what was', async () => {
  const options = { ...exact, knownBreaks: ['31'], noBreaks: ['32'], effects: ['32=1.5', '40=1'], target: ['33=3'] };
  const [before, after] = await Promise.all([seen, whole].map((series) => fit(series, 'maheu-song', options)));
  const entries = [{ label: 'Mine', model: 'maheu-song', options }];
  const { horizons, notes } = await finalBacktest(localRunner, { entries, origin: '30' }, whole);
  expect(horizons[1].logScore).toBeCloseTo(after.logEvidence.value - before.logEvidence.value, 7);
  expect(notes[0]).toMatch(
    /^“Mine” takes as announced a break at 31, a one-off effect of 1.5 at 32, no break in 32,? and a target of 3 from 33 on,/,
  );
});

describe.each([exact, {}, { breaksIn: 'separate' }])('under %o', (options) => {
  test('an announced effect moves its own date and no other', async () => {
    const [plain, moved] = await Promise.all([options, { ...options, effects: ['32=7'] }].map((own) => pathsOf(own)));
    for (const i of [0, count - 1])
      [0, 7, 0, 0].forEach((effect, step) => expect(moved[i][step] - plain[i][step]).toBeCloseTo(effect, 9));
  });

  test('an announced target holds from its date, and not before', async () => {
    const futures = await Promise.all([options, { ...options, target: ['33=-9'] }].map(futureOf));
    const [plain, aimed] = futures.map((future) => future.forecast(4, 200, createRandom(1)).steps);
    expect(aimed.slice(0, 2)).toEqual(plain.slice(0, 2));
    for (const { median } of aimed.slice(2)) expect(median).toBeCloseTo(-9, 3);
  });

  test('an announced break is certain, and a closed span has none', async () => {
    const future = await futureOf({ ...options, minLength: 1, noBreaks: ['31..32'], knownBreaks: ['33'] });
    const { steps, withoutBreaks } = future.forecast(4, 200, createRandom(1));
    for (const own of [steps, withoutBreaks])
      [0, 0, 1, 1].forEach((chance, step) => expect(own[step].breakChance).toBeCloseTo(chance, 9));
  });
});

test.each([true, false])('an announced break draws from the prior, with other breaks allowed: %s', async (mayBreak) => {
  // With no lag the paper's fixed prior predicts a Student-t with 2 degrees of freedom and scale 1.
  const below = (value) => 0.5 + value / (2 * Math.sqrt(2 + value ** 2));
  const future = await futureOf({ ...exact, lags: 0, knownBreaks: ['33'] });
  const paths = future.paths(4, mayBreak, count, createRandom(2));
  const [scored] = future.distributions([3], mayBreak, count, createRandom(3));
  for (const value of [-2, 0.5, 3]) {
    const error = Math.sqrt((below(value) * (1 - below(value))) / count);
    expectWithinError(mean(paths.map((path) => Number(path[2] <= value))), below(value), error);
    expectWithinError(scored.below(value), below(value), error);
  }
});

test('dates after the file’s end are read on its calendar, and the forecast says how it used them', async () => {
  const series = await demoSeries('us-inflation', { column: 'inflation', from: '2010', to: '2020-Q2' });
  const options = { ...exact, knownBreaks: ['2021'], noBreaks: ['2020'], effects: ['2030-Q1=1'] };
  const result = await fit(series, 'maheu-song', options, { horizon: 3 });
  range(0, 3).forEach((step) => expect(result.forecast[step].breakChance).toBeCloseTo(Number(step === 2), 9));
  expect(result.forecastAssumptions).toEqual([
    'The forecast takes as announced no break in 2020 and a break at 2021.',
    'The forecast ends too soon to show what is announced for later: a one-off effect of 1 at 2030-Q1.',
  ]);
  expect(result.findings.find(({ kind }) => kind === 'forecast').text).toContain('A break is announced by then');
  expect(result.notes.join()).not.toContain('subtracted');
});
