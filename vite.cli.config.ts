import { defineConfig } from 'vite';

// Everything is bundled, so the installed command has no dependencies.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { input: { breakscope: 'src/cli/main.ts', worker: 'workers/node.worker.ts' } },
  },
});
