import { defineModel } from '../model.ts';
import { lagsOption, plainPriorsOption, type OptionTable, type ValuesOf } from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = {
  lags: {
    ...lagsOption,
    help: 'How many past values explain the present one. With 0, each component is a level plus noise.',
  },
  priors: plainPriorsOption,
  smoothing: {
    kind: 'number',
    group: 'priors',
    label: 'Smoothing',
    help: 'The paper’s δ². The larger it is, the more alike the components’ coefficients are expected to be.',
    min: 0.01,
    max: 1_000_000,
    default: 100,
  },
  ...predictorOptions(),
} satisfies OptionTable;

export type DeschampsOptions = ValuesOf<typeof options>;

export const deschamps = defineModel({
  id: 'deschamps',
  name: 'Recurring kinds of period, for forecasts',
  authors: 'Deschamps (2016)',
  description:
    'Each period follows one of an unknown number of equations, in no order. It dates no breaks, but gives forecasts with realistic tails.',
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => (lags > 6 ? 1500 : 3000),
});
