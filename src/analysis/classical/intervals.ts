// Bai's (1997) interval for a break date, with each regime's own regressors and error variance.
import { combine, leastSquares } from '../../math/least-squares.ts';
import { longDot, subtract } from '../../math/matrix.ts';
import { neweyWest } from '../../math/newey-west.ts';
import { normalCdf } from '../../math/special.ts';
import { logNormalMass } from '../../math/truncated-normal.ts';
import { isExact, rowsBetween, type Regression } from './partitions.ts';
import { scoresOf } from './sup-f.ts';

const eachTail = 0.05;

/**
 * The chance that the estimate strays more than `distance` into one regime, in units of that regime's noise over its
 * signal. `ratio` is its noise variance over the other's. Bai's appendix B gives this for each side in turn.
 */
function strayChance(distance: number, ratio: number): number {
  const root = Math.sqrt(distance);
  const weight = (1 + 2 * ratio) / (ratio * (1 + ratio));
  return (
    -Math.sqrt(distance / (2 * Math.PI)) * Math.exp(-distance / 8) -
    weight * Math.exp((ratio * (1 + ratio) * distance) / 2 + logNormalMass((0.5 + ratio) * root, Infinity)) +
    (weight * (1 + 2 * ratio) - 2 + distance / 2) * normalCdf(-root / 2)
  );
}

/** Undefined if the estimate falls on this side too seldom for a tail to lie there. */
function tailDistance(ratio: number): number | undefined {
  if (!(ratio / (1 + ratio) > eachTail && 1 / (1 + ratio) > eachTail)) return undefined;
  let [near, far] = [0, 200];
  while (far - near > 1e-9) {
    const middle = (near + far) / 2;
    if (strayChance(middle, ratio) > eachTail) near = middle;
    else far = middle;
  }
  return near;
}

/** The first and last rows of the 90% interval, which may lie outside the sample; or why there is none. */
export type Interval = [from: number, to: number] | 'collinear' | 'lopsided';

/** For the break at `row`, between regimes that begin at `start` and end at `end`. */
export function breakInterval(regression: Regression, [start, row, end]: number[], robust: boolean): Interval {
  const sides = [rowsBetween(regression, start, row), rowsBetween(regression, row, end)].map(
    ({ regressors, response }) => ({ regressors, rows: response.length, ...leastSquares(regressors, response) }),
  );
  const exact = sides.filter(({ rss, rows }) => isExact(rss, rows));
  if (exact.length === 2) return [row, row];
  if (sides.some(({ isIdentified }) => !isIdentified)) return 'collinear';
  if (exact.length === 1) return 'lopsided';

  const change = subtract(sides[1].coefficients, sides[0].coefficients);
  const [before, after] = sides.map(({ regressors, residuals, rss, rows }) => {
    const shift = combine(regressors, change);
    const squares = longDot(shift, shift);
    const noise = robust ? (neweyWest(scoresOf(regressors, residuals), [change])?.[0][0] ?? NaN) / squares : rss / rows;
    return { noise, scale: (noise * rows) / squares };
  });
  if (!Number.isFinite(before.scale + after.scale)) return 'collinear';
  const [early, late] = [tailDistance(before.noise / after.noise), tailDistance(after.noise / before.noise)];
  if (early === undefined || late === undefined) return 'lopsided';
  // An estimate that is late has the true date before it.
  return [row - Math.ceil(late * after.scale), row + Math.ceil(early * before.scale)];
}
