import type { FileRequest } from '../../import/read-file.ts';
import { panelTasks } from '../../import/tasks.ts';
import { drawsOf, packAlone, unpackDraws, type PackedDraws } from '../../inference/chains/draws.ts';
import { advanceChain, type Chain, type ChainSegment } from '../../inference/chains/sampler.ts';
import { streams, warmUpLength } from '../../inference/chains/schedule.ts';
import { typicalStarts } from '../../inference/evidence/date-proposal.ts';
import { bridgeEstimate, type BridgeRatios, type EvidenceMethod } from '../../inference/evidence/evidence.ts';
import { createRandom } from '../../math/random.ts';
import { thinTo } from '../../math/summary.ts';
import type { Series } from '../../series/series.ts';
import { concludeBacktest } from '../backtest/conclude.ts';
import { forecastOrigins } from '../backtest/origins.ts';
import { planBacktest } from '../backtest/plan.ts';
import { planComparison } from '../compare/plan.ts';
import { rankFits } from '../compare/rank.ts';
import { effectTasks } from '../effect/tasks.ts';
import { solve } from '../fit/solve.ts';
import { fitTasks } from '../fit/tasks.ts';
import { scanTasks } from '../scan/tasks.ts';
import type { SpecInput } from '../spec/spec.ts';
import { completeSpec, idleOptionWarnings, parseSpec, requireAffordable } from '../spec/validate.ts';
import { summariseAverage, type WeighedMember } from '../summary/average.ts';
import { convergenceWarnings, judgeConvergence, samplingReport, type Convergence } from '../summary/convergence.ts';
import { summarise } from '../summary/summarise.ts';
import { engineOf, fitOf, releaseFit, type Job } from './job.ts';
import { warmUpModel } from './warm-up-model.ts';

/** A chain reports back this often. The clock decides only when it pauses, never what it draws. */
const legMilliseconds = 120;

async function evidenceOf(job: Job): Promise<EvidenceMethod> {
  const { evidence } = engineOf(await fitOf(job), 'sampled');
  if (!evidence) throw new Error('The evidence was asked of a model that has none.');
  return evidence;
}

/** Everything that a worker can be asked to do. Each task is a pure function of plain data, so it can be run anywhere, or again. */
const tasks = {
  async read(request: FileRequest) {
    const { readFile } = await import('../../import/read-file.ts');
    return readFile(request);
  },

  async readData({ file, choices }: { file: Uint8Array; choices: unknown }) {
    const { readData } = await import('../../import/series-data.ts');
    return readData(file, parseSpec({ series: choices }).series ?? {});
  },

  async seriesOfData({ data, choices }: { data: unknown; choices: unknown }) {
    const { seriesOfData } = await import('../../import/given-series.ts');
    return seriesOfData(data, parseSpec({ series: choices }).series ?? {});
  },

  async plan({ id, spec: given, series }: { id: string; spec: SpecInput; series: Series }) {
    const spec = completeSpec(given);
    requireAffordable(spec, series);
    const { engine, frame } = await fitOf({ id, spec, series });
    const logPriors = engine.kind === 'averaged' ? engine.members.map(({ logPrior }) => logPrior) : [];
    const hasEvidence = engine.kind !== 'sampled' || Boolean(engine.evidence);
    const sampled = engine.kind === 'averaged' ? engine.members[0] : engine;
    const warmUp = warmUpLength(frame.rows, sampled.kind === 'sampled' ? sampled.sampler : undefined);
    return {
      warmUp,
      spec,
      kind: engine.kind,
      logPriors,
      screeningIterations: engine.kind === 'averaged' ? engine.screeningIterations : undefined,
      hasEvidence,
      rows: frame.rows,
      idle: idleOptionWarnings(spec),
    };
  },

  solve: async (job: Job) => solve(job, await fitOf(job)),

  async advance({ job, chain, segment }: { job: Job; chain: Chain; segment: ChainSegment }) {
    const { sampler } = engineOf(await fitOf(job), 'sampled');
    const pauseAt = performance.now() + legMilliseconds;
    return advanceChain(sampler, chain, segment, () => performance.now() < pauseAt);
  },

  async judge({ job, chains }: { job: Job; chains: PackedDraws[] }) {
    return judgeConvergence(await fitOf(job), drawsOf(chains), unpackDraws(chains[0]).iterations);
  },

  async summarise(input: {
    job: Job;
    chains: PackedDraws[];
    iterations: number;
    convergence: Convergence;
    isLast: boolean;
  }) {
    const { job, chains, iterations, convergence, isLast } = input;
    const fit = await fitOf(job);
    const posterior = engineOf(fit, 'sampled').posterior(drawsOf(chains).flat());
    return summarise(job, fit, posterior, isLast ? 'full' : 'passing', {
      ...samplingReport(convergence, iterations),
      warnings: isLast ? convergenceWarnings(convergence, iterations) : [],
    });
  },

  async describeMember({ job, member, chains }: { job: Job; member: number; chains: PackedDraws[] }) {
    const fit = await fitOf({ ...job, member: undefined });
    const draws = thinTo(drawsOf(chains).flat(), 4000);
    const starts = typicalStarts(
      draws.map((draw) => draw.starts),
      fit.frame.rows,
    );
    return { starts, score: engineOf(fit, 'averaged').members[member].score(starts, draws) };
  },

  async summariseAverage({ job, members, isLast }: { job: Job; members: WeighedMember[]; isLast: boolean }) {
    return summariseAverage(job, await fitOf(job), members, isLast);
  },

  async planEvidence({ job, chains }: { job: Job; chains: PackedDraws[] }) {
    const evidence = await evidenceOf(job);
    const plan = evidence.plan(drawsOf(chains));
    return { ...plan, method: evidence.method, draws: plan.draws.map(packAlone) };
  },

  async bridgeRatios({
    job,
    detail,
    draws,
    block,
  }: {
    job: Job;
    detail: unknown;
    draws: PackedDraws[];
    block: number;
  }) {
    const evidence = await evidenceOf(job);
    return evidence.ratios(detail, drawsOf(draws).flat(), createRandom(job.spec.seed, streams.evidence, block));
  },

  bridge: async (ratios: BridgeRatios) => bridgeEstimate(ratios),

  ...fitTasks,
  ...panelTasks,
  ...effectTasks,
  ...scanTasks,
  warmUpModel,
  planBacktest,
  forecastOrigins,
  concludeBacktest,
  planComparison,
  rankFits,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRunner {
  /** How many tasks it runs at once. */
  size?: number;
  /** `job` is the id of the job whose set-up the task needs. That is kept until it is released. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
    job?: string,
  ): Promise<TaskOutput<Name>>;
  release?(job: string): void;
}

/** Runs each task at once, on the calling thread. */
export const localRunner: TaskRunner = {
  release: releaseFit,
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    signal?.throwIfAborted();
    return (tasks[name] as (input: TaskInput<Name>) => Promise<TaskOutput<Name>>)(input);
  },
};
