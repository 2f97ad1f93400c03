import { streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import type { Fit, Posterior } from '../../models/fit.ts';
import type { Series } from '../../series/series.ts';
import { buildFit, engineOf, fitOf, type Job } from '../run/job.ts';
import { sampleChains } from '../run/quick-posterior.ts';
import type { SpecInput } from '../spec/spec.ts';
import { completeSpec, findModel } from '../spec/validate.ts';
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
function roughResultOf(job: Job, fit: Fit): Result | undefined {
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
  return { ...result, headline, findings: [], choice: undefined, warnings: [] };
}

export const roughResult = async (job: Job): Promise<Result | undefined> => roughResultOf(job, await fitOf(job));

/** The same for a model whose plan is most of the wait. Undefined for any other. */
export async function roughResultBeforePlan(input: { id: string; spec: SpecInput; series: Series }) {
  const job = { ...input, spec: completeSpec(input.spec) };
  if (!findModel(job.spec.model).buildsSlowly) return undefined;
  return roughResultOf(job, await buildFit(job.spec, job.series, undefined, { isRough: true }));
}
