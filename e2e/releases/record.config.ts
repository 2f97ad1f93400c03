import { defineConfig } from '@playwright/test';
import usual from '../../playwright.config.ts';

export default defineConfig({
  ...usual,
  testDir: '.',
  testMatch: 'record.ts',
  outputDir: '../../test-results',
  webServer: { ...usual.webServer, cwd: process.env.BREAKSCOPE_RELEASE },
});
