import { diagnose } from '../../inference/chains/diagnostics.ts';
import { drawsOf, type Draw } from '../../inference/chains/draws.ts';
import { advanceChain } from '../../inference/chains/sampler.ts';
import { streams, thinningAt, warmUpLength } from '../../inference/chains/schedule.ts';
import { bridgeEstimate, type EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { createRandom } from '../../math/random.ts';
import { normalise } from '../../math/special.ts';
import { range, sum, thinTo } from '../../math/summary.ts';
import type { Fit, Posterior, SampledEngine } from '../../models/fit.ts';
import { poolDraws } from '../summary/average.ts';

export interface Effort {
  chains: number;
  iterations: number;
  warmUp?: number;
  /** Each chain's state from a fit on fewer of the same rows. */
  warmStart?: unknown[];
}

const bridgeDraws = 400;

export function sampleChains({ sampler }: SampledEngine, rows: number, seed: number, effort: Effort) {
  const { chains, iterations, warmUp = warmUpLength(rows, sampler), warmStart } = effort;
  const segment = { seed, until: iterations, thin: thinningAt(iterations, rows) };
  const runs = range(0, chains).map((index) => {
    const state = warmStart && sampler.resume?.(warmStart[index], createRandom(seed, streams.start, index));
    return advanceChain(sampler, { index, iteration: -warmUp, state }, segment);
  });
  return { chains: drawsOf(runs.map(({ draws }) => draws)), states: runs.map(({ chain }) => chain.state) };
}

/** The sum of the break rows moves with both their number and their dates. */
function agree(chains: Draw[][], of = ({ starts }: Draw) => sum(starts)): boolean {
  return !(diagnose(chains.map((draws) => Float64Array.from(draws, of))).rhat > 1.1);
}

export function logEvidenceOf({ evidence }: { evidence: EvidenceMethod }, chains: Draw[][], seed: number): number {
  const { base, draws, detail } = evidence.plan(chains);
  const ratios = evidence.ratios(detail, thinTo(draws, bridgeDraws), createRandom(seed, streams.evidence));
  return base.value + bridgeEstimate(ratios).value || -Infinity;
}

/** A whole posterior on the calling thread, with a set effort and no stopping rule, for work that needs many fits. */
export function quickPosterior(
  { engine, frame }: Fit,
  seed: number,
  effort: Effort,
  exactDraws: number,
): { posterior: Posterior; agreed: boolean; states?: unknown[] } {
  if (engine.kind === 'exact')
    return { posterior: engine.solve(exactDraws, createRandom(seed, streams.exact)), agreed: true };
  if (engine.kind === 'sampled') {
    const { chains, states } = sampleChains(engine, frame.rows, seed, effort);
    return {
      posterior: engine.posterior(chains.flat()),
      agreed: agree(chains, engine.tracked?.of),
      states: engine.sampler.resume && states,
    };
  }
  const sampled = engine.members.map((member) => sampleChains(member, frame.rows, seed, effort).chains);
  const probabilities = normalise(
    engine.members.map((member, i) => member.logPrior + logEvidenceOf(member, sampled[i], seed)),
  );
  const draws = poolDraws(
    sampled.map((chains) => chains.flat()),
    probabilities,
  );
  return {
    posterior: engine.members[0].posterior(draws),
    agreed: sampled.every((chains, i) => probabilities[i] < 0.05 || agree(chains)),
  };
}
