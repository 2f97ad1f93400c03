import { drawPoisson, type Random } from '../math/random.ts';
import { logGamma } from '../math/special.ts';
import type { Scale } from '../series/scales.ts';
import type { Normals } from './merged-normals.ts';

/** Where simulated paths put what each step may bring. A path's parts have weights that sum to one at every step. */
export interface Outcomes {
  horizon: number;
  /** Whether the steps must belong together. A simulator then draws what links them, where it would integrate it out. */
  isJoint: boolean;
  addNormal(step: number, scale: Scale, centre: number, spread: number): void;
  addValue(step: number, value: number, weight: number): void;
  /** A count whose variance is its mean times one plus the excess: Poisson, or negative binomial. */
  addCount(step: number, mean: number, excess: number): void;
  /** The same place, with each step's weights multiplied by its share. */
  weighted(shares: ArrayLike<number>): Outcomes;
}

/** One step's mixture, in weights that need not sum to one. */
export interface StepOutcomes {
  normals: Map<Scale, Normals>;
  values: Map<number, number>;
  /** By count. */
  masses: number[];
}

const [leastMass, largestCount] = [1e-7, 50_000];

/** From the mean outwards, so that no mass underflows on the way. */
function addMasses(masses: number[], given: number, excess: number, weight: number): void {
  const mean = Math.max(1e-9, Math.min(largestCount / 2, given));
  const [size, middle] = [mean / excess, Math.floor(mean)];
  const logPeak = excess
    ? logGamma(size + middle) - logGamma(size) + middle * Math.log(excess) - (size + middle) * Math.log1p(excess)
    : middle * Math.log(mean) - mean;
  const peak = Math.exp(logPeak - logGamma(middle + 1));
  const ratioAbove = (count: number) => (mean + count * excess) / ((count + 1) * (1 + excess));
  for (let count = middle, mass = peak; count < largestCount && mass > leastMass; mass *= ratioAbove(count++)) {
    while (masses.length <= count) masses.push(0);
    masses[count] += weight * mass;
  }
  for (let count = middle - 1, mass = peak; count >= 0 && mass > leastMass; count--)
    masses[count] += weight * (mass /= ratioAbove(count));
}

export const emptySteps = (horizon: number): StepOutcomes[] =>
  Array.from({ length: horizon }, () => ({ normals: new Map(), values: new Map(), masses: [] }));

/** Collects into `steps`. A step with no share is passed over. */
export function outcomesInto(steps: StepOutcomes[], shares: ArrayLike<number>): Outcomes {
  return {
    horizon: steps.length,
    isJoint: false,
    addNormal(step, scale, centre, spread) {
      if (!shares[step]) return;
      let parts = steps[step].normals.get(scale);
      if (!parts) steps[step].normals.set(scale, (parts = { centres: [], spreads: [], weights: [] }));
      parts.centres.push(centre);
      parts.spreads.push(spread);
      parts.weights.push(shares[step]);
    },
    addValue(step, value, weight) {
      const { values } = steps[step];
      if (shares[step]) values.set(value, (values.get(value) ?? 0) + weight * shares[step]);
    },
    addCount(step, mean, excess) {
      if (shares[step]) addMasses(steps[step].masses, mean, excess, shares[step]);
    },
    weighted: (more) =>
      outcomesInto(
        steps,
        Float64Array.from(shares, (share, step) => share * more[step]),
      ),
  };
}

/** One joint path. Of the parts that `simulate` adds to a step, one is chosen by weight, and a value is drawn from it. */
export function drawnPath(horizon: number, random: Random, simulate: (outcomes: Outcomes) => void): Float64Array {
  const [path, held] = [new Float64Array(horizon), new Float64Array(horizon)];
  // Each part replaces those before it with its share of the weight so far.
  const isChosen = (step: number, weight: number) =>
    weight > 0 && ((held[step] += weight) === weight || random.uniform() * held[step] < weight);
  const weightedBy = (shareAt: (step: number) => number): Outcomes => ({
    horizon,
    isJoint: true,
    addNormal(step, scale, centre, spread) {
      if (isChosen(step, shareAt(step))) path[step] = scale.inverse(centre + (spread && spread * random.normal()));
    },
    addValue(step, value, weight) {
      if (isChosen(step, weight * shareAt(step))) path[step] = value;
    },
    addCount(step, mean, excess) {
      if (!isChosen(step, shareAt(step))) return;
      path[step] = drawPoisson(excess && mean ? random.gamma(mean / excess, 1 / excess) : mean, random);
    },
    weighted: (shares) => weightedBy((step) => shareAt(step) * shares[step]),
  });
  simulate(weightedBy(() => 1));
  return path;
}
