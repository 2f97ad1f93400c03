import { defineConfig } from 'vite';

const entries: Record<string, Record<string, string>> = {
  production: { breakscope: 'src/cli/main.ts', library: 'src/index.ts' },
  bench: { main: 'bench/main.ts' },
  validate: { main: 'validation/main.ts' },
};

// Everything is bundled, so the installed package has no dependencies. Benchmarks are bundled alike, to time the same code.
export default defineConfig(({ mode }) => ({
  publicDir: false,
  ssr: { noExternal: true, external: ['prettier', '@playwright/test'] },
  build: {
    ssr: true,
    outDir: mode === 'production' ? 'dist/cli' : `build/${mode}`,
    target: 'node20',
    rolldownOptions: {
      input: { worker: 'workers/node.worker.ts', ...entries[mode] },
      // All in one folder, so that whichever chunk starts the workers finds their script beside it.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
}));
