import { logGamma } from './special.ts';

const [cells, steps] = [400, 1000];
/** Siegmund's constant, −ζ(½)/√(2π): watching a diffusion only at steps is like moving its boundary out by so many steps' deviations. */
const overshoot = 0.5826;
/** Beyond this distance from its usual radius, the chance of reaching a boundary is below 1e-80. */
const furthest = 20;

/** Of the length of a vector of standard normals. */
function chiLogDensity(dimensions: number): (radius: number) => number {
  const constant = (1 - dimensions / 2) * Math.LN2 - logGamma(dimensions / 2);
  return (radius) => constant + (dimensions - 1) * Math.log(radius) - radius ** 2 / 2;
}

/**
 * The chance that a stationary Ornstein–Uhlenbeck vector, with correlation exp(−t/2), leaves a sphere within a time.
 * The backward equation for its length is solved by finite volumes and implicit steps. They add only positive terms,
 * so a tiny chance keeps its digits.
 */
function exitChance(dimensions: number, boundary: number, duration: number): number {
  const logDensity = chiLogDensity(dimensions);
  const width = boundary / cells;
  const rate = duration / steps / (2 * width ** 2);
  const flow = (cell: number, face: number) =>
    rate * Math.exp(logDensity(face * width) - logDensity((cell + 0.5) * width));
  const byCell = (of: (cell: number) => number) => Float64Array.from({ length: cells }, (_, cell) => of(cell));
  const inward = byCell((cell) => (cell === 0 ? 0 : flow(cell, cell)));
  // The boundary is only half a cell from the last centre.
  const outward = byCell((cell) => flow(cell, cell + 1) * (cell === cells - 1 ? 2 : 1));
  const pivots = byCell((cell) => 1 + inward[cell] + outward[cell]);
  for (let cell = 1; cell < cells; cell++) pivots[cell] -= (inward[cell] * outward[cell - 1]) / pivots[cell - 1];

  const chances = new Float64Array(cells + 1).fill(1, cells);
  for (let step = 0; step < steps; step++) {
    for (let cell = 1; cell < cells; cell++) chances[cell] += (inward[cell] * chances[cell - 1]) / pivots[cell - 1];
    for (let cell = cells - 1; cell >= 0; cell--)
      chances[cell] = (chances[cell] + outward[cell] * chances[cell + 1]) / pivots[cell];
  }
  // A vector that starts outside has left already.
  const outerWidth = 0.002;
  let total = 0;
  for (let cell = 0; cell < cells; cell++) total += width * chances[cell] * Math.exp(logDensity((cell + 0.5) * width));
  for (let radius = boundary + outerWidth / 2; radius < boundary + furthest; radius += outerWidth)
    total += outerWidth * Math.exp(logDensity(radius));
  return Math.min(1, total);
}

/**
 * The large-sample p-value of the largest Wald statistic for a break (Andrews 1993), when a share `trimming` of the
 * sample is kept clear at each end. On the clock log(share / (1 − share)), the statistic is the squared length of an
 * Ornstein–Uhlenbeck vector (DeLong 1981). Published tables were simulated on a grid of so many `dates`, and the
 * default is that of Hansen (1997), which R uses. Infinity gives the limit itself.
 */
export function supWaldPValue(statistic: number, restrictions: number, trimming: number, dates = 1000): number {
  if (statistic <= 0) return 1;
  const duration = 2 * Math.log((1 - trimming) / trimming);
  // The root of the clock's step between dates, averaged over the clock.
  const stepDeviation = (4 * (1 - 2 * trimming)) / Math.sqrt(dates * trimming * (1 - trimming)) / duration;
  const boundary = Math.sqrt(statistic) + overshoot * stepDeviation;
  return boundary > Math.sqrt(restrictions) + furthest ? 0 : exitChance(restrictions, boundary, duration);
}
