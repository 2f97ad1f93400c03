import type { Random } from '../../math/random.ts';
import { logBeta, logTwoPi } from '../../math/special.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import type { ComponentPosteriors } from './components.ts';
import { slotAt, type Densities } from './densities.ts';

export interface MixtureState {
  /** Each row's component; −1 where the row is not observed. */
  allocations: Int32Array;
  /** Each component's coefficients and then its variance. None is empty. */
  components: number[][];
  sizes: number[];
  base: CoefficientPrior;
  concentration: number;
}

/** Draws each row's component in turn, by (3.1). Densities here all lack the factor 1 / √2π. */
export class Allocator {
  private readonly stride: number;
  private readonly logStudentPeak: number;
  private readonly sizes: Float64Array;
  private readonly runningWeights: Float64Array;
  private readonly leverage: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly precisions: GammaPrior,
    private readonly posteriors: ComponentPosteriors,
    private readonly densities: Densities,
  ) {
    const { shape } = precisions;
    this.stride = design.regressors.length + 1;
    this.logStudentPeak = (logTwoPi - Math.log(2 * shape)) / 2 - logBeta(shape, 0.5);
    this.leverage = new Float64Array(this.stride);
    this.sizes = new Float64Array(design.rows);
    this.runningWeights = new Float64Array(design.rows);
  }

  /** Needs each component's densities in its slot, and keeps them so. Some components may be left empty. */
  sweep(state: MixtureState, random: Random): void {
    const { sizes, precisions, densities, runningWeights } = this;
    const { allocations, components } = state;
    sizes.set(state.sizes);
    const boundIfNew =
      state.concentration * Math.exp(this.logStudentPeak) * Math.sqrt(precisions.shape / precisions.rate);
    for (let row = 0; row < allocations.length; row++) {
      if (allocations[row] < 0) continue;
      sizes[allocations[row]]--;
      const count = components.length;
      const total = densities.accumulate(row, sizes, count, runningWeights);
      // A new component's weight is costly and small, so it is worked out only for a point that falls within its bound.
      let point = random.uniform() * (total + boundIfNew);
      if (point >= total) {
        const ifNew = this.weightIfNew(row, state);
        if (point >= total + ifNew) point = random.uniform() * (total + ifNew);
      }
      const slot = point < total ? slotAt(point, runningWeights, count) : this.open(row, components, random);
      sizes[(allocations[row] = slot)]++;
    }
    state.sizes = components.map((_, slot) => sizes[slot]);
  }

  /** Starts a component from this row alone, in the first empty slot. */
  private open(row: number, components: number[][], random: Random): number {
    let slot = 0;
    while (slot < components.length && this.sizes[slot] > 0) slot++;
    components[slot] = this.posteriors.drawFromRow(row, random);
    this.densities.fill(slot, components[slot]);
    this.sizes[slot] = 0;
    return slot;
  }

  /** α times the Student density of `basePredictive`, worked out here without allocating. */
  private weightIfNew(row: number, { base: { mean, factor }, concentration }: MixtureState): number {
    const { stride, leverage } = this;
    const { table } = this.design;
    const { shape, rate } = this.precisions;
    let shock = table[(row + 1) * stride - 1];
    let inflation = 1;
    for (let i = 0; i < stride - 1; i++) {
      const weights = factor[i];
      let value = table[row * stride + i];
      shock -= mean[i] * value;
      for (let j = 0; j < i; j++) value -= weights[j] * leverage[j];
      leverage[i] = value / weights[i];
      inflation += leverage[i] * leverage[i];
    }
    const logDrop = (shape + 0.5) * Math.log1p((shock * shock) / (2 * rate * inflation));
    return concentration * Math.exp(this.logStudentPeak - logDrop) * Math.sqrt(shape / (rate * inflation));
  }
}

export function dropEmpty(state: MixtureState): void {
  const { allocations, components, sizes } = state;
  let kept = 0;
  const labels = sizes.map((size) => (size > 0 ? kept++ : -1));
  if (kept === components.length) return;
  state.sizes = sizes.filter((size) => size > 0);
  state.components = components.filter((_, slot) => sizes[slot] > 0);
  for (let row = 0; row < allocations.length; row++)
    if (allocations[row] >= 0) allocations[row] = labels[allocations[row]];
}
