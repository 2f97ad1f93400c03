// Installs the project as its users do, from a packed file and from a git URL, and tries the command from each.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'breakscope-installs-'));
const run = (command: string, args: string[], cwd?: string) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

async function expectServes(command: string, cwd: string): Promise<void> {
  const server = spawn(command, ['--port', '0', '--no-open'], { cwd });
  try {
    const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [address] = /http:\/\/\S+/.exec(String(printed)) ?? assert.fail('The server printed no address.');
    const page = await (await fetch(address)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page) ?? assert.fail('The page has no script.');
    assert.equal((await fetch(new URL(script, address))).status, 200);
  } finally {
    server.kill();
  }
}

async function check(name: string, source: string): Promise<void> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run('npm', ['install', '--no-audit', '--no-fund', source], folder);
  const command = join(folder, 'node_modules/.bin/breakscope');
  const coal = resolve('public/demos/coal-mining.csv');
  const { breaks } = JSON.parse(run(command, ['fit', coal, '--model', 'koop-potter', '--json'], folder));
  assert.equal(breaks[0].date, '1892');
  await expectServes(command, folder);
  console.log(`The ${name} install fits a file and serves the app.`);
}

try {
  const [packed] = run('npm', ['pack', '--silent', '--pack-destination', scratch]).trim().split('\n').slice(-1);
  await check('packed', join(scratch, packed));
  await check('git', `git+${pathToFileURL('.').href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
