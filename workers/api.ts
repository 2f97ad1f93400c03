import { releaseFit } from '../src/analysis/run/job.ts';
import { localRunner, type TaskInput, type TaskName } from '../src/analysis/run/tasks.ts';
import type { WorkerApi } from './pool.ts';

export function workerApi(heldLock?: Promise<string | undefined>): WorkerApi {
  return {
    ready: async () => heldLock,
    run: (name, input) => localRunner.run(name, input as TaskInput<TaskName>),
    release: releaseFit,
  };
}
