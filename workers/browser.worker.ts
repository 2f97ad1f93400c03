import { expose } from 'comlink';
import { workerApi } from './api.ts';
import { packResultsInMessages } from './browser-packing.ts';

// The lock is held for life. The page waits for it, and so hears of a death that raises no event.
const holdingLock = new Promise<void>((resolve) => {
  if (!navigator.locks) return resolve();
  navigator.locks.request(self.name, () => new Promise(() => resolve())).catch(() => resolve());
});

packResultsInMessages();
expose(workerApi(holdingLock));
