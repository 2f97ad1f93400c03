import type { PackedDraws } from '../../inference/chains/draws.ts';
import type { LogEstimate } from '../../inference/evidence/evidence.ts';
import { range } from '../../math/summary.ts';
import type { Result } from '../summary/result.ts';
import type { Run } from './run.ts';

const wantedError = 0.05;
const blocksPerRound = 4;
/** Each round doubles the draws, by halving the stride through them. */
const strides = [8, 4, 2, 1];

export async function estimateEvidence(
  { job, task, report }: Run,
  chains: PackedDraws[],
): Promise<Result['logEvidence']> {
  const { method, base, draws, detail } = await task('planEvidence', { job, chains });
  const atPosterior: (number | undefined)[] = draws.map(() => undefined);
  const atProposal: number[] = [];
  let bridge: LogEstimate = { value: 0, se: 0 };
  for (const [round, stride] of strides.entries()) {
    const fresh = range(0, draws.length).filter((i) => i % stride === 0 && atPosterior[i] === undefined);
    if (fresh.length === 0) continue;
    report('computing the evidence', round / strides.length);
    const blocks = range(0, blocksPerRound).map((block) => fresh.filter((_, i) => i % blocksPerRound === block));
    const found = await Promise.all(
      blocks.map((indices, block) =>
        task('bridgeRatios', {
          job,
          detail,
          draws: indices.map((i) => draws[i]),
          block: round * blocksPerRound + block,
        }),
      ),
    );
    found.forEach((ratios, block) => {
      blocks[block].forEach((index, i) => (atPosterior[index] = ratios.atPosterior[i]));
      atProposal.push(...ratios.atProposal);
    });
    bridge = await task('bridge', { atPosterior: atPosterior.filter((ratio) => ratio !== undefined), atProposal });
    if (bridge.se <= wantedError && atProposal.length >= 100) break;
  }
  const estimate = { value: base.value + bridge.value, se: Math.hypot(base.se, bridge.se), method };
  return Number.isFinite(estimate.value + estimate.se) ? estimate : undefined;
}

export function evidenceWarnings(evidence: Result['logEvidence']): string[] {
  if (!evidence)
    return ['The evidence could not be estimated from these draws. Run more iterations, or use fewer lags.'];
  if (evidence.se < 0.5) return [];
  return [
    `The log evidence is uncertain by ${evidence.se.toFixed(1)} or more, too much to rank close models. Run more iterations, or use fewer lags.`,
  ];
}
