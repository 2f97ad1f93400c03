import { solveUpper, subtract, type Matrix } from '../../math/matrix.ts';
import { drawWishartFactor } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { logGammaDensityOfLog, softplus } from '../../math/special.ts';
import { range } from '../../math/summary.ts';
import { drawTruncatedNormal, logNormalMass } from '../../math/truncated-normal.ts';
import { decodeNormal, encodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import { logNormalDensity, logRegressionEvidence, regress } from '../../regimes/range-regression.ts';
import { normalConditional, precisionOf, type CoefficientLaw, type Conditional, type Meta } from './law.ts';
import { combine, drawMetaFactor, logMetaDensity, wishartGiven, type MetaConstants } from './meta-distribution.ts';

export interface Restriction {
  /** A regime that reverts has its persistence between this and 1. */
  lowest: number;
  unitRootChance: number;
  /** The prior of a unit-root regime's coefficients on past changes. */
  changes: CoefficientPrior;
}

/** A unit root comes with no drift, and no other regime's intercept is exactly zero. */
export const hasUnitRoot = (regime: number[]): boolean => regime[0] === 0;

/**
 * Section 4.4. A regime is a random walk with a stated chance, and otherwise normal with its persistence bounded.
 * The persistence is the last coefficient, so its marginal precision is the square of a factor's last entry, and
 * the normaliser of (22) depends on that entry and on the last of b₀ alone.
 */
export function restrictedLaw(
  constants: MetaConstants,
  { lowest, unitRootChance, changes }: Restriction,
): CoefficientLaw {
  const width = constants.inverseScale.length;
  const last = width - 1;
  const decode = (free: number[]) => decodeNormal(free, width);
  const logMassAt = (centre: number, root: number) => logNormalMass((lowest - centre) * root, (1 - centre) * root);
  const logMass = ({ mean, factor }: CoefficientPrior) => logMassAt(mean[last], factor[last][last]);
  const isBounded = (persistence: number) => persistence >= lowest && persistence <= 1;
  const logBoundedDensity = (law: CoefficientPrior, logLawMass: number, regime: number[]) =>
    isBounded(regime[last]) ? logNormalDensity(law, regime) - logLawMass : -Infinity;
  const asWalk = (own: number[]) => [0, ...own, 1];

  /** The other coefficients given the persistence, which is `z` standard deviations from its mean. */
  function drawGiven({ mean, factor }: CoefficientPrior, z: number, random: Random): number[] {
    const noise = solveUpper(
      factor,
      range(0, width).map((i) => (i === last ? z : random.normal())),
    );
    return mean.map((centre, i) => (i === last ? Math.max(lowest, Math.min(1, centre + noise[i])) : centre + noise[i]));
  }

  function drawBounded(law: CoefficientPrior, random: Random): number[] {
    const [centre, root] = [law.mean[last], law.factor[last][last]];
    return drawGiven(law, drawTruncatedNormal((lowest - centre) * root, (1 - centre) * root, random), random);
  }

  /** Σ z z′ for the regression of the change on past changes. */
  function sumsOfChanges(sums: Matrix): Matrix {
    const reduce = (row: number[]) => [...row.slice(1, last), row[width] - row[last]];
    return [...sums.slice(1, last), subtract(sums[width], sums[last])].map(reduce);
  }

  function propose(meta: Meta, sums: Matrix, precision: number): Conditional {
    const reverting = regress(meta, sums, precision);
    const ofChanges = sumsOfChanges(sums);
    const walking = regress(changes, ofChanges, precision);
    const logRevertingMass = logMass(reverting);
    const logOdds =
      Math.log(unitRootChance / (1 - unitRootChance)) +
      logRegressionEvidence(changes, ofChanges, precision, walking) -
      (logRegressionEvidence(meta, sums, precision, reverting) + logRevertingMass - logMass(meta));
    return {
      centre: logOdds > 0 ? asWalk(walking.mean) : reverting.mean,
      draw: (random) =>
        Math.log(random.uniform()) < -softplus(-logOdds)
          ? asWalk(normalConditional(walking).draw(random))
          : drawBounded(reverting, random),
      logDensity: (regime) =>
        hasUnitRoot(regime)
          ? logNormalDensity(walking, regime.slice(1)) - softplus(-logOdds)
          : logBoundedDensity(reverting, logRevertingMass, regime) - softplus(logOdds),
    };
  }

  /** The two entries that the normaliser involves are slice-sampled; the rest keep their conjugate draws. */
  function drawMeta(meta: Meta, reverting: number[][], random: Random): number[] {
    const count = reverting.length;
    const gain = meta.mean.map(() => 1);
    const law = combine(
      constants.centre,
      reverting.map((value) => ({ value, gain })),
      meta.factor,
    );
    const [centre, sharpness, root] = [law.mean[last], law.factor[last][last], meta.factor[last][last]];
    const logPosteriorOfCentre = (value: number) =>
      isBounded(value) ? -(((value - centre) * sharpness) ** 2) / 2 - count * logMassAt(value, root) : -Infinity;
    const persistence = sliceSample(meta.mean[last], logPosteriorOfCentre, random, Math.min(1, 3 / sharpness));
    const mean = drawGiven(law, (persistence - centre) * sharpness, random);

    const { inverseScale, degrees } = wishartGiven(
      constants,
      reverting.map((own) => subtract(mean, own)),
    );
    const logPosteriorOfRoot = (logSquare: number) =>
      logGammaDensityOfLog(logSquare, (degrees - last) / 2, inverseScale[last][last] / 2) -
      count * logMassAt(mean[last], Math.exp(logSquare / 2));
    const factor = drawWishartFactor(inverseScale, degrees, random);
    factor[last][last] = Math.exp(sliceSample(2 * Math.log(root), logPosteriorOfRoot, random) / 2);
    return encodeNormal({ mean, factor });
  }

  return {
    ownCount: width,
    decode,
    logDensity: (free) =>
      isBounded(free[last]) ? logMetaDensity(constants, decode(free)) - logMass(constants.centre) : -Infinity,
    draw: (random) =>
      encodeNormal({ mean: drawBounded(constants.centre, random), factor: drawMetaFactor(constants, [], [], random) }),
    logPrior(meta, regimes) {
      const logMetaMass = logMass(meta);
      const logDensity = (regime: number[]) =>
        hasUnitRoot(regime)
          ? Math.log(unitRootChance) + logNormalDensity(changes, regime.slice(1))
          : Math.log1p(-unitRootChance) + logBoundedDensity(meta, logMetaMass, regime);
      return regimes.reduce((total, regime) => total + logDensity(regime), 0);
    },
    propose,
    update(free, regimes, sums, random) {
      const meta = decode(free);
      const coefficients = regimes.map((regime, at) => propose(meta, sums[at], precisionOf(regime)).draw(random));
      return {
        coefficients,
        free: drawMeta(
          meta,
          coefficients.filter((own) => !hasUnitRoot(own)),
          random,
        ),
      };
    },
    renew: (meta, _previous, random) =>
      random.uniform() < unitRootChance ? asWalk(normalConditional(changes).draw(random)) : drawBounded(meta, random),
  };
}
