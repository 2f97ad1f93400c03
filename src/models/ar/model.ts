import { defineModel } from '../model.ts';
import { lagsOption, priorsOption, type Option, type OptionTable, type ValuesOf } from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const priors = {
  ...priorsOption,
  help: 'Scaled priors suit any units. The others are the benchmarks of two papers, in raw units.',
  choices: { scaled: priorsOption.choices.scaled, paper: 'As in Maheu and Song', deschamps: 'As in Deschamps' },
} satisfies Option;

const options = { lags: lagsOption, priors, ...predictorOptions() } satisfies OptionTable;

export type ArOptions = ValuesOf<typeof options>;

export const ar = defineModel({
  id: 'ar',
  name: 'No breaks, as a benchmark',
  authors: 'Bayesian autoregression',
  description:
    'One equation for the whole sample. Set its evidence beside a break model’s to see whether breaks are needed.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
});
