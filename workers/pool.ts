import { releaseProxy, wrap, type Endpoint, type Remote } from 'comlink';
import type { TaskInput, TaskName, TaskOutput, TaskRunner } from '../src/analysis/run/tasks.ts';
import { Turns } from './turns.ts';

export interface WorkerApi {
  ready(): Promise<void>;
  run(name: TaskName, input: unknown): Promise<unknown>;
}

/** What a platform must provide of one worker. */
export interface Thread {
  endpoint: Endpoint;
  /** Called once the worker has answered for the first time. */
  onReady?(): void;
  /** Turns a task's input into what is posted. */
  prepare?(input: unknown): Promise<unknown>;
  terminate(): void;
}

export type Spawn = (onDeath: (cause: string) => void) => Thread;

interface Task {
  name: TaskName;
  input: unknown;
  deaths: number;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  thread: Thread;
  remote: Remote<WorkerApi>;
  task?: Task;
}

const mostDeaths = 3;
/** A cancelled task gets this long to finish, since a warm worker is worth keeping. */
const graceMilliseconds = 250;

/** Runs tasks on a fixed number of workers, in order of arrival. Tasks are pure, so one whose worker dies is simply run again. */
export class Pool implements TaskRunner {
  private readonly slots = new Set<Slot>();
  private readonly waiting: Task[] = [];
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

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal?: AbortSignal): Promise<TaskOutput<Name>> {
    let cancel = () => {};
    return new Promise<TaskOutput<Name>>((resolve, reject) => {
      signal?.throwIfAborted();
      const task: Task = { name, input, deaths: 0, resolve, reject };
      cancel = () => this.cancel(task, signal?.reason);
      signal?.addEventListener('abort', cancel);
      this.waiting.push(task);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Runs the caller's own work in place of some workers', so that it has cores. It waits only so long for them. */
  takeTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    return this.turns.take(work);
  }

  close(): void {
    const running = [...this.slots].flatMap(({ task }) => task ?? []);
    for (const task of [...this.waiting.splice(0), ...running]) task.reject(new Error('The workers were closed.'));
    for (const slot of this.slots) this.remove(slot);
  }

  private addSlot(onSettled = () => {}): Slot {
    const thread = this.spawn((cause) => {
      onSettled();
      this.bury(slot, cause);
    });
    const slot: Slot = { thread, remote: wrap<WorkerApi>(thread.endpoint) };
    this.slots.add(slot);
    void slot.remote.ready().then(() => {
      thread.onReady?.();
      onSettled();
    });
    return slot;
  }

  private dispatch(): void {
    const idle = () => this.size - [...this.slots].filter(({ task }) => task).length;
    const reserved = this.turns.reserve(idle(), this.size);
    while (this.waiting.length > 0 && idle() > reserved) {
      const slot =
        [...this.slots].find(({ task }) => !task) ?? (this.slots.size < this.size ? this.addSlot() : undefined);
      if (!slot) return;
      const [task] = this.waiting.splice(0, 1);
      slot.task = task;
      void this.perform(slot, task);
    }
  }

  private async perform(slot: Slot, task: Task): Promise<void> {
    try {
      const input = slot.thread.prepare ? await slot.thread.prepare(task.input) : task.input;
      // A worker that died meanwhile has passed its task on.
      if (!this.slots.has(slot)) return;
      await slot.remote.run(task.name, input).then(task.resolve);
    } catch (error) {
      task.reject(error);
    }
    slot.task = undefined;
    this.dispatch();
  }

  private cancel(task: Task, reason: unknown): void {
    task.reject(reason);
    task.deaths = Infinity;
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
    if (task && ++task.deaths < mostDeaths) this.waiting.unshift(task);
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
