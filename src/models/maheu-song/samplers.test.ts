import { describe, expect, test } from 'vitest';
import { logPriorOfStarts } from '../../durations/prior.ts';
import { flattenShared } from '../../inference/chains/draws.ts';
import { range, sum } from '../../math/summary.ts';
import { calibrate, hasExploded } from '../../testing/calibration.ts';
import { expectPriorAverage, failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { firstTwoMoments } from '../../testing/regimes.ts';
import { durationBlocks } from './hierarchy.ts';
import { coefficientTrack, varianceTrack } from './split.ts';
import {
  drawData,
  drawPrior,
  isDisturbed,
  isJoint,
  modelOn,
  shocksOf,
  subjectOf,
  variants,
} from './testing/simulation.ts';

/** The density of a shock, as an ordinary one and as an outlier. */
function densitiesOf({ z, share }) {
  const wide = 2 / (3 * Math.PI * Math.sqrt(3)) / (1 + (z * z) / 27) ** 2;
  return [((1 - share) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI), share * wide];
}

function stateOf(variant, draw, values, random) {
  const { shared } = draw;
  // Uneven proposal rates, so that a wrong correction for them would show.
  const proposalRates = Float64Array.from(values, (_, row) => 0.8 * Math.floor(row / 3));
  const dates = [coefficientTrack(draw), varianceTrack(draw)].map(({ starts }, i) => ({
    starts,
    free: shared[durationBlocks[i]],
    proposalRates,
    sweepCost: 100,
  }));
  const inner = {
    dates: isJoint(variant) ? dates[0] : dates,
    variances: varianceTrack(draw),
    coefficients: shared.coefficients,
    precisions: shared.precisions,
  };
  if (!isDisturbed(variant)) return inner;
  const shocks = shocksOf(variant, draw, values);
  const rows = range(0, shocks.length).filter((row) => {
    const [ordinary, wide] = densitiesOf(shocks[row]);
    return random.uniform() * (ordinary + wide) < wide;
  });
  const weights = rows.map((row) => random.gamma(2, (27 + shocks[row].z ** 2) / 2));
  return { inner, ofEffects: shared.seasonalEffects, ofShare: shared.outlierShare, outliers: { rows, weights } };
}

const rows = 24;

function jointDistribution(variant, sampled = variant) {
  return gewekeScores({
    replications: 2000,
    rounds: 6,
    drawPrior: (random) => drawPrior(variant, random),
    drawData: (draw, random) => drawData(variant, draw, rows, random),
    // Iteration 32 makes every kind of move. Standing still also keeps the joint distribution.
    step: (draw, values, random) =>
      hasExploded(values)
        ? draw
        : modelOn(sampled, values).sampler.step(stateOf(variant, draw, values, random), random, { iteration: 32 }),
    statistics(draw, values) {
      const last = draw.regimes.at(-1);
      return {
        ...firstTwoMoments('shared', flattenShared(draw.shared)),
        coefficientRegimes: coefficientTrack(draw).starts.length,
        varianceRegimes: varianceTrack(draw).starts.length,
        lastStart: draw.starts.at(-1),
        seldomOffered: draw.starts.filter((row) => row % 3 !== 2).length,
        intercept: last[0],
        slopeSquared: last[1] ** 2,
        logVariance: Math.log(last[2]),
        shocks: sum(shocksOf(variant, draw, values).map(({ z }) => Math.log1p(z * z))),
        logPriorOfDates: logPriorOfStarts(
          variant.durations[0].decode(draw.shared.durations),
          coefficientTrack(draw).starts,
        ),
      };
    },
  });
}

/** Gives the shared coefficients' conditional the wrong weight for each regime. */
const misweighted = (weightOf) => (variant) => ({
  ...variant,
  coefficients: {
    ...variant.coefficients,
    update: (regimes, weights, random) => variant.coefficients.update(regimes, weights.map(weightOf), random),
  },
});

describe('the joint distribution of parameters and data', () => {
  test.each(Object.entries(variants(rows)))('is kept by %s', (_, variant) =>
    expect(failingScores(jointDistribution(variant))).toEqual([]),
  );

  test('is not kept by a sampler that forgets to weight regimes by their precision', () => {
    const variant = variants(rows)['SB-LSV'];
    expect(failingScores(jointDistribution(variant, misweighted(() => 1)(variant)))).not.toEqual([]);
  });
});

test('calibration finds a planted wrong conditional', () => {
  const spoilt = subjectOf(
    'SB-LSV',
    misweighted((weight) => 2 * weight),
  );
  expect(calibrate(spoilt, 100).faults).toContainEqual(expect.stringMatching(/ranks of “shared/));
});

describe('the evidence of a short series', () => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2];

  test.each(Object.entries(variants(7)))('under %s equals the likelihood averaged over the prior', (_, variant) => {
    const likelihood = (random) =>
      shocksOf(variant, drawPrior(variant, random), values).reduce(
        (product, shock) => (product * sum(densitiesOf(shock))) / shock.spread,
        1,
      );
    expect(expectPriorAverage(modelOn(variant, values), likelihood)).toBeLessThan(0.05);
  });
});
