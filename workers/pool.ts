import { releaseProxy, wrap, type Endpoint, type Remote } from 'comlink';
import { onAbort } from '../src/analysis/run/abort.ts';
import type { TaskInput, TaskName, TaskOutput, TaskRunner } from '../src/analysis/run/tasks.ts';
import { withItsClass } from '../src/series/refusal.ts';
import { assign, type JobHolder } from './assignment.ts';
import { Turns } from './turns.ts';

export interface WorkerApi {
  /** Gives the name of a lock that the worker holds for life, where the platform has locks. */
  ready(): Promise<string | undefined>;
  run(name: TaskName, input: unknown): Promise<unknown>;
  release(job: string): void;
}

/** What a platform must provide of one worker. */
interface Thread {
  endpoint: Endpoint;
  watchLock?(name: string): void;
  /** An idle worker must not stop a program from ending. */
  keepProcessAlive?(isNeeded: boolean): void;
  /** Turns a task's input into what is posted. */
  prepare?(input: unknown): Promise<unknown>;
  terminate(): void;
}

export type Spawn = (onDeath: (cause: string) => void) => Thread;

interface Task {
  name: TaskName;
  input: unknown;
  job?: string;
  deaths: number;
  isCancelled?: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Slot extends JobHolder {
  thread: Thread;
  remote: Remote<WorkerApi>;
  task?: Task;
}

const closedMessage = 'The pool of workers was closed.';
const mostDeaths = 3;
/** A cancelled task gets this long to finish, since a warm worker is worth keeping. */
const graceMilliseconds = 250;

/** Runs tasks on a fixed number of workers. Tasks are pure, so one whose worker dies is simply run again. */
export class Pool implements TaskRunner {
  private readonly slots = new Set<Slot>();
  private readonly waiting: Task[] = [];
  private isClosed = false;
  private readonly turns = new Turns(() => this.dispatch());

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  /** Starts the workers now, and resolves when they have all loaded or died. */
  async warmUp(): Promise<void> {
    await Promise.all(
      Array.from({ length: this.size - this.slots.size }, () => new Promise<void>((resolve) => this.addSlot(resolve))),
    );
  }

  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
    job?: string,
  ): Promise<TaskOutput<Name>> {
    let stopListening = () => {};
    return new Promise<TaskOutput<Name>>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.isClosed) throw new Error(closedMessage);
      const task: Task = { name, input, job, deaths: 0, resolve, reject };
      stopListening = onAbort(signal, () => this.cancel(task, signal?.reason));
      this.waiting.push(task);
      this.dispatch();
    }).finally(() => stopListening());
  }

  release(job: string): void {
    for (const { jobs, remote } of this.slots) if (jobs.delete(job)) void remote.release(job);
  }

  /** Runs the caller's own work in place of some workers', so that it has cores. It waits only so long for them. */
  takeTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    return this.turns.take(work);
  }

  close(): void {
    this.isClosed = true;
    const running = [...this.slots].flatMap(({ task }) => task ?? []);
    for (const task of [...this.waiting.splice(0), ...running]) task.reject(new Error(closedMessage));
    for (const slot of this.slots) this.remove(slot);
  }

  private addSlot(onSettled = () => {}): Slot {
    const thread = this.spawn((cause) => {
      onSettled();
      this.bury(slot, cause);
    });
    const slot: Slot = { thread, remote: wrap<WorkerApi>(thread.endpoint), jobs: new Set() };
    this.slots.add(slot);
    void slot.remote.ready().then((lock) => {
      if (lock) thread.watchLock?.(lock);
      thread.keepProcessAlive?.(Boolean(slot.task));
      onSettled();
    });
    return slot;
  }

  private dispatch(): void {
    const idle = () => this.size - [...this.slots].filter(({ task }) => task).length;
    const reserved = this.turns.reserve(idle(), this.size);
    while (this.waiting.length > 0 && idle() > reserved) {
      const free = [...this.slots].filter(({ task }) => !task);
      const [task, slot] = assign(this.waiting, free.length > 0 ? free : [this.addSlot()], [...this.slots]);
      this.waiting.splice(this.waiting.indexOf(task), 1);
      slot.task = task;
      if (task.job !== undefined) slot.jobs.add(task.job);
      slot.thread.keepProcessAlive?.(true);
      void this.perform(slot, task);
    }
  }

  private async perform(slot: Slot, task: Task): Promise<void> {
    try {
      const input = slot.thread.prepare ? await slot.thread.prepare(task.input) : task.input;
      // A worker that died meanwhile has passed its task on.
      if (!this.slots.has(slot)) return;
      // One that was cancelled meanwhile would set up a job that is already released.
      if (!task.isCancelled) await slot.remote.run(task.name, input).then(task.resolve);
    } catch (error) {
      task.reject(withItsClass(error));
    }
    slot.task = undefined;
    slot.thread.keepProcessAlive?.(false);
    this.dispatch();
  }

  private cancel(task: Task, reason: unknown): void {
    task.reject(reason);
    task.isCancelled = true;
    if (this.waiting.includes(task)) this.waiting.splice(this.waiting.indexOf(task), 1);
    const slot = [...this.slots].find((busy) => busy.task === task);
    if (!slot) return;
    setTimeout(() => {
      if (slot.task === task) this.bury(slot, 'cancelled');
    }, graceMilliseconds);
  }

  /** A call to a dead worker never settles, so its task is settled or queued again here. */
  private bury(slot: Slot, cause: string): void {
    if (!this.slots.has(slot)) return;
    this.remove(slot);
    const { task } = slot;
    if (task && !task.isCancelled && ++task.deaths < mostDeaths) this.waiting.unshift(task);
    else
      task?.reject(
        new Error(
          `A worker stopped ${mostDeaths} times on the same step (${cause}). It may be out of memory: try a shorter series.`,
        ),
      );
    this.dispatch();
  }

  private remove(slot: Slot): void {
    this.slots.delete(slot);
    slot.remote[releaseProxy]();
    slot.thread.terminate();
  }
}
