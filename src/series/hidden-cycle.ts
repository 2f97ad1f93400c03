import Fourier from 'fft.js';
import { mean, quantile, range } from '../math/summary.ts';
import { normalMad } from './spikes.ts';

const fewestRepeats = 3;
const longestGrid = 2 ** 18;
/** A change beyond so many standard deviations is a step or a spike, which would raise the whole spectrum. */
const largestChange = 4;

/** The changes from row to row on an even grid of periods, about their median. */
function evenChanges(values: Float64Array, elapsed: Float64Array): Float64Array {
  const changes = values.subarray(1).map((value, row) => value - values[row]);
  const centre = quantile(changes, 0.5);
  const sizes = changes.map((change) => Math.abs(change - centre));
  const limit = (largestChange * quantile(sizes, 0.5)) / normalMad || Infinity;
  const grid = new Float64Array(Math.min(longestGrid, Math.round(elapsed[values.length - 1] - elapsed[0]) + 1));
  changes.forEach((change, row) => {
    const place = Math.round(elapsed[row + 1] - elapsed[0]);
    if (place < grid.length) grid[place] += Math.max(-limit, Math.min(limit, change - centre));
  });
  return grid;
}

function periodogram(grid: Float64Array, size: number): Float64Array {
  const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(grid);
  new Fourier(size).realTransform(spectrum, padded);
  return new Float64Array(size / 2 + 1).map((_, i) => spectrum[2 * i] ** 2 + spectrum[2 * i + 1] ** 2);
}

/**
 * The lengths, in periods, that a cycle in the values may have: that of the sharpest peak of their spectrum, and the
 * whole lengths of which it could be a harmonic. Empty unless the peak stands well above its surroundings.
 */
export function hiddenCycleLengths(values: Float64Array, elapsed: Float64Array): number[] {
  const grid = evenChanges(values, elapsed);
  const size = 2 ** Math.ceil(Math.log2(4 * grid.length));
  const power = periodogram(grid, size);
  const perRepeat = size / grid.length;
  const reach = Math.round(perRepeat * Math.max(8, Math.sqrt(grid.length) / 2));
  const floors = range(0, Math.ceil(power.length / reach) + 1).map(
    (block) => quantile(power.subarray(Math.max(0, (block - 1) * reach), (block + 1) * reach), 0.5) / Math.LN2,
  );
  // Of the peaks that stand out, the largest wave is the likeliest to be the fundamental.
  const least = Math.log(grid.length) + 1;
  let [peak, largest] = [0, 0];
  for (let i = Math.ceil(fewestRepeats * perRepeat); i < power.length; i++) {
    const isPeak = power[i] >= power[i - 1] && !(power[i] < power[i + 1]);
    const wave = power[i] / Math.sin((Math.PI * i) / size);
    if (isPeak && power[i] > least * floors[Math.round(i / reach)] && wave > largest) [peak, largest] = [i, wave];
  }
  if (!peak) return [];
  const [before, at, after] = [power[peak - 1], power[peak], power[peak + 1] ?? power[peak - 1]].map(Math.log);
  const length = size / (peak + ((before - after) / (2 * (before - 2 * at + after)) || 0));
  const whole = range(1, 7)
    .map((multiple) => multiple * length)
    .filter((own) => own * fewestRepeats <= grid.length)
    .filter((own) => Math.abs(own / Math.round(own) - 1) < (0.25 * length) / grid.length);
  return [...new Set([...whole.map(Math.round), Number(Math.max(2, length).toPrecision(7))])];
}

const [foldedPhases, longestAbruptCycle] = [24, 30];

/** Whether a long cycle is really a series of steps that happen to be evenly spaced: it jumps, and then stays. */
export function isStepped(values: Float64Array, elapsed: Float64Array, length: number): boolean {
  if (length <= longestAbruptCycle) return false;
  const byPhase = range(0, foldedPhases).map((): number[] => []);
  values.forEach((value, row) => byPhase[Math.floor(((elapsed[row] / length) % 1) * foldedPhases)].push(value));
  const levels = byPhase.filter((own) => own.length > 0).map(mean);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const steepest = Math.max(...levels.map((level, i) => Math.abs(level - levels[(i + 2) % levels.length])));
  const highShare = mean(levels.map((level) => Number(level > (low + high) / 2)));
  return steepest > 0.7 * (high - low) && highShare > 0.2 && highShare < 0.8;
}
