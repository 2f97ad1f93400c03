import { firstDrawLength, joinDraws, type PackedDraws } from '../../inference/chains/draws.ts';
import type { Chain } from '../../inference/chains/sampler.ts';
import { blockLength, chainCount, checkpoints, thinningAt } from '../../inference/chains/schedule.ts';
import { mean, range } from '../../math/summary.ts';
import type { Summary } from '../summary/summarise.ts';
import { estimateEvidence, evidenceWarnings } from './evidence.ts';
import { inBackground, type Run } from './run.ts';

/** Carries the chains to each checkpoint in turn, and gives all of their kept draws. */
export function chainRunner({ job, rows, warmUp, task, report }: Run): (until: number) => Promise<PackedDraws[]> {
  const chains: Chain[] = range(0, chainCount).map((index) => ({ index, iteration: -warmUp }));
  const kept: PackedDraws[] = chains.map(() => new Float64Array());
  return async function advanceTo(until): Promise<PackedDraws[]> {
    if (until > blockLength && kept[0].length === 0) await advanceTo(blockLength);
    // The first draw's length stands for them all.
    const segment = { seed: job.spec.seed, until, thin: thinningAt(until, rows, firstDrawLength(kept[0])) };
    const advance = async (index: number) => {
      const parts = [kept[index]];
      while (chains[index].iteration < until) {
        const { chain, draws } = await task('advance', { job, chain: chains[index], segment });
        chains[index] = chain;
        parts.push(draws);
        const done = mean(chains.map(({ iteration }) => iteration));
        if (done < 0) report('warming up', 1 + done / warmUp);
        else report('sampling', done / Math.max(until, job.spec.minIterations));
      }
      kept[index] = joinDraws(parts, segment.thin);
    };
    await Promise.all(range(0, chainCount).map(advance));
    return [...kept];
  };
}

/** Samples until the diagnostics are good or the limit is reached, yielding summaries on the way, and returns the last. */
export async function* runChains(run: Run, hasEvidence = true): AsyncGenerator<Summary, Summary> {
  const { job, task } = run;
  const { minIterations, maxIterations } = job.spec;
  const stops = checkpoints(minIterations, maxIterations);
  const advanceTo = chainRunner(run);
  let next = advanceTo(stops[0]);
  for (let stop = 0; ; stop++) {
    const chains = await next;
    const iterations = stops[stop];
    const mayStop = iterations >= minIterations;
    if (!mayStop && !run.streams) {
      next = advanceTo(stops[stop + 1]);
      continue;
    }
    const convergence = await task('judge', { job, chains });
    const isLast = stop === stops.length - 1 || (mayStop && convergence.settled);
    const summarise = () => task('summarise', { job, chains, iterations, convergence, isLast });
    if (!isLast) {
      // The summary is queued first, so that the chains do not hold it up.
      const passing = run.streams ? summarise() : undefined;
      next = inBackground(advanceTo(stops[stop + 1]));
      if (passing) yield await passing;
      continue;
    }
    if (!hasEvidence) return summarise();
    const [last, evidence] = [summarise(), inBackground(estimateEvidence(run, chains))];
    const { result, basins } = await last;
    yield { result, basins };
    const logEvidence = await evidence;
    return {
      basins,
      result: { ...result, logEvidence, warnings: [...result.warnings, ...evidenceWarnings(logEvidence)] },
    };
  }
}
