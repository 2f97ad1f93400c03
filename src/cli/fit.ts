import { parseArgs } from 'node:util';
import { createNodePool } from '../../workers/node-pool.ts';
import { finalResult } from '../analysis/analyse.ts';
import type { Progress } from '../analysis/result.ts';
import { Refusal } from '../series/refusal.ts';
import { wholeNumberFlag } from './flags.ts';
import { idleOptionWarnings, modelFlags, specFromFlags } from './model-flags.ts';
import { textReport } from './report.ts';
import { loadSeries, seriesFlags } from './series-flags.ts';

const clearLine = '\r\x1b[K';

function showProgress({ stage, fraction }: Progress): void {
  process.stderr.write(`${clearLine}${stage} ${Math.round(100 * fraction)}%`);
}

export async function fitCommand(args: string[], workerScript: URL): Promise<void> {
  const options = { ...seriesFlags, ...modelFlags, workers: { type: 'string' }, json: { type: 'boolean' } } as const;
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length !== 1)
    throw new Refusal('Give one file: breakscope fit FILE. Use “breakscope --help” for the flags.');
  const given = await specFromFlags(flags);
  const idle = idleOptionWarnings(given);
  const pool = createNodePool(workerScript, wholeNumberFlag('workers', flags.workers, 1, 64));
  const onTerminal = process.stderr.isTTY;
  try {
    const [{ series, choices }] = await Promise.all([loadSeries(positionals[0], flags, given.series), pool.warmUp()]);
    const found = await finalResult(pool, { ...given, series: choices }, series, {
      onProgress: onTerminal ? showProgress : undefined,
    });
    const result = { ...found, warnings: [...found.warnings, ...idle] };
    if (onTerminal) process.stderr.write(clearLine);
    console.log(flags.json ? JSON.stringify(result) : textReport(result));
  } finally {
    pool.close();
  }
}
