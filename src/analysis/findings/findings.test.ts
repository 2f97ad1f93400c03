import { describe, expect, test } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { mean, range } from '../../math/summary.ts';
import { fit, seriesOf, simulate } from '../../testing/series.ts';
import { analyse } from '../fit/analyse.ts';
import { localRunner } from '../run/tasks.ts';

const exact = { lags: 0, hierarchical: false, hazard: 0.01 };
const steps = (seed, ...regimes) =>
  seriesOf(
    simulate(
      seed,
      regimes.map(([length, level]) => ({ length, level })),
    ),
  );
const monthly = (series, name) => ({
  ...series,
  name,
  frequency: 'monthly',
  times: series.times.map((row) => Date.UTC(2000, row - 1)),
});

test('the headline leads with the largest break, in the units and dates of the series', async () => {
  const series = monthly(steps(1, [40, 0], [40, 5], [40, -15], [40, -11]), 'Flow (MW)');
  const { headline, findings } = await fit(series, 'maheu-song', exact);
  expect(headline).toMatch(/^The level fell from [45]\.\d to −15 MW in September 2006 \(over 99% likely\)\. Two other/);
  expect(findings.flatMap(({ date }) => date ?? [])).toEqual(['2003-05', '2006-09', '2010-01']);
});

describe('what the user set is not told as found', () => {
  test('a known break', async () => {
    const half = simulate(2, [{ length: 40 }]);
    const { breaks, headline, findings } = await fit(seriesOf([...half, ...half]), 'maheu-song', {
      ...exact,
      knownBreaks: ['41'],
    });
    expect(breaks).toEqual([{ date: '41', from: '41', to: '41', probability: 1, imposed: true, changes: [] }]);
    expect(headline).toMatch(/^At the break that you set at row 41, nothing clearly changed\. No other break/);
    expect(`${headline} ${findings[0].text}`).not.toMatch(/99%/);
  });

  test('a known break beside a real one', async () => {
    const { breaks, headline } = await fit(steps(3, [40, 0], [40, 6]), 'maheu-song', { ...exact, knownBreaks: ['20'] });
    expect(breaks.map(({ date, imposed }) => [date, imposed])).toEqual([
      ['20', true],
      ['41', undefined],
    ]);
    expect(headline).toMatch(/^The level rose .* row 41 .* apart from what you set \(row 20\)/);
  });

  test('a number of breaks', async () => {
    const options = { family: 'normal', lags: 0, breaks: 1, durations: 'restricted-uniform' };
    const { headline } = await fit(steps(4, [60, 0]), 'koop-potter', options);
    expect(headline).toMatch(/The number of breaks is set to one/);
    expect(headline).not.toMatch(/chance of any/);
  });
});

describe('a regime has one set of figures', () => {
  test('which the draws that lack a doubtful break do not pull together', async () => {
    // Exactly ±1 about each level, so that each regime's mean is known and the middle break is in doubt.
    const values = range(0, 60).map((row) => (row % 2 ? 1 : -1) + (row < 30 ? 0 : 1));
    const { breaks, regimes } = await fit(seriesOf(values), 'maheu-song', { ...exact, hazard: 0.02 });
    const [{ probability, changes }] = breaks;
    expect(probability).toBeLessThan(0.95);
    const levels = regimes.map(({ estimates }) => estimates.level.mean);
    expect(changes).toEqual([{ id: 'level', before: levels[0], after: levels[1] }]);
    const cut = Number(breaks[0].date) - 1;
    // A level's posterior s.d. is 0.18, and at least 200 draws are averaged. The prior pulls it a thirtieth of the way in.
    [values.slice(0, cut), values.slice(cut)].forEach((own, i) =>
      expect(Math.abs(levels[i] - mean(own))).toBeLessThan((4 * 0.18) / Math.sqrt(200) + 0.5 / 30),
    );
  });

  test.each([
    ['auto', {}],
    ['maheu-song', { lags: 0, trend: true }],
    ['wang-zivot', { lags: 0, breaks: 1 }],
  ])('and a jump in a trend runs from one’s end to the next one’s start, under %s', async (model, options) => {
    const values = simulate(5, [{ length: 80 }]).map((noise, row) => noise + row - (row < 40 ? 0 : 20));
    const { breaks, regimes } = await fit(seriesOf(values), model, options, { maxIterations: 300 });
    const [before, after] = [regimes[0].levelAtEnd.mean, regimes[1].levelAtStart.mean];
    expect(breaks[0].changes[0]).toEqual({ id: 'level', before, after });
    // The end of a line through 40 rows of unit noise has a standard error of 2 / √40.
    expect(Math.max(Math.abs(before - 39), Math.abs(after - 20))).toBeLessThan((4 * 2) / Math.sqrt(40));
  });
});

test.each([
  ['auto', {}],
  ['maheu-song', { unitRoot: true }],
  ['random-walk', {}],
])('a random walk has a fitted path and a drift under %s', async (model, options) => {
  const random = createRandom(6);
  let value = 0;
  const values = range(0, 300).map(() => (value += 0.5 + random.normal()));
  const { paths, dates, regimes } = await fit(seriesOf(values), model, options, { maxIterations: 300 });
  expect(paths.slice(0, 2).map(({ label }) => label)).toEqual(['Fitted path', 'Drift']);
  expect(regimes[0].levelAtStart).toBeUndefined();
  const drift = model === 'random-walk' ? 0 : 0.5;
  const misses = dates.slice(1).map((date, row) => Math.abs(paths[0].mean[row + 1] - values[Number(date) - 2] - drift));
  expect(mean(misses)).toBeLessThan(4 / Math.sqrt(300));
});

test('a provisional result does not announce that there is no break', async () => {
  const results = [];
  for await (const result of analyse(localRunner, { model: 'maheu-song', options: { lags: 0 } }, steps(7, [60, 0])))
    results.push(result);
  const early = results.filter(({ provisional }) => provisional);
  expect(early.length).toBeGreaterThan(0);
  for (const { headline } of early)
    expect(headline).toBe('It is too early in the run to say whether there is a break.');
  expect(results.at(-1).headline).toMatch(/^No (clear )?sign of a break/);
});
