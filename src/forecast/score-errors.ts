// The Monte Carlo error of a backtest's scores, from the difference between two independent halves of the simulation.
import { range } from '../math/summary.ts';
import { totalScores, type Deviation, type Scored, type Scores } from './scores.ts';

const parts = ['point', 'median', 'lower', 'upper', 'lower95', 'upper95', 'logScore', 'crps'] as const;

export const deviationBy = (of: (part: keyof Deviation) => number): Deviation =>
  Object.fromEntries(parts.map((part) => [part, of(part)])) as Record<keyof Deviation, number>;

/** Half the difference between two replicates has the variance of their average. */
export const deviationBetween = (one: Scored, other: Scored): Deviation =>
  deviationBy((part) => ((one[part] ?? 0) - (other[part] ?? 0)) / 2);

/** The Monte Carlo standard error of each score. */
export type ScoreErrors = Omit<Scores, 'count'>;

/**
 * Chains are carried from one origin to the next, so neighbours' errors are related. They are therefore moved together,
 * in about √n blocks, as in the method of batch means. Undefined for forecasts that 0.2.0 kept.
 */
export function scoreErrors(forecasts: Scored[], outcomes: number[], naiveError: number): ScoreErrors | undefined {
  if (!forecasts.every(({ deviation }) => deviation)) return undefined;
  const length = Math.floor(Math.sqrt(forecasts.length));
  const moved = (block: number, sign: number) =>
    totalScores(
      forecasts.map((own, i) =>
        Math.floor(i / length) === block
          ? { ...own, ...deviationBy((part) => (own[part] ?? 0) + sign * (own.deviation?.[part] ?? 0)) }
          : own,
      ),
      outcomes,
      naiveError,
    );
  const swings = range(0, Math.ceil(forecasts.length / length)).map((block) => [moved(block, 1), moved(block, -1)]);
  const errorOf = (score: keyof ScoreErrors) =>
    Math.hypot(...swings.map(([up, down]) => ((up[score] ?? 0) - (down[score] ?? 0)) / 2));
  return {
    logScore: errorOf('logScore'),
    rmsfe: errorOf('rmsfe'),
    mase: errorOf('mase'),
    crps: errorOf('crps'),
    coverage: errorOf('coverage'),
    width: errorOf('width'),
    coverage95: errorOf('coverage95'),
    width95: errorOf('width95'),
  };
}
