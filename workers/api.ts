import { localRunner, type TaskInput, type TaskName } from '../src/analysis/run/tasks.ts';
import type { WorkerApi } from './pool.ts';

export function workerApi(ready: Promise<void> = Promise.resolve()): WorkerApi {
  return { ready: () => ready, run: (name, input) => localRunner.run(name, input as TaskInput<TaskName>) };
}
