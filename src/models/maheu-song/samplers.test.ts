import { describe, expect, test } from 'vitest';
import { Constraints } from '../../durations/constraints.ts';
import { fixedDurations, learnedHazard, learnedPoisson, noBreaks } from '../../durations/families.ts';
import { drawStarts, logPriorOfStarts } from '../../durations/prior.ts';
import { sharedBridge } from '../../inference/shared-bridge.ts';
import { fixedValue } from '../../math/hyperprior.ts';
import { drawNormal } from '../../math/multivariate.ts';
import { range, sum } from '../../math/summary.ts';
import { learnedCoefficients } from '../../regimes/coefficient-hyperprior.ts';
import { learnedPrecisions } from '../../regimes/precision-hyperprior.ts';
import { buildDesign } from '../../series/design.ts';
import { failingScores, gewekeScores } from '../../testing/monte-carlo.ts';
import { expectPriorAverage, firstTwoMoments, regimeAt } from '../../testing/regression.ts';
import { seriesOf } from '../../testing/series.ts';
import { jointModel, jointSampler } from './joint.ts';
import { splitModel, splitSampler } from './split.ts';
import { coefficientTrack, mergeTracks, varianceTrack } from './tracks.ts';

const coefficients = learnedCoefficients({
  mean: [0.3, 0.2],
  strength: 3,
  inverseScale: [
    [8, 0],
    [0, 0.15],
  ],
  degrees: 10,
});
const precisions = learnedPrecisions({ shape: { shape: 12, rate: 3 }, rate: { shape: 8, rate: 2 } });
const fixedCoefficients = fixedValue({
  mean: [0.3, 0.2],
  factor: [
    [1, 0],
    [0.5, 4],
  ],
});
const fixedPrecisions = fixedValue({ shape: 4, rate: 4 });

function variants(rows) {
  const free = new Constraints(rows);
  const geometric = learnedHazard(2, 8, free);
  const poisson = learnedPoisson({ shape: 1, rate: 0.25 }, 1, free);
  const never = fixedDurations(noBreaks(rows).decode([0]), noBreaks(rows).constraints);
  const knowing = learnedHazard(3, 5, new Constraints(rows, { shortest: 2, known: [3], closed: [[5, 6]] }));
  return Object.entries({
    'SB-LSV': { coefficients, precisions, durations: [geometric] },
    'SB-LSV without the hierarchy': {
      coefficients: fixedCoefficients,
      precisions: fixedPrecisions,
      durations: [geometric],
    },
    'SB-LSV with constraints': { coefficients, precisions, durations: [knowing] },
    'DDSB-LSV': { coefficients, precisions, durations: [poisson] },
    'SB-V': { coefficients: fixedCoefficients, precisions, durations: [never, geometric] },
    'SB-LS': { coefficients, precisions: fixedPrecisions, durations: [geometric, never] },
    'SB-LS-V': { coefficients, precisions, durations: [geometric, geometric] },
    'SB-LS-V with Poisson lengths': {
      coefficients,
      precisions,
      durations: [poisson, learnedPoisson({ shape: 3, rate: 12 }, -1, free)],
    },
  });
}

const isJoint = ({ durations }) => durations.length === 1;
const hierarchyOn = (variant, values) => ({
  ...variant,
  floor: 0,
  design: buildDesign(seriesOf(values), { lags: 1, standardise: false }),
});

/** The model as the paper states it, run forwards. */
function drawPrior(variant, random) {
  const shared = [variant.coefficients, variant.precisions, ...variant.durations].map((block) => block.draw(random));
  const { mean, factor } = variant.coefficients.decode(shared[0]);
  const { shape, rate } = variant.precisions.decode(shared[1]);
  const tracks = variant.durations.map((family, i) => drawStarts(family.decode(shared[2 + i]), random));
  const variances = { starts: tracks.at(-1), values: tracks.at(-1).map(() => [1 / random.gamma(shape, rate)]) };
  const spread = (i) => (isJoint(variant) ? Math.sqrt(variances.values[i][0]) : 1);
  const path = { starts: tracks[0], values: tracks[0].map((_, i) => drawNormal(mean, factor, spread(i), random)) };
  return { ...mergeTracks(path, variances), shared };
}

function residualsOf(draw, values) {
  return values.slice(1).map((value, row) => {
    const [intercept, slope, variance] = regimeAt(draw, row);
    return { z: (value - intercept - slope * values[row]) / Math.sqrt(variance), variance };
  });
}

function jointDistribution(variant, rows, sampled = variant) {
  // Uneven offers, so that a wrong correction for them would show.
  const offers = Float64Array.from(range(0, rows + 1), (row) => 0.8 * Math.floor(row / 3));
  return gewekeScores({
    drawPrior: (random) => drawPrior(variant, random),
    drawData(draw, random) {
      const values = [0.5];
      for (const row of range(0, rows)) {
        const [intercept, slope, variance] = regimeAt(draw, row);
        values.push(intercept + slope * values[row] + Math.sqrt(variance) * random.normal());
      }
      return values;
    },
    step(draw, values, random) {
      const { shared } = draw;
      const dates = [coefficientTrack(draw), varianceTrack(draw)].map(({ starts }, i) => ({
        starts,
        free: shared[2 + i],
        offers,
        sweepCost: 100,
      }));
      const state = {
        dates: isJoint(variant) ? dates[0] : dates,
        variances: varianceTrack(draw),
        coefficients: shared[0],
        precisions: shared[1],
      };
      return (isJoint(variant) ? jointSampler : splitSampler)(hierarchyOn(sampled, values)).step(state, random, {
        // A step that makes every kind of move.
        iteration: 32,
      });
    },
    statistics(draw, values) {
      const last = draw.regimes.at(-1);
      return {
        ...firstTwoMoments('shared', draw.shared.flat()),
        coefficientRegimes: coefficientTrack(draw).starts.length,
        varianceRegimes: varianceTrack(draw).starts.length,
        lastStart: draw.starts.at(-1),
        seldomOffered: draw.starts.filter((row) => row % 3 !== 2).length,
        intercept: last[0],
        slopeSquared: last[1] ** 2,
        logVariance: Math.log(last[2]),
        squaredResiduals: sum(residualsOf(draw, values).map(({ z }) => z * z)),
        logPriorOfDates: logPriorOfStarts(variant.durations[0].decode(draw.shared[2]), coefficientTrack(draw).starts),
      };
    },
  });
}

describe('the joint distribution of parameters and data', () => {
  const rows = 24;
  test.each(variants(rows))('is kept by %s', (_, variant) =>
    expect(failingScores(jointDistribution(variant, rows))).toEqual([]),
  );

  test('is not kept by a sampler with a planted mistake', () => {
    const [, variant] = variants(rows)[0];
    // Forgets that a regime's coefficients are weighted by its precision.
    const update = (regimes, weights, random) =>
      coefficients.update(
        regimes,
        weights.map(() => 1),
        random,
      );
    expect(
      failingScores(jointDistribution(variant, rows, { ...variant, coefficients: { ...coefficients, update } })),
    ).not.toEqual([]);
  });
});

describe('the evidence of a short series', () => {
  const values = [0.5, 0.9, -0.3, 0.4, 2.9, 1.6, 3.1, 0.2];

  test.each(variants(7))('under %s equals the likelihood averaged over the prior', (_, variant) => {
    const likelihood = (random) =>
      residualsOf(drawPrior(variant, random), values).reduce(
        (product, { z, variance }) => (product * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI * variance),
        1,
      );
    const hierarchy = hierarchyOn(variant, values);
    const engine = isJoint(variant)
      ? { sampler: jointSampler(hierarchy), evidence: sharedBridge(jointModel(hierarchy)) }
      : { sampler: splitSampler(hierarchy), evidence: sharedBridge(splitModel(hierarchy)) };
    expect(expectPriorAverage(engine, likelihood, 150_000)).toBeLessThan(0.05);
  });
});
