import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  lagsOption,
  unusedPriorsOption,
  type OptionTable,
  type ValuesOf,
} from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = {
  lags: lagsOption,
  priors: unusedPriorsOption,
  futureBreaks: futureBreaksOption,
  ...predictorOptions(),
} satisfies OptionTable;

export type RandomStepsOptions = ValuesOf<typeof options>;

export const randomSteps = defineModel({
  id: 'random-steps',
  name: 'Each regime a step from the last',
  authors: 'After Koop and Potter (2007)',
  description:
    'At a break the coefficients and the log variance take a random step from where they were, so neighbouring regimes are alike.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => (lags > 4 ? 500 : 1500),
});
