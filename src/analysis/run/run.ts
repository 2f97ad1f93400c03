import type { Progress } from '../summary/result.ts';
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

/** Tasks that are cancelled by the signal or by `end`, so that however a run ends, none of them outlives it. */
export function scopedTasks(runner: TaskRunner, outer?: AbortSignal) {
  const ended = new AbortController();
  const signal = outer ? AbortSignal.any([outer, ended.signal]) : ended.signal;
  const task: Run['task'] = (name, input) => runner.run(name, input, signal);
  return { task, signal, end: () => ended.abort() };
}
