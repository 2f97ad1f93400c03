import type { Random } from '../../math/random.ts';
import { logBeta, logTwoPi } from '../../math/special.ts';
import type { CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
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

const rejected = -1;
const mostTries = 12;

/**
 * Draws each row's component in turn, by (3.1). A component's weight is at most its size times its peak density, so
 * rejection sampling gives an exact draw after looking at about two components. Only an unusual row, which keeps
 * being rejected, is weighed in them all. Densities here all lack the factor 1 / √2π.
 */
export class Allocator {
  private readonly stride: number;
  private readonly logStudentPeak: number;
  /** For each component, the weights on a row of the table that give its shock in units of σ√2. */
  private readonly contrasts: Float64Array;
  private readonly peaks: Float64Array;
  private readonly sizes: Int32Array;
  private readonly runningWeights: Float64Array;
  private readonly leverage: Float64Array;
  /** A row that is rejected mostly tries the same component again, so each keeps its last row and that row's drop. */
  private readonly lastRows: Int32Array;
  private readonly lastDrops: Float64Array;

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
    this.leverage = new Float64Array(this.stride);
    this.sizes = new Int32Array(design.rows);
    this.runningWeights = new Float64Array(design.rows);
    this.lastRows = new Int32Array(design.rows);
    this.lastDrops = new Float64Array(design.rows);
  }

  sweep(state: MixtureState, random: Random): void {
    const { sizes, peaks, precisions } = this;
    const { allocations, components } = state;
    sizes.set(state.sizes);
    components.forEach((component, slot) => this.place(component, slot));
    const boundIfNew =
      state.concentration * Math.exp(this.logStudentPeak) * Math.sqrt(precisions.shape / precisions.rate);
    let bound = state.sizes.reduce((total, size, slot) => total + size * peaks[slot], boundIfNew);
    for (let row = 0; row < allocations.length; row++) {
      if (allocations[row] < 0) continue;
      sizes[allocations[row]]--;
      bound -= peaks[allocations[row]];
      let slot = rejected;
      for (let tries = 0; tries < mostTries && slot === rejected; tries++)
        slot = this.tryPoint(row, bound * random.uniform(), state);
      if (slot === rejected) slot = this.drawByWeights(row, state, random);
      if (slot === components.length) slot = this.open(row, components, random);
      sizes[(allocations[row] = slot)]++;
      bound += peaks[slot];
    }
    this.dropEmpty(state);
  }

  /** The point falls in one component's bound, and is accepted if it also falls within that component's weight. */
  private tryPoint(row: number, point: number, state: MixtureState): number {
    const { sizes, peaks } = this;
    const count = state.components.length;
    for (let slot = 0; slot < count; slot++) {
      const bound = sizes[slot] * peaks[slot];
      if (point < bound) {
        const drop = this.logDrop(row, slot);
        // exp(−x) lies between 1 − x and 1 / (1 + x + x²/2), which settles most cases.
        if (point * (1 + drop * (1 + drop / 2)) > bound) return rejected;
        return point < bound * (1 - drop) || point < bound * Math.exp(-drop) ? slot : rejected;
      }
      point -= bound;
    }
    return point < this.weightIfNew(row, state) ? count : rejected;
  }

  private drawByWeights(row: number, state: MixtureState, random: Random): number {
    const { sizes, peaks, runningWeights } = this;
    const count = state.components.length;
    let total = 0;
    for (let slot = 0; slot < count; slot++)
      runningWeights[slot] = total += sizes[slot] * peaks[slot] * Math.exp(-this.logDrop(row, slot));
    const point = random.uniform() * (total + this.weightIfNew(row, state));
    let slot = 0;
    while (slot < count && runningWeights[slot] <= point) slot++;
    return slot;
  }

  /** Starts a component from this row alone, in the first empty slot. */
  private open(row: number, components: number[][], random: Random): number {
    let slot = 0;
    while (slot < components.length && this.sizes[slot] > 0) slot++;
    components[slot] = this.posteriors.drawFromRow(row, random);
    this.place(components[slot], slot);
    this.sizes[slot] = 0;
    return slot;
  }

  private place(component: number[], slot: number): void {
    const { stride, contrasts } = this;
    this.lastRows[slot] = -1;
    const peak = (this.peaks[slot] = 1 / Math.sqrt(component[stride - 1]));
    for (let i = 0; i < stride; i++)
      contrasts[slot * stride + i] = (i < stride - 1 ? -component[i] : 1) * peak * Math.SQRT1_2;
  }

  /** How far the row's log density in a component lies below that component's peak. */
  private logDrop(row: number, slot: number): number {
    const { stride, contrasts, lastRows, lastDrops } = this;
    if (lastRows[slot] === row) return lastDrops[slot];
    lastRows[slot] = row;
    const { table } = this.design;
    let shock = 0;
    let from = row * stride;
    let at = slot * stride;
    const end = at + stride;
    for (; at + 1 < end; at += 2, from += 2) shock += contrasts[at] * table[from] + contrasts[at + 1] * table[from + 1];
    if (at < end) shock += contrasts[at] * table[from];
    return (lastDrops[slot] = shock * shock);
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
