import type { Random } from '../../math/random.ts';
import { logTwoPi } from '../../math/special.ts';
import { lowerBound } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import type { StepPriors } from './regimes.ts';

/** What the likelihood is conditional on, and how it is estimated. */
export interface FilterSettings {
  stepVariances: number[];
  /** The chance of a break, by the age of the regime. */
  hazards: number[];
  /** By row: the least chance with which a break is proposed. */
  leastChances: number[];
  particleCount: number;
  /** By row, the log variance along a posterior draw. It changes exactly at that draw's breaks. */
  reference?: Float64Array;
}

// A particle is a run of numbers: these three, then the mean of the coefficients, then their covariance.
const [startAt, logVarianceAt, varianceAt, meanAt] = [0, 1, 2, 3];

/** A Kalman update of the particle at `own`. Returns the row's log density, without its multiple of log 2π. */
function observe(particles: Float64Array, own: number, row: Float64Array, gains: Float64Array, floor: number): number {
  const width = gains.length;
  const [means, covariance] = [own + meanAt, own + meanAt + width];
  let spread = particles[own + varianceAt];
  let error = row[width];
  for (let i = 0, at = covariance; i < width; i++) {
    let gain = 0;
    for (let j = 0; j < width; j++) gain += particles[at++] * row[j];
    gains[i] = gain;
    spread += gain * row[i];
    error -= particles[means + i] * row[i];
  }
  // Rounding must not make a value look surer than its own shock.
  spread = Math.max(spread, particles[own + varianceAt]);
  for (let i = 0, at = covariance; i < width; i++) {
    const share = gains[i] / spread;
    particles[means + i] += share * error;
    for (let j = 0; j < width; j++) particles[at++] -= share * gains[j];
  }
  return -(Math.log(spread) + (error * error) / spread + floor / particles[own + varianceAt]) / 2;
}

/**
 * The log of an unbiased estimate of the likelihood. Particles carry the breaks and the log variance, and a Kalman
 * filter integrates out the coefficients. With a reference, the first particle follows it. That is conditional SMC
 * (Andrieu, Doucet and Holenstein, 2010), which draws the estimate as the posterior weights it.
 */
export function filteredLogLikelihood(
  { table, observed, observedCount, rows, regressors }: Design,
  { first, floor }: StepPriors,
  { stepVariances, hazards, leastChances, particleCount: count, reference }: FilterSettings,
  random: Random,
): number {
  const width = regressors.length;
  const size = meanAt + width + width * width;
  let [particles, spare] = [0, 1].map(() => new Float64Array(count * size));
  const [logWeights, cumulative, gains] = [count, count, width].map((length) => new Float64Array(length));
  const logStays = hazards.map((hazard) => Math.log1p(-hazard));

  function step(particle: number, row: number, variances: number[]): void {
    const own = particle * size;
    particles[own + startAt] = row;
    particles[own + logVarianceAt] =
      reference && particle === 0
        ? reference[row]
        : particles[own + logVarianceAt] + Math.sqrt(variances[width]) * random.normal();
    particles[own + varianceAt] = Math.exp(particles[own + logVarianceAt]);
    for (let i = 0; i < width; i++) particles[own + meanAt + width + i * (width + 1)] += variances[i];
  }

  function perhapsBreak(particle: number, row: number, logLeastStay: number): void {
    const age = row - particles[particle * size + startAt];
    const chance = Math.max(hazards[age], leastChances[row]);
    if (reference && particle === 0 ? reference[row] !== reference[row - 1] : random.uniform() < chance) {
      logWeights[particle] += Math.log(hazards[age] / chance);
      step(particle, row, stepVariances);
    } else if (chance > hazards[age]) logWeights[particle] += logStays[age] - logLeastStay;
  }

  function resample(total: number): void {
    for (let particle = 0; particle < count; particle++) {
      const parent = reference && particle === 0 ? 0 : lowerBound(cumulative, total * random.uniform());
      for (let i = 0; i < size; i++) spare[particle * size + i] = particles[parent * size + i];
    }
    [particles, spare] = [spare, particles];
    logWeights.fill(0);
  }

  for (let particle = 0; particle < count; particle++) {
    particles.set(first.means.slice(0, width), particle * size + meanAt);
    particles[particle * size + logVarianceAt] = first.means[width];
    step(particle, 0, first.variances);
  }
  let logLikelihood = (-observedCount * logTwoPi) / 2;
  for (let row = 0; row < rows; row++) {
    const values = table.subarray(row * (width + 1), (row + 1) * (width + 1));
    const logLeastStay = Math.log1p(-leastChances[row]);
    let largest = -Infinity;
    for (let particle = 0; particle < count; particle++) {
      if (row > 0) perhapsBreak(particle, row, logLeastStay);
      if (observed[row]) logWeights[particle] += observe(particles, particle * size, values, gains, floor);
      largest = Math.max(largest, logWeights[particle]);
    }
    let [total, squares] = [0, 0];
    for (let particle = 0; particle < count; particle++) {
      const weight = Math.exp(logWeights[particle] - largest);
      cumulative[particle] = total += weight;
      squares += weight * weight;
    }
    if (!(total > 0)) return -Infinity;
    // Resample once the effective number of particles has halved.
    if (row < rows - 1 && total * total > (squares * count) / 2) continue;
    logLikelihood += largest + Math.log(total / count);
    resample(total);
  }
  return logLikelihood;
}
