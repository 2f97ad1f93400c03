import studentCdf from '@stdlib/stats-base-dists-t-cdf';
import { dot, zeros } from '../math/matrix.ts';
import { sumNormals } from '../math/normal-table.ts';
import { logBeta, logSumExp } from '../math/special.ts';
import { quantile, range, sum } from '../math/summary.ts';
import type { StudentPredictive } from '../regimes/regression.ts';
import { isMeanReliable, quantilesBy, type Prediction, type Quantiles } from './prediction.ts';

export interface Mixture {
  mean: number;
  /** The Monte Carlo error of the mean. */
  meanError: number;
  /** A typical value and width, from which to search for quantiles. */
  guess(): { centre: number; width: number };
  at(value: number): { below: number; density: number };
  /** Finite however far out the value lies. */
  logDensity(value: number): number;
  densities(start: number, step: number, count: number): number[];
}

const rootTwoPi = Math.sqrt(2 * Math.PI);

/** Normals, one for each posterior draw, weighted equally unless told otherwise. */
export function normalMixture(
  centres: Float64Array,
  spreads: Float64Array,
  weights = new Float64Array(centres.length).fill(1),
): Mixture {
  const { length } = centres;
  const total = sum(weights);
  const centre = dot(centres, weights) / total;
  let squares = 0;
  for (let i = 0; i < length; i++) squares += (weights[i] * (centres[i] - centre)) ** 2;
  return {
    mean: centre,
    meanError: Math.sqrt(squares) / total,
    guess: () => ({ centre: quantile(centres, 0.5), width: quantile(spreads, 0.5) }),
    at(value) {
      const { below, density } = sumNormals(value, centres, spreads, weights);
      return { below: below / total, density: density / total };
    },
    logDensity: (value) =>
      logSumExp(centres.map((own, i) => Math.log(weights[i] / spreads[i]) - ((value - own) / spreads[i]) ** 2 / 2)) -
      Math.log(total * rootTwoPi),
    densities(start, step, count) {
      const values = zeros(count);
      for (let i = 0; i < length; i++) {
        const first = Math.max(0, Math.ceil((centres[i] - 7 * spreads[i] - start) / step));
        const last = Math.min(count - 1, Math.floor((centres[i] + 7 * spreads[i] - start) / step));
        // On an even grid a normal density needs two products a point, and no exponential.
        const stride = step / spreads[i];
        const z = (start + first * step - centres[i]) / spreads[i];
        const decay = Math.exp(-stride * stride);
        let ratio = Math.exp(-stride * (z + stride / 2));
        let height = (weights[i] * Math.exp((-z * z) / 2)) / (spreads[i] * rootTwoPi * total);
        for (let at = first; at <= last; at++, height *= ratio, ratio *= decay) values[at] += height;
      }
      return values;
    },
  };
}

export function studentMixture(parts: (StudentPredictive & { weight: number })[]): Mixture {
  const total = sum(parts.map(({ weight }) => weight));
  const average = (of: (part: StudentPredictive, i: number) => number) =>
    parts.reduce((found, part, i) => found + part.weight * of(part, i), 0) / total;
  const peaks = parts.map(({ scale, degrees }) => Math.exp(-logBeta(degrees / 2, 0.5)) / (scale * Math.sqrt(degrees)));
  const density = (value: number) =>
    average(
      ({ centre, scale, degrees }, i) =>
        peaks[i] * (1 + ((value - centre) / scale) ** 2 / degrees) ** (-(degrees + 1) / 2),
    );
  const centre = average((part) => part.centre);
  return {
    mean: centre,
    meanError: 0,
    guess: () => ({ centre, width: average((part) => part.scale) }),
    at: (value) => ({
      below: average((part) => studentCdf((value - part.centre) / part.scale, part.degrees)),
      density: density(value),
    }),
    logDensity: (value) =>
      logSumExp(
        parts.map(
          ({ centre, scale, degrees, weight }, i) =>
            Math.log(weight * peaks[i]) - ((degrees + 1) / 2) * Math.log1p(((value - centre) / scale) ** 2 / degrees),
        ),
      ) - Math.log(total),
    densities: (start, step, count) => range(0, count).map((i) => density(start + i * step)),
  };
}

/** Explosive paths can stretch a bracket over more powers of ten than plain halving gets through. Those are halved in logs. */
function middleOf(low: number, high: number, width: number): number {
  if (high - low < 1e12 * width || width === 0) return (low + high) / 2;
  const middle = width * Math.sinh((Math.asinh(low / width) + Math.asinh(high / width)) / 2);
  return middle > low && middle < high ? middle : (low + high) / 2;
}

/** Newton's method, falling back on widening and then bisection. */
export function findQuantile(
  mixture: Pick<Mixture, 'at'>,
  probability: number,
  from: number,
  width: number,
  tolerance = 1e-4,
): number {
  let low = -Infinity;
  let high = Infinity;
  let value = from;
  // A step smaller than the last digit of the value would go nowhere.
  let reach = Math.max(width, Number.EPSILON * Math.abs(from));
  for (let round = 0; round < 200; round++, reach *= 4) {
    const { below, density } = mixture.at(value);
    if (below < probability) low = value;
    else high = value;
    const newton = value + Math.max(-reach, Math.min(reach, (probability - below) / density || 0));
    if (Math.abs(below - probability) < tolerance) return newton >= low && newton <= high ? newton : value;
    const bracketed = Number.isFinite(high - low);
    value = bracketed && (!(newton > low && newton < high) || round % 4 === 3) ? middleOf(low, high, width) : newton;
  }
  return value;
}

const gridPoints = 121;

/** `near` is the previous step's answer, a good place to start. */
export function predictionOf(mixture: Mixture, breakChance: number, near?: Quantiles): Prediction {
  const { centre, width } = mixture.guess();
  const quantiles = quantilesBy((probability, name) =>
    findQuantile(mixture, probability, near?.[name] ?? centre, width),
  );
  const { lower, median, upper } = quantiles;
  const start = median - 2.2 * (median - lower);
  const step = (2.2 * (upper - lower)) / (gridPoints - 1) || width / gridPoints;
  return {
    mean: mixture.mean,
    meanIsReliable: isMeanReliable(mixture.meanError, lower, upper),
    ...quantiles,
    breakChance,
    density: { start, step, values: mixture.densities(start, step, gridPoints) },
  };
}

/** Two mixtures as one, in which the second has the given share. */
export function blend(main: Mixture, other: Mixture, share: number): Mixture {
  const mix = (first: number, second: number) => (1 - share) * first + share * second;
  return {
    mean: mix(main.mean, other.mean),
    meanError: mix(main.meanError, other.meanError),
    guess: main.guess,
    at(value) {
      const [first, second] = [main.at(value), other.at(value)];
      return { below: mix(first.below, second.below), density: mix(first.density, second.density) };
    },
    logDensity: (value) =>
      logSumExp([Math.log1p(-share) + main.logDensity(value), Math.log(share) + other.logDensity(value)]),
    densities(start, step, count) {
      const second = other.densities(start, step, count);
      return main.densities(start, step, count).map((first, i) => mix(first, second[i]));
    },
  };
}
