import { isStationary } from '../../forecast/stationarity.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { diagonal, dot } from '../../math/matrix.ts';
import { thinTo } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import type { Design } from '../../series/design.ts';
import type { Frame } from '../fit.ts';
import { regressionFrame } from './frame.ts';

// For regressions whose parameters differ from row to row, and not only from regime to regime.

/** One draw: a row's coefficients and then its variance. */
export type RegimeByRow = (row: number) => number[];

/** Enough for a 90% band. */
const mostCurves = 200;

export function movingFrame(design: Design): Frame {
  const frame = regressionFrame(design);
  const [level, ...others] = frame.quantities;
  return { ...frame, quantities: [{ ...level, help: 'The value that the equation expects at each date.' }, ...others] };
}

/** Each of the frame's quantities, row by row, for at most `count` of the draws. */
export function movingCurves(
  { quantities, rows, measure }: Frame,
  allDraws: Draw[],
  count: number,
  byRow: (draw: Draw) => RegimeByRow,
): Record<string, Float64Array[]> {
  const draws = thinTo(allDraws, Math.min(count, mostCurves));
  const curves = quantities.map(() => draws.map(() => new Float64Array(rows)));
  draws.forEach((draw, index) => {
    const regimeAt = byRow(draw);
    for (let row = 0; row < rows; row++)
      measure(row, row + 1, regimeAt(row)).forEach((value, quantity) => (curves[quantity][index][row] = value));
  });
  return Object.fromEntries(quantities.map(({ id }, quantity) => [id, curves[quantity]]));
}

/** The residual variance of least squares on the whole sample, kept above zero. */
export function residualVariance({ regressors, table, observed, observedCount, rows, spread }: Design): number {
  const moments = new Moments(regressors.length, observed).load(table, 0);
  moments.setPrior({ mean: regressors.map(() => 0), factor: diagonal(regressors.map((own) => 1e-5 * own.spread)) });
  moments.solve(0, rows);
  return Math.max(1e-8 * spread ** 2, moments.squares / (observedCount - regressors.length));
}

/** The regressors of the first period after the sample, unless one is missing. */
export function nextRegressors(design: Design): number[] | undefined {
  const regressors = design.regressorsAt(design.rows);
  return regressors.some(Number.isNaN) ? undefined : regressors;
}

/**
 * Makes a function that shrinks an explosive equation's roots to the unit circle. The intercept takes up the
 * difference, so that the value expected from the end of the sample stays as it was.
 */
export function explosionDamper({ lags, history }: Design): (regime: number[]) => number[] {
  const latest = history.filter((value) => !Number.isNaN(value)).reverse();
  return (regime) => {
    const given = regime.slice(1, 1 + lags);
    let damped = given;
    while (!isStationary(damped) && damped.every(Number.isFinite))
      damped = damped.map((value, i) => value * 0.99 ** (i + 1));
    if (damped === given) return regime;
    return [regime[0] + dot(given, latest) - dot(damped, latest), ...damped, ...regime.slice(1 + lags)];
  };
}

export const noEvidenceNote =
  'This model reports no evidence, because no estimator at hand is sound for it. Compare it with others by a backtest.';
