import { logGamma } from '../../math/special.ts';
import { type Dynamics, KalmanFilter } from './kalman.ts';

/** How the filter learns its scale and meets large errors. With no discount and no limits it is the conjugate model. */
export interface Adaptation {
  /** The prior guess at the variance that multiplies all others, and the number of errors that the guess is worth. */
  priorScale: number;
  priorDegrees: number;
  /** The weight that past errors keep from one value to the next (West and Harrison 1997, variance discounting). */
  discount: number;
  /** Errors are scored by a Student-t whose tails never get thinner than this. */
  mostDegrees: number;
  /** An error beyond this many standard deviations is given the extra variance that brings it back to the limit. */
  outlierLimit: number;
  /** The share of that variance that goes to the level. Later rows then tell a jump from an outlier. */
  jumpShare: number;
  /** An error counts towards the scale as at most this many standard deviations. */
  scaleLimit: number;
}

export interface Filtered {
  /** As it stands after the last row. */
  filter: KalmanFilter;
  /** Of the present values after the first. */
  logLikelihood: number;
  scale: number;
  degrees: number;
}

/** More than this would leave no digits in the covariances once it is subtracted again. */
const largestExtraVariance = 1e11;

function logStudentConstant(degrees: number): number {
  return logGamma((degrees + 1) / 2) - logGamma(degrees / 2) - 0.5 * Math.log(Math.PI * degrees);
}

/** The first value must be present. */
export function runFilter(values: Float64Array, parameters: Dynamics & Adaptation): Filtered {
  const { priorScale, priorDegrees, discount, mostDegrees, outlierLimit, jumpShare, scaleLimit } = parameters;
  const filter = new KalmanFilter(parameters);
  filter.advance();
  filter.update(values[0], 0, 0);

  let logLikelihood = 0;
  let squares = 0;
  let count = 0;
  let scale = priorScale;
  let degrees = 0;
  let logConstant = 0;
  for (let row = 1; row < values.length; row++) {
    filter.advance();
    if (Number.isNaN(values[row])) continue;
    const error = values[row] - filter.centre;
    const variance = scale * filter.variance;
    const squaredScore = (error * error) / variance;
    const nextDegrees = Math.min(mostDegrees, priorDegrees + count);
    if (nextDegrees !== degrees) logConstant = logStudentConstant(nextDegrees);
    degrees = nextDegrees;
    logLikelihood += logConstant - 0.5 * (Math.log(variance) + (degrees + 1) * Math.log(1 + squaredScore / degrees));

    const excess = Math.max(0, squaredScore / outlierLimit ** 2 - 1);
    const extraVariance = Math.min(largestExtraVariance, excess * filter.variance);
    filter.update(error, jumpShare * extraVariance, (1 - jumpShare) * extraVariance);

    // The prior is never discounted, so a run of ties cannot take the scale to zero.
    squares = discount * squares + scale * Math.min(squaredScore, scaleLimit ** 2);
    count = discount * count + 1;
    scale = (priorDegrees * priorScale + squares) / (priorDegrees + count);
  }
  return { filter, logLikelihood, scale, degrees: priorDegrees + count };
}
