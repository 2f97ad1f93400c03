import { zeros } from '../../math/matrix.ts';
import { drawIndex, drawWeighted, type Random } from '../../math/random.ts';
import { sum } from '../../math/summary.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import type { MixtureState } from './allocate.ts';
import type { Densities } from './densities.ts';
import { drawFromBase } from './hyperparameters.ts';

/** Each round tries one birth or death. */
const [rounds, transfersPerRound] = [3, 5];
/** The standard deviation of a transfer, times √T. About a third are accepted. */
const transferStep = 3;

const logit = (share: number) => Math.log(share / (1 - share));
const logistic = (odds: number) => 1 / (1 + Math.exp(-odds));

/**
 * Moves on the weights that G gives its components, with the allocations summed out. Components overlap, so a Gibbs
 * sweep changes their sizes by only a few rows, where one of these moves can shift a hundred.
 *
 * They concern the heavy components, those whose weight is above 1 / T, whether or not they hold a row. Given their
 * total weight, M such components have the prior density αᴹ ∏ G₀(θ) / weight. The rows of the others stay as they are.
 */
export class WeightMoves {
  /** The heavy components' slots, and their shares of the weight that they hold together. */
  private slots: number[] = [];
  private shares: number[] = [];
  private leastShare = 0;
  /** The rows that are in no heavy component. Their densities are set to 1, so that they favour no move. */
  private fixedRows: number[] = [];
  /** Each row's density in the mixture of the heavy components, as it is and as it was last proposed. */
  private mixed: Float64Array;
  private proposed: Float64Array;
  private logLikelihood = 0;
  /** Where each row lies, from 0 to 1, when the components' chances of holding it are laid end to end. */
  private readonly positions: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly precisions: GammaPrior,
    private readonly densities: Densities,
  ) {
    this.mixed = new Float64Array(densities.height);
    this.positions = new Float64Array(densities.height);
    this.proposed = new Float64Array(densities.height);
  }

  /** Needs each component's densities in its slot, and spoils them. Some components may be left empty. */
  update(state: MixtureState, random: Random): void {
    this.drawWeights(state, random);
    if (this.slots.length === 0) return;
    this.releaseRows(state, random);
    for (let round = 0; round < rounds; round++) {
      if (random.uniform() < 0.5) this.tryBirth(state, random);
      else this.tryDeath(state, random);
      for (let i = 0; i < transfersPerRound; i++) this.tryTransfer(random);
    }
    this.reallocate(state);
  }

  /** Given the allocations, the weights are Dirichlet. What is left over is broken up until no heavy piece can remain. */
  private drawWeights(state: MixtureState, random: Random): void {
    const { components, sizes, concentration } = state;
    const weights = sizes.map((size) => (size > 0 ? random.gamma(size, 1) : 0));
    let rest = random.gamma(concentration, 1);
    const least = (sum(weights) + rest) / this.design.observedCount;
    while (rest > least) {
      const piece = rest * (1 - random.uniform() ** (1 / concentration));
      rest -= piece;
      if (piece <= least) continue;
      const component = drawFromBase(state.base, this.precisions, random);
      this.densities.fill(components.length, component);
      components.push(component);
      weights.push(piece);
    }
    this.slots = weights.map((_, slot) => slot).filter((slot) => weights[slot] > least);
    const total = sum(this.slots.map((slot) => weights[slot]));
    this.shares = this.slots.map((slot) => weights[slot] / total);
    this.leastShare = least / total;
  }

  /** The same heavy components must always be lined up in the same way, whatever their slots. */
  private sortByVariance(components: number[][]): void {
    const { slots, shares } = this;
    const width = this.design.regressors.length;
    const order = slots.map((_, i) => i).sort((a, b) => components[slots[a]][width] - components[slots[b]][width]);
    this.slots = order.map((i) => slots[i]);
    this.shares = order.map((i) => shares[i]);
  }

  /** Swaps the allocations for positions, which are uniform and independent of the weights. */
  private releaseRows({ allocations, components }: MixtureState, random: Random): void {
    this.sortByVariance(components);
    const { slots, shares, mixed, positions } = this;
    const { values, height } = this.densities;
    const ranks = components.map((_, slot) => slots.indexOf(slot));
    const starts = slots.map((slot) => slot * height);
    const totals = zeros(slots.length + 1);
    this.fixedRows = [];
    for (let row = 0; row < height; row++) {
      const rank = row < allocations.length && allocations[row] >= 0 ? ranks[allocations[row]] : -1;
      if (rank < 0) {
        this.fixedRows.push(row);
        mixed[row] = 1;
        continue;
      }
      let total = 0;
      for (let i = 0; i < starts.length; i++) totals[i + 1] = total += shares[i] * values[(starts[i] + row) | 0];
      mixed[row] = total;
      positions[row] = (totals[rank] + random.uniform() * (totals[rank + 1] - totals[rank])) / total;
    }
    for (const slot of slots) this.maskFixedRows(slot);
    this.logLikelihood = this.propose(1, slots[0], 0, slots[0], 0);
  }

  private maskFixedRows(slot: number): void {
    const { values, height } = this.densities;
    for (const row of this.fixedRows) values[slot * height + row] = 1;
  }

  /** The log likelihood once the mixture is scaled, and two components gain so much weight each. */
  private propose(scale: number, first: number, firstGain: number, second: number, secondGain: number): number {
    const { mixed, proposed } = this;
    const { values, height } = this.densities;
    let logTotal = 0;
    let product = 1;
    // `| 0` spares each index its test for overflow.
    for (let row = 0, a = (first * height) | 0, b = (second * height) | 0; row < height; row = (row + 2) | 0) {
      const next = (row + 1) | 0;
      const even = scale * mixed[row] + firstGain * values[(a + row) | 0] + secondGain * values[(b + row) | 0];
      const odd = scale * mixed[next] + firstGain * values[(a + next) | 0] + secondGain * values[(b + next) | 0];
      proposed[row] = even;
      proposed[next] = odd;
      product *= even * odd;
      // A log is taken only when the product nears the end of its range.
      if (product > 1e-80 && product < 1e80) continue;
      logTotal += Math.log(product);
      product = 1;
    }
    return logTotal + Math.log(product);
  }

  private accepts(logLikelihood: number, otherRatio: number, random: Random): boolean {
    if (!(random.uniform() < otherRatio * Math.exp(logLikelihood - this.logLikelihood))) return false;
    [this.mixed, this.proposed] = [this.proposed, this.mixed];
    this.logLikelihood = logLikelihood;
    return true;
  }

  /** A random walk between two components. They are picked by their weights, which cancels their prior. */
  private tryTransfer(random: Random): void {
    const { slots, shares, leastShare } = this;
    const [first, second] = [drawWeighted(shares, random), drawWeighted(shares, random)];
    if (first === second) return;
    const gain = transferStep * Math.sqrt(leastShare) * random.normal();
    if (Math.min(shares[first] + gain, shares[second] - gain) <= leastShare) return;
    if (!this.accepts(this.propose(1, slots[first], gain, slots[second], -gain), 1, random)) return;
    shares[first] += gain;
    shares[second] -= gain;
  }

  /** A newborn's share is uniform in log odds, from the least up to a half. */
  private birthRatio(concentration: number, countAfter: number): number {
    return (-concentration * logit(this.leastShare)) / countAfter;
  }

  /** A component from G₀ takes its share from all the others in proportion. */
  private tryBirth({ components, base, concentration }: MixtureState, random: Random): void {
    const { slots, shares, leastShare } = this;
    if (leastShare >= 0.5) return;
    const share = logistic(logit(leastShare) * random.uniform());
    if (Math.min(...shares) * (1 - share) <= leastShare) return;
    const [slot, component] = [components.length, drawFromBase(base, this.precisions, random)];
    this.densities.fill(slot, component);
    this.maskFixedRows(slot);
    const ratio = this.birthRatio(concentration, slots.length + 1);
    if (!this.accepts(this.propose(1 - share, slot, share, slot, 0), ratio, random)) return;
    components.push(component);
    slots.push(slot);
    this.shares = [...shares.map((own) => own * (1 - share)), share];
  }

  private tryDeath({ concentration }: MixtureState, random: Random): void {
    const { slots, shares } = this;
    const dying = drawIndex(slots.length, random);
    const [slot, share] = [slots[dying], shares[dying]];
    if (share >= 0.5) return;
    const scale = 1 / (1 - share);
    const ratio = 1 / this.birthRatio(concentration, slots.length);
    if (!this.accepts(this.propose(scale, slot, -share * scale, slot, 0), ratio, random)) return;
    slots.splice(dying, 1);
    this.shares = shares.filter((_, i) => i !== dying).map((own) => own * scale);
  }

  /**
   * Each row's position moves on by half a turn, which changes its component more often than a fresh draw would.
   * The components that it passes are counted with no branch, since they cannot be predicted.
   */
  private reallocate(state: MixtureState): void {
    this.sortByVariance(state.components);
    const { slots, shares, mixed, positions, fixedRows } = this;
    const { allocations, components } = state;
    const { values, height } = this.densities;
    const starts = slots.map((slot) => slot * height);
    const sizes = components.map(() => 0);
    for (let row = 0, fixed = 0; row < allocations.length; row++) {
      if (fixed < fixedRows.length && row === fixedRows[fixed]) fixed++;
      else {
        let point = (positions[row] + 0.5 - Number(positions[row] >= 0.5)) * mixed[row];
        let passed = 0;
        for (let i = 0; i < starts.length - 1; i++)
          passed = (passed + Number((point -= shares[i] * values[(starts[i] + row) | 0]) > 0)) | 0;
        allocations[row] = slots[passed];
      }
      if (allocations[row] >= 0) sizes[allocations[row]]++;
    }
    state.sizes = sizes;
  }
}
