import { mcmcpackSeconds, readBytes } from '../host.ts';
import { inChromium, rendererMegabytes } from './browser.ts';

declare global {
  interface Window {
    runBenchmark(name: string, dataFolder?: string): Promise<void>;
    readBytes(path: string): Promise<number[]>;
    mcmcpackSeconds: typeof mcmcpackSeconds;
    /** The most since the last call. Memory is watched only from the first call on. */
    takePeakMegabytes(): Promise<number>;
  }
}

const lookMilliseconds = 250;

/** Runs one of the models' benchmarks in a page, on the workers that the app uses. */
export function runInChromium(name: string, dataFolder?: string): Promise<void> {
  return inChromium('build/chromium', ['--config', 'bench/chromium/vite.config.ts'], async (browser, address) => {
    const page = await browser.newPage();
    let peak = 0;
    let watch: NodeJS.Timeout | undefined;
    const look = async () => (peak = Math.max(await rendererMegabytes(browser), peak));
    page.on('console', (message) => message.type() === 'log' && console.log(message.text()));
    await page.exposeFunction('readBytes', async (path: string) => Array.from(await readBytes(path)));
    await page.exposeFunction('mcmcpackSeconds', mcmcpackSeconds);
    await page.exposeFunction('takePeakMegabytes', async () => {
      watch ??= setInterval(() => look().catch(() => undefined), lookMilliseconds);
      const most = await look();
      peak = 0;
      return most;
    });
    await page.goto(address);
    await page
      .evaluate(({ name, dataFolder }) => window.runBenchmark(name, dataFolder), { name, dataFolder })
      .finally(() => clearInterval(watch));
  });
}
