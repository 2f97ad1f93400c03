// What changed at a break, from the rows on its two sides. A break that only the pooling finds has no regimes to ask.
import { normalCdf } from '../../math/special.ts';
import { lowerBound, mean, range, sum } from '../../math/summary.ts';
import { fewestToDescribe, type Change } from '../../models/fit.ts';
import { wanderingPersistence } from '../../models/structural/likelihoods/normal/interpretation.ts';
import type { CleanedSeries } from '../../models/structural/tabulate.ts';
import type { Span } from '../summary/break-windows.ts';

export interface MeasuredChange {
  /** The clearest first. */
  changes: Change[];
  /** The largest, in standard deviations of the shocks. */
  size: number;
  /** The chance of so clear a change at this row by luck. */
  pValue: number;
  /** Whether it would show on a chart, by the rule of a single fit. */
  isVisible: boolean;
  /** The size of any other amount in the user's units. */
  inShocks(amount: number): number;
}

/** In standard errors: for the clearest change to be named, and for another. */
const [leastScore, leastFurtherScore] = [1.96, 2.3];
const [leastShift, leastSwing] = [0.25, 1.5];
/** A value that is held between changes has no noise to be measured by. */
const largestSize = 100;

/** The line through places [from, to) of the cleaned series, read at `at`, and the shocks about it. */
function sideOf(cleaned: CleanedSeries, values: Float64Array, { from, to }: Span, at: number) {
  const { rows, persistence, hasSlopes } = cleaned;
  const places = range(from, to);
  const count = to - from;
  const [middle, average] = [mean(rows.subarray(from, to)), mean(values.subarray(from, to))];
  const spread = sum(places.map((i) => (rows[i] - middle) ** 2));
  const wanders = persistence > wanderingPersistence;
  const isSloping = hasSlopes && count >= fewestToDescribe;
  const fitted = wanders
    ? (values[to - 1] - values[from]) / (rows[to - 1] - rows[from])
    : sum(places.map((i) => (rows[i] - middle) * (values[i] - average))) / spread;
  const slope = isSloping ? fitted : 0;
  const deviation = (i: number) => values[i] - average - slope * (rows[i] - middle);
  const squares = sum(places.slice(1).map((i) => (deviation(i) - persistence * deviation(i - 1)) ** 2));
  const lasting = 1 / (1 - persistence) ** 2;
  return {
    count,
    squares,
    slope,
    level: wanders ? values[at === from ? from : to - 1] : average + slope * (rows[at] - middle),
    volatility: Math.sqrt(squares / Math.max(1, count - 1)),
    /** These two are variances of the estimates, as multiples of a shock's. */
    levelError: wanders ? 0.5 : (lasting * (isSloping ? 4 : 1)) / count,
    slopeError: wanders ? 1 / count : lasting / spread,
  };
}

/** At the series' `row`, between the breaks on each side of it. */
export function measureChange(cleaned: CleanedSeries, row: number, between: Span): MeasuredChange {
  const [from, at, to] = [between.from, row, between.to].map((own) => lowerBound(cleaned.rows, own));
  if (from === at || at === to) return { changes: [], size: 0, pValue: 1, isVisible: false, inShocks: () => 0 };
  const [[old, fresh], [before, after]] = [cleaned.working, cleaned.adjusted].map((values) => [
    sideOf(cleaned, values, { from, to: at }, at),
    sideOf(cleaned, values, { from: at, to }, at),
  ]);
  const [shift, bend] = [Math.abs(fresh.level - old.level), Math.abs(fresh.slope - old.slope)];
  const noise = Math.max(Math.sqrt((old.squares + fresh.squares) / Math.max(1, to - from - 2)), shift / largestSize);
  const shorter = Math.min(old.count, fresh.count);
  const swing = Math.max(fresh.volatility / old.volatility, old.volatility / fresh.volatility);
  const all = [
    { id: 'level', size: shift / noise, score: shift / noise / Math.sqrt(old.levelError + fresh.levelError) },
    {
      id: 'slope',
      size: (bend * shorter) / 2 / noise,
      score: bend / noise / Math.sqrt(old.slopeError + fresh.slopeError),
    },
    { id: 'volatility', size: swing - 1, score: Math.log(swing) / Math.sqrt(0.5 / old.count + 0.5 / fresh.count) },
  ] as const;
  const measured = all.slice(0, shorter < fewestToDescribe ? 1 : undefined).filter(({ score }) => score > 0);
  const clear = measured
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, i) => score > (i === 0 ? leastScore : leastFurtherScore));
  return {
    changes: clear.map(({ id }) => ({ id, before: before[id], after: after[id] })),
    size: Math.min(largestSize, Math.max(0, ...(clear.length ? clear : measured.slice(0, 1)).map(({ size }) => size))),
    pValue: measured.length ? Math.min(1, 2 * measured.length * normalCdf(-measured[0].score)) : 1,
    isVisible: shift > leastShift * noise || swing > leastSwing || clear.some(({ id }) => id === 'slope'),
    inShocks: (amount) => Math.min(largestSize, Math.abs(amount) / Math.min(before.volatility, after.volatility)) || 0,
  };
}
