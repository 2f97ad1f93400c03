import { diagonal, zeroMatrix, zeros } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { sliceSample } from '../../math/slice.ts';
import { Moments } from '../../regimes/moments.ts';
import type { Design } from '../../series/design.ts';
import { drawCanonicalNormal, type Normals } from '../regression/plain-regression.ts';
import type { StepDates, StepSize } from '../steps/priors.ts';

/** Every list runs over the coefficients and then the log variance, and so does a regime in this file. */
export interface StepPriors {
  /** Of the first regime. */
  first: Normals;
  /** Zero for all of the coefficients, or for none. */
  steps: StepSize[];
  dates: StepDates;
  /** Added to each squared residual. */
  floor: number;
}

/** Rows [start, end), with the regimes on either side and the variances of the steps. */
export interface Gap {
  start: number;
  end: number;
  previous?: number[];
  next?: number[];
  stepVariances: number[];
}

const newtonRounds = 3;
/** A proposal is a little wider than its target, whose right tail is long. */
const widening = 1.3;

const logNormal = (value: number, mean: number, variance: number) =>
  -((value - mean) ** 2 / variance + Math.log(variance)) / 2;

/** One regime of a random walk, given its neighbours. Log densities leave out their multiples of log 2π, which cancel. */
export class SteppingRegimes {
  private readonly width: number;
  private readonly moments: Moments;
  private readonly coefficientsStep: boolean;
  /** After `bridge`: the prior of a regime, given its neighbours. */
  private readonly between: Normals;
  private readonly factor: number[][];

  constructor(
    { regressors, observed, table }: Design,
    private readonly priors: StepPriors,
  ) {
    const width = (this.width = regressors.length);
    this.moments = new Moments(width, observed).load(table, priors.floor);
    this.coefficientsStep = priors.steps[0] !== 0;
    this.between = { means: zeros(width + 1), variances: zeros(width + 1) };
    this.factor = zeroMatrix(width);
  }

  logLikelihood(start: number, end: number, regime: number[]): number {
    const logVariance = regime[this.width];
    return (
      -(this.moments.count(start, end) * logVariance + this.squares(start, end, regime) * Math.exp(-logVariance)) / 2
    );
  }

  /**
   * For a move that gives the gap a regime of its own in place of `host`, or takes it away. The log variance is
   * proposed from a normal fitted to its conditional, and the coefficients are integrated out. Returns the log
   * variance, drawn unless it is given, and the log ratio in favour of the gap's own regime.
   */
  weigh(gap: Gap, host: number[], random: Random, given?: number): { logVariance: number; logRatio: number } {
    const { width, between } = this;
    this.bridge(gap);
    const count = this.moments.count(gap.start, gap.end);
    const squares = this.squares(gap.start, gap.end, host);
    const [centre, spread] = [between.means[width], between.variances[width]];
    let mode = count ? (centre / spread + (count / 2) * Math.log(squares / count)) / (1 / spread + count / 2) : centre;
    let curvature = 0;
    for (let round = 0; round < newtonRounds; round++) {
      const scaled = (squares * Math.exp(-mode)) / 2;
      curvature = scaled + 1 / spread;
      mode += (scaled - count / 2 - (mode - centre) / spread) / curvature;
    }
    const logVariance = given ?? mode + Math.sqrt(widening / curvature) * random.normal();
    const variance = Math.exp(logVariance);
    let misfit = squares / variance;
    if (this.coefficientsStep) {
      this.setCoefficientPrior(variance);
      this.moments.solve(gap.start, gap.end);
      misfit = count && this.moments.logShrinkage + this.moments.squares / variance;
    }
    const gain = (count * (host[width] - logVariance) + squares * Math.exp(-host[width]) - misfit) / 2;
    const logWeight = logNormal(logVariance, centre, spread) - logNormal(logVariance, mode, widening / curvature);
    return { logVariance, logRatio: gain + logWeight + this.logLoosening(gap) };
  }

  /** The gap's regime at this log variance. Coefficients that do not step are the host's. */
  complete(gap: Gap, host: number[], logVariance: number, random: Random): number[] {
    if (!this.coefficientsStep) return host.with(this.width, logVariance);
    this.bridge(gap);
    this.setCoefficientPrior(Math.exp(logVariance));
    const { mean, factor } = this.moments.posterior(gap.start, gap.end);
    return [...drawNormal(mean, factor, Math.exp(logVariance / 2), random), logVariance];
  }

  /** The log variance given the coefficients, and then those given it. */
  redraw(gap: Gap, regime: number[], random: Random): number[] {
    const { width, between } = this;
    this.bridge(gap);
    const count = this.moments.count(gap.start, gap.end);
    const squares = this.squares(gap.start, gap.end, regime);
    const logPosterior = (value: number) =>
      -(count * value + squares * Math.exp(-value) + (value - between.means[width]) ** 2 / between.variances[width]) /
      2;
    return this.complete(
      gap,
      regime,
      sliceSample(regime[width], logPosterior, random, 4 / Math.sqrt(count + 2)),
      random,
    );
  }

  /** Moves every regime's coefficients by one Gibbs draw, which leaves the steps alone. Small steps would tie them down. */
  shiftAll(starts: number[], regimes: number[][], random: Random): number[][] {
    const { width, moments } = this;
    const { means, variances } = this.priors.first;
    const precision = diagonal(variances.slice(0, width).map((variance) => 1 / variance));
    const information = precision.map((row, i) => row[i] * (means[i] - regimes[0][i]));
    regimes.forEach((regime, own) => {
      const sums = moments.of(starts[own], starts[own + 1] ?? moments.observed.length);
      const weight = Math.exp(-regime[width]);
      for (let i = 0; i < width; i++) {
        information[i] += weight * sums[i][width];
        for (let j = 0; j < width; j++) {
          precision[i][j] += weight * sums[i][j];
          information[i] -= weight * sums[i][j] * regime[j];
        }
      }
    });
    const shift = [...drawCanonicalNormal(precision, information, random), 0];
    return regimes.map((regime) => regime.map((value, i) => value + shift[i]));
  }

  /** Rounding in the running sums must not take it below the floor. */
  private squares(start: number, end: number, regime: number[]): number {
    const { moments } = this;
    return Math.max(this.priors.floor * moments.count(start, end), moments.squaresAt(start, end, regime));
  }

  private bridge({ previous, next, stepVariances }: Gap): void {
    const { first } = this.priors;
    for (let i = this.coefficientsStep ? 0 : this.width; i <= this.width; i++) {
      const fromBefore = 1 / (previous ? stepVariances : first.variances)[i];
      const fromAfter = next ? 1 / stepVariances[i] : 0;
      const variance = (this.between.variances[i] = 1 / (fromBefore + fromAfter));
      this.between.means[i] = variance * (fromBefore * (previous ?? first.means)[i] + (next ? fromAfter * next[i] : 0));
    }
  }

  /** A regime in the gap puts the next one a step further from what came before, which changes its prior. */
  private logLoosening({ previous, next, stepVariances }: Gap): number {
    if (!next) return 0;
    const { first } = this.priors;
    let total = 0;
    for (let i = this.coefficientsStep ? 0 : this.width; i <= this.width; i++) {
      const direct = (previous ? stepVariances : first.variances)[i];
      const distance = next[i] - (previous ?? first.means)[i];
      const share = direct / (direct + stepVariances[i]);
      total += ((1 - share) * distance * distance) / direct + Math.log(share);
    }
    return total / 2;
  }

  private setCoefficientPrior(variance: number): void {
    const { factor, between } = this;
    for (let i = 0; i < this.width; i++) factor[i][i] = Math.sqrt(variance / between.variances[i]);
    this.moments.setPrior({ mean: between.means, factor });
  }
}
