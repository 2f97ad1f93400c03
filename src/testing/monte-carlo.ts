import { expect } from 'vitest';
import { plainEss } from '../inference/chains/diagnostics.ts';
import { unpackDraws } from '../inference/chains/draws.ts';
import { advanceChain } from '../inference/chains/sampler.ts';
import { bridgeEstimate, logOfMean } from '../inference/evidence/evidence.ts';
import { createRandom } from '../math/random.ts';
import { mean, range, variance } from '../math/summary.ts';
import { allowedErrors } from './calibration.ts';

export function expectWithinError(actual, expected, se, label = '') {
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected} ± ${se}`).toBeLessThanOrEqual(
    allowedErrors * se,
  );
}

export function expectMean(independentValues, expected, label, errorOfExpected = 0) {
  expectWithinError(
    mean(independentValues),
    expected,
    Math.sqrt(variance(independentValues) / independentValues.length + errorOfExpected ** 2),
    label,
  );
}

export function runChains(sampler, iterations, seed = 1) {
  return range(0, 4).map(
    (index) =>
      unpackDraws(advanceChain(sampler, { index, iteration: -500 }, { seed, until: iterations, thin: 1 }).draws).draws,
  );
}

/** The error of a rare event's frequency comes from its true probability, since its own spread may be zero. */
export function expectChainFrequency(chains, happened, probability, label) {
  const values = chains.map((draws) => Float64Array.from(draws, (draw) => Number(happened(draw))));
  const count = values.length * values[0].length;
  const ess = Math.min(count, plainEss(values) || count);
  const se = Math.sqrt(Math.max(0, probability * (1 - probability)) / ess) + 1 / ess;
  expectWithinError(mean(values.map(mean)), probability, se, label);
}

/**
 * Geweke's (2004) joint-distribution test, as independent replications. Each begins at a draw from the prior and
 * alternates fresh data with a sampler step; a right sampler leaves the joint law of parameters and data unchanged.
 * Returns the z-score of each statistic.
 */
export function gewekeScores({ drawPrior, drawData, step, statistics, replications = 3000, rounds = 8 }) {
  const random = createRandom(1);
  const sample = (roundCount) =>
    range(0, replications).map(() => {
      let parameters = drawPrior(random);
      let data = drawData(parameters, random);
      for (let round = 0; round < roundCount; round++) {
        if (round > 0) data = drawData(parameters, random);
        parameters = step(parameters, data, random);
      }
      return statistics(parameters, data);
    });
  const [direct, chained] = [sample(0), sample(rounds)];
  return Object.keys(direct[0]).map((name) => {
    const [a, b] = [direct, chained].map((rows) => rows.map((row) => Number(row[name])));
    const gap = mean(a) - mean(b);
    return { name, z: gap === 0 ? 0 : gap / Math.sqrt((variance(a) + variance(b)) / replications) };
  });
}

export const failingScores = (scores) => scores.filter(({ z }) => !(Math.abs(z) <= allowedErrors));

/** Checks a sampler's evidence against the likelihood averaged over draws from the prior. Returns the error of the comparison. */
export function expectPriorAverage({ sampler, evidence }, likelihoodAtPriorDraw, priorDraws = 100_000) {
  const random = createRandom(1);
  const truth = logOfMean([Float64Array.from({ length: priorDraws }, () => likelihoodAtPriorDraw(random))]);
  const { base, draws, detail } = evidence.plan(runChains(sampler, 2000));
  const bridge = bridgeEstimate(evidence.ratios(detail, draws, random));
  const se = Math.hypot(truth.se, base.se, bridge.se);
  expectWithinError(base.value + bridge.value, truth.value, se);
  return se;
}
