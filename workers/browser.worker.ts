import { expose } from 'comlink';
import { workerApi } from './api.ts';
import { packResultsInMessages } from './browser-packing.ts';

// The lock is held for life. The page waits for it, and so hears of a death that raises no event.
const lockName = `breakscope-worker-${Math.random()}`;
const heldLock = new Promise<string | undefined>((resolve) => {
  if (!navigator.locks) return resolve(undefined);
  navigator.locks.request(lockName, () => new Promise(() => resolve(lockName))).catch(() => resolve(undefined));
});

packResultsInMessages();
expose(workerApi(heldLock));
