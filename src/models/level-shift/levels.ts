import type { Random } from '../../math/random.ts';
import type { Design } from '../../series/design.ts';

export interface LevelLaw {
  lagCoefficients: number[];
  variance: number;
  stepVariance: number;
}

/**
 * The levels of all regimes, given everything else but the dates. They are jointly normal, and a row involves only
 * its own regime and those that its lags reach, so the precision is banded and costs O(breaks) to factor.
 */
export class Levels {
  /** Entry `regime * band + d` pairs a regime with the one d before it. */
  private readonly precision: Float64Array;
  private readonly band: number;
  private readonly information: Float64Array;
  /** Running sums of the series with its lags' part taken out, and of the rows observed. */
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  /** Entry i is how much of a step shows in that series i rows later: 1 − φ₁ − … − φᵢ. */
  private readonly stepResponse: Float64Array;
  private readonly loadings: Float64Array;
  /** The most regimes back that any entry of the precision reaches. */
  private reach = 1;
  private squares = 0;
  private variance = 1;
  private stepVariance = 1;

  constructor(
    private readonly design: Design,
    private readonly first: { mean: number; variance: number },
  ) {
    const { rows, lags, observed } = design;
    this.band = Math.max(1, lags) + 1;
    this.precision = new Float64Array(rows * this.band);
    this.information = new Float64Array(rows);
    this.sums = new Float64Array(rows + 1);
    this.counts = new Int32Array(rows + 1);
    observed.forEach((present, row) => (this.counts[row + 1] = this.counts[row] + present));
    this.stepResponse = new Float64Array(lags + 1).fill(1);
    this.loadings = new Float64Array(this.band);
  }

  setLaw({ lagCoefficients, variance, stepVariance }: LevelLaw): void {
    const { rows, lags, table } = this.design;
    this.variance = variance;
    this.squares = 0;
    this.stepVariance = stepVariance;
    for (let i = 0; i < lags; i++) this.stepResponse[i + 1] = this.stepResponse[i] - lagCoefficients[i];
    for (let row = 0, at = 1; row < rows; row++, at += lags + 2) {
      let filtered = table[at + lags];
      for (let i = 0; i < lags; i++) filtered -= lagCoefficients[i] * table[at + i];
      this.sums[row + 1] = this.sums[row] + filtered;
      this.squares += filtered * filtered;
    }
  }

  /** With the levels integrated out, up to a constant that neither the dates nor the lag coefficients change. */
  logEvidence(starts: number[]): number {
    this.assemble(starts);
    const { precision, information, band, reach } = this;
    let fit = -this.squares / this.variance;
    let determinant = 1;
    for (let own = 0; own < starts.length; own++) {
      // L D L′ in place, with D on the diagonal; `information` becomes L⁻¹ times itself.
      const at = own * band;
      const furthest = Math.min(own, reach);
      for (let back = furthest; back > 0; back--) {
        const other = at - back * band;
        let entry = precision[at + back];
        for (let further = furthest; further > back; further--)
          entry -= precision[at + further] * precision[at - further * band] * precision[other + further - back];
        const multiplier = (precision[at + back] = entry / precision[other]);
        precision[at] -= multiplier * entry;
        information[own] -= multiplier * information[own - back];
      }
      // Rounding must not take a pivot below what the prior alone would leave it.
      precision[at] = Math.max(precision[at], 1 / (this.first.variance + own * this.stepVariance));
      fit += (information[own] * information[own]) / precision[at];
      determinant *= precision[at] * this.stepVariance;
      if (determinant < 1e100 && determinant > 1e-100) continue;
      fit -= Math.log(determinant);
      determinant = 1;
    }
    return (fit - Math.log(determinant)) / 2;
  }

  draw(starts: number[], random: Random): number[] {
    this.logEvidence(starts);
    const { precision, information, band, reach } = this;
    const levels = starts.map(
      (_, own) => (information[own] + Math.sqrt(precision[own * band]) * random.normal()) / precision[own * band],
    );
    for (let own = starts.length - 1; own > 0; own--) {
      for (let back = Math.min(own, reach); back > 0; back--)
        levels[own - back] -= precision[own * band + back] * levels[own];
    }
    return levels;
  }

  private assemble(starts: number[]): void {
    const { precision, information, band, sums, counts, variance, first } = this;
    const { rows, lags, observed } = this.design;
    const lasting = this.stepResponse[lags];
    const tie = 1 / this.stepVariance;
    precision.fill(0, 0, starts.length * band);
    this.reach = 1;
    for (let own = 0; own < starts.length; own++) {
      const end = own + 1 < starts.length ? starts[own + 1] : rows;
      // From here on, a row's lags all lie in its own regime. Those before the sample belong to the first.
      const settled = own === 0 ? 0 : Math.min(end, starts[own] + lags);
      precision[own * band] =
        (lasting * lasting * (counts[end] - counts[settled])) / variance + (own === 0 ? 1 / first.variance : tie);
      information[own] =
        (lasting * (sums[end] - sums[settled])) / variance + (own === 0 ? first.mean / first.variance : 0);
      if (own === 0) continue;
      precision[(own - 1) * band] += tie;
      precision[own * band + 1] = -tie;
      for (let row = starts[own]; row < settled; row++) if (observed[row]) this.addStraddlingRow(starts, own, row);
    }
  }

  private addStraddlingRow(starts: number[], own: number, row: number): void {
    const { precision, information, band, stepResponse, loadings, variance } = this;
    const { lags } = this.design;
    let count = 0;
    for (let age = -1, later = 0; age < lags; later = stepResponse[age]) {
      age = count === own ? lags : Math.min(lags, row - starts[own - count]);
      loadings[count++] = stepResponse[age] - later;
    }
    this.reach = Math.max(this.reach, count - 1);
    for (let i = 0; i < count; i++) {
      const weight = loadings[i] / variance;
      information[own - i] += weight * (this.sums[row + 1] - this.sums[row]);
      for (let j = i; j < count; j++) precision[(own - i) * band + j - i] += weight * loadings[j];
    }
  }
}
