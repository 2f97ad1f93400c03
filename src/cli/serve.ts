import { spawn } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { securityPolicy } from '../publish/security-policy.ts';
import { explainOtherPort } from '../publish/text/other-port.ts';
import { Refusal } from '../series/refusal.ts';
import { parseArguments } from './arguments.ts';
import { wholeNumberFlag } from './flags.ts';

/** The stand-ins are fixed too, so that what is kept on one of them is found again. */
const usualPorts = [4747, 4748, 4749];
const loopback = '127.0.0.1';
const answerMilliseconds = 2000;

const addressOf = (port: number) => `http://${loopback}:${port}/`;
const servingAt = (address: string) => `Breakscope is at ${address} (press Ctrl+C to stop)`;

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Requests are looked up in the folder's own listing, so no path in a request ever reaches the file system. */
export async function createAppServer(folder: string): Promise<Server> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => extname(name) in contentTypes);
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)]));

  async function respond({ method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
    const refuse = (status: number, text: string) =>
      void response.writeHead(status, { 'content-type': 'text/plain' }).end(text);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Only GET and HEAD are served.');
    const [path] = url.split('?');
    const file = files.get(path === '/' ? '/index.html' : path);
    const body = file && (await readFile(file).catch(() => undefined));
    if (!file || !body) return refuse(404, 'Not found.');
    const headers = {
      'content-type': contentTypes[extname(file)],
      'cache-control': 'no-cache',
      // The page states the same policy itself, but workers take theirs from this header alone.
      'content-security-policy': `${securityPolicy}; frame-ancestors 'none'`,
      'x-content-type-options': 'nosniff',
    };
    response.writeHead(200, headers).end(body);
  }
  return createServer((request, response) => void respond(request, response));
}

export function listen(server: Server, port: number): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      reject(
        new Refusal(
          `Cannot serve on port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : message}. Choose another with --port.`,
        ),
      );
    });
    server.listen(port, loopback, () => resolve(addressOf((server.address() as AddressInfo).port)));
  });
}

function openBrowser(address: string): void {
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  // With no browser to open, the printed address is enough.
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

type Occupant = 'same' | 'breakscope' | 'program';

/** What answers at an address: this very build of the page, another Breakscope, or anything else. */
async function occupantOf(address: string, ownPage: string): Promise<Occupant> {
  const ask = (path: string) =>
    fetch(address + path, { redirect: 'error', signal: AbortSignal.timeout(answerMilliseconds) });
  try {
    const page = await (await ask('')).text();
    if (!page.includes('<title>Breakscope</title>')) return 'program';
    // A server that was started before a rebuild hands out the new page, but not the script that it names.
    const [script = ''] = /assets\/[\w-]+\.js/.exec(ownPage) ?? [];
    const answer = await ask(script);
    await answer.arrayBuffer();
    return page === ownPage && answer.ok ? 'same' : 'breakscope';
  } catch {
    return 'program';
  }
}

/**
 * Serves on the first of the ports that is free, unless this same build is already running on an earlier one.
 * A browser keeps analyses by port, so any port but the first comes with an explanation, here and on the page.
 */
export async function serveOrReuse(
  folder: string,
  ports: number[],
): Promise<{ server?: Server; address: string; lines: string[] }> {
  const ownPage = await readFile(join(folder, 'index.html'), 'utf8');
  const server = await createAppServer(folder);
  const [usual] = ports;
  let holder: Occupant | undefined;
  function outcome(root: string, isReused: boolean) {
    const address = holder ? `${root}?usualPort=${usual}&heldBy=${holder}` : root;
    const opening = isReused ? `Breakscope is already running at ${address}` : servingAt(address);
    const lines = [opening, ...(holder ? [explainOtherPort(usual, holder === 'breakscope')] : [])];
    return { server: isReused ? undefined : server, address, lines };
  }
  for (const port of ports) {
    const root = await listen(server, port).catch(() => undefined);
    if (root) return outcome(root, false);
    const occupant = await occupantOf(addressOf(port), ownPage);
    if (occupant === 'same') return outcome(addressOf(port), true);
    holder ??= occupant;
  }
  return outcome(await listen(server, 0), false);
}

async function serveOn(folder: string, port: number) {
  const address = await listen(await createAppServer(folder), port);
  return { address, lines: [servingAt(address)] };
}

export async function serveCommand(args: string[], folder: string): Promise<void> {
  const { values } = parseArguments('serve', args);
  const port = wholeNumberFlag('port', values.port, 0, 65_535);
  const { address, lines } = await (port === undefined ? serveOrReuse(folder, usualPorts) : serveOn(folder, port));
  console.log(lines.join('\n'));
  if (!values['no-open']) openBrowser(address);
}
