import { factorPacked, zeros } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { packPrior, type CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import type { MixturePriors } from './priors.ts';
import { RowProducts } from './row-products.ts';

/**
 * A draw lands on the far side of its conditional mean from the previous one, with this correlation (Adler 1981).
 * That carries it on in the direction in which the allocations have just moved. A small component would only swing to
 * and fro, so it gets more fresh noise.
 */
const overRelaxationFor = (count: number) => (0.98 * count) / (count + 10);

/** Over-relaxes a Gamma(shape, 1) draw through its cube root, which is nearly normal, and corrects for the rest. */
function overRelaxGamma(current: number, shape: number, overRelaxation: number, random: Random): number {
  const mode = Math.cbrt(shape - 1 / 3);
  const spread = 1 / Math.sqrt(9 * mode);
  const logExcess = (root: number) =>
    (3 * shape - 1) * Math.log(root) - root * root * root + ((root - mode) / spread) ** 2 / 2;
  const from = Math.cbrt(current);
  const to = mode - overRelaxation * (from - mode) + Math.sqrt(1 - overRelaxation ** 2) * spread * random.normal();
  return Math.log(random.uniform()) < logExcess(to) - logExcess(from) ? to ** 3 : current;
}

/** Draws components from their normal-gamma posteriors, (3.4) and (3.5). Each is its coefficients, then its variance. */
export class ComponentPosteriors {
  private readonly width: number;
  private readonly size: number;
  private readonly products: RowProducts;
  private readonly total: Float64Array;
  private readonly lone: Float64Array;
  private readonly prior: Float64Array;
  private readonly factor: Float64Array;
  private sums = new Float64Array(0);

  constructor(
    design: Design,
    private readonly precisions: GammaPrior,
  ) {
    this.width = design.regressors.length;
    this.products = new RowProducts(design);
    const size = (this.size = this.products.size);
    [this.total, this.lone, this.prior, this.factor] = [0, 1, 2, 3].map(() => new Float64Array(size));
    for (let row = 0; row < design.rows; row++) this.products.addRow(row, this.total);
  }

  setBase(base: CoefficientPrior): void {
    packPrior(base, this.prior);
  }

  drawFromRow(row: number, random: Random): number[] {
    this.products.addRow(row, this.lone.fill(0));
    return this.draw(this.lone, 0, 1, random);
  }

  /** Adds up each component's rows. A row that is not observed has a negative allocation. */
  setAllocations(allocations: Int32Array, sizes: number[]): void {
    const { size } = this;
    if (this.sums.length < sizes.length * size) this.sums = new Float64Array(2 * sizes.length * size);
    const sums = this.sums.fill(0, 0, sizes.length * size);
    // The largest component is what the others leave of the total, which saves adding up its rows.
    const largest = sizes.indexOf(Math.max(...sizes));
    this.products.addComponents(allocations, sizes, largest, sums);
    for (let at = 0; at < size; at++) {
      let rest = this.total[at];
      for (let own = 0; own < sizes.length; own++) rest -= sums[own * size + at];
      sums[largest * size + at] = rest;
    }
  }

  /** One draw for each component. Those that have a `previous` draw are over-relaxed. */
  drawAll(sizes: number[], previous: number[][], random: Random): number[][] {
    return sizes.map((count, own) => this.draw(this.sums, own * this.size, count, random, previous[own]));
  }

  /**
   * Moves m and every component's coefficients by one shift, drawn from its normal conditional, and returns the new m.
   * Where V is small they hold each other in place, so that in turn they would only creep.
   */
  shiftTogether(mean: number[], components: number[][], centre: MixturePriors['centre'], random: Random): number[] {
    const { width, size, sums, factor } = this;
    const last = size - width - 1;
    factor.fill(0);
    components.forEach((component, own) => {
      const [first, weight] = [own * size, 1 / component[width]];
      for (let i = 0, at = 0; i < width; i++) {
        let information = weight * sums[first + last + i];
        for (let j = 0; j <= i; j++, at++) {
          const product = weight * sums[first + at];
          factor[at] += product;
          information -= product * component[j];
          if (j < i) factor[last + j] -= product * component[i];
        }
        factor[last + i] += information;
      }
    });
    centre.precisions.forEach((precision, i) => {
      factor[(i * (i + 3)) / 2] += precision;
      factor[last + i] += precision * (centre.mean[i] - mean[i]);
    });
    factorPacked(factor, width + 1);
    const shift = mean.map((_, i) => factor[last + i] + random.normal());
    this.solveBack(shift);
    for (const component of components) for (let i = 0; i < width; i++) component[i] += shift[i];
    return mean.map((value, i) => value + shift[i]);
  }

  /** Solves L′ x = b in place, with L the factor of the regressors' products. */
  private solveBack(vector: number[]): void {
    const { width, size, factor } = this;
    for (let i = width - 1, row = size - 2 * width - 1; i >= 0; row -= i--) {
      const solved = (vector[i] /= factor[row + i]);
      for (let j = 0; j < i; j++) vector[j] -= factor[row + j] * solved;
    }
  }

  /** The last row of the Cholesky factor holds the rotated responses, and then the root of the squared residuals. */
  private draw(sums: Float64Array, first: number, count: number, random: Random, previous?: number[]): number[] {
    const { width, size, prior, factor } = this;
    for (let at = 0; at < size; at++) factor[at] = prior[at] + sums[first + at];
    factorPacked(factor, width + 1);
    const { shape, rate } = this.precisions;
    const overRelaxation = previous ? overRelaxationFor(count) : 0;
    const [shapeAfter, rateAfter] = [shape + count / 2, rate + factor[size - 1] ** 2 / 2];
    const variance =
      rateAfter /
      (previous
        ? overRelaxGamma(rateAfter / previous[width], shapeAfter, overRelaxation, random)
        : random.gamma(shapeAfter, 1));
    const component = zeros(width + 1);
    const spread = Math.sqrt(variance);
    const last = size - width - 1;
    const kept = previous ? overRelaxation / Math.sqrt(previous[width]) : 0;
    const fresh = Math.sqrt(1 - overRelaxation ** 2);
    if (previous)
      for (let i = 0, at = 0; i < width; i++) for (let j = 0; j <= i; j++) component[j] += factor[at++] * previous[i];
    for (let i = 0; i < width; i++)
      component[i] = factor[last + i] + spread * (kept * (factor[last + i] - component[i]) + fresh * random.normal());
    this.solveBack(component);
    component[width] = variance;
    return component;
  }
}
