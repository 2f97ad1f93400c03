import { defineModel } from '../model.ts';
import { lagsOption, plainPriorsOption, type OptionTable, type ValuesOf } from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = { lags: lagsOption, priors: plainPriorsOption, ...predictorOptions() } satisfies OptionTable;

export type TimeVaryingOptions = ValuesOf<typeof options>;

export const timeVarying = defineModel({
  id: 'time-varying',
  name: 'Coefficients that drift every period',
  authors: 'Time-varying parameters',
  description:
    'The coefficients follow a random walk, at a speed that is learned. Change is gradual, and there are no breaks to date.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => (lags > 6 ? 10_000 : 50_000),
});
