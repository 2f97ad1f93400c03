import { spareRows, type Layout } from '../../durations/fixed-count.ts';
import type { Draw } from '../../inference/chains/draws.ts';
import type { Reported } from '../../math/hyperprior.ts';
import { range } from '../../math/summary.ts';
import type { Design } from '../../series/design.ts';
import { Refusal } from '../../series/refusal.ts';
import type { Series } from '../../series/series.ts';
import { lastingLength } from '../regression/priors.ts';
import type { CountValues } from './options.ts';

// What the models with a fixed number of breaks have in common.

const shortestLast = 5;

/** The layout of each number of breaks to be fitted: one, or all from 0 up to the most that was asked for and fits. */
export function layoutsOf(
  design: Design,
  { breaks, maxBreaks, minLength, priors }: CountValues,
): { layouts: Layout[]; notes: string[] } {
  const { rows } = design;
  // An automatic length gives way to a number of breaks that the user has fixed.
  const roomy = Math.max(1, Math.floor(rows / (1.5 * ((breaks ?? 0) + 1))));
  const shortest = minLength ?? (priors === 'paper' ? 1 : Math.min(lastingLength(design), roomy));
  const layoutOf = (count: number) => ({
    rows,
    breaks: count,
    shortest,
    shortestLast: Math.min(shortest, shortestLast),
  });
  const most = Math.floor(spareRows(layoutOf(0)) / shortest);
  if (breaks === null) {
    const notes = most < maxBreaks ? [`At most ${most} breaks fit in these rows, so no more were tried.`] : [];
    return { layouts: range(0, Math.min(most, maxBreaks) + 1).map(layoutOf), notes };
  }
  if (breaks <= most) return { layouts: [layoutOf(breaks)], notes: [] };
  throw new Refusal(
    `${breaks} breaks do not fit in ${rows} modelled rows${shortest > 1 ? ` with regimes of at least ${shortest}` : ''}. Ask for ${most} or fewer.`,
  );
}

/** A chain stuck in one mode looks settled in everything but these. */
export function dateMonitors({ breaks }: Layout, { firstRow }: Design): Reported<Draw>[] {
  return range(1, breaks + 1).map((i) => ({
    id: `break${i}`,
    label: `Row of break ${i}`,
    of: ({ starts }) => firstRow + starts[i] + 1,
  }));
}

/** The draws that have the commonest number of breaks. */
export function drawsOfCommonestCount(draws: Draw[]): Draw[] {
  const groups: Draw[][] = [];
  for (const draw of draws) (groups[draw.starts.length] ??= []).push(draw);
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest));
}

/** Kass and Raftery's (1995) words for how far a model falls behind the best, in log odds. */
export function evidenceAgainst(logOdds: number): string {
  if (logOdds === 0) return 'Best';
  const strength =
    logOdds < 1 ? 'Barely worth a mention' : logOdds < 3 ? 'Positive' : logOdds < 5 ? 'Strong' : 'Very strong';
  return logOdds < 1 ? strength : `${strength} against`;
}

export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

export function unusedPredictors({ predictors }: Series): string[] {
  return predictors.length ? ['The predictors are not used: this model looks only at the series’ own past.'] : [];
}
