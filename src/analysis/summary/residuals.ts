import type { Draw } from '../../inference/chains/draws.ts';
import type { Random } from '../../math/random.ts';
import { probit } from '../../math/special.ts';
import { range, thinTo } from '../../math/summary.ts';
import type { ExpectedCount, Frame, Posterior } from '../../models/fit.ts';
import { negativeBinomialCdf } from '../../regimes/counts.ts';

const drawsAveraged = 20;
/** A Poisson count is taken as a negative binomial with so little excess scatter. */
const leastScatter = 1e-6;
/** A count that the model all but rules out is held at about seven standard deviations. */
const leastTail = 1e-12;

/** A row has an average if most draws give it a value. A minor form that leaves out every zero must not erase them. */
function averageOverDraws({ draws }: Posterior, rows: number, valuesOf: (draw: Draw) => Float64Array): number[] {
  const drawn = thinTo(draws, drawsAveraged).map(valuesOf);
  return range(0, rows).map((row) => {
    let [total, count] = [0, 0];
    for (const values of drawn) {
      if (Number.isNaN(values[row])) continue;
      total += values[row];
      count++;
    }
    return 2 * count > drawn.length ? total / count : NaN;
  });
}

/** Takes each row under the parameters of its own regime. */
const byRegime =
  (rows: number, valueAt: (row: number, regime: number[]) => number) =>
  ({ starts, regimes }: Draw) => {
    const values = new Float64Array(rows);
    starts.forEach((start, i) => {
      for (let row = start; row < (starts[i + 1] ?? rows); row++) values[row] = valueAt(row, regimes[i]);
    });
    return values;
  };

/** Each row's shock in standard deviations, averaged over draws; NaN where there is none. */
export function meanShocks({ shockAt, rows }: Frame, posterior: Posterior): number[] | undefined {
  const shocksOf = posterior.shocks ?? (shockAt && byRegime(rows, shockAt));
  return shocksOf && posterior.draws.length > 0 ? averageOverDraws(posterior, rows, shocksOf) : undefined;
}

/** Dunn and Smyth's randomised quantile residual, which is standard normal if the count has this distribution. */
export function quantileResidual(count: number, { mean, scatter }: ExpectedCount, random: Random): number {
  const odds = 1 / Math.max(leastScatter, scatter);
  const atMost = (value: number) => (value < 0 ? 0 : negativeBinomialCdf(value, mean * odds, odds));
  const below = atMost(count - 1);
  const share = below + random.uniform() * (atMost(count) - below);
  return probit(Math.max(leastTail, Math.min(1 - leastTail, share)));
}

function expectedCounts({ expectedCount, rows }: Frame, posterior: Posterior): Posterior['expectedCount'] {
  if (!expectedCount) return posterior.expectedCount;
  const [means, scatters] = (['mean', 'scatter'] as const).map((part) =>
    averageOverDraws(
      posterior,
      rows,
      byRegime(rows, (row, regime) => expectedCount(row, regime)[part]),
    ),
  );
  return (row) => ({ mean: means[row], scatter: scatters[row] });
}

export interface Residuals {
  /** By modelled row; NaN where there is none. */
  values: number[];
  /** Those of a yes-or-no series are not meant to be normal. */
  kind: 'shocks' | 'counts' | 'two values';
}

/** What the model leaves unexplained of the modelled rows' `observed` values. */
export function residualsOf(
  frame: Frame,
  posterior: Posterior,
  observed: Float64Array,
  random: Random,
): Residuals | undefined {
  const shocks = meanShocks(frame, posterior);
  if (!shocks) return undefined;
  const expectedAt = expectedCounts(frame, posterior);
  if (!expectedAt) {
    const distinct = new Set(observed.filter(Number.isFinite));
    return { values: shocks, kind: distinct.size > 2 ? 'shocks' : 'two values' };
  }
  const values = shocks.map((shock, row) =>
    Number.isFinite(shock) ? quantileResidual(observed[row], expectedAt(row), random) : NaN,
  );
  return { values, kind: 'counts' };
}
