import type { FixedCountWeights } from '../../durations/fixed-count.ts';
import { evidenceGridOf, PartitionSampler } from '../../inference/moves/partition-sampler.ts';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import { ApproximateRegime } from '../../regimes/approximate.ts';
import { Moments } from '../../regimes/moments.ts';
import { bestFit, type Setup } from './setup.ts';
import { TrendSystem } from './system.ts';

/** Regimes that are independent of each other, because what they share is held at the given values. */
function regimeGiven(
  { design, form, coefficients, precisions, noise }: Setup,
  shared: number[],
  variance: number,
): ApproximateRegime {
  const { rows, lags, table, observed } = design;
  const width = design.regressors.length;
  const own = range(0, width).filter((i) =>
    i === 0 ? form.levelBreaks || form.continuous : i > lags && form.trendBreaks,
  );
  const stride = own.length + 1;
  const reduced = new Float64Array(rows * stride);
  for (let row = 0; row < rows; row++) {
    let response = table[row * (width + 1) + width];
    for (let i = 0; i < width; i++) {
      const value = table[row * (width + 1) + i];
      if (own.includes(i)) reduced[row * stride + own.indexOf(i)] = value;
      else response -= shared[i] * value;
    }
    reduced[row * stride + own.length] = response;
  }
  const prior = {
    mean: own.map((i) => coefficients.mean[i]),
    factor: own.map((i) => own.map((j) => coefficients.factor[i][j])),
  };
  const held = { shape: 10 * rows, rate: 10 * rows * variance };
  return new ApproximateRegime(
    new Moments(own.length, observed).load(reduced, 0),
    prior,
    form.varianceBreaks ? precisions : held,
    noise,
  );
}

/**
 * Breaks and persistence can stand in for each other, so there are two proposers: one begun from the lag coefficients
 * of the model with no break, and one from none at all. Each is refined once, at dates that it proposes itself.
 */
export function approximations(
  setup: Setup,
  system: TrendSystem,
  weights: FixedCountWeights,
): { proposers: PartitionSampler[]; regime: ApproximateRegime } {
  const { design, moments, form, coefficients } = setup;
  const unbroken = bestFit(setup, new TrendSystem(design, moments, form, coefficients, 1), [0]);
  const [[shared], [variance]] = [unbroken.coefficients, unbroken.variances];
  if (weights.mostBreaks === 0) return { proposers: [], regime: regimeGiven(setup, shared, variance) };
  const proposerFor = (regime: ApproximateRegime) => new PartitionSampler(evidenceGridOf(regime, design.rows), weights);
  const beginnings = design.lags > 0 ? [shared, [...shared].fill(0, 1, 1 + design.lags)] : [shared];
  // A fixed stream: a proposer is part of the sampler, the same for every seed.
  const random = createRandom(0);
  const refined = beginnings.map((beginning) => {
    const starts = proposerFor(regimeGiven(setup, beginning, variance)).draw(0, random);
    const {
      coefficients: [fitted],
      variances,
    } = bestFit(setup, system, starts);
    return {
      regime: regimeGiven(setup, fitted, variances[0]),
      logEvidence: system.logEvidence(starts, variances),
    };
  });
  const best = refined.reduce((a, b) => (b.logEvidence > a.logEvidence ? b : a));
  return { proposers: refined.map(({ regime }) => proposerFor(regime)), regime: best.regime };
}
