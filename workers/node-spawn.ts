import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Spawn } from './pool.ts';

export const coreCount = (): number => availableParallelism();

export const spawn: Spawn = (onDeath) => {
  // The build puts the script beside this code. The host's own flags, such as --input-type, would stop it from loading.
  const worker = new Worker(new URL('worker.js', import.meta.url), { execArgv: [] });
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`exit code ${code}`));
  return {
    endpoint: nodeEndpoint(worker),
    keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
