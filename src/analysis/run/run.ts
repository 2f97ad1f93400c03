import type { Progress } from '../summary/result.ts';
import { onAbort } from './abort.ts';
import type { Job } from './job.ts';
import type { TaskInput, TaskName, TaskOutput, TaskRunner } from './tasks.ts';

/** One analysis under way. Its tasks are all cancelled together. */
export interface Run {
  job: Job;
  /** The number of modelled rows. */
  rows: number;
  warmUp: number;
  /** Whether anyone is looking at results before the last. */
  streams: boolean;
  task<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
  report(stage: Progress['stage'], fraction: number): void;
}

/** For work that is awaited later: its failure is not "unhandled" if the run ends first. */
export function inBackground<Value>(work: Promise<Value>): Promise<Value> {
  work.catch(() => undefined);
  return work;
}

/**
 * Tasks that are cancelled by the signal or by `end`, so that however a run ends, none of them outlives it.
 * Given a job's id, the workers keep its set-up until then.
 */
export function scopedTasks(runner: TaskRunner, outer?: AbortSignal, job?: string) {
  const ended = new AbortController();
  const { signal } = ended;
  if (job !== undefined) signal.addEventListener('abort', () => runner.release?.(job));
  const stopListening = onAbort(outer, () => ended.abort(outer?.reason));
  const task: Run['task'] = (name, input) => runner.run(name, input, signal, job);
  function end(): void {
    stopListening();
    ended.abort();
  }
  return { task, signal, end };
}

/** The last of a stream of ever better answers. */
export async function finalOf<Answer extends { final: boolean }>(answers: AsyncIterable<Answer>): Promise<Answer> {
  for await (const answer of answers) if (answer.final) return answer;
  throw new Error('The analysis ended without a final result.');
}
