import { range } from '../math/summary.ts';
import type { Bounds } from '../series/bounds.ts';
import type { Scale } from '../series/scales.ts';
import { isMeanReliable, quantilesBy, type Distribution, type Future, type Prediction } from './prediction.ts';
import { meanOf, tabulateDistribution, tabulatePrediction, type TabulatedCdf } from './tabulated.ts';

/** From a model's forecasts to the user's units: add an offset, undo the scale, and put what passes a bound on it. */
export interface Restoration {
  scale: Scale;
  bounds: Bounds;
  /** On the scale, one for each step ahead. */
  offsets?: ArrayLike<number>;
  /** The step to which the series is rounded, or 0. */
  resolution: number;
}

const gridPoints = 121;
/** The grid ends at so many times the median's distance from the 5% and 95% quantiles. */
const gridReach = 3;
/** Where values are not rounded, the mass on a bound is scored as if spread over this share of the 90% interval. */
const boundCell = 0.006;
/** An outcome that the scale or a bound rules out is scored as very unlikely, so that scores stay finite. */
const leastLogMass = -25;

function stepOf({ scale, bounds, offsets }: Restoration, step: number) {
  const offset = offsets?.[step] ?? 0;
  const toUser = (value: number) => Math.max(bounds.lower, Math.min(bounds.upper, scale.inverse(value + offset)));
  const toModel = (value: number) => scale.forward(value) - offset;
  return {
    offset,
    toUser,
    toModel,
    censored: (below: Distribution['below']) => (value: number) => {
      const own = value < bounds.lower ? -Infinity : value >= bounds.upper ? Infinity : toModel(value);
      return Number.isFinite(own) ? below(own) : Number(own > 0);
    },
    /** Whether all of the table is only moved, so that the model's own mean still serves. */
    isShifted: ({ values }: TabulatedCdf) =>
      scale.id === 'raw' && values[0] + offset > bounds.lower && values[values.length - 1] + offset < bounds.upper,
  };
}

export function restoredPrediction(prediction: Prediction, restoration: Restoration, step: number): Prediction {
  const { offset, toUser, censored, isShifted } = stepOf(restoration, step);
  const quantiles = quantilesBy((_, name) => toUser(prediction[name]));
  const table = tabulatePrediction(prediction);
  if (isShifted(table)) {
    const density = { ...prediction.density, start: prediction.density.start + offset };
    return { ...prediction, ...quantiles, mean: toUser(prediction.mean), density };
  }
  const { lower, median, upper } = quantiles;
  const start = Math.max(toUser(table.values[1]), median - gridReach * (median - lower));
  const end = Math.min(toUser(table.values[table.values.length - 2]), median + gridReach * (upper - median));
  const width = (end - start) / (gridPoints - 1) || restoration.resolution || prediction.density.step;
  // Each height is a cell's mass over its width, so the mass on a bound is in the grid too.
  const edges = range(0, gridPoints + 1).map((i) => start + (i - 0.5) * width);
  const chances = edges.map(censored(table.below));
  const { mean, error } = meanOf(table, toUser);
  return {
    ...quantiles,
    mean,
    meanIsReliable: lower === upper || isMeanReliable(error, lower, upper),
    breakChance: prediction.breakChance,
    density: { start, step: width, values: chances.slice(1).map((own, i) => Math.max(0, own - chances[i]) / width) },
  };
}

export function restoredDistribution(distribution: Distribution, restoration: Restoration, step: number): Distribution {
  const { scale, bounds, resolution } = restoration;
  const { offset, toUser, toModel, censored, isShifted } = stepOf(restoration, step);
  const table = tabulateDistribution(distribution);
  const { mean, error } = isShifted(table)
    ? { mean: toUser(distribution.mean), error: distribution.meanError }
    : meanOf(table, toUser);
  const below = censored(distribution.below);

  function logDensity(value: number): number {
    if (value > bounds.lower && value < bounds.upper)
      return distribution.logDensity(toModel(value)) + Math.log(scale.slope(value));
    const [low, high] = [0.05, 0.95].map((chance) => scale.inverse(distribution.quantile(chance) + offset));
    const cell = resolution || boundCell * (high - low) || 1;
    const mass =
      value === bounds.lower ? below(value + cell / 2) : value === bounds.upper ? 1 - below(value - cell / 2) : 0;
    return Math.max(leastLogMass, Math.log(Math.max(0, mass))) - Math.log(cell);
  }
  return { mean, meanError: error, quantile: (chance) => toUser(distribution.quantile(chance)), below, logDensity };
}

export function restoredFuture(future: Future, restoration: Restoration): Future {
  const restore = (steps: Prediction[]) => steps.map((own, step) => restoredPrediction(own, restoration, step));
  return {
    forecast(horizon, drawCount, random) {
      const { steps, withoutBreaks, scenarios } = future.forecast(horizon, drawCount, random);
      return {
        steps: restore(steps),
        withoutBreaks: withoutBreaks && restore(withoutBreaks),
        scenarios: scenarios?.map((scenario) => ({ ...scenario, steps: restore(scenario.steps) })),
      };
    },
    distributions: (steps, mayBreak, drawCount, random) =>
      future
        .distributions(steps, mayBreak, drawCount, random)
        .map((own, i) => restoredDistribution(own, restoration, steps[i] - 1)),
    paths(horizon, mayBreak, drawCount, random) {
      const maps = range(0, horizon).map((step) => stepOf(restoration, step).toUser);
      const paths = future.paths(horizon, mayBreak, drawCount, random);
      return paths.map((path) => path.map((value, step) => maps[step](value)));
    },
    assumptions: future.assumptions,
  };
}
