import { bridgeEstimate, logOfMean } from '../inference/evidence.ts';
import { createRandom } from '../math/random.ts';
import { lowerBound } from '../math/summary.ts';
import { expectWithinError, runChains } from './monte-carlo.ts';

export const regimeAt = ({ starts, regimes }, row) => regimes[lowerBound(starts, row + 1) - 1];

/** Each value and its square, as statistics for a joint-distribution test. */
export function firstTwoMoments(name, values) {
  return Object.fromEntries(
    values.flatMap((value, i) => [
      [`${name} ${i}`, value],
      [`${name} ${i} squared`, value ** 2],
    ]),
  );
}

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
