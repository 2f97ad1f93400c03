import type { Layout } from '../../durations/fixed-count.ts';
import { evidenceGridOf } from '../../inference/moves/partition-sampler.ts';
import { diagonal, inverseOf, type Matrix } from '../../math/matrix.ts';
import { quantile, range } from '../../math/summary.ts';
import { ApproximateRegime } from '../../regimes/approximate.ts';
import { Moments, noCoefficients, type CoefficientPrior } from '../../regimes/moments.ts';
import { learnedPrecisions } from '../../regimes/precision-hyperprior.ts';
import { regress } from '../../regimes/range-regression.ts';
import type { Design } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import { once } from '../fixed-breaks/layouts.ts';
import type { RegressionPriors } from '../regression/priors.ts';
import { typicalStretch } from '../regression/typical-stretch.ts';
import { priorInCoordinates, tableInCoordinates } from './coordinates.ts';
import { sharedLaw, type CoefficientLaw } from './law.ts';
import type { MetaConstants } from './meta-distribution.ts';
import { resolveAutomatic, type PesaranOptions } from './model.ts';
import { normalLaw } from './normal-law.ts';
import { restrictedLaw } from './restricted-law.ts';
import type { Setup } from './sampler.ts';
import { normalShocks, studentShocks } from './shocks.ts';
import { fixedStaying, learnedStaying } from './staying.ts';

/** Section 4.2, or scaled. The Wishart's 2 degrees of freedom would be improper from two lags on. */
function metaConstants({ lags }: Design, priors: RegressionPriors, paper: boolean): MetaConstants {
  const identity = (times: number) => diagonal(priors.mean.map(() => times));
  const normal = (precision: Matrix) => priorInCoordinates(lags, priors.mean, precision);
  if (paper)
    return {
      centre: normal(identity(0.001)),
      inverseScale: inverseOf(normal(identity(1)).factor),
      degrees: Math.max(2, lags + 1),
    };
  const degrees = Math.max(5, lags + 3);
  const centre = normal(priors.precision);
  return { centre, inverseScale: inverseOf(centre.factor).map((row) => row.map((entry) => entry * degrees)), degrees };
}

function lawOf(constants: MetaConstants, options: PesaranOptions): CoefficientLaw {
  const { form } = resolveAutomatic(options);
  if (form === 'shared') return sharedLaw(constants.centre);
  if (form !== 'restricted') return normalLaw(constants, form === 'dependent');
  if (options.lags === 0)
    throw new Refusal(
      'The restricted form bounds the persistence, so it needs at least one lag. Add a lag, or choose another form.',
    );
  const changeLags = range(1, options.lags);
  const changes = { mean: changeLags.map(() => 0), factor: diagonal(changeLags.map((lag) => 2 * Math.sqrt(lag))) };
  return restrictedLaw(constants, {
    lowest: options.priors === 'paper' ? 0 : -1,
    unitRootChance: options.unitRootChance,
    changes,
  });
}

/** What Student-t shocks would make of each row, judged against the rows around it. */
function tailWeights(residuals: Float64Array): Float64Array {
  const squares = residuals.map((residual) => residual * residual);
  return squares.map(
    (square, row) =>
      6 / (5 + square / (2 * quantile(squares.subarray(Math.max(0, row - 12), row + 13), 0.5) || Infinity)),
  );
}

/** The model from which partitions are proposed: independent regimes under a typical meta distribution. */
function approximateRegime(
  { moments, law, shocks, noise }: Omit<Setup, 'evidenceGrid'>,
  table: Float64Array,
  spread: CoefficientPrior,
  floor: number,
) {
  const { width, observed } = moments;
  const { mean } = regress(spread, moments.of(0, observed.length), 1 / noise);
  const residuals = Float64Array.from(observed, (_, row) =>
    mean.reduce((rest, value, i) => rest - value * table[row * (width + 1) + i], table[row * (width + 1) + width]),
  );
  const weights = shocks.isFixed ? undefined : tailWeights(residuals);
  // Vague, or a regime far calmer than the rest would seldom be proposed.
  const precisions = { shape: 0.4, rate: 0.05 * noise };
  if (law.ownCount === 0)
    return new ApproximateRegime(
      new Moments(0, observed).load(residuals, floor, weights),
      noCoefficients,
      precisions,
      noise,
    );
  return new ApproximateRegime(
    new Moments(width, observed).load(table, floor, weights),
    { mean, factor: spread.factor },
    precisions,
    noise,
  );
}

export function setUp(design: Design, priors: RegressionPriors, options: PesaranOptions): Setup {
  const paper = options.priors === 'paper';
  const table = tableInCoordinates(design);
  const moments = new Moments(design.lags + 1, design.observed).load(table, priors.floor);
  const constants = metaConstants(design, priors, paper);
  const { learnsStaying } = resolveAutomatic(options);
  const vague = { shape: 1, rate: 0.01 };
  // Scaled, regimes are expected to share the sample about equally.
  const equalShare = ({ rows, breaks }: Layout) => rows / (breaks + 1);
  const stayingPriors = (layout: Layout) =>
    paper
      ? [0, 1].map(() => ({ shape: 1, rate: 0.1 }))
      : [
          { shape: 2, rate: 1 / equalShare(layout) },
          { shape: 4, rate: 2 },
        ];
  const setup = {
    design,
    moments,
    law: lawOf(constants, options),
    precisions: learnedPrecisions(paper ? { shape: vague, rate: vague } : priors.learnedPrecisions),
    shocks: options.errors === 'student' ? studentShocks(moments, table, priors.floor) : normalShocks(moments),
    stayingFor: (layout: Layout) =>
      learnsStaying ? learnedStaying(stayingPriors(layout)) : fixedStaying(options.stayA, options.stayB),
    noise: typicalStretch(design).noise,
    typicalStaying: (layout: Layout) =>
      !learnsStaying ? [options.stayA, options.stayB] : paper ? [20, 0.5] : [2 * equalShare(layout), 2],
  };
  const spread = paper
    ? priorInCoordinates(design.lags, priors.mean, diagonal(priors.mean.map(() => 3)))
    : constants.centre;
  return {
    ...setup,
    evidenceGrid: once(() => evidenceGridOf(approximateRegime(setup, table, spread, priors.floor), design.rows)),
  };
}
