import { describe, expect, test } from 'vitest';
import { diagonal } from '../../math/matrix.ts';
import { logBeta } from '../../math/special.ts';
import { range, sum } from '../../math/summary.ts';
import { learnedPrecisions } from '../../regimes/precision-hyperprior.ts';
import { buildDesign } from '../../series/design.ts';
import { failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { expectPriorAverage, firstTwoMoments, regimeAt } from '../../testing/regression.ts';
import { seriesOf } from '../../testing/series.ts';
import { regressionPriors } from '../common/regression-priors.ts';
import { fromDesign, toDesign } from './coordinates.ts';
import { sharedLaw } from './law.ts';
import { normalLaw } from './normal-law.ts';
import { hasUnitRoot, restrictedLaw } from './restricted-law.ts';
import { pesaranModel } from './sampler.ts';
import { setUp } from './setup.ts';
import { fixedStaying, learnedStaying } from './staying.ts';

function constantsFor(lags) {
  const each = (intercept, other) => [intercept, ...range(0, lags).map(() => other)];
  const centre = { mean: each(0.3, 0.1).with(lags, 0.5), factor: diagonal(each(2, 5)) };
  return { centre, inverseScale: diagonal(each(6, 0.7)), degrees: 10 };
}

const restriction = (lags) => ({
  lowest: 0,
  unitRootChance: 0.3,
  changes: { mean: range(1, lags).map(() => 0), factor: diagonal(range(1, lags).map(() => 4)) },
});
const usual = {
  lags: 1,
  law: normalLaw(constantsFor(1), false),
  staying: fixedStaying(6, 1),
  errors: 'normal',
  shortest: 1,
};
const learned = learnedStaying([
  { shape: 4, rate: 0.6 },
  { shape: 4, rate: 3 },
]);
const variants = Object.entries({
  'the unrestricted form': usual,
  'learned staying and a shortest length': { ...usual, staying: learned, shortest: 2 },
  'the restricted form': { ...usual, law: restrictedLaw(constantsFor(1), restriction(1)) },
  'the restricted form with two lags': { ...usual, lags: 2, law: restrictedLaw(constantsFor(2), restriction(2)) },
  'dependent regimes': { ...usual, law: normalLaw(constantsFor(1), true) },
  'breaks in the variance alone': { ...usual, law: sharedLaw(constantsFor(1).centre) },
  'Student-t shocks': { ...usual, errors: 'student' },
});
const precisions = learnedPrecisions({ shape: { shape: 12, rate: 3 }, rate: { shape: 8, rate: 2 } });

const layoutOf = ({ shortest }, rows) => ({ rows, breaks: 2, shortest, shortestLast: shortest });

function modelOn(variant, values) {
  const { lags, law, staying, errors } = variant;
  const design = buildDesign(seriesOf(values), { lags, standardise: false });
  const options = { lags, errors, priors: 'paper', form: 'unrestricted', staying: 'fixed', stayA: 6, stayB: 1 };
  const setup = setUp(design, { ...regressionPriors(design, 'paper'), floor: 0 }, options);
  return pesaranModel({ ...setup, law, precisions, stayingFor: () => staying }, layoutOf(variant, design.rows));
}

/** The hidden chain run forwards, and begun again unless all its breaks fall in the sample. */
function drawDates(variant, rows, random) {
  const { staying, shortest } = variant;
  for (;;) {
    const free = staying.draw(random);
    const [a, b] = staying.decode(free);
    const starts = [0];
    while (starts.length < 3) {
      const stay = 1 / (1 + random.gamma(b, 1) / random.gamma(a, 1));
      starts.push(starts.at(-1) + shortest + Math.floor(Math.log(random.uniform()) / Math.log(stay)));
    }
    if (starts[2] > 0 && starts[2] <= rows - shortest && starts[1] > 0) return { starts, free };
  }
}

function drawPrior(variant, rows, random) {
  const { law, lags, errors } = variant;
  const { starts, free } = drawDates(variant, rows, random);
  const ofShocks = errors === 'student' ? [Math.log(random.gamma(1, 0.1))] : [];
  const shared = [law.draw(random), precisions.draw(random), ofShocks, free];
  const { shape, rate } = precisions.decode(shared[1]);
  let previous;
  const regimes = starts.map(() => {
    previous = law.renew(law.decode(shared[0]), previous, random);
    return [...toDesign(lags, previous), 1 / random.gamma(shape, rate)];
  });
  return { starts, regimes, shared };
}

const degreesOf = ({ shared }) => (shared[2].length ? 2 + Math.exp(shared[2][0]) : undefined);

function meanAt(draw, lags, values, row) {
  const regime = regimeAt(draw, row);
  return regime[0] + sum(range(1, lags + 1).map((lag) => regime[lag] * values[lags + row - lag]));
}

const shocksOf = (draw, lags, values) =>
  values.slice(lags).map((value, row) => {
    const spread = Math.sqrt(regimeAt(draw, row).at(-1));
    return { spread, z: (value - meanAt(draw, lags, values, row)) / spread };
  });

function jointDistribution(variant, sampled = variant) {
  const { lags } = variant;
  const rows = 16;
  return gewekeScores({
    replications: 2000,
    rounds: 5,
    drawPrior: (random) => drawPrior(variant, rows, random),
    drawData(draw, random) {
      const [values, degrees] = [range(0, lags).map(() => 0.5), degreesOf(draw)];
      for (const row of range(0, rows)) {
        const variance = regimeAt(draw, row).at(-1) / (degrees ? random.gamma(degrees / 2, degrees / 2) : 1);
        values.push(meanAt(draw, lags, values, row) + Math.sqrt(variance) * random.normal());
      }
      return values;
    },
    step(draw, values, random) {
      const state = { ...draw, regimes: draw.regimes.map((regime) => fromDesign(lags, regime)) };
      return modelOn(sampled, values).sampler.step(state, random, { iteration: 1 });
    },
    statistics: (draw, values) => ({
      ...firstTwoMoments('shared', draw.shared.flat()),
      ...firstTwoMoments('break', draw.starts),
      ...firstTwoMoments('middle regime', draw.regimes[1].with(-1, Math.log(draw.regimes[1].at(-1)))),
      neighbours: draw.regimes[1][0] * draw.regimes[2][0],
      unitRoots: draw.regimes.filter(hasUnitRoot).length,
      shocks: sum(shocksOf(draw, lags, values).map(({ z }) => Math.log1p(z * z))),
    }),
  });
}

describe('the joint distribution of parameters and data', () => {
  test.each(variants)('is kept by %s', (_, variant) => expect(failingScores(jointDistribution(variant))).toEqual([]));

  test('is not kept when the meta distribution is drawn as if no regime were truncated', () => {
    const [, variant] = variants[2];
    const update = (free, regimes, sums, random) => {
      const { coefficients } = variant.law.update(free, regimes, sums, random);
      const reverting = coefficients.filter((own) => !hasUnitRoot(own));
      // Rows that pin each regime to its coefficients leave only the conjugate draws of appendix A.
      const pinned = reverting.map(([a, b]) => [
        [1, 0, a],
        [0, 1, b],
        [a, b, a * a + b * b],
      ]);
      const naive = usual.law.update(
        free,
        reverting.map((own) => [...own, 1e-8]),
        pinned,
        random,
      ).free;
      return { coefficients, free: naive[1] >= 0 && naive[1] <= 1 ? naive : free };
    };
    expect(failingScores(jointDistribution(variant, { ...variant, law: { ...variant.law, update } }))).not.toEqual([]);
  });
});

test.each(variants)('the evidence under %s equals the likelihood averaged over the prior', (_, variant) => {
  const values = [0.2, 0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2].slice(2 - variant.lags);
  const likelihood = (random) => {
    const draw = drawPrior(variant, 7, random);
    const degrees = degreesOf(draw);
    const density = (z) =>
      degrees
        ? (1 + (z * z) / degrees) ** (-(degrees + 1) / 2) / Math.exp(logBeta(degrees / 2, 0.5)) / Math.sqrt(degrees)
        : Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    return shocksOf(draw, variant.lags, values).reduce((product, { z, spread }) => (product * density(z)) / spread, 1);
  };
  expect(expectPriorAverage(modelOn(variant, values), likelihood)).toBeLessThan(0.05);
});
