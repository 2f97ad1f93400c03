import { appended, solveUpper, subtract, zeroMatrix, zeros, type Matrix } from '../../math/matrix.ts';
import { drawWishartFactor } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { logGammaDensityOfLog, softplus } from '../../math/special.ts';
import { drawTruncatedNormal, logNormalMass } from '../../math/truncated-normal.ts';
import { encodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import { logNormalDensity, logRegressionEvidence, regress } from '../../regimes/range-regression.ts';
import { before, dependencePrior, lawAfter, lawAlone, observationOf } from './dependence.ts';
import { normalConditional, precisionOf, type CoefficientLaw, type Conditional, type Meta } from './law.ts';
import { combine, drawMetaFactor, logMetaDensity, wishartGiven, type MetaConstants } from './meta-distribution.ts';

export interface Restriction {
  /** A regime that reverts has its persistence between this and 1. */
  lowest: number;
  unitRootChance: number;
  /** The prior of a unit-root regime's coefficients on past changes. */
  changes: CoefficientPrior;
  /** Whether b₀'s prior is so wide that it strays far from the data whenever no regime reverts. */
  hasVagueCentre?: boolean;
}

/** A unit root comes with no drift, and no other regime's intercept is exactly zero. */
export const hasUnitRoot = (regime: number[]): boolean => regime[0] === 0;

/**
 * Section 4.4. A regime is a random walk with a stated chance, and otherwise normal with its persistence bounded.
 * The persistence is the last coefficient, so its marginal precision is the square of a factor's last entry, and
 * the normaliser of (22) depends on that entry and on the last of b₀ alone.
 * With dependence, as in Table 6, a reverting regime is centred by the one before, whether that reverts or walks.
 */
export function restrictedLaw(
  constants: MetaConstants,
  { lowest, unitRootChance, changes, hasVagueCentre }: Restriction,
  isDependent = false,
): CoefficientLaw {
  const width = constants.inverseScale.length;
  const last = width - 1;
  const shares = dependencePrior(width, isDependent);
  const { decode } = shares;
  const [logWalkChance, logRevertChance] = [Math.log(unitRootChance), Math.log1p(-unitRootChance)];
  const logMassAt = (centre: number, root: number) => logNormalMass((lowest - centre) * root, (1 - centre) * root);
  const logMass = ({ mean, factor }: CoefficientPrior) => logMassAt(mean[last], factor[last][last]);
  // Independent regimes ask for the same normaliser many times running.
  const latest = { centre: NaN, root: NaN, logMass: NaN };
  function logPriorMassAt(centre: number, root: number): number {
    if (centre !== latest.centre || root !== latest.root) {
      latest.centre = centre;
      latest.root = root;
      latest.logMass = logMassAt(centre, root);
    }
    return latest.logMass;
  }
  const logPriorMass = ({ mean, factor }: CoefficientPrior) => logPriorMassAt(mean[last], factor[last][last]);
  const isBounded = (persistence: number) => persistence >= lowest && persistence <= 1;
  const logBoundedDensity = (law: CoefficientPrior, logLawMass: number, regime: number[]) =>
    isBounded(regime[last]) ? logNormalDensity(law, regime) - logLawMass : -Infinity;
  function asWalk(own: number[]): number[] {
    const regime = zeros(width);
    for (let i = 1; i < last; i++) regime[i] = own[i - 1];
    regime[last] = 1;
    return regime;
  }

  /** The other coefficients given the persistence, which is `z` standard deviations from its mean. */
  function drawGiven({ mean, factor }: CoefficientPrior, z: number, random: Random): number[] {
    const standard = zeros(width);
    for (let i = 0; i < width; i++) standard[i] = i === last ? z : random.normal();
    const drawn = solveUpper(factor, standard);
    for (let i = 0; i < width; i++) drawn[i] += mean[i];
    drawn[last] = Math.max(lowest, Math.min(1, drawn[last]));
    return drawn;
  }

  function drawBounded(law: CoefficientPrior, random: Random): number[] {
    const [centre, root] = [law.mean[last], law.factor[last][last]];
    return drawGiven(law, drawTruncatedNormal((lowest - centre) * root, (1 - centre) * root, random), random);
  }

  /** Σ z z′ for the regression of the change on past changes. */
  function sumsOfChanges(sums: Matrix): Matrix {
    const reduced = zeroMatrix(last);
    const change = last - 1;
    for (let i = 0; i < change; i++) {
      for (let j = 0; j < change; j++) reduced[i][j] = sums[i + 1][j + 1];
      reduced[i][change] = reduced[change][i] = sums[i + 1][width] - sums[i + 1][last];
    }
    reduced[change][change] = sums[width][width] - 2 * sums[width][last] + sums[last][last];
    return reduced;
  }

  function conditional(meta: Meta, sums: Matrix, precision: number): Conditional & { logEvidence(): number } {
    const reverting = regress(meta, sums, precision);
    const ofChanges = sumsOfChanges(sums);
    const walking = last > 1 ? regress(changes, ofChanges, precision) : changes;
    const logRevertingMass = logMass(reverting);
    const ifWalking = logWalkChance + logRegressionEvidence(changes, ofChanges, precision, walking);
    const ifReverting =
      logRevertChance + logRegressionEvidence(meta, sums, precision, reverting) + logRevertingMass - logPriorMass(meta);
    const logOdds = ifWalking - ifReverting;
    return {
      logEvidence: () => Math.max(ifWalking, ifReverting) + softplus(-Math.abs(logOdds)),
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

  function logRegimePrior(meta: Meta, regime: number[], previous?: number[]): number {
    if (hasUnitRoot(regime)) return logWalkChance + (last > 1 ? logNormalDensity(changes, regime.slice(1)) : 0);
    const law = lawAfter(meta, previous);
    return logRevertChance + logBoundedDensity(law, logPriorMass(law), regime);
  }

  function logPrior(meta: Meta, regimes: number[][]): number {
    let total = 0;
    for (let at = 0; at < regimes.length; at++) total += logRegimePrior(meta, regimes[at], before(regimes, at));
    return total;
  }

  /** Each regime is drawn given the one before. Where the next depends on it, that decides whether the draw is kept. */
  function drawCoefficients(meta: Meta, regimes: number[][], sums: Matrix[], random: Random): number[][] {
    const coefficients = regimes.map((regime) => regime.slice(0, width));
    regimes.forEach((regime, at) => {
      const drawn = conditional(lawAfter(meta, before(coefficients, at)), sums[at], precisionOf(regime)).draw(random);
      const next = isDependent && coefficients[at + 1];
      const logRatio = next ? logRegimePrior(meta, next, drawn) - logRegimePrior(meta, next, regime) : 0;
      if (!(logRatio < 0) || Math.log(random.uniform()) < logRatio) coefficients[at] = drawn;
    });
    return coefficients;
  }

  const nearWalk = ({ factor }: Meta) => ({ mean: asWalk(changes.mean), factor });
  const logDensityUnder = (law: CoefficientPrior, mean: number[]) => logBoundedDensity(law, logMass(law), mean);
  /** How much likelier a b₀ is near a random walk than under its prior. */
  const logNearness = (meta: Meta) =>
    logDensityUnder(nearWalk(meta), meta.mean) - logDensityUnder(constants.centre, meta.mean);
  const redrawUnused =
    (lawOf: (meta: Meta) => CoefficientPrior) => (free: number[], regimes: number[][], random: Random) =>
      regimes.every(hasUnitRoot) ? drawBounded(lawOf(decode(free)), random).concat(free.slice(width)) : free;
  const pseudoPrior: CoefficientLaw['pseudoPrior'] = {
    enter: redrawUnused(nearWalk),
    leave: redrawUnused(() => constants.centre),
    logRatio(free) {
      const ifUnused = logNearness(decode(free));
      return (regimes) => (regimes.every(hasUnitRoot) ? ifUnused : 0);
    },
  };

  /**
   * No regime can revert while b₀ is far away, and nothing brings b₀ back while none does. So b₀ jumps, to anywhere
   * in its prior or to near a random walk, together with fresh coefficients for every regime.
   */
  function jumpCentre(meta: Meta, regimes: number[][], sums: Matrix[], random: Random) {
    function weigh(mean: number[], given?: number[][]) {
      const state = { meta: { ...meta, mean }, regimes: [] as number[][] };
      let logWeight = -softplus(logNearness(state.meta));
      regimes.forEach((regime, at) => {
        const own = conditional(lawAfter(state.meta, before(state.regimes, at)), sums[at], precisionOf(regime));
        logWeight += own.logEvidence();
        state.regimes.push(given ? regime : appended(own.draw(random), regime[width]));
      });
      return { ...state, logWeight };
    }
    const current = weigh(meta.mean, regimes);
    const proposed = weigh(drawBounded(random.uniform() < 0.5 ? nearWalk(meta) : constants.centre, random));
    return Math.log(random.uniform()) < proposed.logWeight - current.logWeight ? proposed : current;
  }

  /** The entries that the normalisers involve are slice-sampled; the rest keep their conjugate draws. */
  function drawMeta(free: number[], meta: Meta, coefficients: number[][], random: Random): number[] {
    const { dependence } = meta;
    const reverting = coefficients
      .map((own, at) => ({ own, previous: before(coefficients, at) }))
      .filter(({ own }) => !hasUnitRoot(own));
    function logNormalisers(centre: number, root: number): number {
      let total = 0;
      for (const { previous } of reverting) {
        const carried = dependence && previous ? dependence[last] * (previous[last] - centre) : 0;
        total += logPriorMassAt(centre + carried, root);
      }
      return total;
    }
    const observations = reverting.map(({ own, previous }) => observationOf(meta, own, previous));
    const law = combine(constants.centre, observations, meta.factor);
    const [centre, sharpness, root] = [law.mean[last], law.factor[last][last], meta.factor[last][last]];
    const logPosteriorOfCentre = (value: number) =>
      isBounded(value) ? -(((value - centre) * sharpness) ** 2) / 2 - logNormalisers(value, root) : -Infinity;
    const persistence = sliceSample(meta.mean[last], logPosteriorOfCentre, random, Math.min(1, 3 / sharpness));
    const mean = drawGiven(law, (persistence - centre) * sharpness, random);

    const { inverseScale, degrees } = wishartGiven(
      constants,
      reverting.map(({ own, previous }) => subtract(lawAfter({ ...meta, mean }, previous).mean, own)),
    );
    const logPosteriorOfRoot = (logSquare: number) =>
      logGammaDensityOfLog(logSquare, (degrees - last) / 2, inverseScale[last][last] / 2) -
      logNormalisers(mean[last], Math.exp(logSquare / 2));
    const factor = drawWishartFactor(inverseScale, degrees, random);
    factor[last][last] = Math.exp(sliceSample(2 * Math.log(root), logPosteriorOfRoot, random) / 2);
    const logOdds = shares.update(free, (own) => logPrior({ mean, factor, dependence: own }, coefficients), random);
    return encodeNormal({ mean, factor }).concat(logOdds);
  }

  return {
    ownCount: width,
    decode,
    logDensity: (free) =>
      isBounded(free[last])
        ? shares.logDensity(free) + logMetaDensity(constants, decode(free)) - logMass(constants.centre)
        : -Infinity,
    draw: (random) =>
      encodeNormal({
        mean: drawBounded(constants.centre, random),
        factor: drawMetaFactor(constants, [], [], random),
      }).concat(shares.draw(random)),
    logPrior,
    pseudoPrior: hasVagueCentre ? pseudoPrior : undefined,
    propose: (meta, sums, precision) => conditional(lawAlone(meta), sums, precision),
    update(free, present, sums, random) {
      const { meta, regimes } = hasVagueCentre
        ? jumpCentre(decode(free), present, sums, random)
        : { meta: decode(free), regimes: present };
      const coefficients = drawCoefficients(meta, regimes, sums, random);
      return { coefficients, free: drawMeta(free, meta, coefficients, random) };
    },
    renew: (meta, previous, random) =>
      random.uniform() < unitRootChance
        ? asWalk(normalConditional(changes).draw(random))
        : drawBounded(lawAfter(meta, previous), random),
  };
}
