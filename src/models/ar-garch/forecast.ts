import type { TerminalState } from '../../forecast/paths.ts';
import type { Future } from '../../forecast/prediction.ts';
import { regressionFuture } from '../../forecast/regression.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import { thinTo } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { lawOf } from './prior.ts';

/** Future shocks are drawn, because each one sets the next variance. */
export function garchTerminalState(free: number[], nextVariance: number): TerminalState {
  const { constant, reaction, memory } = lawOf(free);
  const move = (regime: number[], shock?: number) =>
    shock === undefined
      ? regime
      : regime.with(-1, constant + reaction * shock * shock + memory * regime[regime.length - 1]);
  return { regime: [...free.slice(0, -3), nextVariance], tracks: [], evolve: () => move, needsShocks: true };
}

export function garchFuture(design: Design, variancesOf: (free: number[]) => Float64Array, draws: Draw[]): Future {
  return regressionFuture(design, (count) =>
    thinTo(draws, count).map(({ shared: { free } }) => garchTerminalState(free, variancesOf(free)[design.rows])),
  );
}
