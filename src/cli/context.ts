import { availableParallelism } from 'node:os';
import type { Pool } from '../../workers/pool.ts';
import { createWorkerPool, mostWorkers } from '../library/pool.ts';
import { sanitise } from '../publish/formats/plain.ts';
import { Refusal } from '../series/refusal.ts';
import { wholeNumberFlag } from './flags.ts';
import { openInput, type Input } from './input.ts';
import { requireRoom, type OutputFlags } from './output.ts';

export const runFlags = {
  workers: { type: 'string' },
  json: { type: 'boolean' },
  out: { type: 'string' },
  overwrite: { type: 'boolean' },
} as const;

export interface CommandContext {
  pool: Pool;
  input: Input;
  /** Shows progress, on a terminal only. */
  show(text: string): void;
}

const clearLine = '\r\x1b[K';

/** Opens the command's one file while the workers start, and closes them however the work ends. */
export async function withContext<Value>(
  command: string,
  {
    values: flags,
    positionals,
  }: { values: OutputFlags & { workers?: string; 'all-columns'?: boolean }; positionals: string[] },
  work: (context: CommandContext) => Promise<Value>,
): Promise<Value> {
  if (positionals.length !== 1)
    throw new Refusal(`Give one file: breakscope ${command} FILE. Use “breakscope --help” for the flags.`);
  await requireRoom(flags);
  const hasManySeries = command === 'scan' || flags['all-columns'];
  const everyCore = hasManySeries ? Math.min(mostWorkers, availableParallelism()) : undefined;
  const pool = createWorkerPool(wholeNumberFlag('workers', flags.workers, 1, mostWorkers) ?? everyCore);
  const show = (text: string) => void (process.stderr.isTTY && process.stderr.write(clearLine + sanitise(text)));
  try {
    const [input] = await Promise.all([openInput(positionals[0]), pool.warmUp()]);
    return await work({ pool, input, show });
  } finally {
    show('');
    pool.close();
  }
}
