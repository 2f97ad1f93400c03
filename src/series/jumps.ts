import { quantile, range } from '../math/summary.ts';
import { normalMad } from './spikes.ts';

/** In standard deviations of one period's change. */
const threshold = 5;

/** By row, the size of a lone change that dwarfs the others, and 0 elsewhere. A spike or a steep stretch is not lone. */
export function lastingJumps(values: Float64Array): Float64Array {
  const rows = range(0, values.length).filter((row) => !Number.isNaN(values[row]));
  const changes = rows.slice(1).map((row, i) => values[row] - values[rows[i]]);
  const drift = quantile(changes, 0.5);
  const sizes = changes.map((change) => Math.abs(change - drift));
  const spread = quantile(sizes, 0.5) / normalMad;
  const jumps = new Float64Array(values.length);
  // Where most changes are ties, up to rounding, the few moves are all the noise there is.
  if (!(spread > 1e-9 * quantile(sizes, 1))) return jumps;
  for (let i = 1; i + 1 < changes.length; i++) {
    if (sizes[i] > Math.max(threshold * spread, 2 * sizes[i - 1], 2 * sizes[i + 1]))
      jumps[rows[i + 1]] = changes[i] - drift;
  }
  return jumps;
}
