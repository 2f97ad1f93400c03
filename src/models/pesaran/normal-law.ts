import type { Random } from '../../math/random.ts';
import { encodeNormal } from '../../regimes/coefficient-hyperprior.ts';
import { logNormalPeak, regress, squaredDistance } from '../../regimes/range-regression.ts';
import { before, dependencePrior, lawAfter, lawAlone, observationOf } from './dependence.ts';
import { normalConditional, precisionOf, type CoefficientLaw, type Meta } from './law.ts';
import { combine, drawMetaFactor, logMetaDensity, type MetaConstants } from './meta-distribution.ts';

function logPrior(meta: Meta, regimes: number[][]): number {
  let total = regimes.length * logNormalPeak(meta.factor);
  for (let at = 0; at < regimes.length; at++)
    total -= squaredDistance(lawAfter(meta, before(regimes, at)), regimes[at]) / 2;
  return total;
}

/** Normal coefficients: independent between regimes as in section 2, or autoregressive as in section 4.5. */
export function normalLaw(constants: MetaConstants, isDependent: boolean): CoefficientLaw {
  const width = constants.inverseScale.length;
  const shares = dependencePrior(width, isDependent);
  const { decode } = shares;

  function drawMeta(free: number[], meta: Meta, coefficients: number[][], random: Random): number[] {
    const observations = coefficients.map((own, at) => observationOf(meta, own, before(coefficients, at)));
    const mean = normalConditional(combine(constants.centre, observations, meta.factor)).draw(random);
    const moved = { mean, factor: meta.factor, dependence: meta.dependence };
    const means = coefficients.map((_, at) => lawAfter(moved, before(coefficients, at)).mean);
    const factor = drawMetaFactor(constants, means, coefficients, random);
    const logOdds = shares.update(free, (dependence) => logPrior({ mean, factor, dependence }, coefficients), random);
    return encodeNormal({ mean, factor }).concat(logOdds);
  }

  return {
    ownCount: width,
    decode,
    logDensity: (free) => shares.logDensity(free) + logMetaDensity(constants, decode(free)),
    draw(random) {
      const meta = {
        mean: normalConditional(constants.centre).draw(random),
        factor: drawMetaFactor(constants, [], [], random),
      };
      return encodeNormal(meta).concat(shares.draw(random));
    },
    logPrior,
    propose: (meta, sums, precision) => normalConditional(regress(lawAlone(meta), sums, precision)),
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
      return { coefficients, free: drawMeta(free, meta, coefficients, random) };
    },
    renew: (meta, previous, random) => normalConditional(lawAfter(meta, previous)).draw(random),
  };
}
