// Setting a model up can be most of a fit's work, and each worker that touches a job must do it for itself.

/** A worker that holds this many jobs takes on another only when it has nothing else to do. */
const jobsAtOnce = 4;

export interface JobHolder {
  /** The jobs that it has set up. */
  jobs: Set<string>;
}

/** Which idle worker takes which waiting task: the oldest task that repeats no set-up, or else simply the oldest. */
export function assign<Task extends { job?: string }, Worker extends JobHolder>(
  waiting: Task[],
  idle: Worker[],
  all: Worker[],
): [Task, Worker] {
  const leastLoaded = idle.reduce((best, worker) => (worker.jobs.size < best.jobs.size ? worker : best));
  let unstarted: Task | undefined;
  for (const task of waiting) {
    const { job } = task;
    if (job === undefined) return [task, idle[0]];
    const holder = idle.find(({ jobs }) => jobs.has(job));
    if (holder) return [task, holder];
    if (all.some(({ jobs }) => jobs.has(job))) continue;
    if (leastLoaded.jobs.size < jobsAtOnce) return [task, leastLoaded];
    unstarted ??= task;
  }
  return [unstarted ?? waiting[0], leastLoaded];
}
