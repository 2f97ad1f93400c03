import { resolve } from 'node:path';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'bench/chromium',
  resolve: { alias: { './host.ts': resolve('bench/chromium/host.ts') } },
  worker: { format: 'es' },
  build: { outDir: resolve('build/chromium'), emptyOutDir: true, chunkSizeWarningLimit: Infinity },
});
