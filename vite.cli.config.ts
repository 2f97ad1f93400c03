import { defineConfig } from 'vite';

const worker = 'workers/node.worker.ts';

// Everything is bundled, so the installed command has no dependencies. Benchmarks are bundled alike, to time the same code.
export default defineConfig(({ mode }) => ({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: mode === 'bench' ? 'build/bench' : 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: mode === 'bench' ? { main: 'bench/main.ts', worker } : { breakscope: 'src/cli/main.ts', worker },
    },
  },
}));
