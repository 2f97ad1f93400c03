import { zeros } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { softplus } from '../../math/special.ts';
import { decodeNormal, encodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import { logNormalPeak, regress, squaredDistance } from '../../regimes/range-regression.ts';
import { normalConditional, precisionOf, type CoefficientLaw, type Meta } from './law.ts';
import { combine, drawMetaFactor, logMetaDensity, type MetaConstants } from './meta-distribution.ts';

const logistic = (logOdds: number) => 1 / (1 + Math.exp(-logOdds));
const logUniformDensity = (logOdds: number) => logOdds - 2 * softplus(logOdds);

/** A regime's prior given the one before: b₀ + ρ (previous − b₀), so that the paper's μ is (1 − ρ) b₀. */
function lawAfter(meta: Meta, previous?: number[]): Meta {
  const { mean, factor, dependence } = meta;
  if (!dependence || !previous) return meta;
  return { mean: mean.map((centre, i) => centre + dependence[i] * (previous[i] - centre)), factor };
}

/** Reading index −1 would take the engine's slow path. */
const before = (regimes: number[][], at: number) => (at > 0 ? regimes[at - 1] : undefined);

function logPrior(meta: Meta, regimes: number[][]): number {
  let total = regimes.length * logNormalPeak(meta.factor);
  for (let at = 0; at < regimes.length; at++)
    total -= squaredDistance(lawAfter(meta, before(regimes, at)), regimes[at]) / 2;
  return total;
}

/**
 * Normal coefficients: independent between regimes as in section 2, or autoregressive as in section 4.5.
 * Each ρ is uniform on (0, 1), and its log odds end the free vector.
 */
export function normalLaw(constants: MetaConstants, isDependent: boolean): CoefficientLaw {
  const width = constants.inverseScale.length;
  const logOddsOf = (free: number[]) => (isDependent ? free.slice(-width) : []);
  const decode = (free: number[]): Meta => {
    const { mean, factor } = decodeNormal(free, width);
    return { mean, factor, dependence: isDependent ? logOddsOf(free).map(logistic) : undefined };
  };
  const wholeGain = zeros(width).fill(1);

  function drawMeta(meta: Meta, logOdds: number[], coefficients: number[][], random: Random): number[] {
    const { dependence } = meta;
    const observations = coefficients.map((own, at) => {
      if (at === 0 || !dependence) return { value: own, gain: wholeGain };
      return {
        value: dependence.map((share, i) => own[i] - share * coefficients[at - 1][i]),
        gain: dependence.map((share) => 1 - share),
      };
    });
    const mean = normalConditional(combine(constants.centre, observations, meta.factor)).draw(random);
    const moved = { mean, factor: meta.factor, dependence };
    const means = coefficients.map((_, at) => lawAfter(moved, before(coefficients, at)).mean);
    const factor = drawMetaFactor(constants, means, coefficients, random);
    logOdds.forEach((current, i) => {
      const logPosterior = (value: number) =>
        logUniformDensity(value) +
        logPrior({ mean, factor, dependence: logOdds.with(i, value).map(logistic) }, coefficients);
      logOdds[i] = sliceSample(current, logPosterior, random, 4);
    });
    return encodeNormal({ mean, factor }).concat(logOdds);
  }

  return {
    ownCount: width,
    decode,
    logDensity: (free) =>
      logOddsOf(free).reduce(
        (total, value) => total + logUniformDensity(value),
        logMetaDensity(constants, decode(free)),
      ),
    draw(random) {
      const meta = {
        mean: normalConditional(constants.centre).draw(random),
        factor: drawMetaFactor(constants, [], [], random),
      };
      return encodeNormal(meta).concat(zeros(isDependent ? width : 0).map(() => Math.log(1 / random.uniform() - 1)));
    },
    logPrior,
    propose({ mean, factor }, sums, precision) {
      // A dependent regime strays further from b₀ than its own shock takes it.
      const widened = isDependent ? factor.map((row) => row.map((entry) => 0.7 * entry)) : factor;
      return normalConditional(regress({ mean, factor: widened }, sums, precision));
    },
    update(free, regimes, sums, random) {
      const meta = decode(free);
      const { dependence, mean, factor } = meta;
      const coefficients = [...regimes];
      regimes.forEach((regime, at) => {
        const next = dependence && coefficients[at + 1];
        let prior = lawAfter(meta, before(coefficients, at));
        if (dependence && next) {
          prior = combine(
            prior,
            [{ value: dependence.map((share, i) => next[i] - (1 - share) * mean[i]), gain: dependence }],
            factor,
          );
        }
        coefficients[at] = normalConditional(regress(prior, sums[at], precisionOf(regime))).draw(random);
      });
      return { coefficients, free: drawMeta(meta, logOddsOf(free), coefficients, random) };
    },
    renew: (meta, previous, random) => normalConditional(lawAfter(meta, previous)).draw(random),
  };
}
