import { factorPacked, zeros } from '../../math/matrix.ts';
import type { Random } from '../../math/random.ts';
import { packPrior, type CoefficientPrior } from '../../regimes/moments.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import { RowProducts } from './row-products.ts';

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

  /** One draw for each component. A row that is not observed has a negative allocation. */
  drawAll(allocations: Int32Array, sizes: number[], random: Random): number[][] {
    const { size } = this;
    if (this.sums.length < sizes.length * size) this.sums = new Float64Array(2 * sizes.length * size);
    const sums = this.sums.fill(0, 0, sizes.length * size);
    // The largest component is what the others leave of the total, which saves adding up its rows.
    const largest = sizes.indexOf(Math.max(...sizes));
    for (let own = 0; own < sizes.length; own++)
      if (own !== largest) this.products.addComponent(allocations, own, sums, own * size);
    for (let at = 0; at < size; at++) {
      let rest = this.total[at];
      for (let own = 0; own < sizes.length; own++) rest -= sums[own * size + at];
      sums[largest * size + at] = rest;
    }
    return sizes.map((count, own) => this.draw(sums, own * size, count, random));
  }

  /** The last row of the Cholesky factor holds the rotated responses, and then the root of the squared residuals. */
  private draw(sums: Float64Array, first: number, count: number, random: Random): number[] {
    const { width, size, prior, factor } = this;
    for (let at = 0; at < size; at++) factor[at] = prior[at] + sums[first + at];
    factorPacked(factor, width + 1);
    const { shape, rate } = this.precisions;
    const variance = 1 / random.gamma(shape + count / 2, rate + factor[size - 1] ** 2 / 2);
    const component = zeros(width + 1);
    const spread = Math.sqrt(variance);
    const last = size - width - 1;
    for (let i = 0; i < width; i++) component[i] = factor[last + i] + spread * random.normal();
    for (let i = width - 1, row = last - width; i >= 0; row -= i--) {
      const solved = (component[i] /= factor[row + i]);
      for (let j = 0; j < i; j++) component[j] -= factor[row + j] * solved;
    }
    component[width] = variance;
    return component;
  }
}
