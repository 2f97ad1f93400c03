// Retakes the README’s picture from the built app: node --import ./scripts/typescript-hooks.mjs scripts/screenshot.ts
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from './find-chromium.ts';

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(findChromium());
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 1040 },
    deviceScaleFactor: 1.5,
    serviceWorkers: 'block',
  });
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  await page.getByRole('button', { name: /^Inflation/ }).click();
  await page.locator('[data-phase=done]').waitFor();
  await page.waitForFunction(() => !document.querySelector('.plot[aria-busy=true]'));
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await browser.close();
  await server.close();
}
