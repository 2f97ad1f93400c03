import type { TaskRunner } from '../../analysis/run/tasks.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { Reading } from '../../import/reading.ts';

/**
 * Reads through a runner of one worker, which keeps the file split into cells. Cancelling a task may end its worker
 * and lose that work, so only another file does it. A reading that is overtaken while it waits never starts.
 */
export function createReader(runner: TaskRunner) {
  let open: { file: Blob; id: string; closing: AbortController; idle: Promise<unknown> } | undefined;
  return (file: Blob, choices: SeriesChoices, signal: AbortSignal): Promise<Reading> => {
    if (open?.file !== file) {
      open?.closing.abort();
      open = { file, id: String(Math.random()), closing: new AbortController(), idle: Promise.resolve() };
    }
    const { id, closing } = open;
    const reading = open.idle.then(() => {
      signal.throwIfAborted();
      return runner.run('read', { id, file, choices }, closing.signal);
    });
    open.idle = reading.catch(() => undefined);
    return reading;
  };
}
