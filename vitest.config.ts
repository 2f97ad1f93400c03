import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** How soon a file should start. Those that cross every model take longest, and then each model's own. */
const urgency = ({ moduleId }: TestSpecification) =>
  Number(/\/src\/models\//.test(moduleId)) + Number(/\/src\/models\/([^/]+|.*\/samplers?\.test\.ts)$/.test(moduleId));

/** With no earlier run to go by, Vitest sorts by size, and a short but slow file would run on alone at the end. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => urgency(b) - urgency(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: ['{src,workers,validation}/**/*.test.{ts,tsx}'],
    // `npm run test:quick` leaves out the long runs of the models, fits and backtests, and the tests that need a build.
    exclude: mode === 'quick' ? ['src/{models,analysis/backtest,analysis/fit,cli,library}/**'] : [],
    testTimeout: 180_000,
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    // Files that share a process share its compiled samplers.
    isolate: false,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // Samplers make many short-lived arrays, and a larger young heap is collected less often.
    execArgv: ['--import', './scripts/typescript-hooks.mjs', '--min-semi-space-size=64', '--max-semi-space-size=64'],
  },
}));
