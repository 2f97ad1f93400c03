import type { RoughFit } from '../../inference/rough-fit.ts';
import { mean, sum } from '../../math/summary.ts';
import { expectedWeight, logWeightCorrection, outlierChance } from '../../regimes/contamination.ts';
import type { ConjugateRegime } from '../../regimes/regression.ts';

const reweighings = 3;

function squaredShocks(regime: ConjugateRegime, table: Float64Array, starts: number[]): Float64Array {
  const { width, observed } = regime.moments;
  const squares = new Float64Array(observed.length);
  starts.forEach((start, i) => {
    const end = starts[i + 1] ?? observed.length;
    const fitted = regime.average(start, end);
    for (let row = start; row < end; row++) {
      let shock = table[row * (width + 1) + width];
      for (let j = 0; j < width; j++) shock -= fitted[j] * table[row * (width + 1) + j];
      squares[row] = shock ** 2 / fitted[width];
    }
  });
  return squares;
}

/** A lower bound on the evidence when shocks may be outliers, which each reweighing tightens. `refit` also reloads the regime. */
export function boundWithOutliers(
  regime: ConjugateRegime,
  table: Float64Array,
  firstStarts: number[],
  refit: (weights: Float64Array) => RoughFit,
): number {
  const { observed } = regime.moments;
  let [starts, share, best] = [firstStarts, 0.05, -Infinity];
  for (let round = 0; round < reweighings; round++) {
    const squares = squaredShocks(regime, table, starts);
    const used = squares.filter((_, row) => observed[row]);
    for (let step = 0; step < 5; step++)
      share = Math.min(0.3, mean(used.map((square) => outlierChance(square, share))) + 0.2 / observed.length);
    const weights = squares.map((square) => expectedWeight(square, share));
    const weighted = refit(weights);
    const corrections = squares.map((square, row) => observed[row] && logWeightCorrection(square, weights[row], share));
    best = Math.max(best, weighted.logEvidence + sum(corrections));
    starts = weighted.starts;
  }
  return best;
}
