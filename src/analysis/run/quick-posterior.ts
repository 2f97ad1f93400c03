import { diagnose } from '../../inference/chains/diagnostics.ts';
import { drawsOf, type Draw } from '../../inference/chains/draws.ts';
import { advanceChain } from '../../inference/chains/sampler.ts';
import { streams, thinningAt, warmUpLength } from '../../inference/chains/schedule.ts';
import { bridgeEstimate, type EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { createRandom } from '../../math/random.ts';
import { normalise } from '../../math/special.ts';
import { range, thinTo } from '../../math/summary.ts';
import type { AveragedEngine, Fit, Posterior, SampledEngine } from '../../models/fit.ts';
import { poolDraws } from '../summary/average.ts';

export interface Effort {
  chains: number;
  iterations: number;
  warmUp?: number;
  sweepsPerDraw?: number;
  /** Each chain's state from a fit on fewer of the same rows. */
  warmStart?: unknown[];
}

const bridgeDraws = 400;

export function sampleChains({ sampler }: SampledEngine, rows: number, seed: number, effort: Effort) {
  const { chains, iterations, warmUp = warmUpLength(rows, sampler), warmStart, sweepsPerDraw = 1 } = effort;
  const segment = { seed, until: sweepsPerDraw * iterations, thin: sweepsPerDraw * thinningAt(iterations, rows) };
  const runs = range(0, chains).map((index) => {
    const state = warmStart && sampler.resume?.(warmStart[index], createRandom(seed, streams.start, index));
    return advanceChain(sampler, { index, iteration: -warmUp, state }, segment);
  });
  return { chains: drawsOf(runs.map(({ draws }) => draws)), states: runs.map(({ chain }) => chain.state) };
}

export function logEvidenceOf({ evidence }: { evidence: EvidenceMethod }, chains: Draw[][], seed: number): number {
  const { base, draws, detail } = evidence.plan(chains);
  const ratios = evidence.ratios(detail, thinTo(draws, bridgeDraws), createRandom(seed, streams.evidence));
  return base.value + bridgeEstimate(ratios).value || -Infinity;
}

/** After a short run, how far behind the best a number of breaks may be, in logs, to be sampled further, and most fully. */
const [widestGapSampled, widestGapFavoured] = [8, 3.5];
const screeningWarmUp = 50;

/** Samples and weighs each number of breaks. */
function sampleMembers(engine: AveragedEngine, rows: number, seed: number, effort: Effort) {
  const { members, screeningIterations, sweepsPerDraw } = engine;
  const weigh = (member: AveragedEngine['members'][number], own: Effort) => {
    const { chains } = sampleChains(member, rows, seed, own);
    return { chains, logWeight: member.logPrior + logEvidenceOf(member, chains, seed) };
  };
  const brief = screeningIterations && { ...effort, iterations: screeningIterations / 2, warmUp: screeningWarmUp };
  const screened = brief && brief.iterations < effort.iterations && members.map((member) => weigh(member, brief));
  if (!screened) return members.map((member) => weigh(member, effort));
  const best = Math.max(...screened.map(({ logWeight }) => logWeight));
  return screened.map((own, i) => {
    const gap = best - own.logWeight;
    if (gap > widestGapSampled && gap < Infinity) return own;
    return weigh(members[i], gap > widestGapFavoured ? effort : { ...effort, sweepsPerDraw });
  });
}

interface QuickPosterior {
  posterior: Posterior;
  /** The posterior by each chain alone. For an exact model, by as large a share of new draws. */
  byChain(): Posterior[];
  /** Whether the chains agree on a number that each draw gives, judged on at most `most` draws of each. */
  agreeOn(measure: (draw: Draw, engine: SampledEngine) => number, most?: number): boolean;
  states?: unknown[];
}

const largestRhat = 1.1;
/** The chains of a number of breaks with less weight than this are not judged. */
const leastWeightJudged = 0.05;

/** A whole posterior on the calling thread, with a set effort and no stopping rule, for work that needs many fits. */
export function quickPosterior(
  { engine, frame }: Fit,
  seed: number,
  effort: Effort,
  exactDraws: number,
): QuickPosterior {
  if (engine.kind === 'exact') {
    const posterior = engine.solve(exactDraws, createRandom(seed, streams.exact));
    const share = (index: number) =>
      exactDraws ? engine.solve(exactDraws / effort.chains, createRandom(seed, streams.exact, 1 + index)) : posterior;
    return { posterior, byChain: () => range(0, effort.chains).map(share), agreeOn: () => true };
  }
  const members = engine.kind === 'sampled' ? [engine] : engine.members;
  const sampled: { chains: Draw[][]; logWeight: number; states?: unknown[] }[] =
    engine.kind === 'sampled'
      ? [{ ...sampleChains(engine, frame.rows, seed, effort), logWeight: 0 }]
      : sampleMembers(engine, frame.rows, seed, effort);
  const probabilities = normalise(sampled.map(({ logWeight }) => logWeight));
  function posteriorOf(take: (chains: Draw[][]) => Draw[]): Posterior {
    const draws = sampled.map(({ chains }) => take(chains));
    return members[0].posterior(engine.kind === 'sampled' ? draws[0] : poolDraws(draws, probabilities));
  }
  return {
    posterior: posteriorOf((chains) => chains.flat()),
    byChain: () => range(0, effort.chains).map((index) => posteriorOf((chains) => chains[index])),
    agreeOn: (measure, most = Infinity) =>
      sampled.every(({ chains }, i) => {
        if (probabilities[i] < leastWeightJudged) return true;
        const values = chains.map((draws) =>
          Float64Array.from(thinTo(draws, most), (draw) => measure(draw, members[i])),
        );
        return !(diagnose(values).rhat > largestRhat);
      }),
    states: engine.kind === 'sampled' && engine.sampler.resume ? sampled[0].states : undefined,
  };
}
