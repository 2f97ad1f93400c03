import { diagonal } from '../../math/matrix.ts';
import { quantile, range, sum } from '../../math/summary.ts';
import { Moments } from '../../regimes/moments.ts';
import type { Design } from '../../series/design.ts';
import { lastingJumps } from '../../series/spikes.ts';

export interface Stretch {
  noise: number;
  persistence: number;
}

/**
 * The table, with lasting jumps closed up if they fall in half the stretches or more, as one does in a short series.
 * They would then pass for noise and persistence, and the larger a step was, the less it would look like a break.
 */
function steadyTable(design: Design, spans: [start: number, end: number][]): Float64Array {
  const { table, history, firstRow, lags, observed, regressors, target } = design;
  if (target && target.row < design.rows) return table;
  const jumps = lastingJumps(history);
  const spoilt = spans.filter(([start, end]) => jumps.subarray(firstRow + start, firstRow + end).some(Boolean));
  if (2 * spoilt.length < spans.length) return table;
  let total = 0;
  const offsets = jumps.map((jump) => (total += jump));
  const stride = regressors.length + 1;
  return table.map((entry, at) => {
    const [row, column] = [Math.floor(at / stride), at % stride];
    if (!observed[row]) return entry;
    if (column === stride - 1) return entry - offsets[firstRow + row];
    return column > 0 && column <= lags ? entry - offsets[firstRow + row - column] : entry;
  });
}

/** The noise and persistence of a typical short stretch, which breaks and outliers barely touch. */
export function typicalStretch(design: Design): Stretch {
  const { regressors, lags, observed, observedCount } = design;
  const width = regressors.length;
  const rows = range(0, observed.length).filter((row) => observed[row]);
  const length = Math.min(observedCount, Math.max(24, 4 * width));
  const spans: [start: number, end: number][] = [];
  for (let first = 0; first + length <= rows.length; first += Math.ceil(length / 2))
    spans.push([rows[first], rows[first + length - 1] + 1]);

  const moments = new Moments(width, observed).load(steadyTable(design, spans), 0);
  moments.setPrior({ mean: regressors.map(() => 0), factor: diagonal(regressors.map(() => 1e-5)) });
  const stretches = spans.map(([start, end]): Stretch => {
    const fitted = sum(moments.posterior(start, end).mean.slice(1, 1 + lags));
    // Least squares understates persistence by about this much (Kendall 1954).
    const bias = lags > 0 ? (1 + 3 * fitted) / length : 0;
    return { noise: moments.squares / (length - width), persistence: fitted + bias };
  });
  // A stretch that fits exactly, such as a run of ties, says nothing about the noise.
  const noisy = stretches.filter(({ noise }) => noise > 1e-10);
  if (noisy.length === 0) return { noise: 1e-8, persistence: 0 };
  const median = (of: keyof Stretch) =>
    quantile(
      noisy.map((stretch) => stretch[of]),
      0.5,
    );
  return { noise: median('noise'), persistence: Math.max(-0.9, Math.min(0.98, median('persistence'))) };
}
