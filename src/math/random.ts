import gamma from '@stdlib/random-base-gamma';
import ziggurat from '@stdlib/random-base-improved-ziggurat';
import mersenneTwister from '@stdlib/random-base-mt19937';

export interface Random {
  /** On the open interval (0, 1). */
  uniform(): number;
  normal(): number;
  /** Never zero, however small the shape. */
  gamma(shape: number, rate: number): number;
}

const smallestDraw = 1e-150;

/** One stream for each list of whole numbers, such as [seed, chain, block]. */
export function createRandom(...key: number[]): Random {
  // The leading 1 keeps a seed of 0 legal.
  const word = mersenneTwister.factory({ seed: [1, ...key] });
  const uniform = () => (word() + 0.5) / 2 ** 32;
  const drawGamma = gamma.factory({ prng: uniform });
  return {
    uniform,
    normal: ziggurat.factory({ prng: uniform }),
    gamma: (shape, rate) => Math.max(smallestDraw, drawGamma(shape, 1)) / rate,
  };
}

/** A stream of its own, so that how much is drawn from it changes nothing else. */
export function branch(random: Random): Random {
  const seed = drawIndex(2 ** 32, random);
  // Setting a stream up costs as much as thousands of draws, and many are never used.
  let own: Random | undefined;
  const stream = () => (own ??= createRandom(seed));
  return {
    uniform: () => stream().uniform(),
    normal: () => stream().normal(),
    gamma: (shape, rate) => stream().gamma(shape, rate),
  };
}

/** A whole number in [0, count). */
export function drawIndex(count: number, random: Random): number {
  return Math.floor(random.uniform() * count);
}

/** An index, with probability proportional to its weight. */
export function drawWeighted(weights: ArrayLike<number>, random: Random): number {
  let remaining = 0;
  for (let i = 0; i < weights.length; i++) remaining += weights[i];
  remaining *= random.uniform();
  let chosen = 0;
  for (let i = 0; i < weights.length && remaining > 0; i++) {
    if (weights[i] > 0) chosen = i;
    remaining -= weights[i];
  }
  return chosen;
}

/** Up to this mean a Poisson count is found by inversion. */
const largestInverted = 100;

/**
 * Counts the arrivals of a unit Poisson process in a time `mean`. A long time is shortened by leaping to an arrival
 * eight standard deviations before its end, which overshoots with a chance under 1e-15.
 */
export function drawPoisson(mean: number, random: Random): number {
  let [count, remaining] = [0, Math.min(mean, Number.MAX_SAFE_INTEGER)];
  while (remaining > largestInverted) {
    const arrivals = Math.floor(remaining - 8 * Math.sqrt(remaining));
    count += arrivals;
    remaining -= random.gamma(arrivals, 1);
  }
  let mass = Math.exp(-remaining);
  for (let left = random.uniform() - mass, more = 1; left > 0 && mass > 0; left -= mass, more++) {
    mass *= remaining / more;
    count++;
  }
  return count;
}
