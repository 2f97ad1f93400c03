import { cholesky, dot, inverseOf, solveLower, solveUpper, zeros, type Matrix } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { logGamma, logTwoPi } from '../../math/special.ts';
import { Moments, type CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { StudentPredictive } from '../../regimes/regression.ts';
import type { Design } from '../../series/design.ts';

export interface DriftPriors {
  /** Of the first row's coefficients, whose covariance is a multiple of the shocks' variance. */
  first: CoefficientPrior;
  /** Of the shocks. */
  precision: GammaPrior;
  /** Added to each squared residual. */
  floor: number;
}

/** The posterior at one speed of drift. `state` and `covariance` are the last row's, in whitened terms. */
export interface Filtered extends GammaPrior {
  speed: number;
  logEvidence: number;
  state: number[];
  /** As a multiple of the shocks' variance. */
  covariance: Matrix;
}

/** Row by row: the gains, and then the variance of the surprise. */
export type Gains = Float64Array;

const addNoise = (vector: number[], factor: Matrix, spread: number, random: Random) => {
  const noise = vector.map(() => spread * random.normal());
  return vector.map((value, i) => value + dot(noise, factor[i]));
};

/**
 * A regression whose coefficients take steps with covariance speed² σ² (X′X / T)⁻¹, so that a typical step moves the
 * fitted value by `speed` shocks for each coefficient. The regressors are whitened, which makes those steps independent.
 */
export class DriftingRegression {
  private readonly width: number;
  /** The factor of X′X / T. */
  private readonly root: Matrix;
  private readonly whitened: number[][];
  private readonly responses: Float64Array;
  private readonly firstState: number[];
  private readonly firstCovariance: Matrix;

  constructor(
    private readonly design: Design,
    private readonly priors: DriftPriors,
  ) {
    const { regressors, table, observed, observedCount, rows } = design;
    const width = (this.width = regressors.length);
    const sums = new Moments(width, observed).load(table, 0).of(0, rows).slice(0, width);
    // A trace of ridge copes with regressors that repeat each other, as the lags of a straight line do.
    const average = sums.map((row, i) =>
      row.map(
        (entry, j) =>
          (entry * (i === j ? 1 + 1e-9 : 1)) / observedCount + (i === j ? 1e-9 * regressors[i].spread ** 2 : 0),
      ),
    );
    const root = (this.root = cholesky(average));
    this.whitened = Array.from(observed, (_, row) => solveLower(root, table.subarray(row * (width + 1))));
    this.responses = Float64Array.from(observed, (_, row) => table[row * (width + 1) + width]);
    const columns = root.map((_, j) => root.map((row) => row[j]));
    const covariance = inverseOf(priors.first.factor);
    this.firstState = columns.map((column) => dot(column, priors.first.mean));
    this.firstCovariance = columns.map((left) =>
      columns.map((right) =>
        dot(
          left,
          covariance.map((row) => dot(row, right)),
        ),
      ),
    );
  }

  coefficientsOf(state: number[]): number[] {
    return solveUpper(this.root, state);
  }

  /** The Kalman filter, with the shocks' variance integrated out. `surprises` takes each row's, scaled to have that variance. */
  filter(speed: number, gains?: Gains, surprises?: Float64Array): Filtered {
    const { width, whitened, responses } = this;
    const { rows, observed, observedCount } = this.design;
    const state = this.firstState.slice();
    const covariance = this.firstCovariance.map((row) => row.slice());
    const withResponse = zeros(width);
    let squares = observedCount * this.priors.floor;
    let logDeterminant = 0;
    for (let row = 0; row < rows; row++) {
      if (row > 0) for (let i = 0; i < width; i++) covariance[i][i] += speed * speed;
      if (!observed[row]) continue;
      for (let i = 0; i < width; i++) withResponse[i] = dot(covariance[i], whitened[row]);
      const variance = 1 + Math.max(0, dot(withResponse, whitened[row]));
      const surprise = responses[row] - dot(state, whitened[row]);
      squares += (surprise * surprise) / variance;
      logDeterminant += Math.log(variance);
      if (surprises) surprises[row] = surprise / Math.sqrt(variance);
      for (let i = 0; i < width; i++) {
        const gain = withResponse[i] / variance;
        state[i] += gain * surprise;
        for (let j = 0; j <= i; j++) covariance[j][i] = covariance[i][j] -= gain * withResponse[j];
        if (gains) gains[row * (width + 1) + i] = gain;
      }
      if (gains) gains[row * (width + 1) + width] = variance;
    }
    const prior = this.priors.precision;
    const [shape, rate] = [prior.shape + observedCount / 2, prior.rate + squares / 2];
    const logNormalisers =
      prior.shape * Math.log(prior.rate) - logGamma(prior.shape) - shape * Math.log(rate) + logGamma(shape);
    return {
      speed,
      state,
      covariance,
      shape,
      rate,
      logEvidence: logNormalisers - (observedCount * logTwoPi + logDeterminant) / 2,
    };
  }

  /** The last row's coefficients, and then the variance. */
  drawLast({ state, covariance, shape, rate }: Filtered, random: Random): number[] {
    const variance = 1 / random.gamma(shape, rate);
    return [...this.coefficientsOf(addNoise(state, cholesky(covariance), Math.sqrt(variance), random)), variance];
  }

  predictive({ state, covariance, shape, rate, speed }: Filtered, regressors: number[]): StudentPredictive {
    const next = solveLower(this.root, regressors);
    const inflation =
      1 +
      Math.max(
        0,
        dot(
          next,
          covariance.map((row) => dot(row, next)),
        ),
      ) +
      speed * speed * dot(next, next);
    return { centre: dot(state, next), scale: Math.sqrt((inflation * rate) / shape), degrees: 2 * shape };
  }

  /** Every row's coefficients: a path from the prior, plus the smoothed gap between the data and its own (Durbin and Koopman). */
  drawPath(speed: number, variance: number, random: Random): number[][] {
    const { width, whitened, responses } = this;
    const { rows, observed } = this.design;
    const gains = new Float64Array(rows * (width + 1));
    this.filter(speed, gains);
    const gainsAt = (row: number) => gains.subarray(row * (width + 1));
    const spread = Math.sqrt(variance);

    const path = [addNoise(this.firstState, cholesky(this.firstCovariance), spread, random)];
    for (let row = 1; row < rows; row++)
      path.push(path[row - 1].map((value) => value + speed * spread * random.normal()));
    const filtered = zeros(width);
    const surprises = responses.map((response, row) => {
      if (!observed[row]) return 0;
      const surprise =
        response - dot(path[row], whitened[row]) - spread * random.normal() - dot(filtered, whitened[row]);
      for (let i = 0; i < width; i++) filtered[i] += gains[row * (width + 1) + i] * surprise;
      return surprise;
    });
    // Backwards from the last row, where the smoothed gap is the filtered one.
    const later = zeros(width);
    for (let row = rows - 1; row >= 0; row--) {
      const weight = observed[row] ? surprises[row] / gainsAt(row)[width] - dot(later, gainsAt(row)) : 0;
      for (let i = 0; i < width; i++) {
        path[row][i] += filtered[i];
        later[i] += weight * whitened[row][i];
        filtered[i] -= speed * speed * later[i];
      }
    }
    return path.map((state) => this.coefficientsOf(state));
  }
}
