import { defineModel } from '../model.ts';
import { lagsOption, unusedPriorsOption, type OptionTable, type ValuesOf } from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = {
  lags: lagsOption,
  window: {
    kind: 'number',
    label: 'Window',
    help: 'Fit only this many of the latest periods. Their lags may lie before it.',
    measures: 'length',
    whole: true,
    min: 3,
    max: 1_000_000,
    default: null,
    whenEmpty: 'all',
  },
  priors: unusedPriorsOption,
  ...predictorOptions(),
} satisfies OptionTable;

export type OlsOptions = ValuesOf<typeof options>;

export const ols = defineModel({
  id: 'ols',
  name: 'Least squares, recursive or rolling',
  authors: 'Classical autoregression',
  description:
    'One equation fitted to the whole sample, or to its latest periods, which is the usual way to cope with breaks without modelling them.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
});
