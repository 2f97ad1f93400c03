import { describe, expect, test } from 'vitest';
import { logBeta } from '../../math/special.ts';
import { mean, range } from '../../math/summary.ts';
import { buildDesign } from '../../series/design.ts';
import { expectWithinError } from '../../testing/monte-carlo.ts';
import { enumerate, logLikelihoodOf } from '../../testing/partitions.ts';
import { demoSeries, fit, seriesOf, simulate } from '../../testing/series.ts';
import { regressionLikelihood } from '../regression/likelihood.ts';
import { regressionPriors } from '../regression/priors.ts';

const run = (values, options, rest) =>
  fit(Array.isArray(values) ? seriesOf(values) : values, 'maheu-song', options, rest);
const brief = { maxIterations: 500 };
const exact = { hierarchical: false, hazard: 0.02 };
const at = ({ dates }, values, date) => values[dates.indexOf(date)];
const expectWithin = (actual, { lower, upper, mean: centre }) =>
  expectWithinError(centre, actual, (upper - lower) / 3.29);

test('a learned hazard matches enumeration, in which it integrates out', async () => {
  const values = [0.2, 0.1, -0.4, 0.3, 0.1, 3.2, 2.1, 4.4, 2.8, 0.5, -2, 1.1, 0.3];
  const design = buildDesign(seriesOf(values), { lags: 1, standardise: false });
  const { regime } = regressionLikelihood(design, regressionPriors(design, 'paper'));
  const truth = enumerate(12, (starts) =>
    Math.exp(logBeta(starts.length, 21 - starts.length) - logBeta(1, 9) + logLikelihoodOf(regime, starts, 12)),
  );
  const { parameters, logEvidence } = await run(values, { priors: 'paper', hierarchical: false });
  expectWithinError(
    parameters.hazard.mean,
    truth.expect((starts) => starts.length / 21),
    parameters.hazard.mcse,
  );
  expectWithinError(
    parameters.breakCount.mean,
    truth.expect((starts) => starts.length - 1),
    parameters.breakCount.mcse,
  );
  expectWithinError(logEvidence.value, truth.logEvidence, logEvidence.se);
});

describe('simulated truth', () => {
  const kinds = {
    variance: simulate(
      1,
      [0.5, 2.5, 0.5].map((volatility) => ({ length: 80, persistence: 0.5, volatility })),
    ),
    coefficients: simulate(
      2,
      [0, 6, 0].map((level) => ({ length: 80, persistence: 0.3, level })),
    ),
  };
  const expectBreaksNear = (breaks, rows) => {
    expect(breaks).toHaveLength(rows.length);
    rows.forEach((row, i) => expect(Math.abs(Number(breaks[i].date) - row)).toBeLessThanOrEqual(5));
  };

  test.each(Object.entries(kinds))(
    'of breaks in the %s is recovered by that variant, which has the highest evidence',
    async (kind, values) => {
      const results = {};
      for (const breaksIn of ['all', 'variance', 'coefficients', 'separate'])
        results[breaksIn] = await run(values, { breaksIn }, { maxIterations: 2500 });
      expect(Object.keys(results).sort((a, b) => results[b].logEvidence.value - results[a].logEvidence.value)[0]).toBe(
        kind,
      );
      for (const { breaks, regimes } of [results[kind], results.all]) {
        expectBreaksNear(breaks, [81, 161]);
        expectWithin(kind === 'variance' ? 2.5 : 1, regimes[1].estimates.volatility);
        expectWithin(kind === 'variance' ? 0.5 : 0.3, regimes[1].estimates.persistence);
      }
    },
  );

  test('of breaks at separate times lands on the right tracks', async () => {
    const values = simulate(3, [{ length: 70 }, { length: 70, level: 5 }, { length: 70, level: 5, volatility: 4 }]);
    const { breakTracks } = await run(values, { breaksIn: 'separate', lags: 0 });
    const near = (row) =>
      breakTracks.map(({ probability }) => Math.round(11 * mean(probability.slice(row - 5, row + 6))));
    expect([near(70), near(140)]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  test('of regular regimes gives their length, and a hazard that rises with age', async () => {
    const values = simulate(
      4,
      range(0, 8).map((i) => ({ length: 30, level: 5 * (i % 2) })),
    );
    const result = await run(values, { durations: 'poisson', lags: 0 });
    expectBreaksNear(
      result.breaks,
      range(1, 8).map((i) => 30 * i + 1),
    );
    expectWithin(30, result.parameters.meanLength);
    const { x, curves } = result.exhibits.find(({ id }) => id === 'hazard-by-age');
    expect(curves[0].y[x.indexOf(10)]).toBeLessThan(0.001);
    expect(curves[0].y[x.indexOf(35)]).toBeGreaterThan(0.1);
  });
});

test('the prior beside the posterior has the intervals of the paper’s Table 7', async () => {
  const { exhibits } = await run(simulate(1, [{ length: 30 }]), { priors: 'paper', lags: 2 }, { maxIterations: 1000 });
  const { rows } = exhibits.find(({ id }) => id === 'shared-parameters');
  const upper = (label) => rows.find(([name]) => name.includes(label))[3];
  const se = Math.sqrt((0.025 * 0.975) / 4000);
  // Each simulated 97.5% point, through the exact distribution function of Beta(1, 9), Gamma(2, 2) and Exp(mean 2).
  expectWithinError((1 - upper('Chance')) ** 9, 0.025, se);
  expectWithinError((1 + 2 * upper('χ')) * Math.exp(-2 * upper('χ')), 0.025, se);
  expectWithinError(Math.exp(-upper('ν') / 2), 0.025, se);
  expect(rows).toHaveLength(12);
});

describe('what the user knows', () => {
  const values = simulate(1, [{ length: 40 }, { length: 40, level: 5 }]);

  test.each([exact, {}, { durations: 'poisson' }, { breaksIn: 'variance' }, { breaksIn: 'separate' }])(
    'makes a known break certain and a closed span empty under %o',
    async (options) => {
      const result = await run(values, { ...options, knownBreaks: ['20'], noBreaks: ['38..44'] }, brief);
      expect(at(result, result.breakProbability, '20')).toBeCloseTo(1, 12);
      expect(range(38, 45).map((date) => at(result, result.breakProbability, String(date)))).toEqual(Array(7).fill(0));
      expect(result.breaks.map(({ date }) => date)).toContain('20');
    },
  );

  test('closes the whole of a year that ends a span', async () => {
    const result = await run(await demoSeries('us-inflation', { column: 'inflation' }), {
      ...exact,
      noBreaks: ['1972..1973'],
    });
    expect(
      ['1971-Q4', '1972-Q1', '1973-Q4', '1974-Q1'].map((date) => at(result, result.breakProbability, date) > 0),
    ).toEqual([true, false, false, true]);
  });

  test('removes a one-off effect as if it had never happened', async () => {
    const [clean, corrected] = await Promise.all([
      run(values, exact),
      run(values.with(9, values[9] + 30), { ...exact, effects: ['10=30'] }),
    ]);
    expect(corrected.logEvidence.value).toBeCloseTo(clean.logEvidence.value, 8);
  });

  test.each(['scaled', 'paper'])('forecasts the target, with %s priors', async (priors) => {
    const result = await run(values, { priors, target: ['41=5.25'], knownBreaks: ['41'] }, brief);
    expect(result.forecast.map(({ median }) => median)).toEqual([expect.closeTo(5.25, 6), expect.closeTo(5.25, 6)]);
    expect(result.regimes.at(-1).estimates.level.mean).toBeCloseTo(5.25, 9);
  });

  test.each([
    [{ knownBreaks: ['5000'] }, /5000 is outside the series/],
    [{ knownBreaks: ['2'] }, /leaves no modelled row before it/],
    [{ knownBreaks: ['20'], noBreaks: ['10..30'] }, /20 is inside “10..30”/],
    [{ noBreaks: ['30..10'] }, /ends before it begins/],
    [{ effects: ['10=much'] }, /“10=much” of effects cannot be read/],
    [{ target: ['10=1', '20=2'] }, /one target/],
  ])('is refused when it is %o', (options, message) => expect(run(values, options)).rejects.toThrow(message));
});
