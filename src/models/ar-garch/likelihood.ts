import { logTwoPi } from '../../math/special.ts';
import type { Design } from '../../series/design.ts';

/** σ²ₜ = constant + reaction × (last shock)² + memory × σ²ₜ₋₁: Maheu and Song's η₀, η₁ and η₂. */
export interface VarianceLaw {
  constant: number;
  reaction: number;
  memory: number;
}

export class GarchLikelihood {
  /** After `logLikelihood`: each row's variance, and then that of the first period after the sample. */
  readonly variances: Float64Array;
  /** After `setCoefficients`; zero where a row is not observed. */
  readonly shocks: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly firstVariance: number,
    /** Added to each squared shock. */
    private readonly floor: number,
  ) {
    this.variances = new Float64Array(design.rows + 1);
    this.shocks = new Float64Array(design.rows);
  }

  /** Each row's regressors times the coefficients. */
  fitted(coefficients: number[], into: Float64Array): Float64Array {
    const { table, rows, regressors } = this.design;
    for (let row = 0, at = 0; row < rows; row++, at++) {
      let value = 0;
      for (let i = 0; i < regressors.length; i++) value += coefficients[i] * table[at++];
      into[row] = value;
    }
    return into;
  }

  setCoefficients(coefficients: number[]): this {
    const { table, rows, regressors } = this.design;
    const shocks = this.fitted(coefficients, this.shocks);
    for (let row = 0; row < rows; row++) shocks[row] = table[(row + 1) * (regressors.length + 1) - 1] - shocks[row];
    return this;
  }

  /** With the fitted values moved by `distance` times `change`. A shock that is not observed counts as its expected square. */
  logLikelihood({ constant, reaction, memory }: VarianceLaw, change = this.shocks, distance = 0): number {
    const { shocks, variances, floor } = this;
    const { rows, observed, observedCount } = this.design;
    let variance = this.firstVariance;
    let misfit = observedCount * logTwoPi;
    // Variances are multiplied up, since a logarithm for each row would be most of the work.
    let product = 1;
    for (let row = 0; row < rows; row++) {
      let square = (variances[row] = variance);
      if (observed[row]) {
        const shock = shocks[row] - distance * change[row];
        square = shock * shock + floor;
        misfit += square / variance;
        product *= variance;
        if (product > 1e100 || product < 1e-100) {
          misfit += Math.log(product);
          product = 1;
        }
      }
      variance = constant + reaction * square + memory * variance;
    }
    variances[rows] = variance;
    return -(misfit + Math.log(product)) / 2;
  }
}
