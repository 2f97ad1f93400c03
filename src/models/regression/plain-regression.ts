import type { Draw } from '../../inference/chains/draws.ts';
import type { Reported } from '../../math/hyperprior.ts';
import { cholesky, inverseOf, solveLower, solveUpper, type Matrix } from '../../math/matrix.ts';
import { drawNormal } from '../../math/multivariate.ts';
import type { Random } from '../../math/random.ts';
import { sum } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import type { RegressionPriors } from './priors.ts';

/** Independent normals. */
export interface Normals {
  means: number[];
  variances: number[];
}

/** The usual prior of each coefficient, taken by itself. */
export function marginalPriors({ mean, precision }: RegressionPriors): Normals {
  return { means: mean, variances: inverseOf(cholesky(precision)).map((row, i) => row[i]) };
}

/** A draw from N(A⁻¹ b, A⁻¹), reading A from its lower triangle. */
export function drawCanonicalNormal(precision: Matrix, information: number[], random: Random): number[] {
  const factor = cholesky(precision);
  return drawNormal(solveUpper(factor, solveLower(factor, information)), factor, 1, random);
}

/** What the forecast rests on, from the last regime of each draw. */
export function lastRegimeMonitors({ lags, scaling }: Design): Reported<Draw>[] {
  const last = ({ regimes }: Draw) => regimes[regimes.length - 1];
  const persistence = {
    id: 'persistence',
    label: 'Latest persistence',
    of: (draw: Draw) => sum(last(draw).slice(1, 1 + lags)),
  };
  const volatility = {
    id: 'volatility',
    label: 'Latest volatility',
    of: (draw: Draw) => scaling.scale * Math.sqrt(last(draw)[last(draw).length - 1]),
  };
  return lags > 0 ? [persistence, volatility] : [volatility];
}
