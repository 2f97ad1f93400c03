import type { Hyperprior } from '../math/hyperprior.ts';
import type { Random } from '../math/random.ts';
import { sliceSample } from '../math/slice.ts';
import { logGamma, logGammaDensityOfLog } from '../math/special.ts';
import type { GammaPrior } from './regime.ts';

/** Gamma priors on the shape (ν/2) and the rate (χ/2) of the regimes' precisions. */
export interface GammaHyperconstants {
  shape: GammaPrior;
  rate: GammaPrior;
}

export interface PrecisionHyperprior extends Hyperprior<GammaPrior> {
  update(free: number[], precisions: number[], random: Random): number[];
}

/** The free vector is the logs of the shape and the rate. */
export function learnedPrecisions(prior: GammaHyperconstants): PrecisionHyperprior {
  /** The two are strongly correlated, so the shape moves with the rate integrated out; then Maheu and Song's (15). */
  function update([current]: number[], precisions: number[], random: Random): number[] {
    const count = precisions.length;
    const rate = precisions.reduce((total, precision) => total + precision, prior.rate.rate);
    const sumOfLogs = precisions.reduce((total, precision) => total + Math.log(precision), 0);
    const slope = sumOfLogs - count * Math.log(rate) - prior.shape.rate;
    const logPosterior = (logShape: number) => {
      const shape = Math.exp(logShape);
      return (
        prior.shape.shape * logShape +
        slope * shape +
        logGamma(prior.rate.shape + count * shape) -
        count * logGamma(shape)
      );
    };
    const logShape = sliceSample(current, logPosterior, random);
    return [logShape, Math.log(random.gamma(prior.rate.shape + count * Math.exp(logShape), rate))];
  }

  const parts = [prior.shape, prior.rate];
  return {
    decode: ([logShape, logRate]) => ({ shape: Math.exp(logShape), rate: Math.exp(logRate) }),
    logDensity: (free) =>
      parts.reduce((total, { shape, rate }, i) => total + logGammaDensityOfLog(free[i], shape, rate), 0),
    draw: (random) => parts.map(({ shape, rate }) => Math.log(random.gamma(shape, rate))),
    update,
  };
}
