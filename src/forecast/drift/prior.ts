import { normalCdf } from '../../math/special.ts';
import { mean, quantile } from '../../math/summary.ts';
import type { Dynamics } from './kalman.ts';
import type { Adaptation } from './robust-filter.ts';
import { noSeason, type SeasonBasis } from './season.ts';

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

/** Rough, outlier-proof sizes of a series' movements. The priors are set in these, which frees them of its units. */
export interface Sizes {
  /** Of the part of a step that neither drift nor season explains. Always positive. */
  surprise: number;
  /** Of the steady change in one row. */
  drift: number;
  /** Of the largest steps that recur in every cycle. */
  season: number;
}

/** The fewest differences across a cycle from which to take a size. */
const fewestDifferences = 5;

const isPresent = (value: number) => !Number.isNaN(value);

function differences(values: Float64Array, lag: number): Float64Array {
  return values.subarray(lag).map((value, row) => value - values[row]);
}

/** A quantile of the distances from the median, or their mean where ties leave that quantile below the floor. */
function dispersion(values: Float64Array, probability: number, floor: number): number {
  const centre = quantile(values, 0.5);
  const distances = values.map((value) => Math.abs(value - centre));
  const size = quantile(distances, probability);
  return size > floor ? size : Math.max(floor, mean(distances));
}

export function measureSizes(values: Float64Array, period = 1): Sizes {
  const present = values.filter(isPresent);
  const steps = present.length > 1 ? differences(present, 1) : new Float64Array(1);
  const cycleSteps = differences(values, period).filter(isPresent);
  const drift =
    cycleSteps.length >= fewestDifferences
      ? Math.abs(quantile(cycleSteps, 0.5)) / period
      : (Math.abs(quantile(steps, 0.5)) * present.length) / values.length;

  // A straight line or a constant has no surprises but those of rounding.
  const floor =
    Math.max(1e-3 * drift, 1e-12 * Math.abs(quantile(present, 0.5))) || 1e-12 * (mean(steps.map(Math.abs)) || 1);
  let surprise = dispersion(steps, 0.75, floor);
  const season = dispersion(steps, Math.max(0.75, 1 - 1 / period), floor);
  const unseasonalSteps = differences(differences(values, 1), period).filter(isPresent);
  if (period > 1 && unseasonalSteps.length >= fewestDifferences) {
    surprise = Math.min(surprise, dispersion(unseasonalSteps, 0.75, Math.max(floor, 1e-3 * season)));
  }
  // A lone wild value can pass for a season, and so wide a prior would cost the filter all its digits.
  return { surprise, drift, season: Math.min(season, 1e3 * surprise) };
}
