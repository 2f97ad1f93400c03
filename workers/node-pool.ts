import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { chainCount } from '../src/inference/chains/schedule.ts';
import { Pool } from './pool.ts';

export function createNodePool(script: URL, size = Math.min(chainCount, availableParallelism())): Pool {
  return new Pool((onDeath) => {
    const worker = new Worker(script);
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`exit code ${code}`));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  }, size);
}
