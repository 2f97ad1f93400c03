import type { TaskRunner } from '../../analysis/run/tasks.ts';
import type { SeriesChoices } from '../../import/choices.ts';
import type { PanelChoices } from '../../import/reading.ts';

/**
 * Reads through a runner of one worker, which keeps the file split into cells. Cancelling a task may end its worker
 * and lose that work, so only another file does it. A reading that is overtaken while it waits never starts.
 */
export function createReader(runner: TaskRunner) {
  let open: { file: Blob; id: string; closing: AbortController; idle: Promise<unknown> } | undefined;

  function inTurn<Read>(file: Blob, signal: AbortSignal, start: (id: string, closed: AbortSignal) => Promise<Read>) {
    if (open?.file !== file) {
      open?.closing.abort();
      open = { file, id: String(Math.random()), closing: new AbortController(), idle: Promise.resolve() };
    }
    const { id, closing } = open;
    const reading = open.idle.then(() => {
      signal.throwIfAborted();
      return start(id, closing.signal);
    });
    open.idle = reading.catch(() => undefined);
    return reading;
  }

  return {
    read: (file: Blob, choices: SeriesChoices, signal: AbortSignal) =>
      inTurn(file, signal, (id, closed) => runner.run('read', { id, file, choices }, closed)),
    readPanel: (file: Blob, choices: PanelChoices, signal: AbortSignal) =>
      inTurn(file, signal, (id, closed) => runner.run('readPanel', { id, file, choices }, closed)),
  };
}
