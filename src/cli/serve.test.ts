import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createAppServer, listen, serveOrReuse } from './serve.ts';

function build(version, folder = mkdtempSync(join(tmpdir(), 'breakscope-'))) {
  mkdirSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'index.html'), `<title>Breakscope</title><script src="./assets/index-${version}.js">`);
  writeFileSync(join(folder, `assets/index-${version}.js`), '');
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const closeLater = (server) => onTestFinished(() => void server?.close().closeAllConnections());

async function portHeldBy(server) {
  await listen(server, 0);
  closeLater(server);
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await portHeldBy(server);
  await once(server.close(), 'close');
  return port;
}

async function start(folder, ports) {
  const started = await serveOrReuse(folder, ports);
  closeLater(started.server);
  return started;
}

test('a second start reuses the first', async () => {
  const [folder, port] = [build('a'), await freePort()];
  const address = `http://127.0.0.1:${port}/`;
  expect((await start(folder, [port])).lines).toEqual([`Breakscope is at ${address} (press Ctrl+C to stop)`]);
  expect(await start(folder, [port])).toEqual({ address, lines: [`Breakscope is already running at ${address}`] });
});

test('another version is left alone and named, and the stand-in port is reused in its turn', async () => {
  const [usual, next, folder] = [await portHeldBy(await createAppServer(build('old'))), await freePort(), build('new')];
  const first = await start(folder, [usual, next]);
  expect(first.address).toBe(`http://127.0.0.1:${next}/?usualPort=${usual}&heldBy=breakscope`);
  expect(first.lines[1]).toMatch(new RegExp(`another version of Breakscope.*open at http://127.0.0.1:${usual}/`));
  expect(await (await fetch(first.address)).text()).toContain('index-new.js');
  expect(await start(folder, [usual, next])).toMatchObject({ server: undefined, address: first.address });
});

test('a server from before a rebuild is not reused', async () => {
  const folder = build('old');
  const usual = await portHeldBy(await createAppServer(folder));
  expect((await start(build('new', folder), [usual])).address).toContain('heldBy=breakscope');
});

test.each([
  ['answers', (request, response) => response.end('Hello')],
  ['stays silent', () => undefined],
])('a program that %s is passed over, with a word on the kept analyses', async (_, respond) => {
  const usual = await portHeldBy(createServer(respond));
  const { address, lines } = await start(build('a'), [usual]);
  expect(lines[1]).toMatch(new RegExp(`${usual}, is held by another program.*are safe`));
  expect((await fetch(address)).status).toBe(200);
});
