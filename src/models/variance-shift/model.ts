import { defineModel } from '../model.ts';
import {
  futureBreaksOption,
  lagsOption,
  plainPriorsOption,
  type OptionTable,
  type ValuesOf,
} from '../options/options.ts';
import { predictorOptions } from '../options/predictors.ts';

const options = {
  lags: lagsOption,
  priors: plainPriorsOption,
  futureBreaks: futureBreaksOption,
  ...predictorOptions(),
} satisfies OptionTable;

export type VarianceShiftOptions = ValuesOf<typeof options>;

export const varianceShift = defineModel({
  id: 'variance-shift',
  name: 'Occasional shifts in volatility',
  authors: 'After McCulloch and Tsay (1993)',
  description: 'One equation throughout, whose shocks now and then grow or shrink by a random factor.',
  isRival: true,
  options,
  explain: async () => (await import('./explanation.ts')).explanation,
  load: async () => (await import('./build.ts')).build,
  mostRows: ({ lags }) => (lags > 4 ? 1000 : 3000),
});
