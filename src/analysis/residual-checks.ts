import type { Draw } from '../inference/draws.ts';
import { archTest } from '../math/arch-test.ts';
import { autocovariances } from '../math/hypothesis-tests.ts';
import { probit } from '../math/special.ts';
import { mean, range, thinTo } from '../math/summary.ts';
import type { Fit, Posterior } from '../models/fit.ts';
import { periodsPerYear } from '../series/calendar.ts';
import type { Series } from '../series/series.ts';

/** A caution needs a fault this unlikely by chance, and large enough to matter. */
const falseAlarms = 0.002;
const leastCorrelation = 0.2;
const drawsAveraged = 20;

/** Each row's shock in standard deviations, averaged over draws; NaN where there is none. */
function meanShocks({ frame }: Fit, posterior: Posterior): number[] | undefined {
  const { shockAt, rows } = frame;
  const byRegime =
    shockAt &&
    (({ starts, regimes }: Draw) => {
      const shocks = new Float64Array(rows);
      starts.forEach((start, i) => {
        for (let row = start; row < (starts[i + 1] ?? rows); row++) shocks[row] = shockAt(row, regimes[i]);
      });
      return shocks;
    });
  const shocksOf = posterior.shocks ?? byRegime;
  if (!shocksOf || posterior.draws.length === 0) return undefined;
  const drawn = thinTo(posterior.draws, drawsAveraged).map(shocksOf);
  return range(0, rows).map((row) => drawn.reduce((total, shocks) => total + shocks[row], 0) / drawn.length);
}

function leftoverMemory(shocks: number[], season: number): string | undefined {
  const lags = [...new Set([1, 2, 3, season])].filter((lag) => lag < shocks.length / 4);
  const covariances = autocovariances(
    shocks.map((shock) => shock || 0),
    Math.max(0, ...lags),
  );
  const correlation = (lag: number) => covariances[lag] / covariances[0];
  const [worst] = lags.toSorted((a, b) => Math.abs(correlation(b)) - Math.abs(correlation(a)));
  const bound = Math.max(leastCorrelation, probit(1 - falseAlarms / 2 / lags.length) / Math.sqrt(shocks.length));
  if (!(Math.abs(correlation(worst)) > bound)) return undefined;
  const cure =
    worst === season && season > 1
      ? 'a seasonal pattern that the model misses, or one that changes'
      : 'memory that the model misses';
  return `Its errors are correlated with those ${worst} ${worst === 1 ? 'period' : 'periods'} earlier (${correlation(worst).toFixed(2)}), which points to ${cure}.`;
}

/** Signs in the residuals that the model fits badly, each as a sentence. */
export function residualFaults(fit: Fit, posterior: Posterior, series: Series, dates: string[]): string[] {
  const shocks = meanShocks(fit, posterior);
  const present = shocks?.filter(Number.isFinite) ?? [];
  if (!shocks || present.length < 20) return [];
  const faults = [leftoverMemory(shocks, periodsPerYear(series.frequency) ?? 1)];
  if (fit.frame.isCounts) {
    const scatter = mean(present.map((shock) => shock * shock));
    if (scatter > Math.max(1.5, 1 + 6 / Math.sqrt(present.length)))
      faults.push(`The counts scatter ${scatter.toFixed(1)} times as much as the model allows.`);
  } else {
    const { rSquared, pValue } = archTest(shocks);
    if (pValue < falseAlarms && rSquared > leastCorrelation ** 2)
      faults.push('Large shocks come in runs that the regimes do not explain.');
    const worst = shocks.reduce(
      (found, shock, row) => (Math.abs(shock) > Math.abs(shocks[found] || 0) ? row : found),
      0,
    );
    if (!fit.hasFatTails && Math.abs(shocks[worst]) > probit(1 - falseAlarms / 2 / present.length))
      faults.push(
        `The shock of ${dates[worst]} is ${Math.abs(shocks[worst]).toFixed(1)} standard deviations, too large for normal shocks.`,
      );
  }
  return faults.filter((fault) => fault !== undefined);
}
