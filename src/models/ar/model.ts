import { predictorOptions } from '../common/predictor-options.ts';
import { defineModel } from '../model.ts';
import { lagsOption, priorsOption, type OptionTable, type ValuesOf } from '../options.ts';

const options = { lags: lagsOption, priors: priorsOption, ...predictorOptions() } satisfies OptionTable;

export type ArOptions = ValuesOf<typeof options>;

export const ar = defineModel({
  id: 'ar',
  purpose: 'No breaks, as a benchmark',
  authors: 'Bayesian autoregression',
  description:
    'One equation for the whole sample. Set its evidence beside a break model’s to see whether breaks are needed.',
  options,
  load: async () => (await import('./build.ts')).build,
});
