import { defineConfig } from 'vite';

const entries: Record<string, Record<string, string>> = {
  production: { breakscope: 'src/cli/main.ts' },
  bench: { main: 'bench/main.ts' },
  validate: { main: 'validation/main.ts' },
};

// Everything is bundled, so the installed command has no dependencies. Benchmarks are bundled alike, to time the same code.
export default defineConfig(({ mode }) => ({
  publicDir: false,
  ssr: { noExternal: true, external: ['prettier', '@playwright/test'] },
  build: {
    ssr: true,
    outDir: mode === 'production' ? 'dist/cli' : `build/${mode}`,
    target: 'node20',
    rolldownOptions: {
      input: { worker: 'workers/node.worker.ts', ...entries[mode] },
    },
  },
}));
