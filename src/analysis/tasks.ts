import type { SeriesChoices } from '../import/choices.ts';
import { unpackDraws, type Draw, type PackedDraws } from '../inference/draws.ts';
import { bridgeEstimate, type BridgeRatios } from '../inference/evidence.ts';
import { advanceChain, type Chain, type Leg } from '../inference/sampler.ts';
import { streams } from '../inference/schedule.ts';
import { createRandom } from '../math/random.ts';
import { range } from '../math/summary.ts';
import { suggestModel } from '../models/list.ts';
import type { Series } from '../series/series.ts';
import { breakCountLabel, judgeConvergence, type Convergence } from './convergence.ts';
import { fitOf, sampledEngineOf, type Job } from './job.ts';
import { refit } from './refit.ts';
import type { SpecInput } from './spec.ts';
import { drawsUsed, summarise, tabulatedParameter } from './summarise.ts';
import { completeSpec } from './validate.ts';

/** A chain reports back this often. The clock decides only when it pauses, never what it draws. */
const legMilliseconds = 120;

const drawsOf = (chains: PackedDraws[]) => chains.map((packed) => unpackDraws(packed).draws);

/** Everything that a worker can be asked to do. Each task is a pure function of plain data, so it can be run anywhere, or again. */
export const tasks = {
  async read({ bytes, choices }: { bytes: Uint8Array; choices: SeriesChoices }) {
    const { readSeries } = await import('../import/read.ts');
    return readSeries(bytes, choices);
  },

  async plan({ id, spec: given, series }: { id: string; spec: SpecInput; series: Series }) {
    const spec = completeSpec(given, suggestModel(series));
    const { engine, frame } = await fitOf({ id, spec, series });
    return { spec, isExact: engine.kind === 'exact', rows: frame.rows };
  },

  async solve(job: Job) {
    const fit = await fitOf(job);
    if (fit.engine.kind !== 'exact') throw new Error('A sampled model was asked for an exact answer.');
    // Counts are forecast in closed form, so only their bands need draws.
    const drawCount = fit.frame.isCounts ? drawsUsed.full / 2 : drawsUsed.full;
    const posterior = fit.engine.solve(drawCount, createRandom(job.spec.seed, streams.exact));
    const weights = posterior.dating.breakCount;
    const breakCount = { id: 'breakCount', label: breakCountLabel, values: range(0, weights.length), weights };
    return summarise(job, fit, posterior, drawsUsed.full, {
      logEvidence: { value: posterior.logEvidence, se: 0, method: 'exact' },
      parameters: Object.fromEntries(
        [breakCount, ...posterior.tabulated].map((table) => [table.id, tabulatedParameter(table)]),
      ),
      warnings: [],
    });
  },

  async advance({ job, chain, leg }: { job: Job; chain: Chain; leg: Leg }) {
    const { sampler } = sampledEngineOf(await fitOf(job));
    const pauseAt = performance.now() + legMilliseconds;
    return advanceChain(sampler, chain, leg, () => performance.now() < pauseAt);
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
    const { parameters, traces, faults } = convergence;
    const fit = await fitOf(job);
    const advice = `Sampling stopped at its limit of ${iterations} iterations a chain, so treat these results as rough. Raise the limit or simplify the model.`;
    return summarise(
      job,
      fit,
      sampledEngineOf(fit).posterior(drawsOf(chains).flat()),
      drawsUsed[isLast ? 'full' : 'passing'],
      {
        parameters,
        sampling: { chains: chains.length, iterations, converged: faults.length === 0, traces },
        warnings: isLast && faults.length ? [`${faults.join(' ')} ${advice}`] : [],
      },
    );
  },

  async planEvidence({ job, chains }: { job: Job; chains: PackedDraws[] }) {
    const { evidence } = sampledEngineOf(await fitOf(job));
    return { method: evidence.method, ...evidence.plan(drawsOf(chains)) };
  },

  async bridgeRatios({ job, detail, draws, block }: { job: Job; detail: unknown; draws: Draw[]; block: number }) {
    const { evidence } = sampledEngineOf(await fitOf(job));
    return evidence.ratios(detail, draws, createRandom(job.spec.seed, streams.evidence, block));
  },

  bridge: async (ratios: BridgeRatios) => bridgeEstimate(ratios),

  refit,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRunner {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal?: AbortSignal): Promise<TaskOutput<Name>>;
}

/** Runs each task at once, on the calling thread. */
export const localRunner: TaskRunner = {
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    signal?.throwIfAborted();
    return (tasks[name] as (input: TaskInput<Name>) => Promise<TaskOutput<Name>>)(input);
  },
};
