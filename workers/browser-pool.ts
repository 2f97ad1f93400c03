import { chainCount } from '../src/inference/chains/schedule.ts';
import { packResultsInMessages } from './browser-packing.ts';
import { handOver } from './hand-over.ts';
import { Pool, type Spawn } from './pool.ts';

const spawn: Spawn = (onDeath) => {
  const name = `breakscope-worker-${Math.random()}`;
  const worker = new Worker(
    new URL('./browser.worker.ts', import.meta.url),
    /* @vite-ignore */ { type: 'module', name },
  );
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath(event.message || 'its script did not load');
  });
  worker.addEventListener('messageerror', () => onDeath('its answer could not be read'));
  return {
    endpoint: worker,
    onReady: () => void navigator.locks?.request(name, () => onDeath('it went silent')).catch(() => undefined),
    prepare: handOver,
    terminate: () => worker.terminate(),
  };
};

export function createColdPool(size = Math.min(chainCount, navigator.hardwareConcurrency || 2)): Pool {
  packResultsInMessages();
  return new Pool(spawn, size);
}

/** The workers start at once, so that they are warm by the first click. */
export function createBrowserPool(size?: number): Pool {
  const pool = createColdPool(size);
  void pool.warmUp();
  return pool;
}
