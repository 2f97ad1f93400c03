import type { Series } from '../../series/series.ts';
import { runChains } from '../run/chains.ts';
import { runAverage } from '../run/members.ts';
import { finalOf, inBackground, scopedTasks, type Run } from '../run/run.ts';
import type { TaskOutput, TaskRunner } from '../run/tasks.ts';
import type { SpecInput } from '../spec/spec.ts';
import type { Progress, Result } from '../summary/result.ts';
import type { Summary } from '../summary/summarise.ts';
import { realTimeProbabilities } from './real-time.ts';
import { priorSensitivity } from './sensitivity.ts';

export interface AnalyseOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Begin with a very rough result, where the model can give one at once. */
  startsRough?: boolean;
  /** False skips the summaries that are made while the chains run. */
  streams?: boolean;
  /** Of no use to a form, which hides the options that do not apply. */
  warnsOfIdleOptions?: boolean;
  /** A final result of the same series and settings, apart from `baiPerron`. The model is then not fitted again. */
  sameFit?: Result;
}

const mostRowsForRough = 2000;

/** The result with the classical answer that its spec asks for. */
async function withBaiPerron(task: Run['task'], result: Result, series: Series): Promise<Result> {
  const { spec, choice, isCounts, breaks, allowsBreaks } = result;
  if (!spec.baiPerron) return result;
  return { ...result, ...(await task('baiPerron', { spec, series, choice, isCounts, breaks, allowsBreaks })) };
}

/** The result as it stood before any classical answer, now asking for this one. */
function askingFor(setting: SpecInput['baiPerron'], earlier: Result): Result {
  const result = { ...earlier, spec: { ...earlier.spec } };
  delete result.baiPerron;
  delete result.baiPerronRefusal;
  delete result.spec.baiPerron;
  if (setting) result.spec.baiPerron = setting;
  return result;
}

async function* results(run: Run, plan: TaskOutput<'plan'>): AsyncGenerator<Result> {
  const { kind, logPriors, screeningIterations, hasEvidence } = plan;
  let summary: Summary;
  if (kind === 'exact') summary = await run.task('solve', run.job);
  else {
    const summaries =
      kind === 'averaged' ? runAverage(run, logPriors, screeningIterations) : runChains(run, hasEvidence);
    let step = await summaries.next();
    for (; !step.done; step = await summaries.next()) yield step.value.result;
    summary = step.value;
  }

  let { result } = summary;
  if (run.job.spec.baiPerron) {
    yield result;
    result = await withBaiPerron(run.task, result, run.job.series);
  }
  if (run.job.spec.sensitivity) {
    yield result;
    result = { ...result, exhibits: [...(await priorSensitivity(run, summary)), ...result.exhibits] };
  }
  if (run.job.spec.realTime) {
    yield result;
    const { exhibits } = result;
    for await (const more of realTimeProbabilities(run, summary))
      yield (result = { ...result, exhibits: [...more, ...exhibits] });
  }
  yield { ...result, final: true };
}

/** The one path from a spec and a series to ever better results. It only hands out tasks, so it is safe on a page's main thread. */
export async function* analyse(
  runner: TaskRunner,
  given: SpecInput,
  series: Series,
  options: AnalyseOptions = {},
): AsyncGenerator<Result> {
  const { streams = true } = options;
  const id = String(Math.random());
  const { task, signal, end } = scopedTasks(runner, options.signal, id);
  const report: Run['report'] = (stage, fraction) => {
    if (!signal.aborted) options.onProgress?.({ stage, fraction });
  };
  try {
    if (options.sameFit) return yield await withBaiPerron(task, askingFor(given.baiPerron, options.sameFit), series);
    const began = performance.now();
    // A rough result is only a courtesy, so a fault in it is left for the real run to meet.
    const input = { id, spec: given, series };
    const isEarlyWanted = options.startsRough && series.values.length <= mostRowsForRough;
    const early = isEarlyWanted ? await task('roughResultBeforePlan', input).catch(() => undefined) : undefined;
    const planning = inBackground(task('plan', input));
    if (early) yield early;
    const plan = await planning;
    const { spec, rows, warmUp } = plan;
    if (options.startsRough && !early && rows <= mostRowsForRough) {
      const member = plan.kind === 'averaged' ? 0 : undefined;
      const rough = await task('roughResult', { id, spec, series, member }).catch(() => undefined);
      if (rough) yield rough;
    }
    for await (const result of results({ job: { id, spec, series }, rows, warmUp, streams, task, report }, plan)) {
      signal.throwIfAborted();
      const warnings = [...result.warnings, ...(options.warnsOfIdleOptions ? plan.idle : [])];
      yield { ...result, warnings, seconds: (performance.now() - began) / 1000 };
    }
  } finally {
    end();
  }
}

/** The last result of `analyse`, without the cost of those before it. */
export function finalResult(
  runner: TaskRunner,
  spec: SpecInput,
  series: Series,
  options: AnalyseOptions = {},
): Promise<Result> {
  return finalOf(analyse(runner, spec, series, { ...options, streams: false }));
}
