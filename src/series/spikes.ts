import { quantile, quantileInPlace, range } from '../math/summary.ts';

const medianReach = 3;
const blockLength = 24;
/** In standard deviations of one period's change. */
const spikeThreshold = 4;
export const normalMad = 0.6745;

/** The median of each value with its neighbours, fewer towards the ends. It follows steps and trends, and ignores spikes. */
export function runningMedian(values: Float64Array, reach: number): Float64Array {
  const window = new Float64Array(2 * reach + 1);
  return values.map((_, row) => {
    const own = Math.min(reach, row, values.length - 1 - row);
    let count = 0;
    for (let at = row - own; at <= row + own; at++) if (!Number.isNaN(values[at])) window[count++] = values[at];
    return count ? quantileInPlace(window.subarray(0, count), 0.5) : NaN;
  });
}

/** By block of rows, the typical change and its spread: the widest of the blocks around, so that a rise in volatility is not a run of spikes. */
function typicalChanges(values: Float64Array): { drift: number; spread: number }[] {
  const changes = values.subarray(1).map((value, row) => value - values[row]);
  const blocks = range(0, Math.max(1, Math.round(changes.length / blockLength))).map((block, _, { length }) => {
    const own = changes.subarray(block * blockLength, block === length - 1 ? undefined : (block + 1) * blockLength);
    const drift = quantile(own, 0.5);
    const sizes = own.map((change) => Math.abs(change - drift));
    // Where most changes are ties, the few moves set the scale.
    return { drift, spread: quantile(sizes, 0.5) / normalMad || quantile(sizes, 1) };
  });
  return blocks.map(({ drift }, block) => ({
    drift,
    spread: Math.max(...blocks.slice(Math.max(0, block - 1), block + 2).map(({ spread }) => spread)),
  }));
}

/**
 * By row, how far a spike lies from its neighbours, and 0 elsewhere. A spike is up to three values that leave the
 * series and come back. The last value has not had the chance to, so it counts unless earlier jumps mostly stayed.
 */
export function spikesOf(all: Float64Array, leastSpread = 0): Float64Array {
  const rows = range(0, all.length).filter((row) => !Number.isNaN(all[row]));
  const values = Float64Array.from(rows, (row) => all[row]);
  const spikes = new Float64Array(all.length);
  if (values.length < 4 * medianReach) return spikes;
  const typical = typicalChanges(values);
  const at = (i: number) => typical[Math.min(typical.length - 1, Math.floor(i / blockLength))];
  const isFar = (i: number, gap: number) => Math.abs(gap) > spikeThreshold * Math.max(leastSpread, at(i).spread);
  const last = values.length - 1;
  const smooth = runningMedian(values, medianReach);
  if (isFar(0, values[0] - smooth[1] + at(0).drift)) smooth[0] = smooth[1] - at(0).drift;
  let cameBack = 0;
  const clean = values.map((value, i) => {
    const isSpike = isFar(i, value - smooth[i]);
    cameBack += Number(isSpike);
    return isSpike ? smooth[i] : value;
  });
  const jumpedAt = (i: number) => isFar(i, clean[i] - clean[i - 1] - at(i).drift);
  if (jumpedAt(last) && range(1, last).filter(jumpedAt).length <= cameBack + 1)
    clean[last] = clean[last - 1] + at(last).drift;
  rows.forEach((row, i) => (spikes[row] = values[i] - clean[i]));
  return spikes;
}

/** In standard deviations of one period's change. */
const jumpThreshold = 5;

/** By row, the size of a lone change that dwarfs the others, and 0 elsewhere. A spike or a steep stretch is not lone. */
export function lastingJumps(values: Float64Array): Float64Array {
  const rows = range(0, values.length).filter((row) => !Number.isNaN(values[row]));
  const changes = rows.slice(1).map((row, i) => values[row] - values[rows[i]]);
  const drift = quantile(changes, 0.5);
  const sizes = changes.map((change) => Math.abs(change - drift));
  const spread = quantile(sizes, 0.5) / normalMad;
  const jumps = new Float64Array(values.length);
  // Where most changes are ties, up to rounding, the few moves are all the noise there is.
  if (!(spread > 1e-9 * quantile(sizes, 1))) return jumps;
  for (let i = 1; i + 1 < changes.length; i++) {
    if (sizes[i] > Math.max(jumpThreshold * spread, 2 * sizes[i - 1], 2 * sizes[i + 1]))
      jumps[rows[i + 1]] = changes[i] - drift;
  }
  return jumps;
}
