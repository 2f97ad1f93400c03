import type { Random } from '../../math/random.ts';
import { logBeta, logTwoPi } from '../../math/special.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { basePredictive } from './base.ts';
import type { ComponentPosteriors } from './components.ts';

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
  /** For each component, the weights on a row of the table that give its shock in units of σ√2. */
  private readonly contrasts: Float64Array;
  private readonly peaks: Float64Array;
  private readonly sizes: Int32Array;
  private readonly runningWeights: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly precisions: GammaPrior,
    private readonly posteriors: ComponentPosteriors,
  ) {
    const { shape } = precisions;
    this.stride = design.regressors.length + 1;
    this.logStudentPeak = (logTwoPi - Math.log(2 * shape)) / 2 - logBeta(shape, 0.5);
    this.contrasts = new Float64Array(design.rows * this.stride);
    this.peaks = new Float64Array(design.rows);
    this.sizes = new Int32Array(design.rows);
    this.runningWeights = new Float64Array(design.rows);
  }

  sweep(state: MixtureState, random: Random): void {
    const { sizes, runningWeights, precisions } = this;
    const { allocations, components, concentration } = state;
    sizes.set(state.sizes);
    components.forEach((component, slot) => this.place(component, slot));
    // A new component is rarely chosen, so a bound stands in for its weight until a draw falls within that bound.
    const bound = concentration * Math.exp(this.logStudentPeak) * Math.sqrt(precisions.shape / precisions.rate);
    for (let row = 0; row < allocations.length; row++) {
      if (allocations[row] < 0) continue;
      sizes[allocations[row]]--;
      const existing = this.weigh(row, components.length);
      let point = random.uniform() * (existing + bound);
      if (point >= existing) {
        const fresh = concentration * this.densityIfNew(row, state.base);
        if (point >= existing + fresh) point = random.uniform() * (existing + fresh);
      }
      let slot = 0;
      if (point < existing) {
        while (runningWeights[slot] <= point) slot++;
      } else {
        while (slot < components.length && sizes[slot] > 0) slot++;
        this.place((components[slot] = this.posteriors.drawFromRow(row, random)), slot);
        sizes[slot] = 0;
      }
      sizes[(allocations[row] = slot)]++;
    }
    this.dropEmpty(state);
  }

  private place(component: number[], slot: number): void {
    const { stride, contrasts } = this;
    const peak = (this.peaks[slot] = 1 / Math.sqrt(component[stride - 1]));
    for (let i = 0; i < stride; i++)
      contrasts[slot * stride + i] = (i < stride - 1 ? -component[i] : 1) * peak * Math.SQRT1_2;
  }

  /** Fills in the running weights of the existing components, and returns their total. */
  private weigh(row: number, count: number): number {
    const { stride, contrasts, peaks, sizes, runningWeights } = this;
    const { table } = this.design;
    const first = row * stride;
    let total = 0;
    for (let slot = 0, at = 0; slot < count; slot++) {
      let shock = 0;
      for (let i = 0; i < stride; i++) shock += contrasts[at++] * table[first + i];
      runningWeights[slot] = total += sizes[slot] * peaks[slot] * Math.exp(-shock * shock);
    }
    return total;
  }

  private densityIfNew(row: number, base: CoefficientPrior): number {
    const entries = this.design.table.subarray(row * this.stride, (row + 1) * this.stride);
    const { centre, scale, degrees } = basePredictive(base, this.precisions, entries);
    const shock = (entries[this.stride - 1] - centre) / scale;
    return Math.exp(this.logStudentPeak - ((degrees + 1) / 2) * Math.log1p((shock * shock) / degrees)) / scale;
  }

  private dropEmpty(state: MixtureState): void {
    const { allocations, components } = state;
    const { sizes } = this;
    let kept = 0;
    const labels = components.map((_, slot) => (sizes[slot] > 0 ? kept++ : -1));
    state.sizes = components.map((_, slot) => sizes[slot]).filter((size) => size > 0);
    if (kept === components.length) return;
    state.components = components.filter((_, slot) => sizes[slot] > 0);
    for (let row = 0; row < allocations.length; row++)
      if (allocations[row] >= 0) allocations[row] = labels[allocations[row]];
  }
}
