import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from '../src/analysis/result.ts';
import type { SpecInput } from '../src/analysis/spec.ts';

/** Sampled, because the peak that the system reports includes the parent process's. */
const printPeak = `let peak = 0;
  const look = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(look, 20).unref();
  process.on('exit', () => console.error(look()));`;

/** Through the built command, so that each run's peak memory is its own. */
export function fitApart(values: number[], spec: SpecInput = {}): { result: Result; megabytes: number } {
  const folder = mkdtempSync(join(tmpdir(), 'breakscope-bench-'));
  try {
    const file = join(folder, 'series.csv');
    writeFileSync(file, `value\n${values.join('\n')}`);
    const command = [
      '--import',
      `data:text/javascript,${printPeak}`,
      'dist/cli/breakscope.js',
      'fit',
      file,
      '--spec',
      JSON.stringify(spec),
      '--json',
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    if (status !== 0) throw new Error(stderr);
    return { result: JSON.parse(stdout), megabytes: Math.max(...stderr.trim().split('\n').map(Number)) / 2 ** 20 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
