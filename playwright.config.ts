import { defineConfig } from '@playwright/test';
import { findLightChromium } from './scripts/find-chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  // Each page runs its own pool of samplers, so more would only wait for the cores.
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: process.env.BREAKSCOPE_ADDRESS,
    viewport: { width: 1440, height: 900 },
    // Far from UTC and not English, so that a date or a number that depends on either shows up.
    timezoneId: 'Pacific/Honolulu',
    locale: 'de-DE',
    // Each new context would otherwise copy the whole app. The tests of offline use allow it.
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: findLightChromium(),
  },
  // The built command picks a free port; Playwright puts the named group in the environment.
  webServer: {
    command: 'node dist/cli/breakscope.js --port 0 --no-open',
    wait: { stdout: /(?<breakscope_address>http:\/\/[\w.]+:\d+)/ },
  },
});
