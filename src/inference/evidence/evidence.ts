import type { Constraints } from '../../durations/constraints.ts';
import type { Random } from '../../math/random.ts';
import { mean, quantile, range, variance } from '../../math/summary.ts';
import { plainEss, pooled } from '../chains/diagnostics.ts';
import type { Draw } from '../chains/draws.ts';
import { breakFrequencies } from '../dating.ts';

export interface LogEstimate {
  value: number;
  se: number;
}

/** log(unnormalised posterior / proposal), at draws from each. */
export interface BridgeRatios {
  atPosterior: number[];
  atProposal: number[];
}

interface EvidencePlan<Detail = unknown> {
  /** The part of the log evidence that is known before any bridge. */
  base: LogEstimate;
  /** Posterior draws to bridge from, chain after chain. Empty when `base` is the whole answer. */
  draws: Draw[];
  detail: Detail;
}

/** How a sampled model gets its evidence. The plan is plain data, so that workers can share the ratios. */
export interface EvidenceMethod<Detail = unknown> {
  method: string;
  plan(chains: Draw[][]): EvidencePlan<Detail>;
  /** As many ratios at the proposal as there are draws. */
  ratios(detail: Detail, draws: Draw[], random: Random): BridgeRatios;
}

export const mostBridgeDraws = 3200;

/** The log of the chains' mean, with its standard error. */
export function logOfMean(chains: Float64Array[]): LogEstimate {
  const all = pooled(chains);
  const ess = plainEss(chains) || all.length;
  return { value: Math.log(mean(all)), se: Math.sqrt(variance(all) / ess) / mean(all) };
}

/** Each chain's first half chooses a proposal, and its second half is judged by it, so that the choice adds no bias. */
export function splitHalves(chains: Draw[][]): { choosing: Draw[]; judging: Draw[][] } {
  const half = Math.floor(chains[0].length / 2);
  return {
    choosing: chains.flatMap((chain) => chain.slice(0, half)),
    judging: chains.map((chain) => chain.slice(half)),
  };
}

/**
 * Points that hold all the breaks of most of the partitions. The evidence is the sum over partitions within any
 * such set, divided by the posterior probability of that set; a small set makes the sum cheap.
 */
export function likelyPoints(partitions: number[][], { rows, known }: Constraints): number[] {
  const frequency = breakFrequencies(partitions, rows);
  // A sum over 40 points is cheap; beyond that, leave out about 0.3 breaks a draw.
  const spread = frequency.map((share, row) => share + 0.1 * ((frequency[row - 1] ?? 0) + (frequency[row + 1] ?? 0)));
  const rarestFirst = range(1, rows).sort((a, b) => spread[a] - spread[b]);
  let dropped = 0;
  for (let lost = 0; dropped < rarestFirst.length - 40 && lost < 0.3;) lost += frequency[rarestFirst[dropped++]];
  const kept = new Set([0, ...rarestFirst.slice(dropped), ...known, rows]);
  return [...kept].sort((a, b) => a - b);
}

/** Meng and Wong's (1996) optimal bridge for equal numbers of draws, with Frühwirth-Schnatter's (2004) error. */
export function bridgeEstimate({ atPosterior, atProposal }: BridgeRatios): LogEstimate {
  let value = quantile(atPosterior, 0.5);
  for (let round = 0; ; round++) {
    const fromProposal = Float64Array.from(atProposal, (ratio) => 1 / (1 + Math.exp(value - ratio)) || 1e-300);
    const fromPosterior = Float64Array.from(atPosterior, (ratio) => 1 / (1 + Math.exp(ratio - value)) || 1e-300);
    const change = Math.log(mean(fromProposal) / mean(fromPosterior));
    value += change;
    if (Math.abs(change) > 1e-9 && round < 500) continue;
    const independent = Math.sqrt(variance(fromProposal) / fromProposal.length) / mean(fromProposal);
    return { value, se: Math.hypot(independent, logOfMean([fromPosterior]).se) };
  }
}
