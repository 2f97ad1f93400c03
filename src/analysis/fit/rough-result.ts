import { streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import type { Fit, Posterior } from '../../models/fit.ts';
import { engineOf, fitOf, type Job } from '../run/job.ts';
import { sampleChains } from '../run/quick-posterior.ts';
import type { Result } from '../summary/result.ts';
import { drawsUsed, summarise } from '../summary/summarise.ts';

const effort = { chains: 1, warmUp: 30, iterations: 30 };

function roughPosterior(fit: Fit, seed: number): Posterior | undefined {
  if (fit.engine.kind === 'exact') return fit.engine.approximate?.(drawsUsed.rough, createRandom(seed, streams.exact));
  const engine = engineOf(fit, 'sampled');
  return engine.posterior(sampleChains(engine, fit.frame.rows, seed, effort).chains[0]);
}

/**
 * Something to draw until there is a real result, unless that comes at once. It is too rough to put into words, and
 * plays no part in later results.
 */
export async function roughResult(job: Job): Promise<Result | undefined> {
  const fit = await fitOf(job);
  const posterior = roughPosterior(fit, job.spec.seed);
  if (!posterior) return undefined;
  const isExact = fit.engine.kind === 'exact';
  const { result } = summarise(job, fit, { ...posterior, exhibits: undefined }, 'rough', {
    parameters: {},
    sampling: isExact
      ? undefined
      : { chains: effort.chains, iterations: effort.iterations, converged: false, traces: [] },
    warnings: [],
  });
  const headline = `A first rough look, while ${isExact ? 'the exact sums are worked out' : 'the chains warm up'}.`;
  return { ...result, headline, warnings: [] };
}
