import type { Draw } from '../../../inference/chains/draws.ts';
import { fixedValue, type Hyperprior } from '../../../math/hyperprior.ts';
import type { Random } from '../../../math/random.ts';
import { sliceSample } from '../../../math/slice.ts';
import { logBeta, softplus } from '../../../math/special.ts';
import {
  drawOutlierWeight,
  logShareLikelihood,
  outlierChance,
  outlierPart,
  outlierSharePrior,
} from '../../../regimes/contamination.ts';
import type { GammaPrior } from '../../../regimes/regime.ts';
import type { Design } from '../../../series/design.ts';
import { seasonalEffects, type Observation } from './seasonal-effects.ts';

/** In working units. The design's rows are the series less `rough` and `spikes`. */
export interface DisturbanceSetup {
  design: Design;
  /** Each of the series' rows' phase, a first estimate of each phase's effect, and the prior of the effects' precision. */
  season?: { phases: Int32Array; rough: number[]; prior: GammaPrior };
  /** By the series' row. A spike stays in the value that is explained, and out of later lags. Absent when no outliers are allowed. */
  spikes?: Float64Array;
}

/** The rows that are outliers, each with the weight that makes its shock normal. */
export interface Outliers {
  rows: number[];
  weights: number[];
}

export const noOutliers: Outliers = { rows: [], weights: [] };
type Regimes = Pick<Draw, 'starts' | 'regimes'>;

const { a, b } = outlierSharePrior;
const learnedShare: Hyperprior<number> = {
  decode: ([logOdds]) => 1 / (1 + Math.exp(-logOdds)),
  logDensity: ([logOdds]) => a * logOdds - (a + b) * softplus(logOdds) - logBeta(a, b),
  draw: (random) => [Math.log(random.gamma(a, 1) / random.gamma(b, 1))],
};

/**
 * A seasonal pattern that is added to the regimes' autoregression, and shocks that are now and then outliers.
 * Given both, the rest of the model is an ordinary one on `working`, whose rows are adjusted and weighted.
 */
export class Disturbances {
  readonly working: Design;
  /** Counts the changes to `working`, so that sums over it can be kept until the next. */
  readonly revision = { count: 0 };
  readonly effects;
  readonly share: Hyperprior<number>;
  private readonly width: number;

  constructor(readonly setup: DisturbanceSetup) {
    const { design, season, spikes } = setup;
    this.width = design.regressors.length;
    this.working = { ...design, table: design.table.slice() };
    this.effects = season ? seasonalEffects(season.rough.length, season.prior) : fixedValue<number[]>([]);
    this.share = spikes ? learnedShare : fixedValue(0);
  }

  /** By phase, what the effects add to their first estimate. */
  corrections(ofEffects: number[]): number[] {
    return this.effects.decode(ofEffects).map((effect, phase) => effect - (this.setup.season?.rough[phase] ?? 0));
  }

  load(ofEffects: number[], outliers: Outliers): void {
    const { design, season, spikes } = this.setup;
    const { rows, lags, firstRow, observed } = design;
    const { width, working } = this;
    const { table } = working;
    const corrections = this.corrections(ofEffects);
    table.set(design.table);
    for (let row = 0, at = 0; row < rows; row++, at += width + 1) {
      if (!observed[row]) continue;
      if (spikes) table[at + width] += spikes[firstRow + row];
      if (!season) continue;
      table[at + width] -= corrections[season.phases[firstRow + row]];
      // Under a known target the regressors are all zero, and stay so.
      for (let lag = 1; lag <= lags; lag++)
        table[at + lag] -= table[at] * corrections[season.phases[firstRow + row - lag]];
    }
    outliers.rows.forEach((row, i) => {
      const root = Math.sqrt(outliers.weights[i]);
      for (let at = row * (width + 1); at < (row + 1) * (width + 1); at++) table[at] *= root;
    });
    this.revision.count++;
  }

  /** Each row's shock over its regime's standard deviation; NaN where it is not observed. */
  shocks({ starts, regimes }: Regimes, ofEffects: number[]): Float64Array {
    const { design, season, spikes } = this.setup;
    const { rows, lags, firstRow, observed, table } = design;
    const { width } = this;
    const corrections = this.corrections(ofEffects);
    const shocks = new Float64Array(rows);
    starts.forEach((start, i) => {
      const [regime, end] = [regimes[i], starts[i + 1] ?? rows];
      const inverse = 1 / Math.sqrt(regime[width]);
      for (let row = start, at = start * (width + 1); row < end; row++, at += width + 1) {
        let shock = table[at + width] + (spikes ? spikes[firstRow + row] : 0);
        for (let j = 0; j < width; j++) shock -= regime[j] * table[at + j];
        if (season) {
          shock -= corrections[season.phases[firstRow + row]];
          for (let lag = 1; lag <= lags; lag++)
            shock += table[at] * regime[lag] * corrections[season.phases[firstRow + row - lag]];
        }
        shocks[row] = observed[row] ? shock * inverse : NaN;
      }
    });
    return shocks;
  }

  drawOutliers(shocks: Float64Array, ofShare: number[], random: Random): Outliers {
    const outliers: Outliers = { rows: [], weights: [] };
    if (!this.setup.spikes) return outliers;
    const share = this.share.decode(ofShare);
    // Most shocks are small, and a bound on their chance settles them without an exponential.
    const chanceIfSmall = outlierChance(4, share);
    for (let row = 0; row < shocks.length; row++) {
      const [square, uniform] = [shocks[row] * shocks[row], random.uniform()];
      if ((square < 4 && uniform > chanceIfSmall) || !(uniform < outlierChance(square, share))) continue;
      outliers.rows.push(row);
      outliers.weights.push(drawOutlierWeight(square, random));
    }
    return outliers;
  }

  /** With the outliers summed out, since their number and the share would hold each other back. */
  drawShare(shocks: Float64Array, [current]: number[], random: Random): number[] {
    const parts = new Float64Array(this.setup.design.observedCount);
    for (let row = 0, count = 0; row < shocks.length; row++)
      if (!Number.isNaN(shocks[row])) parts[count++] = outlierPart(shocks[row] * shocks[row]);
    const { logDensity, decode } = this.share;
    return [sliceSample(current, (value) => logDensity([value]) + logShareLikelihood(parts, decode([value])), random)];
  }

  drawEffects(draw: Regimes, ofEffects: number[], outliers: Outliers, random: Random): number[] {
    const { design, season } = this.setup;
    if (!season) return [];
    const { rows, lags, firstRow, table } = design;
    const bare = this.shocks(
      draw,
      ofEffects.map(() => 0),
    );
    const weights = new Float64Array(rows).fill(1);
    outliers.rows.forEach((row, i) => (weights[row] = outliers.weights[i]));
    const [phases, loadings] = [new Int32Array(lags + 1), new Float64Array(lags + 1)];
    const eachRow = (observe: Observation) =>
      draw.starts.forEach((start, i) => {
        const [regime, end] = [draw.regimes[i], draw.starts[i + 1] ?? rows];
        const spread = Math.sqrt(regime[this.width]);
        for (let row = start; row < end; row++) {
          if (Number.isNaN(bare[row])) continue;
          for (let lag = 0; lag <= lags; lag++) {
            phases[lag] = season.phases[firstRow + row - lag];
            loadings[lag] = lag === 0 ? 1 : -table[row * (this.width + 1)] * regime[lag];
          }
          observe(phases, loadings, bare[row] * spread, weights[row] / regime[this.width]);
        }
      });
    return this.effects.update(ofEffects, eachRow, random);
  }
}
