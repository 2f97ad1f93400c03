import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };

/** Runs the built command, so `npm run build` comes first. */
export const breakscope = (...args: string[]) =>
  spawnSync(process.execPath, [manifest.bin.breakscope, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });

/** A command's JSON, without the one figure that differs between runs. */
export const printed = (...args: string[]) => ({ ...JSON.parse(breakscope(...args, '--json').stdout), seconds: 0 });

/** A folder that lasts as long as the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'breakscope-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function fileOf(name: string, content: string): string {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, fileOf };
}
