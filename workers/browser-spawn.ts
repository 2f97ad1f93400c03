import { packResultsInMessages } from './browser-packing.ts';
import { handOver } from './hand-over.ts';
import type { Spawn } from './pool.ts';

export const coreCount = (): number => navigator.hardwareConcurrency || 2;

export const spawn: Spawn = (onDeath) => {
  packResultsInMessages();
  // Bundlers find a worker's script only when it is written in just this form.
  const worker = new Worker(new URL('./browser.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath(event.message || 'its script did not load');
  });
  worker.addEventListener('messageerror', () => onDeath('its answer could not be read'));
  return {
    endpoint: worker,
    watchLock: (name) => void navigator.locks.request(name, () => onDeath('it went silent')).catch(() => undefined),
    prepare: handOver,
    terminate: () => worker.terminate(),
  };
};
