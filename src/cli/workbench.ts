import { createNodePool } from '../../workers/node-pool.ts';
import type { Pool } from '../../workers/pool.ts';
import type { SeriesChoices } from '../import/choices.ts';
import { Refusal } from '../series/refusal.ts';
import type { Series } from '../series/series.ts';
import { wholeNumberFlag } from './flags.ts';
import { harmless, loadSeries, type SeriesFlagValues } from './series-flags.ts';

export const runFlags = { workers: { type: 'string' }, json: { type: 'boolean' } } as const;

export interface Workbench {
  pool: Pool;
  series: Series;
  choices: SeriesChoices;
  /** Shows progress, on a terminal only. */
  show(text: string): void;
}

const clearLine = '\r\x1b[K';

export function onlyFile(command: string, positionals: string[]): string {
  if (positionals.length === 1) return positionals[0];
  throw new Refusal(`Give one file: breakscope ${command} FILE. Use “breakscope --help” for the flags.`);
}

/** Reads the series while the workers start, and closes them however the work ends. */
export async function withWorkbench<Value>(
  {
    file,
    flags,
    base,
    workerScript,
  }: { file: string; flags: SeriesFlagValues & { workers?: string }; base?: SeriesChoices; workerScript: URL },
  work: (workbench: Workbench) => Promise<Value>,
): Promise<Value> {
  const pool = createNodePool(workerScript, wholeNumberFlag('workers', flags.workers, 1, 64));
  const show = (text: string) => void (process.stderr.isTTY && process.stderr.write(clearLine + harmless(text)));
  try {
    const [{ series, choices }] = await Promise.all([loadSeries(file, flags, base), pool.warmUp()]);
    return await work({ pool, series, choices, show });
  } finally {
    show('');
    pool.close();
  }
}
