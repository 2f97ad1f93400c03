import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { chromium, type Browser } from '@playwright/test';
import { findChromium } from '../../scripts/find-chromium.ts';
import { createAppServer, listen } from '../../src/cli/serve.ts';

export type BrowserPart = (browser: Browser, address: string) => Promise<void>;

/** Builds a site into the folder with these arguments to Vite, serves it, and runs each part against it. */
export async function inChromium(folder: string, viteArguments: string[], ...parts: BrowserPart[]): Promise<void> {
  const vite = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error', ...viteArguments];
  await promisify(execFile)(process.execPath, vite);
  const server = await createAppServer(folder);
  const launch = findChromium();
  const browser = await chromium.launch({ ...launch, args: [...(launch.args ?? []), '--js-flags=--expose-gc'] });
  try {
    const address = await listen(server, 0);
    console.log(`  Chromium ${browser.version()}`);
    for (const part of parts) await part(browser, address);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The largest renderer, which is the one that holds the page and its workers. 0 where there is no `ps`. */
export async function rendererMegabytes(browser: Browser): Promise<number> {
  if (process.platform === 'win32') return 0;
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', renderers.join()]);
  return Math.max(...stdout.split('\n').map(Number)) / 1024;
}
