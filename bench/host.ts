// What the benchmarks need of Node. chromium/host.ts gives the same in a page.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SpecInput } from '../src/analysis/spec/spec.ts';
import type { Result } from '../src/analysis/summary/result.ts';

export const readBytes = (path: string): Promise<Uint8Array> => readFile(path);

/** The median seconds of an MCMCpack call on the values `y`; undefined, with a word said, where R or the package is absent. */
export async function mcmcpackSeconds(values: ArrayLike<number>, call: string): Promise<number | undefined> {
  const script = `suppressMessages(library(MCMCpack)); y <- scan("stdin", quiet = TRUE)
    cat("\\nseconds", median(replicate(3, system.time(${call})[["elapsed"]])))`;
  const { stdout } = spawnSync('Rscript', ['-e', script], { input: Array.from(values).join('\n'), encoding: 'utf8' });
  const seconds = /seconds (\S+)/.exec(stdout ?? '')?.[1];
  if (seconds) return Number(seconds);
  console.log('  MCMCpack (Debian: r-cran-mcmcpack) is absent, so there is no peer to compare with.');
  return undefined;
}

/** Sampled, because the peak that the system reports includes the parent process's. */
export const printPeak = `let peak = 0;
  const look = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(look, 20).unref();
  process.on('exit', () => console.error(look()));`;

/** Through the command that is built in the folder `build`, so that each run's peak memory is its own. */
export async function fitApart(
  values: number[],
  spec: SpecInput = {},
  build = '.',
): Promise<{ result: Result; megabytes: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'breakscope-bench-'));
  try {
    const file = join(folder, 'series.csv');
    writeFileSync(file, `value\n${values.join('\n')}`);
    const command = [
      '--import',
      `data:text/javascript,${printPeak}`,
      join(build, 'dist/cli/breakscope.js'),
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
