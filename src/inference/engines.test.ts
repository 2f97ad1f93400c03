import { describe, expect, test } from 'vitest';
import { Constraints } from '../durations/constraints.ts';
import { GeometricLifetime, RenewalPrior } from '../durations/lifetimes.ts';
import { logPriorOfStarts } from '../durations/prior.ts';
import { createRandom } from '../math/random.ts';
import { range, sum } from '../math/summary.ts';
import { koopPotterDurations } from '../models/koop-potter/durations.ts';
import { regressionLikelihood } from '../models/regression/likelihood.ts';
import { regressionPriors } from '../models/regression/priors.ts';
import { PoissonRegime } from '../regimes/counts.ts';
import { buildDesign } from '../series/design.ts';
import { expectChainFrequency, expectWithinError, runChains } from '../testing/monte-carlo.ts';
import { allPartitions, enumerateMixture, logLikelihoodOf } from '../testing/partitions.ts';
import { everyDurationPrior } from '../testing/priors.ts';
import { seriesOf, simulate } from '../testing/series.ts';
import { joinDraws, unpackDraws } from './chains/draws.ts';
import { mixtureEvidence, mixtureSampler } from './chains/mixture-chain.ts';
import { advanceChain } from './chains/sampler.ts';
import { solveExactly } from './exact/exact.ts';
import { BreakFilter } from './exact/filter.ts';
import { laterBreaks } from './exact/later-breaks.ts';

const rows = 11;
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));
const padded = (values) => range(0, rows).map((i) => values[i] ?? 0);

function regressionOn(values) {
  const design = buildDesign(seriesOf(values), { lags: 1, standardise: false });
  return regressionLikelihood(design, regressionPriors(design, 'paper')).regime;
}

const counts = new PoissonRegime(Float64Array.of(4, 6, 3, 5, 1, 0, NaN, 1, 0, 4, 3), { shape: 2, rate: 1 });
const regression = regressionOn([0.2, 0.1, -0.4, 0.3, 0.1, 3.2, 2.1, 4.4, 2.8, 0.5, -2, 1.1]);

describe.each([
  ['counts', counts],
  ['a regression', regression],
])('the exact sums for %s', (_, regime) => {
  test.each(everyDurationPrior(rows))('equal enumeration under %s', (_, mixture) => {
    const exact = solveExactly(regime, mixture);
    const truth = enumerateMixture(regime, mixture);
    expect(exact.logEvidence).toBeCloseTo(truth.logEvidence, 9);
    expect(exact.breakProbability).toEqual(closeTo(truth.breakProbability));
    expect(padded(exact.breakCount)).toEqual(closeTo(truth.breakCount));
    const atEachRow = (rowOf) =>
      closeTo(range(0, rows).map((row) => truth.expect((starts) => Number(rowOf(starts) === row))));
    expect(exact.byOrdinal[1]).toEqual(atEachRow((starts) => starts[2]));
    const lastStarts = range(0, rows).map((row) =>
      sum(exact.lastRegimes.map(({ start, weight }) => (start === row ? weight : 0))),
    );
    expect(lastStarts).toEqual(atEachRow((starts) => starts.at(-1)));
  });
});

describe.each(everyDurationPrior(rows))('under %s', (_, mixture) => {
  const exact = solveExactly(counts, mixture);
  const expectExactDates = (chains) => {
    for (const row of range(1, rows)) {
      expectChainFrequency(chains, ({ starts }) => starts.includes(row), exact.breakProbability[row], `row ${row}`);
      expectChainFrequency(
        chains,
        ({ starts }) => starts.length === row,
        exact.breakCount[row - 1] ?? 0,
        `${row} regimes`,
      );
    }
  };

  test('independent draws follow the exact posterior', () => expectExactDates([exact.draw(6000, createRandom(1))]));
  test('the chain follows the exact posterior', () =>
    expectExactDates(runChains(mixtureSampler(counts, mixture), 2000)));
});

describe('on a series long enough that few rows are candidates', () => {
  const values = simulate(1, [
    { length: 120 },
    { length: 90, level: 0.9 },
    { length: 91, level: 0.9, volatility: 1.6 },
  ]);
  const regime = regressionOn(values);
  const choices = { breaks: 3, fewestBreaks: null, c: null, cMin: 0.3, cMax: 0.5, stayA: 5, stayB: 0.1 };

  test.each([
    { durations: 'generalized-uniform' },
    { durations: 'restricted-uniform', fewestBreaks: 1 },
    { durations: 'unrestricted-chib', breaks: 299 },
  ])('the chain and its evidence equal the exact sums under %o', (kind) => {
    const mixture = koopPotterDurations(300, { ...choices, ...kind });
    const exact = solveExactly(regime, mixture);
    const chains = runChains(mixtureSampler(regime, mixture), 4000);
    const likeliest = range(1, 300).sort((a, b) => exact.breakProbability[b] - exact.breakProbability[a]);
    for (const row of likeliest.slice(0, 8))
      expectChainFrequency(chains, ({ starts }) => starts.includes(row), exact.breakProbability[row]);
    expectChainFrequency(chains, ({ starts }) => starts.length === 3, exact.breakCount[2]);
    const { base } = mixtureEvidence(regime, mixture, 0).plan(chains);
    expectWithinError(base.value, exact.logEvidence, base.se);
    expect(base.se).toBeLessThan(0.05);
  });
});

test('dropping improbable starts leaves the evidence unchanged', () => {
  const regimes = range(0, 12).map((i) => ({ length: 50, level: 6 * (i % 3), volatility: 1 + (i % 2) }));
  const regime = regressionOn([0, ...simulate(1, regimes)]);
  const constraints = new Constraints(600, { shortest: 4 });
  const dropping = new RenewalPrior(new GeometricLifetime(0.02, 4), constraints);
  const keeping = Object.assign(new RenewalPrior(new GeometricLifetime(0.02, 4), constraints), { wearsOut: false });
  const run = (prior) => {
    let evaluations = 0;
    const counting = { logEvidence: (start, end) => (evaluations++, regime.logEvidence(start, end)) };
    return { logEvidence: new BreakFilter().run(counting, prior, { points: range(0, 601) }), evaluations };
  };
  const [fast, full] = [run(dropping), run(keeping)];
  expect(fast.logEvidence).toBeCloseTo(full.logEvidence, 9);
  expect(fast.evaluations).toBeLessThan(full.evaluations / 2);
});

test('breaks after the sample equal enumeration on a sample extended with missing rows', () => {
  const choices = {
    durations: 'generalized-uniform',
    breaks: 3,
    fewestBreaks: null,
    cMin: 1,
    cMax: 1,
    stayA: 1,
    stayB: 1,
  };
  const values = [5, 4, 6, 1, 0, 1, 0];
  const prior = { shape: 2, rate: 1 };
  const { lastRegimes } = solveExactly(
    new PoissonRegime(Float64Array.from(values), prior),
    koopPotterDurations(7, { ...choices, c: 5 / 7 }),
  );
  const extended = new PoissonRegime(Float64Array.from([...values, ...Array(6).fill(NaN)]), prior);
  const longer = koopPotterDurations(13, { ...choices, c: 5 / 13 }).decode([0]);
  const weighted = allPartitions(13).map((starts) => ({
    starts,
    weight: Math.exp(logPriorOfStarts(longer, starts) + logLikelihoodOf(extended, starts, 13)),
  }));
  const chanceThat = (holds) => sum(weighted.map(({ starts, weight }) => (holds(starts) ? weight : 0)));
  const expected = range(1, 4).map((ordinal) =>
    closeTo(range(7, 13).map((row) => chanceThat((starts) => starts[ordinal] === row) / chanceThat(() => true))),
  );
  expect(laterBreaks(lastRegimes, 3, 6)).toEqual(expected);
});

test('where a chain is paused, and when it is thinned, changes no number', () => {
  const sampler = mixtureSampler(counts, everyDurationPrior(rows)[0][1]);
  const start = { index: 2, iteration: -200 };
  const whole = advanceChain(sampler, start, { seed: 5, until: 400, thin: 4 });
  const parts = [];
  for (let chain = start; chain.iteration < 400;) {
    const segment = advanceChain(sampler, structuredClone(chain), { seed: 5, until: 400, thin: 1 }, () => false);
    parts.push(segment.draws);
    chain = segment.chain;
  }
  expect(parts).toHaveLength(6);
  expect(unpackDraws(joinDraws(parts, 4))).toEqual(unpackDraws(whole.draws));
});
