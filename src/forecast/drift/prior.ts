import { normalCdf } from '../../math/special.ts';
import type { Dynamics } from './kalman.ts';
import type { Adaptation } from './robust-filter.ts';
import { noSeason, type SeasonBasis } from './season.ts';
import type { Sizes } from './sizes.ts';

export const parameterCount = 13;

const chanceOfNoSeason = 0.3;

export function isSeasonal(point: Float64Array): boolean {
  return normalCdf(point[7]) > chanceOfNoSeason;
}

/** Maps independent standard normals to one draw from the prior, for values measured in units of `sizes.surprise`. */
export function parametersAt(point: Float64Array, sizes: Sizes, season: SeasonBasis): Dynamics & Adaptation {
  const uniform = (axis: number, low: number, high: number) => low + (high - low) * normalCdf(point[axis]);
  /** A variance, from the mean and spread of the log of its standard deviation. */
  const logNormal = (axis: number, centre: number, spread: number) => Math.exp(2 * (centre + spread * point[axis]));

  // Only the shares of the four disturbances matter, since their common scale is learned by the filter.
  const noise = logNormal(0, 0, 1.5);
  const level = logNormal(1, 0, 1.5);
  const cycle = logNormal(2, 0, 1.5);
  const slope = logNormal(3, -1, 1.5);
  const total = noise + level + cycle + slope;
  return {
    noiseVariance: noise / total,
    levelShock: level / total,
    cycleShock: cycle / total,
    slopeShock: slope / total,
    cyclePersistence: uniform(4, 0.5, 0.95),
    slopeDamping: uniform(5, 0.6, 0.9),
    driftVariance: logNormal(6, 0, 1) * (1 + (sizes.drift / sizes.surprise) ** 2),
    // Some draws never lose their drift, so that a long straight line carries on.
    driftDamping: Math.min(1, uniform(12, 0.98, 1.005)),
    season: isSeasonal(point) ? season : noSeason,
    seasonVariance: logNormal(8, -1, 1) * (sizes.season / sizes.surprise) ** 2,
    seasonShock: logNormal(9, -3, 1),
    discount: uniform(10, 0.9, 1),
    jumpShare: uniform(11, 0, 1),
    priorScale: 0.15,
    priorDegrees: 4,
    mostDegrees: 5,
    outlierLimit: 2.5,
    scaleLimit: 3,
  };
}
