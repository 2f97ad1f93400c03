import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 1600 },
  test: {
    include: ['{src,workers}/**/*.test.{ts,tsx}'],
    testTimeout: 180_000,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: ['--import', './scripts/typescript-hooks.mjs'],
  },
});
