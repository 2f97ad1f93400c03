import { engineOf, fitOf, type Job } from './job.ts';
import { sampleChains } from './quick-posterior.ts';
import type { Result } from './result.ts';
import { summarise } from './summarise.ts';

const effort = { chains: 1, warmUp: 30, iterations: 30 };
const forecastPaths = 60;

/** Something to draw while the chains warm up. It is too rough to put into words, and plays no part in later results. */
export async function glimpse(job: Job): Promise<Result> {
  const fit = await fitOf(job);
  const engine = engineOf(fit, 'sampled');
  const [draws] = sampleChains(engine, fit.frame.rows, job.spec.seed, effort).chains;
  const { result } = summarise(job, fit, { ...engine.posterior(draws), exhibits: undefined }, forecastPaths, {
    parameters: {},
    sampling: { chains: effort.chains, iterations: effort.iterations, converged: false, traces: [] },
    warnings: [],
  });
  return { ...result, headline: 'A first rough look, while the chains warm up.', findings: [], warnings: [] };
}
