import { logSumExp, logTwoPi } from '../math/special.ts';
import { lowerBound, range, sum } from '../math/summary.ts';
import type { Bounds } from '../series/bounds.ts';
import type { Scale } from '../series/scales.ts';
import { mergedNormals, type Normals } from './merged-normals.ts';
import { findQuantile, normalMixture, type Mixture } from './mixtures.ts';
import type { StepOutcomes } from './outcomes.ts';
import { isMeanReliable, quantilesBy, type Distribution, type Grid, type Prediction } from './prediction.ts';

/** The values that a series can take: within its bounds, and a whole number of steps from `origin`. */
export interface Support {
  bounds: Bounds;
  /** 0 where the values are not rounded. */
  step: number;
  origin: number;
  isCounts: boolean;
}

/** The possible value that stands for a simulated one. */
export function nearestPossible(value: number, { bounds, step, origin }: Support): number {
  const rounded = step ? origin + step * Math.round((value - origin) / step) : value;
  return Math.max(bounds.lower, Math.min(bounds.upper, rounded));
}

/** A step finer than this share of the spread makes no difference. */
const finestStep = 0.02;
/** The Gauss–Hermite rule of three points. */
const smoothRule = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];
/** The trapezoid rule, for where three points are too few. They put a normal's mean 28% low if a bound halves it. */
const fineRule = range(-36, 37).map((i) => [i / 6, Math.exp(-((i / 6) ** 2 + logTwoPi) / 2) / 6]);
/** In spreads, how near a bound must be to matter; and the spread in logs beyond which an exponential bends too much. */
const [boundReach, widestSmooth] = [3.5, 0.5];
/** An outcome that no path came near is not taken to be impossible. */
const leastLogMass = -25;

function atomsOf({ values, masses }: StepOutcomes) {
  const all = new Map(values);
  masses.forEach((mass, count) => all.set(count, mass + (all.get(count) ?? 0)));
  const places = [...all.keys()].sort((a, b) => a - b);
  const held = [0];
  places.forEach((place, i) => held.push(held[i] + (all.get(place) ?? 0)));
  return { places, held, moment: sum(places.map((place, i) => place * (held[i + 1] - held[i]))) };
}

/** The mean of each normal on the scale, once it is mapped back and held within the bounds. */
function meansOf(scale: Scale, centres: number[], spreads: number[], { lower, upper }: Bounds): number[] {
  const [floor, ceiling] = [Math.max(lower, scale.inverse(-Infinity)), upper].map(scale.forward);
  const isExponential = scale.id === 'log' || scale.id === 'logit';
  return centres.map((centre, i) => {
    const isNearBound = Math.min(centre - floor, ceiling - centre) < boundReach * spreads[i];
    const rule = isNearBound || (isExponential && spreads[i] > widestSmooth) ? fineRule : smoothRule;
    let mean = 0;
    for (let j = 0; j < rule.length; j++)
      mean += rule[j][1] * Math.max(lower, Math.min(upper, scale.inverse(centre + rule[j][0] * spreads[i])));
    return mean;
  });
}

/**
 * A step's mixture as a distribution over possible values. What falls beyond a bound lies on it, and the rest is rounded.
 * All but the mean is read from what `simplify` makes of the normals.
 */
export function possibleDistribution(
  outcomes: StepOutcomes,
  support: Support,
  simplify = (normals: Normals) => normals,
): Distribution & { cell: number } {
  const { bounds, origin, isCounts } = support;
  const { places, held, moment } = atomsOf(outcomes);
  const parts = [...outcomes.normals].map(([scale, own]) => {
    const { centres, spreads, weights } = simplify(own);
    const mixture = normalMixture(new Float64Array(centres), new Float64Array(spreads), new Float64Array(weights));
    return { scale, ...own, weight: sum(own.weights), mixture };
  });
  const total = held[places.length] + sum(parts.map(({ weight }) => weight));
  const clamp = (value: number) => Math.max(bounds.lower, Math.min(bounds.upper, value));

  let [moments, squares] = [moment, 0];
  const means = parts.map(({ scale, centres, spreads }) => meansOf(scale, centres, spreads, bounds));
  parts.forEach(({ weights }, j) => means[j].forEach((own, i) => (moments += weights[i] * own)));
  const mean = moments / total;
  parts.forEach(({ weights }, j) => means[j].forEach((own, i) => (squares += (weights[i] * (own - mean)) ** 2)));

  const [leading] = parts.toSorted((a, b) => b.weight - a.weight);
  const { centre, width } = leading?.mixture.guess() ?? { centre: 0, width: 0 };
  const start = leading?.scale.inverse(centre) ?? mean;
  const reach = (leading && leading.scale.inverse(centre + width) - start) || support.step || 1;
  const isRounded =
    isCounts || !leading || support.step > finestStep * reach || (support.step >= 1 && Number.isInteger(support.step));
  const cell = isRounded ? support.step : 0;
  const snap = (value: number, round = Math.round) =>
    cell ? Number((origin + cell * round((value - origin) / cell + 1e-6)).toPrecision(14)) : value;

  /** Before rounding, with each atom spread over its cell. */
  const at: Mixture['at'] = (value) => {
    const next = lowerBound(places, value - cell / 2);
    const inside = cell && places[next] - cell / 2 < value ? (held[next + 1] - held[next]) / cell : 0;
    let below =
      held[next] +
      (cell
        ? inside && inside * (value - places[next] + cell / 2)
        : places[next] === value
          ? held[next + 1] - held[next]
          : 0);
    let density = inside;
    for (const { scale, mixture, weight } of parts) {
      const own = mixture.at(scale.forward(value));
      below += weight * own.below;
      density += weight * own.density * scale.slope(value);
    }
    return { below: below / total, density: density / total };
  };
  const below = (value: number) =>
    value < bounds.lower ? 0 : value >= bounds.upper ? 1 : at(snap(value, Math.floor) + cell / 2).below;

  function quantile(probability: number): number {
    if (!leading) return clamp(places[Math.min(places.length - 1, lowerBound(held, probability * total) - 1)]);
    if (bounds.lower > -Infinity && below(bounds.lower) >= probability) return bounds.lower;
    // A search only comes close to a value that has a mass of its own.
    const atom = cell ? undefined : places.find((place) => below(place) >= probability);
    if (atom !== undefined && below(atom) - (outcomes.values.get(atom) ?? 0) / total < probability) return clamp(atom);
    return clamp(snap(findQuantile({ at }, probability, start, reach, isCounts ? 1e-7 : undefined)));
  }

  function logDensity(value: number): number {
    const hasMass = value === bounds.lower || value === bounds.upper || outcomes.values.has(value) || !leading;
    const size = cell || (hasMass ? support.step || reach * finestStep : 0);
    const mass = size ? below(value) - below(value - size) : 0;
    const logCell = isCounts ? 0 : Math.log(size);
    if (mass > 1e-9) return Math.log(mass) - logCell;
    const logParts = parts.map(
      ({ scale, mixture, weight }) =>
        Math.log((weight * scale.slope(value)) / total) + mixture.logDensity(scale.forward(value)),
    );
    const smooth = logSumExp(logParts);
    return Number.isFinite(smooth) ? smooth : leastLogMass - (size ? logCell : Math.log(reach));
  }

  return { mean, meanError: Math.sqrt(squares) / total, quantile, below, logDensity, cell };
}

const [gridPoints, mostCountPoints] = [61, 200];

/** For counts, masses. Otherwise densities, as the mass of each cell over its width. */
function gridOf(
  { quantile, below, cell }: ReturnType<typeof possibleDistribution>,
  { isCounts, step: finest }: Support,
): Grid {
  const [first, last] = isCounts ? [quantile(0.001), quantile(0.999)] : [quantile(0.003), quantile(0.997)];
  const even = (last - first) / ((isCounts ? mostCountPoints : gridPoints) - 1);
  const step = (cell ? cell * Math.max(1, Math.ceil(even / cell)) : even) || finest || 1;
  const margin = isCounts || last > first ? 0 : 1;
  const start = first - margin * step;
  const edges = range(0, Math.ceil((last - first) / step - 1e-9) + 2 + 2 * margin).map((i) =>
    below(start + (i - 0.5) * step),
  );
  return { start, step, values: edges.slice(1).map((edge, i) => Math.max(0, edge - edges[i]) / step) };
}

export function possiblePrediction(outcomes: StepOutcomes, support: Support, breakChance: number): Prediction {
  // Its quantiles and its density take a hundred passes over the mixture.
  const distribution = possibleDistribution(outcomes, support, mergedNormals);
  const quantiles = quantilesBy(distribution.quantile);
  const { mean, meanError, cell } = distribution;
  const meanIsReliable =
    quantiles.lower === quantiles.upper || isMeanReliable(meanError, quantiles.lower, quantiles.upper + cell);
  return { mean, meanIsReliable, ...quantiles, breakChance, density: gridOf(distribution, support) };
}
