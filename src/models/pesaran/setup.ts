import type { Layout } from '../../durations/fixed-count.ts';
import { diagonal, inverseOf, type Matrix } from '../../math/matrix.ts';
import { range } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import { learnedPrecisions } from '../../regimes/precision-hyperprior.ts';
import type { Design } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { RegressionPriors } from '../regression/priors.ts';
import { typicalStretch } from '../regression/typical-stretch.ts';
import { priorInCoordinates, tableInCoordinates } from './coordinates.ts';
import { guides } from './guide.ts';
import { sharedLaw, type CoefficientLaw } from './law.ts';
import type { MetaConstants } from './meta-distribution.ts';
import { resolveAutomatic, type PesaranOptions } from './model.ts';
import { normalLaw } from './normal-law.ts';
import { restrictedLaw, type Restriction } from './restricted-law.ts';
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

function restrictionOf(options: PesaranOptions): Restriction | undefined {
  if (!resolveAutomatic(options).isRestricted) return undefined;
  if (options.lags === 0)
    throw new Refusal(
      'The restricted form bounds the persistence, so it needs at least one lag. Add a lag, or choose another form.',
    );
  const changeLags = range(1, options.lags);
  return {
    lowest: options.priors === 'paper' ? 0 : -1,
    hasVagueCentre: options.priors === 'paper',
    unitRootChance: options.unitRootChance,
    changes: { mean: changeLags.map(() => 0), factor: diagonal(changeLags.map((lag) => 2 * Math.sqrt(lag))) },
  };
}

function lawOf(constants: MetaConstants, options: PesaranOptions, restriction?: Restriction): CoefficientLaw {
  const { form, isDependent } = resolveAutomatic(options);
  if (form === 'shared') return sharedLaw(constants.centre);
  return restriction ? restrictedLaw(constants, restriction, isDependent) : normalLaw(constants, isDependent);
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
  const restriction = restrictionOf(options);
  const setup = {
    design,
    table,
    floor: priors.floor,
    moments,
    law: lawOf(constants, options, restriction),
    precisions: learnedPrecisions(paper ? { shape: vague, rate: vague } : priors.learnedPrecisions),
    shocks: options.errors === 'student' ? studentShocks(moments, table, priors.floor) : normalShocks(moments),
    stayingFor: (layout: Layout) =>
      learnsStaying ? learnedStaying(stayingPriors(layout)) : fixedStaying(options.stayA, options.stayB),
    noise: typicalStretch(design).noise,
  };
  const typicalStaying = (layout: Layout) =>
    !learnsStaying ? [options.stayA, options.stayB] : paper ? [20, 0.5] : [2 * equalShare(layout), 2];
  // Regimes that revert, where most walk, are those far from a walk, so the guide must allow for wider differences.
  const spread = paper
    ? priorInCoordinates(design.lags, priors.mean, diagonal(priors.mean.map(() => (restriction ? 0.5 : 3))))
    : constants.centre;
  return {
    ...setup,
    guideFor: guides({ ...setup, spread, restriction, typicalStaying }),
  };
}
