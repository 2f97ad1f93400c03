import type { Layout } from '../../durations/fixed-count.ts';
import { evidenceGridOf, GridSums, PartitionSampler } from '../../inference/moves/partition-sampler.ts';
import { softplus } from '../../math/special.ts';
import { quantile } from '../../math/summary.ts';
import { ApproximateRegime } from '../../regimes/approximate.ts';
import { Moments, noCoefficients, type CoefficientPrior } from '../../regimes/moments.ts';
import { regress } from '../../regimes/range-regression.ts';
import type { GammaPrior, SegmentEvidence } from '../../regimes/regime.ts';
import { once } from '../fixed-breaks/layouts.ts';
import type { Restriction } from './restricted-law.ts';
import type { Setup } from './sampler.ts';
import { dateWeights } from './staying.ts';

// The guide is the model from which partitions are proposed: independent regimes under a typical meta distribution.

/** The proposer that suits the present Beta prior on staying and Gamma prior on precisions. */
export type Guide = (staying: number[], precisions: GammaPrior) => PartitionSampler;

interface GuideInputs extends Omit<Setup, 'guideFor'> {
  /** How far regimes' coefficients typically differ. */
  spread: CoefficientPrior;
  restriction?: Restriction;
  typicalStaying(layout: Layout): number[];
}

/** What Student-t shocks would make of each row, judged against the rows around it. */
function tailWeights(residuals: Float64Array): Float64Array {
  const squares = residuals.map((residual) => residual * residual);
  return squares.map(
    (square, row) =>
      6 / (5 + square / (2 * quantile(squares.subarray(Math.max(0, row - 12), row + 13), 0.5) || Infinity)),
  );
}

/** The coefficients' prior is applied near each range's own variance, or a very calm regime would be underrated. */
function atOwnVariance(
  moments: Moments,
  coefficients: CoefficientPrior,
  precisions: GammaPrior,
  noise: number,
): SegmentEvidence {
  const regime = new ApproximateRegime(moments, coefficients, precisions, noise);
  if (moments.width === 0) return regime;
  let applied = noise;
  return {
    logEvidence(start, end) {
      for (let round = 0; ; round++) {
        const precision = regime.precision(start, end);
        const variance = precision.rate / precision.shape;
        if (round === 3 || (variance < 2 * applied && applied < 2 * variance))
          return regime.logEvidenceGiven(precision, start, end);
        regime.applyPriorAt((applied = variance));
      }
    },
  };
}

/** The rows of a random walk's regression: past changes, and then the change. */
function tableOfChanges(table: Float64Array, width: number): Float64Array {
  const stride = width - 1;
  return new Float64Array((table.length / (width + 1)) * stride).map((_, at) => {
    const from = Math.floor(at / stride) * (width + 1) + 1 + (at % stride);
    return at % stride < stride - 1 ? table[from] : table[from + 1] - table[from];
  });
}

function approximateRegime(
  { moments, law, shocks, noise, table, floor, spread, restriction }: GuideInputs,
  precisions: GammaPrior,
): SegmentEvidence {
  const { width, observed } = moments;
  const { mean } = regress(spread, moments.of(0, observed.length), 1 / noise);
  const residuals = Float64Array.from(observed, (_, row) =>
    mean.reduce((rest, value, i) => rest - value * table[row * (width + 1) + i], table[row * (width + 1) + width]),
  );
  const weights = shocks.isFixed ? undefined : tailWeights(residuals);
  const regression = (rows: Float64Array, prior: CoefficientPrior) =>
    atOwnVariance(new Moments(prior.mean.length, observed).load(rows, floor, weights), prior, precisions, noise);
  if (law.ownCount === 0) return regression(residuals, noCoefficients);
  const reverting = regression(table, { mean, factor: spread.factor });
  if (!restriction?.unitRootChance) return reverting;
  const walking = regression(tableOfChanges(table, width), restriction.changes);
  // A chain sticks where the guide underrates a reverting regime, and a wide spread does.
  const leaning = restriction.hasVagueCentre ? 1.5 : 0;
  const logOdds = Math.log(restriction.unitRootChance / (1 - restriction.unitRootChance)) - leaning;
  return {
    logEvidence(start, end) {
      const own = reverting.logEvidence(start, end);
      return own + softplus(logOdds + walking.logEvidence(start, end) - own);
    },
  };
}

/** Up to this length the priors say much about the dates, and a proposer is cheap, so there is one for each kind of prior. */
const mostRowsFollowed = 300;
/** With a larger shape than this, regimes' precisions are taken to be alike. */
const alikeShape = 1.3;

export function guides(inputs: GuideInputs): Setup['guideFor'] {
  const { design, noise, stayingFor, typicalStaying } = inputs;
  const { rows } = design;
  // The first is vague, or a regime far calmer than the rest would seldom be proposed.
  const grids = [
    { shape: 0.4, rate: 0.05 * noise },
    { shape: 2.5, rate: 2.5 * noise },
  ].map((precisions) => once(() => evidenceGridOf(approximateRegime(inputs, precisions), rows)));
  const sumsByPrior = new Map<string, GridSums>();
  return (layout) => {
    const typical = typicalStaying(layout);
    const follows = rows <= mostRowsFollowed;
    const { isFixed } = stayingFor(layout);
    const made: PartitionSampler[] = [];
    function make(grid: number, doublings: number): PartitionSampler {
      const staying = isFixed ? typical : [2 ** doublings * typical[1], typical[1]];
      const key = [grid, layout.shortest, ...staying].join();
      if (!sumsByPrior.has(key)) sumsByPrior.set(key, new GridSums());
      return new PartitionSampler(grids[grid](), dateWeights(staying, layout), sumsByPrior.get(key));
    }
    return (staying, { shape }) => {
      const grid = Number(follows && shape > alikeShape);
      // A regime's length is rounded to a power of two, so that few proposers serve every draw and number of breaks.
      const [a, b] = follows ? staying : typical;
      const doublings = isFixed ? 0 : Math.round(Math.log2(Math.max(1, Math.min(rows, a / b))));
      return (made[grids.length * doublings + grid] ??= make(grid, doublings));
    };
  };
}
