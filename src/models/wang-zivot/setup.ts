import { sum } from '../../math/summary.ts';
import type { CoefficientPrior, Moments } from '../../regimes/moments.ts';
import { squaredResiduals, updatedPrecision } from '../../regimes/range-regression.ts';
import type { GammaPrior } from '../../regimes/regime.ts';
import type { Design } from '../../series/design.ts';
import type { Form, TrendSystem } from './system.ts';

/** The model on one series, for any number of breaks. */
export interface Setup {
  design: Design;
  moments: Moments;
  form: Form;
  coefficients: CoefficientPrior;
  precisions: GammaPrior;
  /** A typical variance, for starting values and proposals. */
  noise: number;
  /** On a real clock, 1 at each of the series' rows that has a lag on the far side of a gap. */
  afterGap?: Uint8Array;
}

/** (9), for each distinct variance. */
export function precisionsGiven(
  { design, moments, form, precisions }: Setup,
  starts: number[],
  coefficients: number[][],
): GammaPrior[] {
  const ends = [...starts.slice(1), design.rows];
  const squares = starts.map((start, i) => squaredResiduals(moments.of(start, ends[i]), coefficients[i]));
  if (!form.varianceBreaks) return [updatedPrecision(precisions, design.observedCount, sum(squares))];
  return starts.map((start, i) => updatedPrecision(precisions, moments.count(start, ends[i]), squares[i]));
}

/** The parameters that best fit the given dates, by alternating the centres of (8) and (9). */
export function bestFit(
  setup: Setup,
  system: TrendSystem,
  starts: number[],
): { coefficients: number[][]; variances: number[] } {
  let variances = starts.map(() => setup.noise);
  let coefficients: number[][] = [];
  for (let round = 0; round < 12; round++) {
    const solution = system.solve(starts, variances);
    coefficients = solution.coefficients(solution.unknowns().mean);
    const distinct = precisionsGiven(setup, starts, coefficients).map(({ shape, rate }) => rate / shape);
    variances = starts.map((_, i) => distinct[i] ?? distinct[0]);
  }
  return { coefficients, variances };
}
