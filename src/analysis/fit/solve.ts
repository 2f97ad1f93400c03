import type { Draw } from '../../inference/chains/draws.ts';
import { chainCount, streams } from '../../inference/chains/schedule.ts';
import { createRandom } from '../../math/random.ts';
import { range } from '../../math/summary.ts';
import type { Fit } from '../../models/fit.ts';
import { engineOf, type Job } from '../run/job.ts';
import { breakCountLabel, judgeConvergence } from '../summary/convergence.ts';
import type { Result } from '../summary/result.ts';
import { drawsUsed, summarise, tabulatedParameter, type Summary } from '../summary/summarise.ts';

/** Of each chain. */
const mostIndependentDraws = 10_000;

/** Independent draws, checked and reported as so many chains. */
function independentReport(fit: Fit, draws: Draw[]): Pick<Result, 'parameters' | 'sampling'> {
  const length = Math.floor(draws.length / chainCount);
  const chains = range(0, chainCount).map((chain) => draws.slice(chain * length, (chain + 1) * length));
  const { parameters, traces } = judgeConvergence(fit, chains, range(0, length));
  return {
    parameters,
    sampling: { chains: chainCount, iterations: length, converged: true, traces, independent: true },
  };
}

/** With at least `fewest` draws, and more if the answer is read from them and the spec asks for more. */
export function solveExact({ spec }: Job, fit: Fit, fewest: number) {
  const engine = engineOf(fit, 'exact');
  const asked = engine.monitors ? chainCount * Math.min(mostIndependentDraws, spec.minIterations) : 0;
  return engine.solve(Math.max(fewest, asked), createRandom(spec.seed, streams.exact));
}

/** The whole result of an exact model. */
export function solve(job: Job, fit: Fit): Summary {
  const { monitors, method = 'exact' } = engineOf(fit, 'exact');
  // Exact counts are forecast in closed form, so only their bands need draws.
  const posterior = solveExact(job, fit, fit.frame.isCounts && !monitors ? drawsUsed.full / 2 : drawsUsed.full);
  const weights = posterior.dating.breakCount;
  const breakCount = { id: 'breakCount', label: breakCountLabel, values: range(0, weights.length), weights };
  const tabulated = [breakCount, ...posterior.tabulated].map((table) => [table.id, tabulatedParameter(table)]);
  return summarise(job, fit, posterior, 'full', {
    logEvidence: posterior.logEvidence === undefined ? undefined : { value: posterior.logEvidence, se: 0, method },
    ...(monitors ? independentReport(fit, posterior.draws) : { parameters: Object.fromEntries(tabulated) }),
    warnings: [],
  });
}
