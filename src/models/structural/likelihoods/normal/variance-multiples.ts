import { logGamma } from '../../../../math/special.ts';
import { mean, quantile, sum } from '../../../../math/summary.ts';
import type { Term } from '../../shared/term.ts';

// How the size of the shocks varies within a regime.

/** In log evidence, the prior odds against noise that varies with a season, and noise that drifts. */
const [spreadCost, driftCost] = [3, 6];
const mostGroups = 24;
const groupShape = 2;
/** One wild shock should not mark its whole phase as noisy. */
const largestSquare = 25;

/** By row, the shocks' variance as a multiple of the usual, where a season makes them clearly larger or smaller. */
function fitSpreads(seasons: Term[], used: Int32Array, squares: Float64Array) {
  let [multiples, logOccam]: [Float64Array | undefined, number] = [undefined, 0];
  for (const { phases, labels, cycle } of seasons) {
    if (!labels || (cycle && cycle.repeats < 4)) continue;
    // Special days and weekends are one group, against all other rows.
    const count = cycle && cycle.id !== 'weekend' ? Math.min(mostGroups, labels.length) : 1;
    const groupOf = (row: number) => Math.floor((phases[row] * count) / labels.length);
    const [counts, totals] = [new Float64Array(count + 1), new Float64Array(count + 1)];
    for (let i = 1; i < used.length; i++) {
      const square = squares[i] / (multiples?.[used[i]] ?? 1);
      const group = groupOf(used[i]);
      counts[group] += 0.5;
      totals[group] += (cycle ? Math.min(largestSquare, square) : square) / 2;
    }
    const rate = (groupShape * sum(totals)) / sum(counts);
    const fitted = counts.map((half, group) => (rate + totals[group]) / (groupShape + half));
    const logMarginal = sum(
      counts.map(
        (half, group) =>
          logGamma(groupShape + half) -
          logGamma(groupShape) +
          groupShape * Math.log(rate) -
          (groupShape + half) * Math.log(rate + totals[group]),
      ),
    );
    if (!(logMarginal + sum(counts) * (1 + Math.log(rate / groupShape)) > spreadCost)) continue;
    const logFitted = -sum(fitted.map((own, group) => counts[group] * Math.log(own) + totals[group] / own));
    logOccam += logMarginal - logFitted - spreadCost;
    const typical = Math.exp(sum(fitted.map((own, group) => counts[group] * Math.log(own))) / sum(counts));
    const before: Float64Array | undefined = multiples;
    multiples = new Float64Array(phases.length);
    for (let row = 0; row < phases.length; row++)
      multiples[row] = ((before?.[row] ?? 1) * fitted[groupOf(row)]) / typical;
  }
  return { multiples, logOccam };
}

/** How much of the recent variance carries into the next period, from a short memory to a long one. */
const volatilityMemories = [0.85, 0.97, 0.993];
/** Volatility that drifts stays within this factor of its regime's variance. More is a break. A long series has time to drift further. */
const widestDriftIn = (rows: number) => 2 + Math.min(1, rows / 2000);

/**
 * Where large shocks come in runs: each shock's variance as a multiple of the usual, from the squares before it. `next`
 * is the multiple after the last, which fades by `memory` a period.
 */
function fitVolatilityDrift(squares: Float64Array) {
  const widestDrift = widestDriftIn(squares.length);
  const tried = volatilityMemories.map((memory) => {
    const multiples = new Float64Array(squares.length);
    let [recent, next, total, logs] = [1, 1, 0, 0];
    for (let i = 0; i < squares.length; i++) {
      const square = Math.min(largestSquare, squares[i]);
      multiples[i] = next;
      total += square / next;
      logs += Math.log(next);
      recent = memory * recent + (1 - memory) * Math.min(square, 9 * next);
      next = Math.max(1 / widestDrift, Math.min(widestDrift, 0.2 + 0.8 * recent));
    }
    return { multiples, next, memory, loss: (squares.length * Math.log(total) + logs) / 2 };
  });
  const [best] = tried.sort((a, b) => a.loss - b.loss);
  let steadyTotal = 0;
  for (let i = 0; i < squares.length; i++) steadyTotal += Math.min(largestSquare, squares[i]);
  const steadyLoss = (squares.length * Math.log(steadyTotal)) / 2;
  return best.loss + driftCost < steadyLoss ? { ...best, logOccam: -driftCost } : undefined;
}

/**
 * On a scale that stretches small values, their rounding can outweigh the noise. By row, the variance that the two make
 * together as a multiple of the usual, where that explains the shocks clearly better.
 */
function fitRounding({ used, squares, variances, floors }: ShockSizes): Float64Array | undefined {
  const own = new Float64Array(used.length);
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < used.length; i++) {
    own[i] = floors[used[i]];
    least = Math.min(least, own[i]);
    most = Math.max(most, own[i]);
  }
  if (most < 4 * least) return undefined;
  const [fine, coarse] = [quantile(own, 0.3), quantile(own, 0.95)];
  if (coarse < 4 * fine) return undefined;
  let excess = 0;
  let count = 0;
  for (let i = 0; i < used.length; i++) {
    if (own[i] > fine) continue;
    excess += squares[i] * variances[i] - own[i];
    count++;
  }
  const noise = excess / count;
  // A square holds its rounding twice: as an error, and as the floor that was added to it.
  if (2 * coarse < noise) return undefined;
  const sizes = own.map((floor) => Math.max(0, noise) + 2 * floor);
  const typical = Math.exp(mean(sizes.map(Math.log)));
  const gain =
    (used.length / 2) * Math.log(sum(squares) / sum(squares.map((square, i) => (square * typical) / sizes[i])));
  return gain > spreadCost ? floors.map((floor) => (Math.max(0, noise) + 2 * floor) / typical) : undefined;
}

/** The shocks of the used rows. */
export interface ShockSizes {
  used: Int32Array;
  /** As multiples of their regimes' `variances`. */
  squares: Float64Array;
  variances: Float64Array;
  /** By row, the variance of its rounding. */
  floors: Float64Array;
}

/** By row, up to `length`, the variance as a multiple of its regime's. Undefined where it is the same throughout. */
export function fitMultiples(seasons: Term[], sizes: ShockSizes, length: number) {
  const { used, squares, floors } = sizes;
  const rows = floors.length;
  let multiples: Float64Array | undefined;
  const left = squares.slice();
  function apply(multipleAt: (row: number) => number): void {
    multiples ??= new Float64Array(length).fill(1);
    for (let row = 0; row < length; row++) multiples[row] *= multipleAt(row);
    for (let i = 0; i < used.length; i++) left[i] = squares[i] / multiples[used[i]];
  }

  const rounding = fitRounding(sizes);
  if (rounding) apply((row) => rounding[Math.min(row, rows - 1)]);
  const { multiples: spreads, logOccam } = fitSpreads(seasons, used, left);
  if (spreads) apply((row) => spreads[row]);
  const volatilityDrift = fitVolatilityDrift(left);
  if (volatilityDrift) {
    const byRow = new Float64Array(rows).fill(1);
    used.forEach((row, i) => (byRow[row] = volatilityDrift.multiples[i]));
    apply((row) => (row < rows ? byRow[row] : 1 + (volatilityDrift.next - 1) * volatilityDrift.memory ** (row - rows)));
  }
  const words = [
    rounding && 'rounding that coarsens small values',
    spreads && 'noise that varies with the season',
    volatilityDrift && 'volatility that drifts',
  ];
  return {
    multiples,
    logOccam: logOccam + (volatilityDrift?.logOccam ?? 0),
    words: words.filter((own) => own !== undefined),
  };
}
