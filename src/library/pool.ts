import { coreCount, spawn } from '#spawn';
import { Pool } from '../../workers/pool.ts';
import { chainCount } from '../inference/chains/schedule.ts';
import { Refusal } from '../series/refusal.ts';

export const mostWorkers = 64;

/** One fit has no use for more workers than it has chains. Each is started when there is first work for it. */
export function createWorkerPool(size = Math.min(chainCount, coreCount())): Pool {
  if (Number.isInteger(size) && size >= 1 && size <= mostWorkers) return new Pool(spawn, size);
  throw new Refusal(`The number of workers must be a whole number from 1 to ${mostWorkers}, not ${String(size)}.`);
}

let defaultPool: Pool | undefined;

/** The caller's pool, or else one that all such callers share. */
export function poolOf({ pool }: { pool?: unknown }): Pool {
  if (pool === undefined) return (defaultPool ??= createWorkerPool());
  if (pool instanceof Pool) return pool;
  throw new Refusal('The pool must be one that createPool made. Or leave it out.');
}
