import { streams } from '../inference/schedule.ts';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import type { Fit } from '../models/fit.ts';
import { breakCountLabel } from './convergence.ts';
import { engineOf, type Job } from './job.ts';
import { drawsUsed, summarise, tabulatedParameter, type Summary } from './summarise.ts';

/** The whole result of an exact model. */
export function solve(job: Job, fit: Fit): Summary {
  // Counts are forecast in closed form, so only their bands need draws.
  const drawCount = fit.frame.isCounts ? drawsUsed.full / 2 : drawsUsed.full;
  const posterior = engineOf(fit, 'exact').solve(drawCount, createRandom(job.spec.seed, streams.exact));
  const weights = posterior.dating.breakCount;
  const breakCount = { id: 'breakCount', label: breakCountLabel, values: range(0, weights.length), weights };
  return summarise(job, fit, posterior, 'full', {
    logEvidence:
      posterior.logEvidence === undefined ? undefined : { value: posterior.logEvidence, se: 0, method: 'exact' },
    parameters: Object.fromEntries(
      [breakCount, ...posterior.tabulated].map((table) => [table.id, tabulatedParameter(table)]),
    ),
    warnings: [],
  });
}
