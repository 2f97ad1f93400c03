import type { Outlook } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { thinTo } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { lawOf } from './prior.ts';

/** Future shocks are drawn, because each one sets the next variance. */
export function garchOutlook(free: number[], nextVariance: number): Outlook {
  const { constant, reaction, memory } = lawOf(free);
  const move = (regime: number[], shock?: number) =>
    shock === undefined
      ? regime
      : regime.with(-1, constant + reaction * shock * shock + memory * regime[regime.length - 1]);
  return { regime: [...free.slice(0, -3), nextVariance], tracks: [], wander: () => move, feelsShocks: true };
}

export function garchFuture(design: Design, variancesOf: (free: number[]) => Float64Array, draws: Draw[]): Future {
  return regressionFuture(design, (count) =>
    thinTo(draws, count).map(({ shared: { free } }) => garchOutlook(free, variancesOf(free)[design.rows])),
  );
}
