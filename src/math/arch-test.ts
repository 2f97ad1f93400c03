import { normalCdf } from './special.ts';
import { mean, sum } from './summary.ts';

/** Engle's (1982) Lagrange multiplier test with one lag: do large residuals follow large ones? NaN marks a gap. */
export function archTest(residuals: ArrayLike<number>): { rSquared: number; statistic: number; pValue: number } {
  const squares = Array.from(residuals, (residual) => residual * residual);
  const rows = squares.flatMap((square, row) => (Number.isNaN(square + squares[row - 1]) ? [] : [row]));
  const [now, before] = [0, 1].map((lag) => {
    const values = rows.map((row) => squares[row - lag]);
    const centre = mean(values);
    return values.map((value) => value / centre - 1);
  });
  const product = (a: number[], b: number[]) => sum(a.map((value, i) => value * b[i]));
  const rSquared = product(now, before) ** 2 / product(now, now) / product(before, before) || 0;
  const statistic = rows.length * rSquared;
  return { rSquared, statistic, pValue: 2 * normalCdf(-Math.sqrt(statistic)) };
}
