import type { Random } from '../../math/random.ts';
import type { SeasonBasis } from './season.ts';

/**
 * value = level + cycle + season + noise, where the level moves by a lasting drift, a passing slope and a shock.
 * Variances are multiples of one unknown scale.
 */
export interface Dynamics {
  noiseVariance: number;
  levelShock: number;
  /** The drift's prior variance. */
  driftVariance: number;
  driftDamping: number;
  slopeShock: number;
  slopeDamping: number;
  cycleShock: number;
  cyclePersistence: number;
  season: SeasonBasis;
  /** The pattern's prior variance. */
  seasonVariance: number;
  seasonShock: number;
}

const [level, drift, slope, cycle, firstWave] = [0, 1, 2, 3, 4];
const diffuseVariance = 1e8;

/** The Kalman filter of a structural model (Harvey 1989). A row costs the square of the number of states. */
export class KalmanFilter {
  /** The prediction of the current row. */
  centre = 0;
  variance = 0;
  private readonly dynamics: Dynamics;
  private readonly size: number;
  private readonly state: Float64Array;
  private readonly covariance: Float64Array;
  /** Of each state with the current row. */
  private readonly rowCovariance: Float64Array;
  private phase = -1;

  constructor(dynamics: Dynamics) {
    const { season, seasonVariance } = dynamics;
    const size = firstWave + season.size;
    this.dynamics = dynamics;
    this.size = size;
    this.state = new Float64Array(size);
    this.rowCovariance = new Float64Array(size);
    this.covariance = new Float64Array(size * size);
    const diagonal = size + 1;
    this.covariance[level * diagonal] = diffuseVariance;
    this.covariance[drift * diagonal] = dynamics.driftVariance;
    this.covariance[slope * diagonal] = dynamics.slopeShock / (1 - dynamics.slopeDamping ** 2);
    this.covariance[cycle * diagonal] = dynamics.cycleShock / (1 - dynamics.cyclePersistence ** 2);
    for (let i = firstWave; i < size; i++)
      this.covariance[i * diagonal] = seasonVariance * season.shares[i - firstWave];
  }

  copy(): KalmanFilter {
    const copy = new KalmanFilter(this.dynamics);
    copy.state.set(this.state);
    copy.covariance.set(this.covariance);
    copy.phase = this.phase;
    return copy;
  }

  /** Moves on one row and predicts it. */
  advance(): void {
    const { size, state, covariance, dynamics } = this;
    const { season, seasonShock } = dynamics;
    this.transition(state, 0, 1);
    for (let i = 0; i < size; i++) this.transition(covariance, i, size);
    for (let i = 0; i < size; i++) this.transition(covariance, i * size, 1);
    const diagonal = size + 1;
    covariance[level * diagonal] += dynamics.levelShock;
    covariance[slope * diagonal] += dynamics.slopeShock;
    covariance[cycle * diagonal] += dynamics.cycleShock;
    for (let i = firstWave; i < size; i++) covariance[i * diagonal] += seasonShock * season.shares[i - firstWave];
    this.phase = (this.phase + 1) % season.period;

    for (let i = 0; i < size; i++) this.rowCovariance[i] = this.loading(covariance, i * size);
    this.centre = this.loading(state, 0);
    this.variance = this.loading(this.rowCovariance, 0) + dynamics.noiseVariance;
  }

  /** Learns from the current row's error, given any extra variance of the level and of the noise in this row alone. */
  update(error: number, jumpVariance: number, outlierVariance: number): void {
    const { size, state, covariance, rowCovariance } = this;
    covariance[level] += jumpVariance;
    rowCovariance[level] += jumpVariance;
    const precision = 1 / (this.variance + jumpVariance + outlierVariance);
    for (let i = 0; i < size; i++) {
      const gain = rowCovariance[i] * precision;
      state[i] += gain * error;
      for (let j = 0; j <= i; j++) covariance[j * size + i] = covariance[i * size + j] -= gain * rowCovariance[j];
    }
  }

  /**
   * One path for each of the scales, which multiply every variance. A path is the filter's own prediction plus an error,
   * which the filter then learns from. The gains do not depend on the errors, so the paths share them.
   */
  drawPaths(horizon: number, scales: number[], random: Random): Float64Array[] {
    const filter = this.copy();
    const states = scales.map(() => this.state.slice());
    const paths = scales.map(() => new Float64Array(horizon));
    for (let step = 0; step < horizon; step++) {
      filter.advance();
      const { variance, rowCovariance } = filter;
      states.forEach((state, draw) => {
        filter.transition(state, 0, 1);
        const error = Math.sqrt(scales[draw] * variance) * random.normal();
        paths[draw][step] = filter.loading(state, 0) + error;
        for (let i = 0; i < state.length; i++) state[i] += (rowCovariance[i] / variance) * error;
      });
      filter.update(0, 0, 0);
    }
    return paths;
  }

  /** Applies the transition matrix to a vector of states that lies in `entries`. */
  private transition(entries: Float64Array, start: number, stride: number): void {
    entries[start] += entries[start + drift * stride] + entries[start + slope * stride];
    entries[start + drift * stride] *= this.dynamics.driftDamping;
    entries[start + slope * stride] *= this.dynamics.slopeDamping;
    entries[start + cycle * stride] *= this.dynamics.cyclePersistence;
  }

  /** What such a vector adds to the current row. */
  private loading(entries: Float64Array, start: number): number {
    const { waves, size } = this.dynamics.season;
    const offset = this.phase * size;
    let total = entries[start + level] + entries[start + cycle];
    for (let i = 0; i < size; i++) total += waves[offset + i] * entries[start + firstWave + i];
    return total;
  }
}
