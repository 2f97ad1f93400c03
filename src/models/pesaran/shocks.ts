import type { Partition } from '../../inference/moves/fixed-count-moves.ts';
import { fixedValue, type Hyperprior } from '../../math/hyperprior.ts';
import { zeroMatrix, type Matrix } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { logBeta, logGammaDensityOfLog, logTwoPi } from '../../math/special.ts';
import type { Moments } from '../../regimes/moments.ts';

/** The law of the shocks. Its value is their degrees of freedom, undefined when they are normal. */
export interface Shocks extends Hyperprior<number | undefined> {
  logLikelihood(degrees: number | undefined, partition: Partition): number;
  /** Updates its own parameter, and gives each regime's Σ z z′ under weights that make its rows normal. */
  update(free: number[], partition: Partition, random: Random): { free: number[]; sums: Matrix[] };
  /** Σ z z′ under the expected weights at the given regime, scaled to average one. Absent when they are all one. */
  reweigh?(degrees: number, start: number, end: number, regime: number[]): Matrix;
}

const endOf = ({ starts }: Partition, i: number, moments: Moments) => starts[i + 1] ?? moments.observed.length;

export function normalShocks(moments: Moments): Shocks {
  return {
    ...fixedValue(undefined),
    logLikelihood: (_degrees, partition) =>
      partition.regimes.reduce((total, regime, i) => {
        const start = partition.starts[i];
        const end = endOf(partition, i, moments);
        const variance = regime[moments.width];
        const squares = Math.max(0, moments.squaresAt(start, end, regime));
        return total - (moments.count(start, end) * (logTwoPi + Math.log(variance)) + squares / variance) / 2;
      }, 0),
    update: (free, partition) => ({
      free,
      sums: partition.starts.map((start, i) => moments.of(start, endOf(partition, i, moments))),
    }),
  };
}

const fewestDegrees = 2;
const meanExtraDegrees = 10;

/** Section 4.6. The degrees of freedom are 2 plus an exponential of mean 10, whose log is the free value. */
export function studentShocks(moments: Moments, table: Float64Array, floor: number): Shocks {
  const { width, observed } = moments;
  const stride = width + 1;
  const decode = ([logExtra]: number[]) => fewestDegrees + Math.exp(logExtra);
  const logDensity = ([logExtra]: number[]) => logGammaDensityOfLog(logExtra, 1, 1 / meanExtraDegrees);

  function scaledSquare(row: number, regime: number[]): number {
    let residual = table[row * stride + width];
    for (let i = 0; i < width; i++) residual -= regime[i] * table[row * stride + i];
    return (residual * residual + floor * observed[row]) / regime[width];
  }

  function logLikelihood(degrees = Infinity, partition: Partition): number {
    const logPeak = -logBeta(degrees / 2, 0.5) - Math.log(degrees) / 2;
    return partition.regimes.reduce((total, regime, i) => {
      const [start, end] = [partition.starts[i], endOf(partition, i, moments)];
      // One logarithm serves many rows.
      let product = 1;
      let logs = 0;
      for (let row = start; row < end; row++) {
        product *= 1 + scaledSquare(row, regime) / degrees;
        if (product <= 1e100) continue;
        logs += Math.log(product);
        product = 1;
      }
      const count = moments.count(start, end);
      return total + count * (logPeak - Math.log(regime[width]) / 2) - ((degrees + 1) / 2) * (logs + Math.log(product));
    }, 0);
  }

  function weightedSums(
    start: number,
    end: number,
    weightAt: (row: number) => number,
  ): { sums: Matrix; total: number } {
    const sums = zeroMatrix(stride);
    let total = 0;
    for (let row = start; row < end; row++) {
      if (!observed[row]) continue;
      const weight = weightAt(row);
      total += weight;
      for (let i = 0; i < stride; i++) {
        const [line, weighted] = [sums[i], weight * table[row * stride + i]];
        for (let j = 0; j < stride; j++) line[j] += weighted * table[row * stride + j];
      }
    }
    sums[width][width] += floor * total;
    return { sums, total };
  }

  return {
    decode,
    logDensity,
    draw: (random) => [Math.log(random.gamma(1, 1 / meanExtraDegrees))],
    logLikelihood,
    update([current], partition, random) {
      const free = [
        sliceSample(current, (value) => logDensity([value]) + logLikelihood(decode([value]), partition), random),
      ];
      const degrees = decode(free);
      const sums = partition.regimes.map((regime, i) => {
        const drawWeight = (row: number) => random.gamma((degrees + 1) / 2, (degrees + scaledSquare(row, regime)) / 2);
        return weightedSums(partition.starts[i], endOf(partition, i, moments), drawWeight).sums;
      });
      return { free, sums };
    },
    reweigh(degrees, start, end, regime) {
      const { sums, total } = weightedSums(start, end, (row) => 1 / (degrees + scaledSquare(row, regime)));
      const scale = total && moments.count(start, end) / total;
      return sums.map((line) => line.map((entry) => entry * scale));
    },
  };
}
