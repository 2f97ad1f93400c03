/** One core for the caller's thread, and one for the threads that compile, collect and paint for it. */
const placesTaken = 2;
/** A little over a sampler's task. Longer tasks are not waited for. */
const patienceMilliseconds = 160;
/** Places are kept this long after a turn, for its painting and for a turn that follows it. */
const lingerMilliseconds = 20;

/** Keeps some of a pool's workers idle while the pool's owner has work of its own. */
export class Turns {
  private holders = 0;
  private begun = Promise.resolve();
  private begin = () => {};

  constructor(private readonly dispatch: () => void) {}

  /** Told how many workers are idle, gives the number that must stay so. */
  reserve(idle: number, size: number): number {
    if (this.holders === 0) return 0;
    const reserved = Math.min(placesTaken, size);
    if (idle >= reserved) this.begin();
    return reserved;
  }

  async take<Value>(work: () => Promise<Value>): Promise<Value> {
    if (this.holders++ === 0) {
      this.begun = new Promise((resolve) => {
        this.begin = resolve;
        setTimeout(resolve, patienceMilliseconds);
      });
      this.dispatch();
    }
    try {
      await this.begun;
      // Not in the task that handles a worker's answer.
      await new Promise((resolve) => setTimeout(resolve));
      return await work();
    } finally {
      setTimeout(() => {
        this.holders--;
        this.dispatch();
      }, lingerMilliseconds);
    }
  }
}
