// Installs the project as its users do, from a packed file and from a git URL, and tries the command and the
// library from each. The programs that use the library are in the folder `consumer`.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { build, createServer, preview } from 'vite';
import { findLightChromium } from './find-chromium.ts';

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

async function expectPageFits(address: string | undefined): Promise<void> {
  const browser = await chromium.launch(findLightChromium());
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(address ?? assert.fail('Vite gave no address.'));
    assert.equal(await page.locator('output').textContent({ timeout: 120_000 }), '1899 1899 true');
  } finally {
    await browser.close();
  }
}

/** With no configuration, both as it is built and under the development server. */
async function expectWorksInVite(root: string): Promise<void> {
  const config = { root, configFile: false, logLevel: 'error', server: { port: 0 }, preview: { port: 0 } } as const;
  await build(config);
  for (const start of [() => preview(config), async () => (await createServer(config)).listen()]) {
    const server = await start();
    await expectPageFits(server.resolvedUrls?.local[0]).finally(() => server.close());
  }
}

async function check(name: string, source: string): Promise<void> {
  const folder = join(scratch, name);
  cpSync('scripts/consumer', folder, { recursive: true });
  cpSync('public/demos/nile.csv', join(folder, 'nile.csv'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', source], folder);
  const command = join(folder, 'node_modules/.bin/breakscope');
  const coal = resolve('public/demos/coal-mining.csv');
  const { breaks } = JSON.parse(run(command, ['fit', coal, '--model', 'koop-potter', '--json'], folder));
  assert.equal(breaks[0].date, '1892');
  await expectServes(command, folder);

  assert.equal(run(process.execPath, ['script.mjs'], folder).trim(), '1899');
  const strictly = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  run(resolve('node_modules/.bin/tsc'), [...strictly, 'page.ts', 'types.ts'], folder);
  await expectWorksInVite(folder);
  console.log(`The ${name} install works as a command, in a Node script and in a Vite page.`);
}

try {
  const [packed] = run('npm', ['pack', '--silent', '--pack-destination', scratch]).trim().split('\n').slice(-1);
  await check('packed', join(scratch, packed));
  await check('git', `git+${pathToFileURL('.').href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
