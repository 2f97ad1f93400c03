import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range } from '../../math/summary.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { finalResult } from '../fit/analyse.ts';
import { localRunner } from '../run/tasks.ts';
import { completeSpec } from '../spec/validate.ts';
import { baiPerron } from './bai-perron.ts';
import { compareBreaks } from './verdict.ts';

const cases = JSON.parse(readFileSync(new URL('fixtures/strucchange.json', import.meta.url), 'utf8'));

function answer(series, options = { lags: 0 }, { model = 'ar', setting = true, ...rest } = {}) {
  const spec = completeSpec({ model, options, baiPerron: setting });
  return baiPerron({ spec, series, isCounts: false, breaks: [], allowsBreaks: false, ...rest });
}
const datesOf = ({ breaks }) => breaks.map(({ from, date, to }) => ({ from, date, to }));
const steps = (...regimes) =>
  simulate(
    1,
    regimes.map(([length, level, volatility]) => ({ length, level, volatility })),
  );

describe.each(cases)('as R’s strucchange: $name', ({ model, options, y, x, rss, bic, plain, robust }) => {
  const series = seriesOf(
    y.map((value) => value ?? NaN),
    x ? { x } : {},
  );
  test.each([
    [true, plain],
    ['robust', robust],
  ])('baiPerron: %s', (setting, expected) => {
    const found = answer(series, options, { model, setting }).baiPerron;
    expect(datesOf(found)).toEqual(expected.breaks);
    expect(found.candidates.map((own) => own.rss)).toEqual(rss.map((value) => expect.closeTo(value, 5)));
    expect(found.candidates.map((own) => own.bic)).toEqual(bic.map((value) => expect.closeTo(value, 5)));
    // R is given the series less its seasons, and does not know that they used up degrees of freedom.
    const seasonal = setting === true && found.fixed.length ? (options.period ?? Number(options.seasons)) - 1 : 0;
    const share = 1 - seasonal / (found.rows - 2 * found.breaking.length);
    expect(found.supF.statistic / expected.statistic).toBeCloseTo(share, 7);
    // R reads its p-value from curves that Hansen fitted to simulations. docs/bai-perron.md gives the gap.
    expect(Math.abs(found.supF.pValue - expected.pValue)).toBeLessThan(0.02);
  });
});

test('units change nothing', () => {
  const values = steps([40, 0], [40, 2]);
  const [usual, ...others] = [
    [0, 1],
    [1e9, 1],
    [0, 1e-40],
    [0, -1e40],
  ].map(
    ([offset, unit]) =>
      answer(seriesOf(values.map((value) => offset + unit * value)), { lags: 1 }, { setting: 'robust' }).baiPerron,
  );
  for (const other of others) {
    expect(datesOf(other)).toEqual(datesOf(usual));
    expect(other.supF.statistic).toBeCloseTo(usual.supF.statistic, 3);
  }
});

describe.each([true, 'robust'])('awkward series, with baiPerron: %s', (setting) => {
  const found = (values, lags = 0) => answer(seriesOf(values), { lags }, { setting }).baiPerron;

  test('a perfect step has one certain break, and no test', () => {
    const step = found(steps([30, 0.1, 0], [30, 0.7, 0]));
    expect(datesOf(step)).toEqual([{ from: '31', date: '31', to: '31' }]);
    expect(step.supF).toBeNull();
    expect(step.notes.join()).toMatch(/fits exactly/);
  });

  test('a straight line has no break, and its second lag adds nothing', () => {
    const line = found(
      range(0, 60).map((row) => 0.3 * row),
      2,
    );
    expect(line).toMatchObject({ breaks: [], supF: null, breaking: ['an intercept', 'lag 1'] });
    expect(line.notes.join()).toMatch(/Left out.*lag 2/);
  });

  test.each([
    [0, /far noisier/],
    [1, /collinear/],
  ])('a constant stretch gives no interval, with %i lags', (lags, reason) => {
    const stuck = found(steps([40, 0, 0], [40, 9]), lags);
    expect(datesOf(stuck)[0]).toEqual({ from: null, date: '41', to: null });
    expect(stuck.notes.join()).toMatch(reason);
  });
});

test('a robust test on short regimes is not taken at its word', () => {
  const [plain, robust] = [true, 'robust'].map(
    (setting) => answer(seriesOf(steps([40, 0], [40, 3])), { lags: 0 }, { setting }).baiPerron,
  );
  expect([plain.supF.overRejects, robust.supF.overRejects]).toEqual([undefined, true]);
});

test('an interval that runs off the sample is cut short, and says so', () => {
  // Slow waves leave the robust interval far wider than the first regime.
  const values = range(0, 60).map((row) => (row < 10 ? 1.2 : 0) + Math.sin(row / 1.5));
  const { breaks, notes } = answer(seriesOf(values), { lags: 0 }, { setting: 'robust' }).baiPerron;
  expect(breaks).toMatchObject([{ from: '2', runsOff: true }]);
  expect(notes.join()).toMatch(/runs off/);
});

test.each([
  [13, 0, true, /at least 14 complete rows for an intercept alone/],
  [37, 4, true, /at least 40 complete rows for 5 regressors.*there are 33/],
  [20_001, 0, true, /limited to 20,000/],
  [3002, 1, 'robust', /robust errors is limited to 3,000/],
])('%i rows with %i lags are refused, and the fit is kept', async (length, lags, setting, message) => {
  const result = await fit(seriesOf(steps([length, 0])), 'ols', { lags }, { baiPerron: setting });
  expect(result).toMatchObject({ final: true, baiPerronRefusal: expect.stringMatching(message) });
  expect(result.baiPerron).toBeUndefined();
});

test.each([
  ['koop-potter', {}, '“value”', ['an intercept']],
  ['target', {}, '“value”', ['an intercept']],
  ['random-walk', { scale: 'log' }, 'the change in “value” on the log scale', ['an intercept']],
  ['maheu-song', { lags: 2, unitRoot: true }, 'the change in “value”', ['an intercept', 'lag 1', '“x” at lag 1']],
  [
    'structural',
    { trend: 'straight', memory: 'fading', scale: 'sqrt', seasons: ['none'] },
    '“value” on the square-root scale',
    ['an intercept', 'a trend', 'lag 1', '“x” at lag 1'],
  ],
])('the regressors of %s', (model, options, response, breaking) => {
  const series = seriesOf(steps([50, 20]), { x: simulate(2, [{ length: 50 }]) });
  expect(answer(series, options, { model }).baiPerron).toMatchObject({ response, breaking });
});

test('the automatic model lends its leading form', async () => {
  const { baiPerron: found } = await fit(await demoSeries('air-passengers'), 'auto', {}, { baiPerron: true });
  expect(found.response).toMatch(/log scale/);
  expect(found.fixed).toEqual(['a yearly pattern']);
});

test('the setting adds to a result and changes nothing else, whether or not the model is fitted again', async () => {
  const nile = await demoSeries('nile');
  const run = (setting, sameFit) =>
    finalResult(
      localRunner,
      { model: 'maheu-song', options: { lags: 0, hierarchical: false, hazard: 0.01 }, baiPerron: setting },
      nile,
      { sameFit },
    );
  const text = (result) => JSON.stringify({ ...result, seconds: 0 });
  const [off, on] = [await run(false), await run(true)];
  expect(text(off)).not.toMatch(/baiPerron/);
  expect(on.baiPerron.verdict).toBe('Bai–Perron and the posterior agree on a break around 1899.');
  expect(JSON.parse(text(await run(true, off)))).toEqual(JSON.parse(text(on)));
  expect(text(await run(undefined, on))).toBe(text(off));
});

test('the verdict pairs breaks one to one, and says why the rest differ', () => {
  const at = (year, reach, more) => ({
    date: `${year}`,
    from: `${year - reach}`,
    to: `${year + reach}`,
    changes: [],
    ...more,
  });
  const posterior = [
    at(1905, 1),
    at(1926, 1),
    at(1931, 1),
    at(1950, 2, { changes: [{ id: 'volatility' }] }),
    at(1970, 0, { imposed: true }),
  ];
  const { breaks, verdict } = compareBreaks(
    [at(1930, 5), at(1970, 2)],
    { breaks: posterior, allowsBreaks: true },
    range(1900, 2000).map(String),
    { shortestRegime: 15, earliest: '1915', latest: '1985' },
  );
  expect(breaks.map(({ agreesWith }) => agreesWith)).toEqual(['1931', null]);
  expect(verdict).toMatch(
    /agree on a break around 1930 \(1931 .*Only Bai–Perron finds a break around 1970.*1905, 1926 and 1950.*first or last 15%.*under 15 periods.*volatility/,
  );
});
